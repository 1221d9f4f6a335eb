package atomicfile

import (
	"errors"
	"io/fs"
	"os"
	"path/filepath"
	"runtime"
	"strconv"
	"strings"
	"sync"
	"testing"
)

// wantFile checks a file's content, and that no temporary file is beside it.
func wantFile(t *testing.T, path, want string) {
	t.Helper()
	if got, err := os.ReadFile(path); err != nil || string(got) != want {
		t.Errorf("got %q, %v; want %q", got, err, want)
	}
	files, _ := os.ReadDir(filepath.Dir(path))
	for _, file := range files {
		if strings.HasPrefix(file.Name(), ".tmp") {
			t.Errorf("%s was left behind", file.Name())
		}
	}
}

func TestWriteReplaces(t *testing.T) {
	path := filepath.Join(t.TempDir(), "file")
	for _, content := range []string{"the first", "next", ""} {
		if err := Write(path, []byte(content)); err != nil {
			t.Fatal(err)
		}
		wantFile(t, path, content)
	}
}

func TestWriteKeepsPermissions(t *testing.T) {
	if runtime.GOOS == "windows" {
		t.Skip("Windows has no permission bits")
	}
	path := filepath.Join(t.TempDir(), "file")
	if err := errors.Join(os.WriteFile(path, nil, 0o600), Write(path, []byte("private"))); err != nil {
		t.Fatal(err)
	}
	if info, err := os.Stat(path); err != nil || info.Mode().Perm() != 0o600 {
		t.Errorf("got %v, %v; want mode 0600", info, err)
	}
}

func TestOneCreatorWins(t *testing.T) {
	for name, create := range map[string]func(string, []byte) error{
		"with hard links": Create,
		"without":         func(path string, data []byte) error { return publish(path, data, renameIfAbsent) },
	} {
		t.Run(name, func(t *testing.T) {
			path := filepath.Join(t.TempDir(), "file")
			winners := make(chan string, 8)
			var wg sync.WaitGroup
			for i := range cap(winners) {
				wg.Go(func() {
					if err := create(path, []byte(strconv.Itoa(i))); err == nil {
						winners <- strconv.Itoa(i)
					} else if !errors.Is(err, fs.ErrExist) {
						t.Error(err)
					}
				})
			}
			wg.Wait()
			if len(winners) != 1 {
				t.Fatalf("%d calls succeeded", len(winners))
			}
			wantFile(t, path, <-winners)
		})
	}
}

func TestFailureChangesNothing(t *testing.T) {
	dir := t.TempDir()
	path, folder := filepath.Join(dir, "file"), filepath.Join(dir, "folder")
	if err := errors.Join(Write(path, []byte("old")), os.Mkdir(folder, 0o777)); err != nil {
		t.Fatal(err)
	}
	absent := filepath.Join(dir, "absent", "file")
	for target, err := range map[string]error{path: Create(path, nil), folder: Write(folder, nil), absent: Write(absent, nil)} {
		if err == nil || !strings.Contains(err.Error(), target) || strings.Contains(err.Error(), ".tmp-") {
			t.Errorf("got %v, want an error that names %s alone", err, target)
		}
	}
	wantFile(t, path, "old")
}
