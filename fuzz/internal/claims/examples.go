package claims

import (
	"slices"

	"example.com/hiersched/algorithms"
	"example.com/hiersched/corpus"
	"example.com/hiersched/fuzz/internal/generate"
	"example.com/hiersched/model"
	"example.com/hiersched/reductions"
)

// figure1Cases are the paper's first example, for L from 3 to 50.
func figure1Cases() (cases []corpus.Case) {
	for l := int64(3); l <= 50; l++ {
		cases = append(cases, corpus.Case{Instance: model.Instance{Jobs: []model.Job{
			{ID: "a1", P: l, D: 2 * l, Level: 1},
			{ID: "a2", P: l, D: 2 * l, Level: 1},
			{ID: "a3", P: l + 1, D: 2 * l, Level: 1},
			{ID: "b", P: 1, D: 2 * l, Level: 2, Count: l - 1},
		}}})
	}
	return cases
}

func figure1(w *Workspace, c corpus.Case) (*corpus.Finding, error) {
	if f, err := w.optimumIs(c.Instance, model.TardyJobs, 2, 0); f != nil || err != nil {
		return f, err
	}
	return w.optimumIs(c.Instance, model.LexTardyJobs, 1, c.Instance.Jobs[0].P-1)
}

func figure5Cases() []corpus.Case {
	return []corpus.Case{{Instance: model.Instance{Jobs: []model.Job{
		{ID: "a1", P: 2, D: 2, Level: 1},
		{ID: "a2", P: 3, D: 4, Level: 1},
		{ID: "b", P: 1, D: 1, Level: 2},
	}}}}
}

func figure5(w *Workspace, c corpus.Case) (*corpus.Finding, error) {
	naive, err := algorithms.MoorePerLevel(c.Instance)
	if err != nil {
		return nil, err
	}
	if got := c.Instance.Measure(naive, model.ByTardyJobs).ByLevel; !slices.Equal(got, []int64{1, 1}) {
		return about(naive, model.ByTardyJobs, falsehood("Moore's algorithm level by level leaves %v tardy.", got)), nil
	}
	return w.optimumIs(c.Instance, model.LexTardyJobs, 1, 0)
}

// optimumIs checks a count that the paper states.
func (w *Workspace) optimumIs(in model.Instance, o model.Objective, stated ...int64) (*corpus.Finding, error) {
	optimum, err := w.Optimum(in, o)
	if err != nil || slices.Equal(optimum.ByLevel, stated) {
		return nil, err
	}
	return about(optimum.Order, o.Criterion(), falsehood("The optimum of %s leaves %v tardy, not %v.", o, optimum.ByLevel, stated)), nil
}

// claim43 checks both directions of the reduction. It solves the scheduling instance with the general solver, and
// subset-sum with a solver that knows nothing of scheduling. Tests pass an alter function that breaks the
// construction, to show that the check can fail.
func claim43(alter func(model.Instance) model.Instance) func(*Workspace, corpus.Case) (*corpus.Finding, error) {
	return func(w *Workspace, c corpus.Case) (*corpus.Finding, error) {
		problem, in := reductions.SubsetSum{Items: c.Items, Target: c.Target}, c.Instance
		if alter != nil {
			in = alter(in.Clone())
		}
		subset, err := problem.Largest(w.Context)
		if err != nil {
			return nil, err
		}
		optimal, err := w.mostOnTime(in, c.Target <= generate.SmallTarget && len(c.Items) <= generate.SmallItems)
		if err != nil {
			return nil, err
		}
		got := onTime(in, optimal)
		var f *corpus.Finding
		switch {
		case subset == nil && got > c.Target:
			f = falsehood("No subset sums to %d, yet %d jobs can be on time.", c.Target, got)
		case subset != nil && got <= c.Target:
			f = falsehood("A subset sums to %d, yet only %d jobs can be on time.", c.Target, got)
		case alter != nil || subset == nil:
			return nil, nil
		case got != c.Target+int64(len(subset)):
			f = falsehood("The largest subset has %d items, yet %d jobs can be on time.", len(subset), got)
		default:
			return w.bothWays(reductions.Paper, problem, subset, optimal)
		}
		if alter == nil {
			f = about(optimal, model.ByTardyJobs, f)
		}
		return f, nil
	}
}
