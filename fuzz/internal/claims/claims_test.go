package claims

import (
	"bytes"
	"errors"
	"math/rand/v2"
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

// extreme returns an input for the native fuzzer whose numbers are far from any family's:
// long runs of one field's digits, and so up to 63 bits in it, between random bytes.
func extreme(dice *rand.Rand) []byte {
	data := generate.Encode(corpus.Case{})
	for range 1 + dice.IntN(12) {
		data = append(data, bytes.Repeat([]byte{byte(dice.IntN(256))}, []int{1, 1, 4, 12, 13}[dice.IntN(5)])...)
	}
	return data
}

func TestEveryClaimTakesTheExtremesOfItsDomain(t *testing.T) {
	for _, c := range All() {
		b, dice := c.Domain.Bounds(), rand.New(rand.NewPCG(1, 1))
		g, w := generate.New(b), NewWorkspace(judge.New(t.Context()))
		for range 100 {
			tested := g.Decode(extreme(dice))
			if !b.Contains(tested) {
				t.Fatalf("%s: %+v is outside the domain", c.ID, tested)
			}
			if f, err := c.Check(w, tested); err != nil && !errors.Is(err, model.ErrUndecided) || f != nil && !c.Refuted {
				t.Fatalf("%s on %+v: %+v, %v", c.ID, tested, f, err)
			}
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
		c := firstFailure(t, Claim{Domain: domain.Domain{Input: domain.SubsetSums}, Check: broken})
		if c == nil || c.Target > 3 || len(c.Items) > 2 {
			t.Errorf("%s: got %+v", name, c)
		}
	}
}
