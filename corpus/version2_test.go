package corpus

import (
	"strings"
	"testing"

	"example.com/hiersched/model"
	"github.com/google/go-cmp/cmp"
)

// remembered uses every key that version 2 adds.
func remembered() Entry {
	one := func(p, w int64) Case {
		return Case{Instance: model.Instance{Jobs: []model.Job{{ID: "1", P: p, D: 2, Level: 1}}, Scale: 1}, Weights: []int64{w}}
	}
	return Entry{
		Claim: "solver-weighted-tardy-jobs", Case: one(1, 5), Earlier: []Case{one(3, 5)}, Needs: []Need{History},
		Finding: Finding{Kind: WrongValue, Message: "It says 5.", Input: "1\n1 2 5\n", Output: "5\n"},
		Origin:  Origin{Source: "random", Solver: `{"fields":"p,d,w"}`},
	}
}

func TestVersion2Opens(t *testing.T) { wantCorpus(t, "testdata/v2", remembered()) }

func TestVersion2RoundTrip(t *testing.T) {
	if diff := cmp.Diff(remembered(), roundTrip(t, remembered())); diff != "" {
		t.Errorf("(-want +got):\n%s", diff)
	}
}

func TestOnlyNewKeysNeedVersion2(t *testing.T) {
	for want, e := range map[string]Entry{`"version": 1`: swap(), `"version": 2`: remembered()} {
		if text := readFile(t, save(t, t.TempDir(), e)); !strings.Contains(text, want) {
			t.Errorf("no %s in:\n%s", want, text)
		}
	}
}

func TestHashHoldsWeightsAndHistory(t *testing.T) {
	for name, edit := range map[string]func(*Entry){
		"a weight":          func(e *Entry) { e.Case.Weights[0]++ },
		"an earlier weight": func(e *Entry) { e.Earlier[0].Weights[0]++ },
		"an earlier job":    func(e *Entry) { e.Earlier[0].Instance.Jobs[0].P++ },
		"no history":        func(e *Entry) { e.Earlier = nil },
	} {
		if edited(remembered(), edit).Hash() == remembered().Hash() {
			t.Errorf("%s leaves the hash as it was", name)
		}
	}
}
