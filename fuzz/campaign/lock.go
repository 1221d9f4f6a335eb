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

// tryLock reports whether no other run is known to be at work on a shard, and if so
// keeps others off it. The lock only saves doing work twice, so where the file system
// has no locks every shard is free.
func tryLock(path string) (unlock func(), free bool) {
	lock := flock.New(path, flock.SetPermissions(0o666), flock.SetFlag(os.O_CREATE|os.O_RDWR))
	err := os.MkdirAll(filepath.Dir(path), 0o777)
	if err == nil {
		free, err = lock.TryLock()
	}
	return func() { lock.Close() }, free || err != nil
}
