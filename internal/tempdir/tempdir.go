// Package tempdir makes temporary folders, and removes those that a killed run left behind.
//
// Each folder has a lock file, which its process holds for as long as it lives. A folder
// whose lock can be taken therefore belongs to no one.
package tempdir

import (
	"os"
	"path/filepath"
	"strings"

	"github.com/gofrs/flock"
)

// Prefix starts the name of every folder that this package makes.
const Prefix = "hiersched-"

const lockName = "hiersched.lock"

// A Dir is a temporary folder that belongs to this process.
type Dir struct {
	Path string // absolute; the folder starts empty

	root string // holds Path and the lock file
	lock *flock.Flock
}

// New makes a folder whose name says its purpose, such as "driver". It first removes
// abandoned folders. The caller must call [Dir.Remove].
func New(purpose string) (*Dir, error) {
	RemoveAbandoned()
	temp, err := filepath.Abs(os.TempDir())
	if err != nil {
		return nil, err
	}
	root, err := os.MkdirTemp(temp, Prefix+purpose+"-")
	if err != nil {
		return nil, err
	}
	d := &Dir{Path: filepath.Join(root, "files"), root: root}

	// The file gets its name only once it is locked, so that no other run finds it free.
	// Where that fails, the folder still works, but no other run will remove it.
	d.lock = flock.New(filepath.Join(root, "new.lock"), flock.SetFlag(os.O_CREATE|os.O_RDWR))
	if locked, _ := d.lock.TryLock(); locked {
		_ = os.Rename(d.lock.Path(), filepath.Join(root, lockName))
	}
	if err := os.Mkdir(d.Path, 0o700); err != nil {
		_ = d.Remove() // the first error is the one to report
		return nil, err
	}
	return d, nil
}

// Remove deletes the folder and all that is in it. It may be called again.
func (d *Dir) Remove() error {
	// The lock outlasts the files, so that a later run finishes the job if this one is killed.
	_ = os.RemoveAll(d.Path) // the second attempt reports any error
	_ = d.lock.Close()
	return os.RemoveAll(d.root)
}

// RemoveAbandoned deletes the folders of processes that ended without removing them.
// It leaves alone whatever it cannot lock or delete.
func RemoveAbandoned() {
	entries, _ := os.ReadDir(os.TempDir())
	for _, entry := range entries {
		if !entry.IsDir() || !strings.HasPrefix(entry.Name(), Prefix) {
			continue
		}
		root := filepath.Join(os.TempDir(), entry.Name())
		lock := flock.New(filepath.Join(root, lockName), flock.SetFlag(os.O_RDWR))
		if free, _ := lock.TryLock(); free {
			_ = os.RemoveAll(root)
		}
		_ = lock.Close()
	}
}
