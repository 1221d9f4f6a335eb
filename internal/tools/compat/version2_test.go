package main

import (
	"cmp"
	"encoding/json"
	"os"
	"path/filepath"
	"slices"
	"testing"

	gocmp "github.com/google/go-cmp/cmp"

	"example.com/hiersched/corpus"
	"example.com/hiersched/fuzz"
	"example.com/hiersched/model"
)

// version2 holds entries that hiersched verify saved under f526b5b, and that its corpus
// accept then accepted. Together they have weights, items, history, needs and a solver's description.
var version2 = filepath.Join("testdata", "version2")

func loadVersion2(t *testing.T) []corpus.Entry {
	t.Helper()
	entries, err := corpus.Load(version2)
	if want := len(fileNames(t, version2)); err != nil || len(entries) != want || want == 0 {
		t.Fatalf("%d of %d entries open: %v", len(entries), want, err)
	}
	return entries
}

func TestVersion2EntriesOpenWhole(t *testing.T) {
	for _, e := range loadVersion2(t) {
		stored, err := os.ReadFile(filepath.Join(version2, e.Hash()+".json"))
		if err != nil {
			t.Fatalf("the hash of an entry has changed: %v", err)
		}
		written, err := json.Marshal(e)
		if err != nil {
			t.Fatal(err)
		}
		var want, got map[string]any
		if err := json.Unmarshal(stored, &want); err != nil {
			t.Fatal(err)
		}
		if err := json.Unmarshal(written, &got); err != nil {
			t.Fatal(err)
		}
		if diff := gocmp.Diff(want, got); diff != "" {
			t.Errorf("entry %s is not written back as it was stored (-stored +written):\n%s", e.Hash(), diff)
		}
	}
}

// The solvers here have the faults of the Python functions that the entries are about.
func TestVersion2EntriesReplayAsAccepted(t *testing.T) {
	calls := 0
	wearsOut := func(c fuzz.Case) int64 {
		calls++
		if calls >= 4 {
			return 0
		}
		return c.Size()
	}
	sortsBy32Bits := func(in model.Instance) model.Schedule {
		order := in.RowOrder()
		slices.SortStableFunc(order, func(a, b model.Run) int {
			return cmp.Compare(int32(in.Jobs[a.Job].D), int32(in.Jobs[b.Job].D))
		})
		return order
	}
	entries := loadVersion2(t)
	replayed := 0
	for _, claim := range []fuzz.Claim{
		fuzz.Value(fuzz.WeightedTardyJobs, "value", func(fuzz.Case) int { return 0 }),
		fuzz.Value(fuzz.SubsetSum, "yes-no", func(fuzz.Case) bool { return false }),
		fuzz.Value(model.TardyJobs, "on-time-value", wearsOut),
		fuzz.Classical(model.MaxTardiness, sortsBy32Bits),
	} {
		result, err := fuzz.Replay(t.Context(), claim, entries, fuzz.Options{})
		if err != nil || !result.OK() || len(result.Fixed) > 0 {
			t.Errorf("%s: the replay gives %+v, %v", claim.ID, result, err)
		}
		replayed += len(result.Findings)
	}
	if replayed != len(entries) {
		t.Errorf("%d of the %d entries still fail", replayed, len(entries))
	}
}
