// Package gitrev copies a revision of a git repository into a temporary folder. It only reads
// the repository: it adds no work tree, no lock and no entry to the index.
package gitrev

import (
	"bytes"
	"cmp"
	"context"
	"errors"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"slices"
	"strings"

	"example.com/hiersched/internal/tempdir"
)

// A Copy holds the files of one revision. The caller must call [Copy.Remove].
type Copy struct {
	Dir string // the folder of the copy that corresponds to the one that [Export] was given

	revision string
	from     string // that folder of the user's, with links resolved
	workTree string // the root of the user's work tree
	root     string // the root of the copy
	temp     *tempdir.Dir
}

// Export copies a revision of the repository that a folder is in.
func Export(ctx context.Context, folder, revision string) (_ *Copy, err error) {
	c := &Copy{revision: revision}
	if c.from, err = resolved(folder); err != nil {
		return nil, err
	}
	if c.workTree, err = git(ctx, c.from, nil, "rev-parse", "--show-toplevel"); err != nil {
		return nil, fmt.Errorf("%s is not in a git work tree: %w", c.from, err)
	}
	commit, err := git(ctx, c.workTree, nil, "rev-parse", "--verify", "--quiet", "--end-of-options", revision+"^{commit}")
	if err != nil {
		return nil, fmt.Errorf("%q is not a revision of the repository %s; a shallow clone may need to fetch it", revision, c.workTree)
	}
	if c.temp, err = tempdir.New("revision"); err != nil {
		return nil, err
	}
	c.root = filepath.Join(c.temp.Path, filepath.Base(c.workTree))
	c.Dir, _ = c.counterpart(c.from)

	// The revision is read into an index of its own, so the user's is not touched.
	env := []string{"GIT_INDEX_FILE=" + filepath.Join(c.temp.Path, ".index")}
	settings := []string{"-c", "core.splitIndex=false", "-c", "core.sparseCheckout=false", "-c", "core.fsmonitor=false", "-c", "core.hooksPath=" + os.DevNull}
	_, err = git(ctx, c.workTree, env, append(settings, "read-tree", commit)...)
	if err == nil {
		_, err = git(ctx, c.workTree, env, append(settings, "checkout-index", "--all", "--prefix="+c.root+string(filepath.Separator))...)
	}
	if err = cmp.Or(err, os.MkdirAll(c.Dir, 0o700)); err != nil {
		return nil, errors.Join(fmt.Errorf("cannot copy revision %s: %w", revision, err), c.Remove())
	}
	return c, nil
}

// Remove deletes the copy.
func (c *Copy) Remove() error { return c.temp.Remove() }

func git(ctx context.Context, folder string, env []string, args ...string) (string, error) {
	cmd := exec.CommandContext(ctx, "git", args...)
	cmd.Dir, cmd.Env = folder, slices.Concat(os.Environ(), env, []string{"GIT_OPTIONAL_LOCKS=0"})
	var stderr bytes.Buffer
	cmd.Stderr = &stderr
	out, err := cmd.Output()
	if err != nil && stderr.Len() > 0 {
		return "", errors.New(strings.TrimSpace(stderr.String()))
	}
	return strings.TrimRight(string(out), "\r\n"), err
}

func resolved(folder string) (string, error) {
	folder, err := filepath.Abs(folder)
	if err != nil {
		return "", err
	}
	return filepath.EvalSymlinks(folder)
}

// original returns the absolute form of a path of the user's, with the links in its folders resolved.
func (c *Copy) original(path string) string {
	if !filepath.IsAbs(path) {
		path = filepath.Join(c.from, path)
	}
	if folder, err := resolved(filepath.Dir(path)); err == nil {
		return filepath.Join(folder, filepath.Base(path))
	}
	return path
}

// counterpart returns where the copy would have an absolute path. It reports false for one
// outside the work tree.
func (c *Copy) counterpart(path string) (string, bool) {
	relative, err := filepath.Rel(c.workTree, path)
	return filepath.Join(c.root, relative), err == nil && filepath.IsLocal(relative)
}

// File returns the path, in the copy, of one of the user's files.
func (c *Copy) File(path string) (string, error) {
	inCopy, inside := c.counterpart(c.original(path))
	switch {
	case !inside:
		return "", fmt.Errorf("%s is outside the repository %s, so it has no older version", path, c.workTree)
	case !exists(inCopy):
		return "", fmt.Errorf("%s is not in revision %s", path, c.revision)
	}
	return inCopy, nil
}

// Command returns the words that run a command in the copy's Dir. It reports whether any of
// them names a file or folder of the revision.
//
// A word that names a file which git does not have is an error. It may be a program that was
// built from the new sources, which would then be compared with itself. The exception is the
// interpreter of a Python virtual environment.
func (c *Copy) Command(words []string) (command []string, namesFile bool, err error) {
	for i, word := range words {
		original := c.original(word)
		inCopy, inside := c.counterpart(original)
		onPath := i == 0 && filepath.Base(word) == word
		switch {
		case word == "" || onPath:
		case !exists(original):
			// The word may hold a path, as in sh -c '…' or --solver=/path.
			moved := c.movePaths(word)
			word, namesFile = moved, namesFile || moved != word
		case !inside || i == 0 && exists(filepath.Join(filepath.Dir(original), "..", "pyvenv.cfg")):
			word = original
		case !exists(inCopy):
			return nil, false, fmt.Errorf("%s is not in revision %s; give a command that builds the solver from its sources, such as go run ., or build both versions and use --old", word, c.revision)
		default:
			namesFile = true
			if filepath.IsAbs(word) {
				word = inCopy
			}
		}
		command = append(command, word)
	}
	return command, namesFile, nil
}

// CheckSearchPaths returns an error if a variable such as PYTHONPATH has the absolute path of
// something that git tracks. The old version would load the new code from there, and so be
// compared with itself. PATH is left out, as [Copy.Command] deals with the program itself.
func (c *Copy) CheckSearchPaths(environment []string) error {
	for _, variable := range environment {
		name, value, _ := strings.Cut(variable, "=")
		if name == "PATH" || !strings.HasSuffix(name, "PATH") {
			continue
		}
		for _, path := range filepath.SplitList(value) {
			inCopy, inside := c.counterpart(c.original(path))
			if filepath.IsAbs(path) && inside && exists(inCopy) {
				return fmt.Errorf("%s has %s, from which the baseline would load the new code; give that path relative to the working folder", name, path)
			}
		}
	}
	return nil
}

// movePaths makes the absolute paths within a word lead to the copy, and not to the work tree.
func (c *Copy) movePaths(word string) string {
	const delimiter = `[\s'"=:;,]`
	paths := regexp.MustCompile(`(^|` + delimiter + `)` + regexp.QuoteMeta(c.workTree) + `(/|$|` + delimiter + `)`)
	return paths.ReplaceAllString(word, "${1}"+strings.ReplaceAll(c.root, "$", "$$")+"${2}")
}

func exists(path string) bool {
	_, err := os.Lstat(path)
	return err == nil
}
