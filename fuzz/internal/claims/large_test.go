package claims

import (
	"math/rand/v2"
	"testing"

	"example.com/hiersched/algorithms"
	"example.com/hiersched/fuzz/internal/judge"
	"example.com/hiersched/internal/method"
	"example.com/hiersched/model"
)

func randomJobs(r *rand.Rand, n int) (in model.Instance) {
	for range n {
		in.Jobs = append(in.Jobs, model.Job{P: 1 + r.Int64N(20), D: r.Int64N(int64(5 * n)), Level: 1 + r.IntN(3)})
	}
	return in
}

func TestStackedBlocksHaveTheSumOfTheirOptima(t *testing.T) {
	r, w := rand.New(rand.NewPCG(1, 1)), NewWorkspace(judge.New(t.Context()))
	for range 100 {
		in, tardy, err := w.stacked(randomJobs(r, 12+r.IntN(3)))
		if want, _ := w.fast.Solve(t.Context(), in, model.TardyJobs); err != nil || tardy != want.Value {
			t.Fatalf("%v: got %d, %v; want %d", in.Jobs, tardy, err, want.Value)
		}
	}
}

func TestLargeClaimsTellTheReferenceFromAHeuristic(t *testing.T) {
	r, w := rand.New(rand.NewPCG(2, 1)), NewWorkspace(judge.New(t.Context()))
	heuristic := func(in model.Instance, o model.Objective) (model.Solution, error) {
		s, err := algorithms.MoorePerLevel(in)
		return model.Solution{Order: s, Score: in.Measure(s, o.Criterion())}, err
	}
	var lex, fewest, groups int
	for range 30 {
		in := randomJobs(r, 60+r.IntN(40))
		if f, err := w.largeLex(in, w.solve); f != nil || err != nil {
			t.Fatalf("%v: %+v, %v", in.Jobs, f, err)
		}
		if f, err := w.largeFewest(in, w.solve); f != nil || err != nil {
			t.Fatalf("%v: %+v, %v", in.Jobs, f, err)
		}
		if f, _ := w.largeLex(in, heuristic); f != nil {
			lex++
		}
		if f, _ := w.largeFewest(in, heuristic); f != nil && f.Detail != "" {
			fewest++
		}
		numbers := model.Instance{Jobs: in.Jobs[:10]}
		if f, err := w.largeGroups(numbers, w.forcing); f != nil || err != nil {
			t.Fatalf("%v: %+v, %v", numbers.Jobs, f, err)
		}
		if f, _ := w.largeGroups(numbers, func(method.Name) solver { return heuristic }); f != nil && f.Detail != "" {
			groups++
		}
	}
	if lex < 3 || fewest < 10 || groups < 15 {
		t.Errorf("of 30 cases, %d, %d and %d catch Moore's algorithm level by level", lex, fewest, groups)
	}
}
