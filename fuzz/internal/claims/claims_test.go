package claims

import (
	"testing"

	"example.com/hiersched/corpus"
	"example.com/hiersched/fuzz/internal/domain"
	"example.com/hiersched/fuzz/internal/generate"
	"example.com/hiersched/fuzz/internal/judge"
	"example.com/hiersched/model"
)

// firstFailure runs a check on the small cases of a claim, smallest first.
func firstFailure(t *testing.T, c Claim) *corpus.Case {
	t.Helper()
	b := c.Domain.Bounds()
	list, err := generate.NewList(b, 0, generate.Budget{Box: c.Box, WholeBox: true})
	if err != nil {
		t.Fatal(err)
	}
	g, w := generate.New(b), NewWorkspace(judge.New(t.Context()))
	for index := range list.Len {
		tested, _ := list.Case(g, index, 0)
		if f, err := c.Check(w, tested); err != nil {
			t.Fatal(err)
		} else if f != nil {
			return &tested
		}
	}
	return nil
}

func TestClaimsAreDistinctAndTheFalseOnesFailInTheirBox(t *testing.T) {
	seen := map[string]bool{}
	for _, c := range All() {
		if err := c.Domain.Validate(); err != nil || seen[c.ID] {
			t.Errorf("%s is repeated or invalid: %v", c.ID, err)
		}
		if seen[c.ID] = true; c.Refuted && firstFailure(t, c) == nil {
			t.Errorf("%s holds on all of its box", c.ID)
		}
	}
}

func TestClaim43CatchesABrokenConstruction(t *testing.T) {
	for name, length := range map[string]int64{"no blocking job": 0, "length 1": 1, "length 3": 3} {
		broken := claim43(func(in model.Instance) model.Instance {
			b := len(in.Jobs) - 3
			if in.Jobs[b].P = length * in.Scale; length == 0 {
				in.Jobs = append(in.Jobs[:b], in.Jobs[b+1:]...)
			}
			return in
		})
		c := firstFailure(t, Claim{Domain: domain.Limits{Input: domain.SubsetSums}, Check: broken})
		if c == nil || c.Target > 3 || len(c.Items) > 2 {
			t.Errorf("%s: got %+v", name, c)
		}
	}
}
