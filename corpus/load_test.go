package corpus

import (
	"errors"
	"io/fs"
	"maps"
	"os"
	"path/filepath"
	"strconv"
	"strings"
	"testing"
	"testing/fstest"

	"github.com/google/go-cmp/cmp"

	"example.com/hiersched/model"
)

func TestLoadMissingDirectory(t *testing.T) {
	dir := filepath.Join(t.TempDir(), "absent")
	wantCorpus(t, dir)
	if _, err := os.Stat(dir); !errors.Is(err, fs.ErrNotExist) {
		t.Errorf("Load made the directory: %v", err)
	}
}

func TestLoadNotADirectory(t *testing.T) {
	file := Path(frozen, swap())
	_, err := Load(file)
	wantError(t, err, "cannot read the corpus "+strconv.Quote(file))
}

func TestLoadSorts(t *testing.T) {
	entry := func(claim string, kind Kind, jobs int64) Entry {
		in := model.Instance{Scale: 1, Jobs: []model.Job{{ID: "1", P: 1, Level: 1, Count: jobs}}}
		return Entry{Claim: claim, Case: Case{Instance: in}, Finding: Finding{Kind: kind}}
	}
	first, second := entry("b", Timeout, 10), entry("b", Timeout, 10)
	second.Case.Instance.Jobs[0].D = 1
	if first.Hash() > second.Hash() {
		first, second = second, first
	}
	want := []Entry{entry("a", Timeout, 9), entry("b", Crash, 8), entry("b", Timeout, 2), entry("b", Timeout, 3), first, second}
	dir := t.TempDir()
	for _, e := range want {
		save(t, dir, e)
	}
	wantCorpus(t, dir, want...)
}

func TestLoadNamesEachDamagedFile(t *testing.T) {
	dir := t.TempDir()
	good := readFile(t, save(t, dir, swap()))
	files := map[string]string{
		"cut.json":     good[:len(good)/2],
		"empty.json":   "",
		"newer.json":   `{"version": 4}`,
		"renamed.json": good,
		"notes.txt":    "ignored",
		".tmp-ABC":     "ignored",
		"._mac.json":   "ignored",
	}
	for name, content := range files {
		writeFile(t, filepath.Join(dir, name), content)
	}
	if err := os.Mkdir(filepath.Join(dir, "folder.json"), 0o777); err != nil {
		t.Fatal(err)
	}

	entries, err := Load(dir)
	if diff := cmp.Diff([]Entry{swap()}, entries); diff != "" {
		t.Errorf("good entries (-want +got):\n%s", diff)
	}
	var joined interface{ Unwrap() []error }
	if !errors.As(err, &joined) {
		t.Fatalf("got %v, want joined errors", err)
	}
	var names []string
	for _, err := range joined.Unwrap() {
		damaged, ok := errors.AsType[*DamagedError](err)
		if !ok || !errors.Is(err, damaged.Err) {
			t.Fatalf("got %v, want a DamagedError that wraps its cause", err)
		}
		wantError(t, err, damaged.Path)
		names = append(names, strings.TrimPrefix(damaged.Path, dir+string(os.PathSeparator)))
	}
	if diff := cmp.Diff([]string{"cut.json", "empty.json", "folder.json", "newer.json", "renamed.json"}, names); diff != "" {
		t.Errorf("damaged files (-want +got):\n%s", diff)
	}
	wantError(t, err, "rename it to "+swap().Hash()+".json")
	for name, content := range files {
		if readFile(t, filepath.Join(dir, name)) != content {
			t.Errorf("Load changed %s", name)
		}
	}
}

func TestBuiltinIsItsDirectory(t *testing.T) {
	entries, err := Builtin()
	if err != nil {
		t.Fatal(err)
	}
	wantCorpus(t, "builtin", entries...)
}

func TestFind(t *testing.T) {
	// Of 17 hashes, two start with the same digit.
	var entries []Entry
	var shared string
	digits := map[string]bool{}
	for i := range 17 {
		e := edited(swap(), func(e *Entry) { e.Claim = strconv.Itoa(i) })
		entries = append(entries, e, e)
		if digit := e.Hash()[:1]; digits[digit] {
			shared = digit
		} else {
			digits[digit] = true
		}
	}
	for _, e := range entries {
		for _, prefix := range []string{e.Hash(), strings.ToUpper(e.Hash()[:8])} {
			if got, err := Find(entries, prefix); err != nil || got.Claim != e.Claim {
				t.Errorf("Find(%q) = claim %q, %v; want claim %q", prefix, got.Claim, err, e.Claim)
			}
		}
	}
	for prefix, want := range map[string]string{"": "the hash is empty", "xyz": "no entry", shared: "give more digits"} {
		_, err := Find(entries, prefix)
		wantError(t, err, want)
	}
}

// A staleListing lists one more entry than it has.
type staleListing struct{ fstest.MapFS }

func (s staleListing) ReadDir(name string) ([]fs.DirEntry, error) {
	listed := maps.Clone(s.MapFS)
	listed["0123456789abcdef.json"] = &fstest.MapFile{}
	return listed.ReadDir(name)
}

func TestLoadSkipsAnEntryThatWasJustRemoved(t *testing.T) {
	if entries, err := load(staleListing{fstest.MapFS{}}, "corpus"); err != nil || len(entries) != 0 {
		t.Errorf("a removed entry gives %v, %v", entries, err)
	}
	dangling := fstest.MapFS{"fedcba9876543210.json": {Mode: fs.ModeSymlink, Data: []byte("nowhere")}}
	if _, err := load(dangling, "corpus"); err == nil {
		t.Error("a dangling link is not reported")
	}
}
