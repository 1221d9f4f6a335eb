package model

import (
	"fmt"
	"math"
	"slices"
)

// WithIdle converts a schedule with idle time, whose runs begin at the given starts, into one without. It adds a
// dummy job for each gap, in rows after the instance's own, and returns the new instance and its schedule. If
// starts is nil, it returns in and s.
//
// Every real job keeps its finish time. A dummy job is due at the very end and is on an existing level, so it is
// never tardy, and any other schedule can run it last. Scores and feasibility are therefore unchanged.
func (in Instance) WithIdle(s Schedule, starts []int64) (Instance, Schedule, error) {
	if starts == nil {
		return in, s, nil
	}
	if err := in.Validate(); err != nil {
		return in, s, err
	}
	if err := in.ValidateSchedule(s); err != nil {
		return in, s, err
	}
	if len(starts) != len(s) {
		return in, s, fmt.Errorf("there are %d starts for %d runs", len(starts), len(s))
	}
	filled, order := Instance{Jobs: slices.Clip(in.Jobs), Scale: in.Scale}, make(Schedule, 0, len(s)+1)
	var end int64
	for k, r := range s {
		j := in.Jobs[r.Job]
		switch length := j.P * r.Copies(); {
		case starts[k] < end:
			return in, s, fmt.Errorf("job %q starts at %s, but the machine is free only at %s", in.ID(r.Job), in.FormatTime(starts[k]), in.FormatTime(end))
		case starts[k] > math.MaxInt64-length:
			return in, s, fmt.Errorf("the end of job %q would overflow 64-bit ticks", in.ID(r.Job))
		case starts[k] > end:
			order = append(order, Run{Job: len(filled.Jobs), Count: 1})
			filled.Jobs = append(filled.Jobs, Job{P: starts[k] - end, Level: j.Level})
			fallthrough
		default:
			order = append(order, r)
			end = starts[k] + length
		}
	}
	for gap := len(in.Jobs); gap < len(filled.Jobs); gap++ {
		filled.Jobs[gap].D = end
	}
	return filled, order, filled.Validate()
}
