package corpus

import (
	"errors"
	"io/fs"
	"os"
	"os/exec"
	"path/filepath"
	"strconv"
	"strings"
	"sync"
	"sync/atomic"
	"testing"
)

func accepted(e Entry) Entry {
	e.Accepted = true
	return e
}

func foundAgain(e Entry) Entry {
	e.Finding.Message = "Found again."
	e.Origin = Origin{Source: "random", Seed: 7}
	return e
}

func TestSaveKeepsTheFirst(t *testing.T) {
	dir := filepath.Join(t.TempDir(), "new", "corpus")
	for i, e := range []Entry{accepted(swap()), foundAgain(swap())} {
		path, added, err := Save(dir, e)
		if err != nil || added != (i == 0) || path != filepath.Join(dir, e.Hash()+".json") {
			t.Errorf("save %d = %q, %v, %v", i+1, path, added, err)
		}
	}
	wantCorpus(t, dir, accepted(swap()))
}

func TestSaveRefuses(t *testing.T) {
	dir := t.TempDir()
	_, _, err := Save(dir, Entry{})
	wantError(t, err, "names no claim")

	// These ids differ here, but would not in the file.
	_, _, err = Save(dir, edited(reduction(), func(e *Entry) { e.Case.Instance.Jobs[0].ID, e.Case.Instance.Jobs[1].ID = "\xfe", "\xff" }))
	wantError(t, err, "the same id")
	wantCorpus(t, dir)

	_, _, err = Save(save(t, dir, swap()), swap())
	wantError(t, err, "cannot create the corpus")
}

func TestDamageIsNeverOverwritten(t *testing.T) {
	for _, content := range []string{"{", `{"version": 4}`, readFile(t, Path(frozen, reduction()))} {
		dir := t.TempDir()
		path := Path(dir, swap())
		writeFile(t, path, content)
		_, _, saveErr := Save(dir, swap())
		_, acceptErr := Accept(dir, swap().Hash())
		for _, err := range []error{saveErr, acceptErr, Update(dir, swap())} {
			if damaged, ok := errors.AsType[*DamagedError](err); !ok || damaged.Path != path {
				t.Errorf("got %v, want damage at %s", err, path)
			}
		}
		if got := readFile(t, path); got != content {
			t.Errorf("%q became %q", content, got)
		}
	}
}

func TestAccept(t *testing.T) {
	dir := t.TempDir()
	save(t, dir, swap())
	damaged := filepath.Join(dir, "damaged.json")
	writeFile(t, damaged, "{")
	for range 2 {
		if e, err := Accept(dir, swap().Hash()[:6]); err != nil || !e.Accepted || e.Hash() != swap().Hash() {
			t.Errorf("Accept = %+v, %v", e, err)
		}
	}
	_, err := Accept(dir, "xyz")
	wantError(t, err, dir+": no entry")
	_, err = Accept(damaged, "0")
	wantError(t, err, "cannot read the corpus")
	os.Remove(damaged)
	wantCorpus(t, dir, accepted(swap()))
}

func TestUpdateLeavesAcceptedAsStored(t *testing.T) {
	for _, stored := range []Entry{swap(), accepted(swap())} {
		dir := t.TempDir()
		save(t, dir, stored)
		update := foundAgain(stored)
		update.Accepted = !stored.Accepted
		if err := Update(dir, update); err != nil {
			t.Fatal(err)
		}
		wantCorpus(t, dir, foundAgain(stored))
	}
}

func TestUpdateRefuses(t *testing.T) {
	dir := t.TempDir()
	save(t, dir, swap())
	if err := Update(dir, reduction()); !errors.Is(err, fs.ErrNotExist) {
		t.Errorf("updating an absent entry: got %v", err)
	}
	wantError(t, Update(dir, edited(swap(), func(e *Entry) { e.Finding.Job = "9" })), `names job "9"`)
	wantCorpus(t, dir, swap())
}

func TestUpdateWithNoChangeWritesNothing(t *testing.T) {
	dir := t.TempDir()
	path := save(t, dir, swap())
	reformatted := readFile(t, path) + "\n\n"
	writeFile(t, path, reformatted)
	if err := Update(dir, swap()); err != nil || readFile(t, path) != reformatted {
		t.Errorf("the file was rewritten, or Update failed: %v", err)
	}
}

func TestUpdatesNeverUndoAccept(t *testing.T) {
	for range 10 {
		dir := t.TempDir()
		save(t, dir, swap())
		var wg sync.WaitGroup
		for seed := range int64(4) {
			wg.Go(func() {
				var err error
				if seed == 1 {
					_, err = Accept(dir, swap().Hash())
				} else {
					err = Update(dir, edited(swap(), func(e *Entry) { e.Origin.Seed = seed }))
				}
				if err != nil {
					t.Error(err)
				}
			})
		}
		wg.Wait()
		if entries, err := Load(dir); err != nil || len(entries) != 1 || !entries[0].Accepted {
			t.Fatalf("Load = %+v, %v; want one accepted entry", entries, err)
		}
	}
}

// The test runs itself in child processes, which save the same entries.
func TestProcessesShareACorpus(t *testing.T) {
	const variable, entries = "HIERSCHED_TEST_CORPUS", 20
	if dir := os.Getenv(variable); dir != "" {
		for i := range entries {
			_, added, err := Save(dir, edited(swap(), func(e *Entry) { e.Claim = strconv.Itoa(i) }))
			t.Logf("added=%v", added)
			if _, loadErr := Load(dir); err != nil || loadErr != nil {
				t.Fatal(err, loadErr)
			}
		}
		return
	}
	dir := t.TempDir()
	var added atomic.Int64
	var wg sync.WaitGroup
	for range 2 {
		wg.Go(func() {
			child := exec.CommandContext(t.Context(), os.Args[0], "-test.v", "-test.run=^"+t.Name()+"$")
			child.Env = append(os.Environ(), variable+"="+dir)
			out, err := child.CombinedOutput()
			if err != nil {
				t.Errorf("%v\n%s", err, out)
			}
			added.Add(int64(strings.Count(string(out), "added=true")))
		})
	}
	wg.Wait()
	if got, err := Load(dir); err != nil || len(got) != entries || added.Load() != entries {
		t.Errorf("%d entries, %d added, error %v; want %d of each", len(got), added.Load(), err, entries)
	}
}
