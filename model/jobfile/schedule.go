package jobfile

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"slices"
	"strconv"

	"example.com/hiersched/internal/exact"
	"example.com/hiersched/model"
)

// A statement is one place in a file that gives a schedule. It tells an agenda.
type statement func(*agenda) error

// An agenda is the schedule of an entry, as the statements so far have it.
type agenda struct {
	*Entry
	renamed bool           // ids were changed to make them distinct
	source  string         // the place of the statement that gave the order
	timed   bool           // a statement has given times
	rows    map[string]int // by id, once they are needed
}

// setOrder takes the order from a statement, unless another has given a different one.
func (a *agenda) setOrder(order model.Schedule, source string) error {
	if err := a.Instance.ValidateSchedule(order); err != nil {
		return err
	}
	switch {
	case a.source != "" && !slices.Equal(merged(a.Order), merged(order)):
		return fmt.Errorf("%s and %s give different orders", a.source, source)
	case !a.timed: // or else the runs must stay those of the starts
		a.Order, a.source = order, source
	}
	return nil
}

func merged(s model.Schedule) (out model.Schedule) {
	for _, r := range s {
		out = out.Append(r.Job, r.Copies())
	}
	return out
}

// ranking returns the indexes of some values, from the least value up.
func ranking[T any](values []T, compare func(a, b T) int) []int {
	indexes := make([]int, len(values))
	for i := range indexes {
		indexes[i] = i
	}
	slices.SortFunc(indexes, func(a, b int) int {
		if c := compare(values[a], values[b]); c != 0 {
			return c
		}
		return a - b
	})
	return indexes
}

// setPositions takes the order from a position for each run.
func (a *agenda) setPositions(runs model.Schedule, positions []exact.Number, source string) error {
	order, ranks := make(model.Schedule, len(runs)), ranking(positions, exact.Number.Compare)
	for k, i := range ranks {
		if order[k] = runs[i]; k > 0 && positions[i].Compare(positions[ranks[k-1]]) == 0 {
			return fmt.Errorf("%s gives jobs %s and %s the same position", source, quote(a.Instance.ID(order[k-1].Job)), quote(a.Instance.ID(order[k].Job)))
		}
	}
	return a.setOrder(order, source)
}

// A timetable has a start, a finish or both for each of some runs.
type timetable struct {
	runs             model.Schedule
	starts, finishes []exact.Number
	noisy            bool // some have more digits than a float64 keeps exactly
	source           string
}

var errTimesOverflow = errors.New("the times of the schedule would overflow 64-bit ticks; write them with fewer digits")

// setTimes takes the order and any idle time from a timetable.
func (a *agenda) setTimes(t timetable) error {
	if err := a.Instance.ValidateSchedule(t.runs); err != nil {
		return err
	}
	starts, finishes, err := a.ticks(t)
	if err != nil {
		return err
	}
	in := a.Instance
	// same reports whether two moments are one, but for the error of adding up floats.
	same := func(x, y int64) bool { return x == y || t.noisy && max(x, y)-min(x, y) <= max(x, y)/1e11 }
	order, actual := make(model.Schedule, len(starts)), make([]int64, len(starts))
	end, idle := int64(0), false
	for k, i := range ranking(starts, cmp.Compare[int64]) {
		run, from := t.runs[i], starts[i]
		id, length := func() string { return quote(in.ID(run.Job)) }, in.Jobs[run.Job].P*run.Copies()
		if from > math.MaxInt64-length {
			return errTimesOverflow
		}
		if from >= 0 && same(from, end) {
			from = end
		}
		switch {
		case from < 0:
			return fmt.Errorf("by %s, job %s starts at %s, before the machine does at 0", t.source, id(), in.FormatTime(from))
		case finishes != nil && (finishes[i] < 0 || !same(finishes[i], starts[i]+length)):
			return fmt.Errorf("by %s, job %s runs from %s to %s, but its length is %s",
				t.source, id(), in.FormatTime(starts[i]), in.FormatTime(finishes[i]), in.FormatTime(length))
		case from < end:
			before := quote(in.ID(order[k-1].Job))
			return fmt.Errorf("by %s, jobs %s and %s overlap: %s starts at %s, and %s ends at %s",
				t.source, before, id(), id(), in.FormatTime(from), before, in.FormatTime(end))
		}
		order[k], actual[k], idle, end = run, from, idle || from > end, from+length
	}
	if !idle {
		actual = nil
	} else if _, _, err := in.WithIdle(order, actual); err != nil {
		return errTimesOverflow
	}
	if a.timed && !slices.Equal(a.Starts, actual) {
		return fmt.Errorf("%s and %s give different times", a.source, t.source)
	}
	if err := a.setOrder(order, t.source); err != nil {
		return err
	}
	a.Starts, a.timed = actual, true
	return nil
}

// ticks returns the starts of a timetable, and its finishes if it has both. If they are
// finer than the instance's ticks, it makes those finer.
func (a *agenda) ticks(t timetable) (starts, finishes []int64, err error) {
	in, times := &a.Instance, slices.Concat(t.starts, t.finishes)
	for i := 0; t.noisy && i < len(times); i++ {
		times[i] = denoised(times[i], in.Scale)
	}
	ticks, scale, ok := exact.Whole(times, in.Scale)
	if !ok {
		return nil, nil, errTimesOverflow
	}
	if factor := scale / in.Scale; factor > 1 {
		refine := func(t *int64) { ok, *t = ok && *t*factor/factor == *t, *t*factor }
		for i := range in.Jobs {
			refine(&in.Jobs[i].P)
			refine(&in.Jobs[i].D)
		}
		for i := range a.Starts {
			refine(&a.Starts[i])
		}
		if in.Scale = scale; !ok || in.Validate() != nil {
			return nil, nil, errTimesOverflow
		}
	}
	if starts = ticks[:len(t.runs)]; t.starts == nil {
		for i, run := range t.runs {
			starts[i] = max(starts[i], 0) - in.Jobs[run.Job].P*run.Copies()
		}
	} else if t.finishes != nil {
		finishes = ticks[len(t.runs):]
	}
	return starts, finishes, nil
}

// denoised returns a time that was added up in floats as the nearest tick, or, if it lies
// between ticks, to 13 digits.
func denoised(t exact.Number, scale int64) exact.Number {
	if t.Times(exact.Int(scale)).IsInt() {
		return t
	}
	ticks := t.Float64() * float64(scale)
	if nearest := math.Round(ticks); math.Abs(nearest-ticks) <= 1e-11*max(1, math.Abs(ticks)) && math.Abs(ticks) < 1<<62 {
		return exact.Fraction(int64(nearest), scale)
	}
	if short, err := exact.Parse(strconv.FormatFloat(t.Float64(), 'e', 12, 64)); err == nil {
		return short
	}
	return t
}
