package judge

import (
	"fmt"
	"slices"

	"example.com/hiersched/corpus"
	"example.com/hiersched/fuzz/internal/domain"
	"example.com/hiersched/fuzz/internal/problem"
	"example.com/hiersched/internal/exact"
	"example.com/hiersched/model"
	"example.com/hiersched/reductions"
)

// A Settled is the right answer to a case. Its zero value says that it is not known.
type Settled struct {
	model.Solution        // for weighted jobs, the value is the tardy weight
	Subset         []int  // one that sums to the target, or nil
	How            string // why there is none better, as a clause; "" if it is not known
}

// The most jobs or items of which every set is tried: as a rule, and when strict.
const (
	fewSets    = 8
	strictSets = 16
)

const bySearch = "the suite's exact solver proves that"

// Settle solves a case. The result lasts until the next call.
func (j *Judge) Settle(p problem.Problem, c corpus.Case) (s Settled, err error) {
	in := c.Instance
	everySet := c.Size() <= fewSets || j.Strict && c.Size() <= strictSets
	switch input := p.Input(); {
	case input == domain.Schedules:
		s.How = "the definition shows that"
	case input == domain.Items && everySet:
		s.Subset, s.How = anySubset(c.Items, c.Target), "trying every subset shows that"
	case input == domain.Items:
		s.Subset, err = reductions.SubsetSum{Items: c.Items, Target: c.Target}.Largest(j.Context)
		s.How = bySearch
	case input == domain.Weighted && everySet:
		s.Order = onTimeFirst(in, heaviest(c, byDue(in, in.RowOrder()), 0))
		s.Value, s.How = tardyWeight(c, s.Order), "trying every set of on-time jobs shows that"
	case input == domain.Weighted:
		s.Order, s.Value, err = j.reference.WeightedTardyJobs(j.Context, in, c.Weights)
		if s.How = bySearch; err == nil && tardyWeight(c, s.Order) != s.Value {
			err = fmt.Errorf("%w: the optimum of %s for %v with weights %v is mismeasured", ErrContradiction, p.Objective, in.Jobs, c.Weights)
		}
	default:
		s.Solution, err = j.Optimum(in, p.Objective)
		if s.How = bySearch; j.permutes(in) {
			s.How = "trying every order shows that"
		}
	}
	if err != nil {
		return Settled{}, err
	}
	return s, nil
}

// anySubset tries every subset of some positive items, and returns nil if none sums to the target.
func anySubset(items []int64, target int64) []int {
	last := len(items) - 1
	switch {
	case target == 0:
		return []int{}
	case target < 0 || last < 0:
		return nil
	}
	if rest := anySubset(items[:last], target); rest != nil {
		return rest
	} else if rest = anySubset(items[:last], target-items[last]); rest != nil {
		return append(rest, last)
	}
	return nil
}

// heaviest tries every set of some jobs in EDD order, and returns the rows of the
// heaviest that is on time from a given start.
func heaviest(c corpus.Case, jobs model.Schedule, start int64) []int {
	if len(jobs) == 0 {
		return nil
	}
	row, best := jobs[0].Job, heaviest(c, jobs[1:], start)
	if end := start + c.Instance.Jobs[row].P; end <= c.Instance.Jobs[row].D {
		if with := append(heaviest(c, jobs[1:], end), row); weightOf(c, with) > weightOf(c, best) {
			return with
		}
	}
	return best
}

func byDue(in model.Instance, s model.Schedule) model.Schedule {
	slices.SortStableFunc(s, func(a, b model.Run) int { return domain.ByDue(&in.Jobs[a.Job], &in.Jobs[b.Job]) })
	return s
}

// onTimeFirst runs some rows in EDD order, in which they are on time if they are in
// any, and then the others.
func onTimeFirst(in model.Instance, rows []int) model.Schedule {
	chosen := make([]bool, len(in.Jobs))
	for _, row := range rows {
		chosen[row] = true
	}
	others := slices.DeleteFunc(in.RowOrder(), func(r model.Run) bool { return chosen[r.Job] })
	return append(byDue(in, model.Order(rows...)), byDue(in, others)...)
}

// onTimeIn returns the rows that a schedule has on time.
func onTimeIn(in model.Instance, s model.Schedule) (rows []int) {
	for slot := range in.Timeline(s) {
		if slot.Tardy == 0 {
			rows = append(rows, slot.Job)
		}
	}
	return rows
}

// weightOf returns the weight of some rows or, with no weights, their number.
func weightOf(c corpus.Case, rows []int) (weight int64) {
	if c.Weights == nil {
		return int64(len(rows))
	}
	for _, row := range rows {
		weight += c.Weights[row]
	}
	return weight
}

func totalWeight(c corpus.Case) int64 {
	if c.Weights == nil {
		return c.Size()
	}
	return exact.Sum(c.Weights)
}

func tardyWeight(c corpus.Case, s model.Schedule) int64 {
	return totalWeight(c) - weightOf(c, onTimeIn(c.Instance, s))
}
