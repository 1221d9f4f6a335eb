package judge

import (
	"errors"
	"fmt"
	"strings"

	"example.com/hiersched/corpus"
	"example.com/hiersched/fuzz/internal/domain"
	"example.com/hiersched/fuzz/internal/problem"
	"example.com/hiersched/internal/explain"
	"example.com/hiersched/internal/jobjson"
	"example.com/hiersched/model"
)

// The labels under which the inputs of a reduction are counted.
const (
	LabelYes = "yes" // a subset exists
	LabelNo  = "no"
)

var errInexact = fmt.Errorf(`%w: its times do not fit 64-bit ticks exactly (a third is "1/3", not 0.333…)`, model.ErrUndecided)

// image judges the instance that a reduction returned. Some feasible schedule must reach the threshold exactly
// when a subset sums to the target. The case holds only the subset-sum input, so a finding carries the instance,
// its best schedule and the threshold as JSON in its Detail.
func (a answered) image() (*corpus.Finding, error) {
	if a.Image.Inexact {
		return nil, errInexact
	}
	if !a.right.Known() {
		return nil, nil
	}
	best, err := a.judge.MostOnTime(*a.Image)
	if err != nil {
		return nil, err
	}
	hasSubset, threshold := a.right.Subset != nil, a.Image.Threshold
	a.judge.Label = LabelNo
	if hasSubset {
		a.judge.Label = LabelYes
	}
	if hasSubset == (best.OnTime >= threshold) {
		return nil, nil
	}
	if err := a.judge.confirmMostOnTime(*a.Image, best); err != nil {
		return nil, err
	}
	message := fmt.Sprintf("NO becomes YES: no subset sums to %d, yet this feasible schedule has %s on time, and the threshold is %d.",
		a.c.Target, explain.Count(best.OnTime, "job"), threshold)
	if hasSubset {
		terms, _ := sumOf(a.c.Items, a.right.Subset)
		message = fmt.Sprintf("YES becomes NO: the subset {%s} sums to %d, yet no feasible schedule has more than %s on time, and the threshold is %d. This one has %d.",
			strings.ReplaceAll(terms, " +", ","), a.c.Target, explain.Count(best.Bound, "job"), threshold, best.OnTime)
	}
	in := a.Image.Instance
	detail := fmt.Sprintf(`{"jobs":%s,"order":%s,"on_time":%d}`, jobjson.AppendJobs(nil, in), jobjson.AppendOrder(nil, in, best.Order), threshold)
	return &corpus.Finding{Kind: corpus.WrongVerdict, Message: message, Detail: detail}, nil
}

// A Best is a feasible schedule with its number of jobs on time, and a bound on that number
// over all feasible schedules.
type Best struct {
	Order         model.Schedule
	OnTime, Bound int64
}

// MostOnTime finds the most jobs that can be on time in a reduction's instance. OnTime and Bound differ if the
// solver reached its limit on work, but then they are on the same side of the threshold.
func (j *Judge) MostOnTime(image problem.Image) (Best, error) {
	in, spread := domain.Grouped(image.Instance)
	if len(in.Jobs) == 0 {
		return Best{}, nil
	}
	optimum, unproved := j.Optimum(in, model.TardyJobs)
	if unproved != nil && (!errors.Is(unproved, model.ErrUndecided) || len(optimum.Order) == 0) {
		return Best{}, unproved
	}
	best := Best{OnTime: in.Size() - optimum.Value, Bound: in.Size() - optimum.Bound}
	if unproved != nil && best.OnTime < image.Threshold && image.Threshold <= best.Bound {
		return Best{}, unproved
	}
	if err := j.checkOptimum(optimum, in, model.TardyJobs); err != nil {
		return Best{}, err
	}
	best.Order = spread(optimum.Order)
	return best, nil
}

// confirmMostOnTime solves a reduction's instance again with the oracle alone, before we blame the reduction. It
// does nothing unless the judge is strict and the instance is small enough for the oracle.
func (j *Judge) confirmMostOnTime(image problem.Image, best Best) error {
	if !j.Strict {
		return nil
	}
	defer func(before bool) { j.OracleOnly = before }(j.OracleOnly)
	j.OracleOnly = true
	again, err := j.MostOnTime(image)
	switch {
	case errors.Is(err, model.ErrUndecided):
		return nil
	case err == nil && (again.OnTime >= image.Threshold) != (best.OnTime >= image.Threshold):
		return fmt.Errorf("%w: the oracle has another optimum for %v", ErrContradiction, image.Instance.Jobs)
	}
	return err
}
