package atomicfile

import (
	"errors"
	"io/fs"
	"os"
	"path/filepath"
	"runtime"
	"sync"
	"sync/atomic"
	"testing"
	"time"
)

func TestLockExcludes(t *testing.T) {
	for name, lock := range map[string]func(dir string) (func(), error){
		"with file locks": Lock,
		"without":         func(dir string) (func(), error) { return lockFolder(filepath.Join(dir, ".lock.d"), time.Hour) },
	} {
		t.Run(name, func(t *testing.T) {
			dir := t.TempDir()
			var holders atomic.Int32
			var wg sync.WaitGroup
			for range 4 {
				wg.Go(func() {
					for range 50 {
						unlock, err := lock(dir)
						if err != nil {
							t.Error(err)
							return
						}
						holders.Add(1)
						time.Sleep(100 * time.Microsecond)
						if files, _ := os.ReadDir(dir); len(files) != 1 || holders.Load() != 1 {
							t.Errorf("%d holders, and the files %v", holders.Load(), files)
						}
						holders.Add(-1)
						unlock()
					}
				})
			}
			wg.Wait()
			if left, _ := os.ReadDir(dir); len(left) > 0 && runtime.GOOS != "windows" {
				t.Errorf("%v is left behind", left)
			}
			if _, err := lock(filepath.Join(dir, "absent")); !errors.Is(err, fs.ErrNotExist) {
				t.Errorf("a directory that is absent gives %v", err)
			}
		})
	}
}

func TestAnAbandonedFolderIsBrokenForOneWaiterAtATime(t *testing.T) {
	const patience = time.Second
	path := filepath.Join(t.TempDir(), ".lock.d")
	late, err := lockFolder(path, patience)
	if err != nil {
		t.Fatal(err)
	}
	began := time.Now()
	var holders atomic.Int32
	var wg sync.WaitGroup
	for range 4 {
		wg.Go(func() {
			unlock, err := lockFolder(path, patience)
			if err != nil {
				t.Error(err)
				return
			}
			defer unlock()
			late() // a holder that was only slow cannot release another's lock
			if holders.Add(1) != 1 || time.Since(began) < patience {
				t.Errorf("%d holders after %v", holders.Load(), time.Since(began))
			}
			time.Sleep(25 * time.Millisecond)
			holders.Add(-1)
		})
	}
	wg.Wait()
}
