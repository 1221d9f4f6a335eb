package main

import (
	"cmp"
	"context"
	"slices"
	"time"

	"example.com/hiersched/algorithms"
	"example.com/hiersched/model"
)

const sortRounds = 5

func (b *bench) sort(ctx context.Context) error {
	jobs := b.size(1_000_000)
	rows := [][]string{{"Work", "Levels", "Time", "Sort", "Ratio", "Bytes a job"}}
	for _, levels := range []int{3, 1000} {
		more, err := b.besideSort(ctx, standard(jobs, levels))
		if err != nil {
			return err
		}
		rows = append(rows, more...)
	}
	b.table(rows)
	b.note("%s jobs, median of %d rounds. The sort is `slices.SortFunc` on the same jobs, by due date. "+
		"The schedules checked are feasible, so the tests run to the end. Bytes are all that one call allocates.", count(jobs), sortRounds)
	return nil
}

// feasible returns a schedule that is feasible under the criterion, in near-linear time.
func feasible(ctx context.Context, in model.Instance, c model.Criterion) (model.Schedule, error) {
	if c == model.ByTardyJobs {
		return algorithms.MoorePerLevel(in)
	}
	s, err := algorithms.Solve(ctx, in, model.LexTardiness)
	return s.Order, err
}

func (b *bench) besideSort(ctx context.Context, r recipe) ([][]string, error) {
	b.progress("sort: %v", r)
	in := r.instance()
	type work struct {
		name  string
		run   func() error
		took  []time.Duration
		bytes uint64
	}
	works := []*work{{name: "`lex-tardiness`", run: func() error {
		_, err := algorithms.Solve(ctx, in, model.LexTardiness)
		return err
	}}}
	for _, c := range model.Criteria() {
		order, err := feasible(ctx, in, c)
		if err != nil {
			return nil, err
		}
		works = append(works, &work{name: "Feasibility, `" + string(c) + "`", run: func() error {
			violation, err := algorithms.Check(in, order, c)
			if violation != nil {
				b.disagree("%v: the test for %s rejects a solver's schedule", r, c)
			}
			return err
		}})
	}
	var sorts []time.Duration
	for range sortRounds {
		jobs := slices.Clone(in.Jobs)
		took, _, err := timed(func() error {
			slices.SortFunc(jobs, func(a, b model.Job) int { return cmp.Compare(a.D, b.D) })
			return ctx.Err()
		})
		if err != nil {
			return nil, err
		}
		sorts = append(sorts, took)
		for _, w := range works {
			took, bytes, err := timed(w.run)
			if err != nil {
				return nil, err
			}
			w.took, w.bytes = append(w.took, took), max(w.bytes, bytes)
		}
	}
	var rows [][]string
	for _, w := range works {
		cost, bytes := ratio(median(w.took), median(sorts)), float64(w.bytes)/float64(r.Jobs)
		rows = append(rows, []string{w.name, count(r.Levels), duration(median(w.took)), duration(median(sorts)),
			times(cost), figure(bytes)})
	}
	return rows, nil
}
