package process

import (
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"sync"

	"example.com/hiersched/internal/tempdir"
)

// FileWord is the placeholder for the input file in a command.
const FileWord = "{file}"

// Limits on what is copied to a private folder. The files that the command names are always copied.
const (
	mostCopies      = 2000
	mostCopiedBytes = 64 << 20
)

// privateFolders are the working folders of a solver that reads a file, one for each concurrent process. Each
// starts as a copy of the user's folder. We copy instead of linking, so that the solver cannot change the
// originals.
type privateFolders struct {
	source string   // absolute
	file   string   // the input file, relative to a folder
	named  []string // the files of source that the command names

	mu   sync.Mutex
	all  []*tempdir.Dir
	free []string
}

// UseFile makes [Solver.Once] put its input in a file, at a relative path in a private
// working folder. It must come before the first call.
func (s *Solver) UseFile(name string) error {
	if !filepath.IsLocal(name) || filepath.Clean(name) == "." {
		return fmt.Errorf("the input file is %q; it must be a relative path that stays inside the working folder", name)
	}
	source, err := filepath.Abs(s.dir)
	if err != nil {
		return err
	}
	p := &privateFolders{source: source, file: filepath.Clean(name)}
	for i, word := range s.command {
		s.command[i] = strings.ReplaceAll(word, FileWord, name)
		option, path, hasValue := strings.Cut(word, "=")
		option += "="
		if !hasValue {
			option, path = "", word
		}
		if _, err := os.Stat(filepath.Join(source, path)); err != nil || path == "" || filepath.IsAbs(path) {
			continue
		}
		if filepath.IsLocal(path) {
			p.named = append(p.named, path)
		} else {
			s.command[i] = option + filepath.Join(source, path)
		}
	}
	if filepath.Base(s.command[0]) != s.command[0] {
		s.command[0] = s.path // an interpreter finds its libraries from the name that it is given
	}
	s.private = p
	return nil
}

// take returns a folder that holds the input, and that no other process is using.
func (p *privateFolders) take(input []byte) (folder string, err error) {
	p.mu.Lock()
	defer p.mu.Unlock()
	if n := len(p.free); n > 0 {
		folder, p.free = p.free[n-1], p.free[:n-1]
	} else {
		dir, err := tempdir.New("work")
		if err != nil {
			return "", err
		}
		folder = dir.Path
		p.all = append(p.all, dir)
		p.fill(folder)
	}
	// Write through an os.Root, so that a link which the solver left cannot lead outside the folder.
	root, err := os.OpenRoot(folder)
	if err != nil {
		return "", err
	}
	defer root.Close()
	return folder, errors.Join(root.MkdirAll(filepath.Dir(p.file), 0o700), root.WriteFile(p.file, input, 0o600))
}

func (p *privateFolders) put(folder string) {
	p.mu.Lock()
	defer p.mu.Unlock()
	p.free = append(p.free, folder)
}

// fill copies the files that the command names and those in the same folders, and then the rest, the shallowest
// first. It skips hidden files and those that cannot be read.
func (p *privateFolders) fill(folder string) {
	queue := []string{"."}
	for _, path := range p.named {
		if p.linkEnvironmentOf(folder, path) {
			continue
		}
		if info, err := os.Stat(filepath.Join(p.source, path)); err == nil && !info.IsDir() {
			p.copy(folder, path, info)
			path = filepath.Dir(path)
		}
		queue = slices.Insert(queue, 0, filepath.Clean(path))
	}
	seen, copies, room := map[string]bool{}, 0, int64(mostCopiedBytes)
	for ; len(queue) > 0; queue = queue[1:] {
		if seen[queue[0]] {
			continue
		}
		seen[queue[0]] = true
		_ = os.MkdirAll(filepath.Join(folder, queue[0]), 0o700)
		entries, _ := os.ReadDir(filepath.Join(p.source, queue[0]))
		for _, entry := range entries {
			name, path := entry.Name(), filepath.Join(queue[0], entry.Name())
			info, err := os.Stat(filepath.Join(p.source, path))
			copies++
			if copies > mostCopies {
				return
			}
			switch {
			case err != nil || info.IsDir() && p.linkEnvironmentOf(folder, path):
			case name[0] == '.' || strings.HasPrefix(name, tempdir.Prefix+"work-"):
			case info.IsDir():
				queue = append(queue, path)
			case info.Size() <= room:
				room -= info.Size()
				p.copy(folder, path, info)
			}
		}
	}
}

// linkEnvironmentOf reports whether a path is, or lies in, a folder of installed packages, and
// links to that folder. Such folders are large, are only ever read, and do not work as copies.
func (p *privateFolders) linkEnvironmentOf(folder, path string) bool {
	exists := func(elements ...string) bool {
		_, err := os.Stat(filepath.Join(elements...))
		return err == nil
	}
	environment := ""
	for dir := filepath.Clean(path); dir != "."; dir = filepath.Dir(dir) {
		if filepath.Base(dir) == "node_modules" || exists(p.source, dir, "pyvenv.cfg") || exists(p.source, dir, "conda-meta") {
			environment = dir
		}
	}
	if environment == "" {
		return false
	}
	// A failure is left for the solver to report, and the link may be there already.
	_ = os.MkdirAll(filepath.Join(folder, filepath.Dir(environment)), 0o700)
	_ = os.Symlink(filepath.Join(p.source, environment), filepath.Join(folder, environment))
	return true
}

// copy copies one file. It ignores errors, because the solver may never need the file, and will report it if it
// does.
func (p *privateFolders) copy(folder, path string, info fs.FileInfo) {
	if !info.Mode().IsRegular() || filepath.Clean(path) == p.file {
		return
	}
	if data, err := os.ReadFile(filepath.Join(p.source, path)); err == nil {
		to := filepath.Join(folder, path)
		_ = os.MkdirAll(filepath.Dir(to), 0o700)
		_ = os.WriteFile(to, data, info.Mode().Perm()|0o600)
		_ = os.Chtimes(to, info.ModTime(), info.ModTime()) // or make would build again
	}
}

func (p *privateFolders) remove() (err error) {
	for _, dir := range p.all {
		err = errors.Join(err, dir.Remove())
	}
	return err
}
