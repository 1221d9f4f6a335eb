package algorithms

import (
	"example.com/hiersched/algorithms/internal/search"
	"example.com/hiersched/internal/method"
)

// fewestTardyJobs sets onTime to an optimum or, after an error, to the best feasible choice found. It returns an
// upper bound on the jobs on time in any feasible schedule.
func (w *workspace) fewestTardyJobs() (most int64, err error) {
	w.greedy()
	most = w.mostOnTime(&w.lex.heap).count
	if most == sum(w.onTime) {
		return most, nil
	}
	open := &w.open
	open.find(w)
	if len(open.problem.Ends) <= 1 { // on one level the greedy choice is optimal
		return sum(w.onTime), nil
	}
	w.progress = search.Progress{Chosen: open.chosen, Best: sum(open.chosen), Bound: most - open.settled}
	plan := w.methods.choose(open.problem, method.Forced(w.budget.ctx))
	err = w.turns.run(plan, open.problem, &w.progress, &w.budget)
	open.copyChoice(w)
	return w.progress.Bound + open.settled, err
}
