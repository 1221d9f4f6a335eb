package claims

import (
	"slices"
	"testing"

	"example.com/hiersched/algorithms"
	"example.com/hiersched/corpus"
	"example.com/hiersched/fuzz/internal/generate"
	"example.com/hiersched/fuzz/internal/judge"
	"example.com/hiersched/model"
)

func TestLargeWeightedCatchesASolverThatStopsAtItsFirstBound(t *testing.T) {
	all := All()
	c := all[slices.IndexFunc(all, func(c Claim) bool { return c.ID == "large-weighted" })]
	hasty := func(in model.Instance, weights []int64) (model.Solution, error) {
		solver := algorithms.Solver{Limits: algorithms.Limits{Memory: 1}}
		s, _ := solver.SolveWeighted(t.Context(), in, weights)
		s.Bound = s.Value
		return s, nil
	}
	b := c.Domain.Bounds()
	list, err := generate.NewList(b, 0, generate.Budget{Box: c.Box, Cases: c.Cases})
	if err != nil {
		t.Fatal(err)
	}
	g, w := generate.New(b), NewWorkspace(judge.New(t.Context()))
	var finding *corpus.Finding
	for index := int64(0); index < list.Len && finding == nil; index++ {
		tested, _ := list.Case(g, index, 0)
		finding, err = w.weightedAgrees(tested, hasty)
		if err != nil {
			t.Fatal(err)
		}
	}
	if finding == nil || finding.Detail == "" {
		t.Errorf("got %+v", finding)
	}
}
