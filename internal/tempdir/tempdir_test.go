//go:build unix

package tempdir

import (
	"os"
	"path/filepath"
	"testing"
)

func TestOnlyAnAbandonedFolderIsRemovedByTheNextRun(t *testing.T) {
	t.Setenv("TMPDIR", t.TempDir())
	create := func() *Dir {
		d, err := New("test")
		if err != nil {
			t.Fatal(err)
		}
		return d
	}
	inUse, abandoned := create(), create()
	if err := abandoned.lock.Close(); err != nil { // as the system does for a killed process
		t.Fatal(err)
	}
	usersOwn := filepath.Join(os.TempDir(), Prefix+"notes")
	if err := os.Mkdir(usersOwn, 0o700); err != nil {
		t.Fatal(err)
	}

	next := create()
	for path, want := range map[string]bool{inUse.Path: true, next.Path: true, usersOwn: true, abandoned.root: false} {
		if _, err := os.Stat(path); (err == nil) != want {
			t.Errorf("%s should exist: %v; got %v", path, want, err)
		}
	}
	for _, d := range []*Dir{inUse, next, next} {
		if err := d.Remove(); err != nil {
			t.Error(err)
		}
	}
	if left, _ := os.ReadDir(os.TempDir()); len(left) != 1 {
		t.Errorf("these are left: %v", left)
	}
}
