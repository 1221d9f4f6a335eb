package claims

import (
	"math"
	"slices"

	"example.com/hiersched/algorithms"
	"example.com/hiersched/corpus"
	"example.com/hiersched/fuzz/internal/judge"
	"example.com/hiersched/internal/exact"
	"example.com/hiersched/internal/jobjson"
	"example.com/hiersched/model"
	"example.com/hiersched/oracle"
	"example.com/hiersched/reductions"
)

// A weightedSolver is the method under test in [Workspace.weightedAgrees].
type weightedSolver func(model.Instance, []int64) (model.Solution, error)

func weightedByTable(w *Workspace, c corpus.Case) (*corpus.Finding, error) {
	solver := algorithms.Solver{Limits: algorithms.Limits{Work: 10 * judge.Work}}
	return w.weightedAgrees(c, func(in model.Instance, weights []int64) (model.Solution, error) {
		return solver.SolveWeighted(w.Context, in, weights)
	})
}

// weightedAgrees tests a solver on a case and on its variants. A finding carries the
// variant as a job file in its detail.
func (w *Workspace) weightedAgrees(c corpus.Case, solve weightedSolver) (*corpus.Finding, error) {
	for _, v := range weightedVariants(c) {
		in, weights := v.Instance, v.Weights
		want, err := oracle.WeightedByTable(w.Context, in, weights)
		if err != nil {
			return nil, err
		}
		s, err := solve(in, weights)
		if err != nil {
			return nil, err
		}
		if f := judge.Malformed(in, s.Order); f != nil {
			return f, nil
		}
		var tardy int64
		for slot := range in.Timeline(s.Order) {
			tardy += slot.Tardy * weights[slot.Job]
		}
		if tardy != want || s.Value != want || s.Bound != want {
			f := falsehood("The tardy jobs weigh %d, reported as %d with the bound %d, and the least is %d.", tardy, s.Value, s.Bound, want)
			f.Detail = `{"jobs":` + string(jobjson.AppendJobs(nil, in, weights...)) + "}"
			return f, nil
		}
	}
	return nil, nil
}

// weightedVariants returns a case, and others made from its numbers that reach the parts of
// the solver that ordinary cases seldom do. Weights a little above or below the lengths
// need the limits on the count and both ends of the dynamic program. The last has groups.
func weightedVariants(c corpus.Case) []corpus.Case {
	const offset, groupRows, mostCopies, latestDue = 10, 12, 20, 200
	above := corpus.Case{Instance: c.Instance}
	below := corpus.Case{Instance: c.Instance}
	var groups corpus.Case
	for row, j := range c.Instance.Jobs {
		above.Weights = append(above.Weights, j.P+offset)
		below.Weights = append(below.Weights, max(j.P-offset, 0))
		if row < groupRows {
			j.Count = 1 + wrap(j.D+int64(row), mostCopies)
			j.D = wrap(j.D, latestDue) * mostCopies / 2
			groups.Instance.Jobs = append(groups.Instance.Jobs, j)
			groups.Weights = append(groups.Weights, c.Weights[row]%(math.MaxInt64/(groupRows*mostCopies)))
		}
	}
	return []corpus.Case{c, above, below, groups}
}

// subsetSumByTable checks the solver on the case's target, and on one near half the total,
// where the most sums lie. [reductions.SubsetSum.Largest] shares no code with it.
func subsetSumByTable(w *Workspace, c corpus.Case) (*corpus.Finding, error) {
	for _, target := range []int64{c.Target, exact.Sum(c.Items)/2 + 1} {
		want, err := reductions.SubsetSum{Items: c.Items, Target: target}.Largest(w.Context)
		if err != nil {
			return nil, err
		}
		got, err := algorithms.SubsetSum(w.Context, c.Items, target, algorithms.Limits{Work: judge.Work})
		if err != nil {
			return nil, err
		}
		if (got == nil) != (want == nil) || got != nil && !sumsTo(c.Items, got, target) {
			return falsehood("For the target %d the solver takes the items at %v, and the table those at %v.", target, got, want), nil
		}
	}
	return nil, nil
}

// sumsTo reports whether the subset has distinct indexes of items that sum to the target.
func sumsTo(items []int64, subset []int, target int64) bool {
	var sum int64
	count := 0
	for index, item := range items {
		if slices.Contains(subset, index) {
			sum += item
			count++
		}
	}
	return sum == target && count == len(subset)
}
