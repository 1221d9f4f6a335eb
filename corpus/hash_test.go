package corpus

import (
	"math"
	"testing"

	"example.com/hiersched/model"
)

// Users' files are named by these hashes. If this fails, restore the key types.
func TestHashIsPinned(t *testing.T) {
	for want, e := range map[string]Entry{
		"d11665d14a9c0f03": swap(),
		"68ac6faf549f27e0": reduction(),
		"d7cc3d42c0402147": {},
	} {
		if got := e.Hash(); got != want {
			t.Errorf("claim %q hashes to %s, want %s", e.Claim, got, want)
		}
	}
}

func TestHashIgnores(t *testing.T) {
	for reason, edit := range map[string]func(*Entry){
		"the evidence":    func(e *Entry) { e.Finding = Finding{Kind: e.Finding.Kind} },
		"the origin":      func(e *Entry) { e.Origin = Origin{} },
		"acceptance":      func(e *Entry) { e.Accepted = true },
		"an empty id":     func(e *Entry) { e.Case.Instance.Jobs[1].ID = "" },
		"a row's count 1": func(e *Entry) { e.Case.Instance.Jobs[0].Count = 1 },
		"a run's count 0": func(e *Entry) { e.Case.Order[0].Count = 0 },
		"scale 0":         func(e *Entry) { e.Case.Instance.Scale = 0 },
		"empty items":     func(e *Entry) { e.Case.Items = []int64{} },
		"finer ticks": func(e *Entry) {
			e.Case.Instance = model.Instance{Scale: 6, Jobs: []model.Job{{P: 6, D: 12, Level: 1}, {P: 6, D: 6, Level: 1}}}
		},
	} {
		if e := edited(swap(), edit); e.Hash() != swap().Hash() || !e.key().equal(swap().key()) {
			t.Errorf("%s makes another entry", reason)
		}
	}
}

func TestHashTellsApart(t *testing.T) {
	seen := map[string]string{swap().Hash(): "nothing"}
	for reason, edit := range map[string]func(*Entry){
		"the claim":         func(e *Entry) { e.Claim = "lemma-2.2" },
		"the kind":          func(e *Entry) { e.Finding.Kind = WrongCulprit },
		"an id":             func(e *Entry) { e.Case.Instance.Jobs[0].ID = "x" },
		"a length":          func(e *Entry) { e.Case.Instance.Jobs[0].P = 2 },
		"a due date":        func(e *Entry) { e.Case.Instance.Jobs[0].D = -2 },
		"an invalid number": func(e *Entry) { e.Case.Instance.Jobs[0].P = math.MinInt64 },
		"a level":           func(e *Entry) { e.Case.Instance.Jobs[0].Level = 2 },
		"a count":           func(e *Entry) { e.Case.Instance.Jobs[0].Count = 2 },
		"the unit":          func(e *Entry) { e.Case.Instance.Scale = 2 },
		"the row order":     func(e *Entry) { j := e.Case.Instance.Jobs; j[0], j[1] = j[1], j[0] },
		"the schedule":      func(e *Entry) { e.Case.Order = model.Order(1, 0) },
		"no schedule":       func(e *Entry) { e.Case.Order = nil },
		"a run's count":     func(e *Entry) { e.Case.Order[0].Count = 2 },
		"two equal items":   func(e *Entry) { e.Case.Items = []int64{1, 1} },
		"two other items":   func(e *Entry) { e.Case.Items = []int64{2, 2} },
		"the target":        func(e *Entry) { e.Case.Target = 1 },
	} {
		e := edited(swap(), edit)
		if other, taken := seen[e.Hash()]; taken {
			t.Errorf("changing %s and changing %s give one hash", reason, other)
		}
		seen[e.Hash()] = reason
		wantError(t, collision("x.json", swap(), e), "x.json holds a different case")
	}
}
