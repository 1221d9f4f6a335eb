package campaign

import (
	"os"
	"path/filepath"
	"strconv"

	"github.com/gofrs/flock"
)

func (c *Campaign) lockPath(shard int) string {
	return filepath.Join(c.dir, "locks", strconv.Itoa(shard))
}

// tryLock tries to lock a shard, and reports false if another run holds the lock. The lock only avoids duplicate
// work and is not needed for correctness, so on a file system without locks tryLock always reports true.
func tryLock(path string) (unlock func(), free bool) {
	lock := flock.New(path, flock.SetPermissions(0o666), flock.SetFlag(os.O_CREATE|os.O_RDWR))
	err := os.MkdirAll(filepath.Dir(path), 0o777)
	if err == nil {
		free, err = lock.TryLock()
	}
	return func() { lock.Close() }, free || err != nil
}
