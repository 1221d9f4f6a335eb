package claims

import (
	"fmt"

	"example.com/hiersched/algorithms"
	"example.com/hiersched/corpus"
	"example.com/hiersched/fuzz/internal/judge"
	"example.com/hiersched/internal/method"
	"example.com/hiersched/model"
)

// A forcedSolver solves with one search, whichever the reference solver would choose.
type forcedSolver func(method.Name) solver

func (w *Workspace) forcing(name method.Name) solver {
	return func(in model.Instance, o model.Objective) (model.Solution, error) {
		return algorithms.SolveWithin(method.Force(w.Context, name), in, o, algorithms.Limits{Work: 10 * judge.Work})
	}
}

// largeGroups checks the search by prices and the sweep on groups. The optima come from the
// same jobs listed singly, by the search on room and the dynamic program for lex-tardy-jobs,
// which share no bound with those two.
func (w *Workspace) largeGroups(numbers model.Instance, forcing forcedSolver) (*corpus.Finding, error) {
	in := contestedGroups(numbers)
	listed, _ := in.Listed(nil)
	for _, check := range []struct {
		objective model.Objective
		searches  []method.Name
	}{
		{model.TardyJobs, []method.Name{method.Prices, method.Sweep}},
		{model.LexTardyJobs, []method.Name{method.Prices}},
	} {
		want, err := w.forcing(method.Room)(listed, check.objective)
		if err != nil {
			return nil, err
		}
		for _, name := range check.searches {
			f, err := w.attainsKnown(in, check.objective, want.Score, forcing(name))
			if err != nil {
				return nil, err
			}
			if f != nil {
				f.Message = fmt.Sprintf("With the search %q forced: %s", name, f.Message)
				return aboutBuilt(in, f), nil
			}
		}
	}
	return nil, nil
}

// contestedGroups makes a group of each job. The dominant groups get the longer jobs and the
// due dates are tight, since otherwise the greedy choice is optimal and no search runs.
func contestedGroups(numbers model.Instance) (in model.Instance) {
	const levels, mostCopies = 3, 12
	for i, j := range numbers.Jobs {
		level := 1 + (j.Level-1+i)%levels
		shortest := []int64{20, 5, 1}[level-1]
		in.Jobs = append(in.Jobs, model.Job{
			P:     shortest + wrap(j.P-1, 2*shortest),
			Level: level,
			Count: 1 + wrap(j.P^j.D+5*int64(i), mostCopies),
		})
	}
	latest := in.Length() / 2
	for i, j := range numbers.Jobs {
		// The factor spreads small numbers over the whole range.
		in.Jobs[i].D = wrap((wrap(j.D, latest+1)+int64(i))*7919, latest+1)
	}
	return in
}
