package corpus

import (
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"

	"github.com/gofrs/flock"
)

// lock waits until no one else is changing an entry of the corpus. The system
// releases the lock of a process that dies.
//
// A corpus is usually under version control, so unlock removes the lock file. A
// waiter may therefore win a file that is gone, and then has to start again.
func lock(dir string) (unlock func(), err error) {
	path := filepath.Join(dir, ".lock")
	for {
		l := flock.New(path, flock.SetPermissions(0o666))
		current, err := acquire(l)
		if current {
			return func() {
				os.Remove(path) // Windows refuses while the file is open; it then stays.
				l.Close()
			}, nil
		}
		l.Close()
		if err != nil {
			return nil, fmt.Errorf("cannot lock the corpus %q: %w", dir, err)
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
