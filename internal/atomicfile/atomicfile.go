// Package atomicfile writes files so that a reader, or a run after a crash, sees
// either all of the new content or none of it.
//
// The content goes first to a temporary file beside the target, named
// .tmp-RANDOM. A call that fails removes it; a process that is killed may leave
// it behind, and it is then safe to delete.
package atomicfile

import (
	"crypto/rand"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"

	"github.com/rogpeppe/go-internal/robustio"
)

// Write puts data at path, replacing any file there and keeping its permissions.
// The directory must exist. The data is on disk when Write returns.
func Write(path string, data []byte) error { return publish(path, data, replace) }

// Create is [Write] for a path that must not exist yet. Otherwise it changes
// nothing and its error matches [fs.ErrExist]. Of several processes that create
// one path, exactly one succeeds.
func Create(path string, data []byte) error { return publish(path, data, link) }

// publish writes a temporary file, and then calls move to give it its final name.
func publish(path string, data []byte, move func(temp, path string) error) error {
	dir := filepath.Dir(path)
	temp := filepath.Join(dir, ".tmp-"+rand.Text())
	file, err := os.OpenFile(temp, os.O_WRONLY|os.O_CREATE|os.O_EXCL, 0o666)
	if err != nil {
		return failure(path, err)
	}
	defer os.Remove(temp)
	_, err = file.Write(data)
	if err == nil {
		err = file.Sync()
	}
	if closeErr := file.Close(); err == nil {
		err = closeErr
	}
	if err == nil {
		err = move(temp, path)
	}
	if err != nil {
		return failure(path, err)
	}
	syncDir(dir)
	return nil
}

func replace(temp, path string) error {
	if old, err := os.Stat(path); err == nil && old.Mode().IsRegular() {
		// A file system without permissions refuses this, and has none to keep.
		_ = os.Chmod(temp, old.Mode().Perm())
	}
	// Windows refuses while a reader has the old file open, so there this tries for two seconds.
	return robustio.Rename(temp, path)
}

func link(temp, path string) error {
	err := os.Link(temp, path)
	if err == nil || errors.Is(err, fs.ErrExist) {
		return err
	}
	return renameIfAbsent(temp, path)
}

// renameIfAbsent stands in for a hard link on file systems that have none, such as
// FAT and some shared folders.
func renameIfAbsent(temp, path string) error {
	unlock, err := Lock(filepath.Dir(path))
	if err != nil {
		return err
	}
	defer unlock()
	switch _, err := os.Lstat(path); {
	case err == nil:
		return fs.ErrExist
	case !errors.Is(err, fs.ErrNotExist):
		return err
	}
	return robustio.Rename(temp, path)
}

// syncDir makes a new name durable where that is possible. Windows and some network
// file systems cannot sync a directory, and the file is in place either way.
func syncDir(dir string) {
	if d, err := os.Open(dir); err == nil {
		_ = d.Sync()
		d.Close()
	}
}

// failure names the file that the caller asked for, not the temporary one.
func failure(path string, err error) error {
	if cause := errors.Unwrap(err); cause != nil {
		err = cause
	}
	return fmt.Errorf("cannot write %s: %w", path, err)
}
