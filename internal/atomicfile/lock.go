package atomicfile

import (
	"crypto/rand"
	"errors"
	"io/fs"
	mathrand "math/rand/v2"
	"os"
	"path/filepath"
	"syscall"
	"time"

	"github.com/gofrs/flock"
)

// abandoned is how long a waiter must see the same holder in .lock.d before it assumes that the holder has died.
const abandoned = 10 * time.Second

// Lock waits until no one else holds the lock of a directory, and takes it. Hold it only briefly, as for reading
// and replacing one file. It is not reentrant.
//
// The lock is a file lock on .lock, which the system releases if its holder dies. Where
// the file system has none it is the folder .lock.d, which a waiter breaks after ten
// seconds. Unlocking removes both, since the directory may be under version control.
func Lock(dir string) (unlock func(), err error) {
	path := filepath.Join(dir, ".lock")
	if unlock, err = lockFile(path); err != nil {
		_ = os.Remove(path)
		return lockFolder(path+".d", abandoned)
	}
	return unlock, nil
}

// lockFile takes a file lock. If the previous holder removed the file while we waited, it tries again.
func lockFile(path string) (unlock func(), err error) {
	// NFS locks only what is open for writing. Another user's file may not allow that.
	for access := os.O_RDWR; ; {
		l := flock.New(path, flock.SetPermissions(0o666), flock.SetFlag(os.O_CREATE|access))
		current, err := acquire(l)
		if current {
			return func() {
				os.Remove(path) // Windows refuses while the file is open; it then stays.
				l.Close()
			}, nil
		}
		l.Close()
		switch {
		case errors.Is(err, fs.ErrPermission) && access == os.O_RDWR:
			access = os.O_RDONLY
		case err != nil && !errors.Is(err, syscall.ESTALE): // NFS returns ESTALE for a file that another client removed
			return nil, err
		}
	}
}

// acquire takes a lock, and reports whether its file is still the one at its path.
func acquire(l *flock.Flock) (current bool, err error) {
	if err := l.Lock(); err != nil {
		return false, err
	}
	held, err := l.Stat()
	if err != nil {
		return false, err
	}
	named, err := os.Stat(l.Path())
	if errors.Is(err, fs.ErrNotExist) {
		return false, nil
	}
	return err == nil && os.SameFile(held, named), err
}

// lockFolder takes a lock by creating an entry in a folder, and holds the lock if that is the only entry. Each
// attempt uses a new name, so that removing a dead holder's entry can never remove a later holder's. It does not
// use file times, because the clocks of a cluster may differ.
func lockFolder(path string, patience time.Duration) (unlock func(), err error) {
	seen := map[string]time.Time{}
	for {
		own := filepath.Join(path, rand.Text())
		leave := func() {
			os.Remove(own)
			os.Remove(path) // this fails if anyone else is in it
		}
		if err := os.Mkdir(path, 0o777); err != nil && !errors.Is(err, fs.ErrExist) {
			return nil, err
		}
		var names []fs.DirEntry
		if err = os.Mkdir(own, 0o777); err == nil {
			names, err = os.ReadDir(path)
		}
		if err == nil && len(names) == 1 && names[0].Name() == filepath.Base(own) {
			return leave, nil
		}
		leave()
		if err != nil && !errors.Is(err, fs.ErrNotExist) && !errors.Is(err, syscall.ESTALE) {
			return nil, err
		}
		for _, other := range names {
			if since, ok := seen[other.Name()]; !ok {
				seen[other.Name()] = time.Now()
			} else if time.Since(since) > patience {
				if err := os.RemoveAll(filepath.Join(path, other.Name())); err != nil {
					return nil, err
				}
			}
		}
		time.Sleep(mathrand.N(20 * time.Millisecond)) // a random wait, or two waiters would keep colliding
	}
}
