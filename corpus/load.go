package corpus

import (
	"cmp"
	"embed"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"
)

const extension = ".json"

//go:embed builtin
var builtin embed.FS

// A DamagedError names a file of a corpus that cannot be read as an entry.
type DamagedError struct {
	Path string
	Err  error
}

func (e *DamagedError) Error() string {
	return fmt.Sprintf("damaged corpus entry %s: %v", e.Path, e.Err)
}

func (e *DamagedError) Unwrap() error { return e.Err }

// Load returns the entries in a directory, sorted by claim, kind, number of jobs
// and hash. A directory that does not exist is an empty corpus. Only files named
// *.json count, and none whose name starts with a dot.
//
// If files are damaged, Load returns all the good entries as well as an error that
// joins one [*DamagedError] for each. It never changes the directory.
func Load(dir string) ([]Entry, error) { return load(os.DirFS(dir), dir) }

// Builtin returns the embedded counterexamples to the paper's claims, as [Load] would.
func Builtin() ([]Entry, error) {
	files, err := fs.Sub(builtin, "builtin")
	if err != nil {
		return nil, err
	}
	return load(files, "builtin")
}

// load reads a corpus from files. The name dir is used only in error messages.
func load(files fs.FS, dir string) ([]Entry, error) {
	hashes, err := list(files, dir)
	if err != nil {
		return nil, err
	}
	var entries []Entry
	var damage []error
	for _, hash := range hashes {
		e, err := read(files, dir, hash)
		if err == nil {
			entries = append(entries, e)
		} else if !removed(files, hash) {
			damage = append(damage, err)
		}
	}
	// The entries are in order of hash already.
	slices.SortStableFunc(entries, func(a, b Entry) int {
		return cmp.Or(
			cmp.Compare(a.Claim, b.Claim),
			cmp.Compare(a.Finding.Kind, b.Finding.Kind),
			cmp.Compare(a.Case.Size(), b.Case.Size()),
		)
	})
	return entries, errors.Join(damage...)
}

// removed reports whether an entry's file was deleted after it was listed. That happens when a search in another
// process replaces the entry with a smaller one. A dangling symbolic link does not count as deleted.
func removed(files fs.FS, hash string) bool {
	_, err := fs.Lstat(files, hash+extension)
	return errors.Is(err, fs.ErrNotExist)
}

// list returns the names of the entry files, sorted and without the extension.
func list(files fs.FS, dir string) ([]string, error) {
	listing, err := fs.ReadDir(files, ".")
	if errors.Is(err, fs.ErrNotExist) {
		return nil, nil
	}
	if err != nil {
		return nil, fmt.Errorf("cannot read the corpus %q: %w", dir, withoutPath(err))
	}
	var hashes []string
	for _, file := range listing {
		if hash, ok := strings.CutSuffix(file.Name(), extension); ok && !strings.HasPrefix(file.Name(), ".") {
			hashes = append(hashes, hash)
		}
	}
	return hashes, nil
}

// read returns the entry filed under a hash. Every error is a [*DamagedError].
func read(files fs.FS, dir, hash string) (Entry, error) {
	name := hash + extension
	damaged := func(err error) (Entry, error) {
		return Entry{}, &DamagedError{Path: filepath.Join(dir, name), Err: err}
	}
	// Opening a named pipe would wait for ever.
	if info, err := fs.Stat(files, name); err == nil && !info.Mode().IsRegular() {
		return damaged(errors.New("not a regular file"))
	}
	data, err := fs.ReadFile(files, name)
	if err != nil {
		return damaged(withoutPath(err))
	}
	e, err := decode(data)
	if err != nil {
		return damaged(err)
	}
	if own := e.Hash(); own != hash {
		return damaged(fmt.Errorf("the name does not match the content; rename it to %s", own+extension))
	}
	return e, nil
}

// withoutPath removes the path from an error. That path is relative to the corpus, and would mislead the user.
func withoutPath(err error) error {
	if pathErr, ok := errors.AsType[*fs.PathError](err); ok {
		return pathErr.Err
	}
	return err
}
