package generate

import (
	"slices"
	"testing"

	"example.com/hiersched/fuzz/internal/domain"
	"example.com/hiersched/model"
	"example.com/hiersched/reductions"
)

func TestTwoLevelFamilyIsTheReductionWithBothAnswers(t *testing.T) {
	const n = 5
	g, yes := New(domain.Domain{}.Bounds()), 0
	for seed := range uint64(100) {
		g.Seed(1, seed)
		g.jobs = g.jobs[:0]
		g.twoLevelReduction(shape{jobs: 2*n + 3, levels: 2, longest: 20})
		padding := g.jobs[n]
		p := reductions.SubsetSum{Target: padding.D + 1 - (n+1)*padding.P}
		for _, j := range g.jobs[:n] {
			p.Items = append(p.Items, j.P-padding.P)
		}
		want, _, err := reductions.TwoLevels.Reduce(p)
		if err != nil || !slices.EqualFunc(g.jobs, want.Jobs, func(a, b model.Job) bool { a.ID = b.ID; return a == b }) {
			t.Fatalf("%v gives %v, want %v (%v)", p, g.jobs, want.Jobs, err)
		}
		if subset, _ := p.Largest(t.Context()); subset != nil {
			yes++
		}
	}
	if yes < 25 || yes > 80 {
		t.Errorf("%d of 100 inputs have a subset", yes)
	}
}
