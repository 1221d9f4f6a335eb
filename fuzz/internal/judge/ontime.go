package judge

import (
	"slices"
	"strings"

	"example.com/hiersched/corpus"
	"example.com/hiersched/fuzz/internal/domain"
	"example.com/hiersched/internal/exact"
	"example.com/hiersched/model"
)

// onTimeSet judges a set of jobs that are said to be on time. The schedule s runs them first.
func (a answered) onTimeSet(s model.Schedule) (*corpus.Finding, error) {
	in, claimed := a.c.Instance, a.Rows
	actual := onTimeIn(in, s)
	if late, ok := missing(claimed, actual); ok {
		const format = "The jobs said to be on time, {%s}, do not fit: in order of due date, which is the best for them, job %s is late."
		return a.finding(corpus.Infeasible, s, nil, format, ids(in, claimed), in.ID(late)), nil
	}
	if a.weightOf(actual) > a.weightOf(claimed) {
		kind := corpus.Infeasible
		if a.problem.OneLevel() {
			kind = corpus.Suboptimal
		}
		extra, _ := missing(actual, claimed)
		return a.finding(kind, nil, s, "The jobs said to be on time, {%s}, leave room for job %s to be on time too.", ids(in, claimed), in.ID(extra)), nil
	}
	return a.schedule(s)
}

// sameOnTime compares the jobs that the answer lists as on time with those that are on time in its order.
func (a answered) sameOnTime() *corpus.Finding {
	in := a.c.Instance
	actual := onTimeIn(in, a.Order)
	_, someLate := missing(a.Rows, actual)
	if !someLate && a.weightOf(actual) == a.weightOf(a.Rows) {
		return nil
	}
	return a.finding(corpus.WrongValue, a.Order, nil, "The answer lists {%s} as on time, but its own order has {%s}.", ids(in, a.Rows), ids(in, actual))
}

// weightOf returns the weight of some rows or, where jobs have no weights, their number.
func (a answered) weightOf(rows []int) (weight int64) {
	if !a.problem.Space().Weighted {
		return int64(len(rows))
	}
	for _, row := range rows {
		weight += a.c.Weights[row]
	}
	return weight
}

// totalWeight is the weight of all the jobs or, where they have no weights, their number.
func (a answered) totalWeight() int64 {
	if !a.problem.Space().Weighted {
		return a.c.Size()
	}
	return exact.Sum(a.c.Weights)
}

// missing returns the first of some rows that is not among others.
func missing(rows, others []int) (row int, ok bool) {
	others = slices.Sorted(slices.Values(others))
	for _, row := range rows {
		if _, found := slices.BinarySearch(others, row); !found {
			return row, true
		}
	}
	return 0, false
}

func byDue(in model.Instance, s model.Schedule) model.Schedule {
	slices.SortStableFunc(s, func(a, b model.Run) int { return domain.ByDue(&in.Jobs[a.Job], &in.Jobs[b.Job]) })
	return s
}

// onTimeFirst runs some rows in order of due date, and then the others. If any order has
// all of those rows on time, this one does.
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

// ids lists the first few of some jobs.
func ids(in model.Instance, rows []int) string {
	const most = 12
	var all []string
	for _, row := range rows[:min(len(rows), most)] {
		all = append(all, in.ID(row))
	}
	if len(rows) > most {
		all = append(all, "…")
	}
	return strings.Join(all, ", ")
}
