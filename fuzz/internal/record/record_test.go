package record

import (
	"slices"
	"testing"

	"example.com/hiersched/corpus"
	"example.com/hiersched/model"
)

func entry(jobs int, accepted bool, needs []corpus.Need) corpus.Entry {
	return corpus.Entry{
		Claim: "a", Accepted: accepted, Needs: needs, Finding: corpus.Finding{Kind: corpus.Crash, Message: "It fell."}, Origin: corpus.Origin{Source: "random"},
		Case: corpus.Case{Instance: model.Instance{Jobs: slices.Repeat([]model.Job{{P: 1, Level: 1}}, jobs)}},
	}
}

func TestWhatAnEntryCovers(t *testing.T) {
	none, wide := []corpus.Need{}, []corpus.Need{corpus.Beyond32Bits}
	for name, test := range map[string]struct {
		known, found corpus.Entry
		want         bool
	}{
		"one accepted before needs were kept covers its kind": {entry(5, true, nil), entry(1, false, wide), true},
		"an overflow hides no ordinary fault":                 {entry(2, true, wide), entry(3, false, none), false},
		"an accepted fault shows on large numbers too":        {entry(2, true, none), entry(2, false, wide), true},
		"an open one covers only its own needs":               {entry(2, false, none), entry(2, false, wide), false},
		"a smaller case is news":                              {entry(3, true, none), entry(2, false, none), false},
	} {
		if Covers(test.known, test.found, false) != test.want {
			t.Errorf("not so: %s", name)
		}
	}
}

func TestAStaleRecordIsRenewedOnlyByAccepting(t *testing.T) {
	dir, e := t.TempDir(), entry(2, true, nil)
	e.Origin.Search, e.Origin.Failed = "old", "1"
	if _, _, err := corpus.Save(dir, e); err != nil {
		t.Fatal(err)
	}
	now := Baseline{Search: "new", Count: 2, Failed: []int64{3, 17}, Length: 20}
	stale, err := now.Store(dir, []corpus.Entry{e})
	if stored, _ := corpus.Load(dir); err != nil || len(stale) != 1 || len(stored) != 1 || stored[0].Origin.Search != "old" {
		t.Fatalf("%d are stale (%v), and the corpus has %+v", len(stale), err, stored)
	}
	if e, err = corpus.Accept(dir, e.Hash()); err != nil {
		t.Fatal(err)
	}
	now.Count, now.Failed = 2, []int64{3, 9}
	change := now.Compare([]corpus.Entry{e})
	if stale, _ = now.Store(dir, []corpus.Entry{e}); !slices.Equal(change.NewFailures, []int64{9}) || !change.Worse || !change.Compared || stale != nil {
		t.Errorf("got %+v and %d stale", change, len(stale))
	}
}

func TestAFindingThatOnlyAddsNeedsIsDropped(t *testing.T) {
	ordinary, wide := entry(2, false, nil), entry(2, false, []corpus.Need{corpus.Beyond32Bits})
	both, chance := entry(3, false, []corpus.Need{corpus.Beyond32Bits, corpus.DueBelow1}), entry(1, false, nil)
	chance.Origin.Unrepeated = true
	if got := Distinct([]corpus.Entry{chance, both, wide, ordinary}); len(got) != 2 || len(got[0].Needs) != 1 || len(Distinct([]corpus.Entry{chance})) != 1 {
		t.Errorf("got %+v", got)
	}
}
