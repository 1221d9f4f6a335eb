// Package oracle judges schedules and finds optima from the definitions alone.
//
// The functions [Check], [Feasible], [Solve] and [Optima] enumerate every order
// of the jobs and apply Definitions 2.1 and 2.2 of Sinai and Tamir as written.
// [Fast] reaches larger instances with the help of lemmas, and is tested against
// them. The package imports only model, so that it shares no mistake with the
// algorithms that it judges.
package oracle

import (
	"context"
	"encoding/binary"
	"slices"

	"example.com/hiersched/model"
)

// An outcome holds the penalty that each job pays in a schedule: its tardiness T_j under Definition 2.1, or U_j (1
// if it is tardy) under Definition 2.2. Jobs are numbered row by row, and the copies in a row in the order in
// which they run.
type outcome []int64

// A judge holds an instance and the criterion that it is judged under.
type judge struct {
	in        model.Instance
	criterion model.Criterion
	row       []int // the row of each job
	first     []int // the first job of each row

	pays outcome // memory for outcome
	next []int
}

// outcome returns the penalty of each job for an order, which has the row of each job as it runs. The next call
// overwrites the result.
func (j judge) outcome(order []int) outcome {
	pays, next := j.pays, j.next
	clear(pays)
	copy(next, j.first)
	var t int64
	for _, row := range order {
		t += j.in.Jobs[row].P
		if d := j.in.Jobs[row].D; t > d {
			pays[next[row]] = t - d
			if j.criterion == model.ByTardyJobs {
				pays[next[row]] = 1
			}
		}
		next[row]++
	}
	return pays
}

// gains implements both definitions: job i pays less in other, and no job of its own or a more dominant level pays
// more. Only a tardy job can pay less, and it does so by finishing earlier (Definition 2.1) or on time (Definition
// 2.2).
func (j judge) gains(i int, now, other outcome) bool {
	if other[i] >= now[i] {
		return false
	}
	for k := range now {
		if j.level(k) <= j.level(i) && other[k] > now[k] {
			return false
		}
	}
	return true
}

func (j judge) level(job int) int { return j.in.Jobs[j.row[job]].Level }

// gainer returns a job that gains in other, or -1.
func (j judge) gainer(now, other outcome) int {
	for i := range now {
		if j.gains(i, now, other) {
			return i
		}
	}
	return -1
}

// A sample is an outcome with the first order that gives it.
type sample struct {
	pays  outcome
	order []int
}

// samples returns every outcome that some order gives, once each.
func (j judge) samples(ctx context.Context) ([]sample, error) {
	var all []sample
	var key []byte
	seen := map[string]bool{}
	for order := range orders(j.row) {
		if ctx.Err() != nil {
			return nil, stopped(ctx)
		}
		pays := j.outcome(order)
		key = key[:0]
		for _, paid := range pays {
			key = binary.AppendVarint(key, paid)
		}
		if !seen[string(key)] {
			seen[string(key)] = true
			all = append(all, sample{slices.Clone(pays), slices.Clone(order)})
		}
	}
	return all, nil
}

// feasible reports whether no job gains in any of the outcomes. It reorders them: a
// witness moves to the front, as it is likely to serve for the next schedule too.
func (j judge) feasible(now outcome, all []sample) bool {
	for at, other := range all {
		if j.gainer(now, other.pays) >= 0 {
			copy(all[1:], all[:at])
			all[0] = other
			return false
		}
	}
	return true
}

// Check returns nil if the schedule is feasible, and otherwise a job that could
// gain with a schedule in which it does. It tries every order.
func Check(ctx context.Context, in model.Instance, s model.Schedule, c model.Criterion) (*model.Violation, error) {
	j, err := newJudge(in, c)
	if err != nil {
		return nil, err
	}
	if err := in.ValidateSchedule(s); err != nil {
		return nil, err
	}
	now := slices.Clone(j.outcome(appendRows(nil, s)))
	for order := range orders(j.row) {
		if ctx.Err() != nil {
			return nil, stopped(ctx)
		}
		if i := j.gainer(now, j.outcome(order)); i >= 0 {
			return &model.Violation{Job: j.row[i], Witness: schedule(order)}, nil
		}
	}
	return nil, nil
}

// Feasible lists the feasible schedules. It may compare every order with every other.
func Feasible(ctx context.Context, in model.Instance, c model.Criterion) ([]model.Schedule, error) {
	j, err := newJudge(in, c)
	if err != nil {
		return nil, err
	}
	all, err := j.samples(ctx)
	if err != nil {
		return nil, err
	}
	var feasible []model.Schedule
	for order := range orders(j.row) {
		if ctx.Err() != nil {
			return nil, stopped(ctx)
		}
		if j.feasible(j.outcome(order), all) {
			feasible = append(feasible, schedule(order))
		}
	}
	return feasible, nil
}

// Solve returns a feasible schedule that no feasible schedule beats.
func Solve(ctx context.Context, in model.Instance, o model.Objective) (model.Solution, error) {
	if err := o.Validate(); err != nil {
		return model.Solution{}, err
	}
	j, err := newJudge(in, o.Criterion())
	if err != nil {
		return model.Solution{}, err
	}
	all, err := j.samples(ctx)
	if err != nil {
		return model.Solution{}, err
	}
	var best model.Solution
	for _, candidate := range slices.Clone(all) {
		if ctx.Err() != nil {
			return model.Solution{}, stopped(ctx)
		}
		s := schedule(candidate.order)
		score := in.Measure(s, j.criterion)
		if (!best.Optimal || o.Compare(score, best.Score) < 0) && j.feasible(candidate.pays, all) {
			best = model.Solution{Order: s, Score: score, Optimal: true, Bound: score.Value}
		}
	}
	return best, nil
}

// Optima solves for all four objectives, in the order of [model.Objectives].
func Optima(ctx context.Context, in model.Instance) (optima [4]model.Solution, err error) {
	for i, o := range model.Objectives() {
		if optima[i], err = Solve(ctx, in, o); err != nil {
			return [4]model.Solution{}, err
		}
	}
	return optima, nil
}
