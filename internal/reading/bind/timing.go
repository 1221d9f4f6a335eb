package bind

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

// A timing has a start, a finish or both for each of some runs.
type timing struct {
	runs             model.Schedule
	starts, finishes []exact.Number
	noisy            bool // some have more digits than a float64 keeps exactly
	place            string
}

// same reports whether two times are equal, allowing for floating-point error if the timing is noisy.
func (t timing) same(x, y int64) bool {
	return x == y || t.noisy && max(x, y)-min(x, y) <= max(x, y)/1e11
}

var errTimesOverflow = errors.New("the times of the schedule would overflow 64-bit ticks; write them with fewer digits")

// setTimes takes the order and any idle time from a timing.
func (s *schedule) setTimes(t timing) error {
	if err := s.Instance.ValidateSchedule(t.runs); err != nil {
		return err
	}
	starts, finishes, err := s.inTicks(t)
	if err != nil {
		return err
	}
	in := s.Instance
	order, orderedStarts := make(model.Schedule, len(starts)), make([]int64, len(starts))
	var free int64 // when the machine is done with the runs so far
	idle := false
	for k, i := range sortedIndexes(starts, cmp.Compare[int64]) {
		run, start := t.runs[i], starts[i]
		length := in.Jobs[run.Job].P * run.Copies()
		if start > math.MaxInt64-length {
			return errTimesOverflow
		}
		if start >= 0 && t.same(start, free) {
			start = free
		}
		switch {
		case start < 0:
			return fmt.Errorf("by %s, job %s starts at %s, before the machine does at 0", t.place, s.quoteID(run), in.FormatTime(start))
		case finishes != nil && (finishes[i] < 0 || !t.same(finishes[i], starts[i]+length)):
			return fmt.Errorf("by %s, job %s runs from %s to %s, but its length is %s",
				t.place, s.quoteID(run), in.FormatTime(starts[i]), in.FormatTime(finishes[i]), in.FormatTime(length))
		case start < free:
			previous, id := s.quoteID(order[k-1]), s.quoteID(run)
			return fmt.Errorf("by %s, jobs %s and %s overlap: %s starts at %s, and %s ends at %s",
				t.place, previous, id, id, in.FormatTime(start), previous, in.FormatTime(free))
		}
		order[k], orderedStarts[k] = run, start
		idle = idle || start > free
		free = start + length
	}
	if !idle {
		orderedStarts = nil
	} else if _, _, err := in.WithIdle(order, orderedStarts); err != nil {
		return errTimesOverflow
	}
	if s.timed && !slices.Equal(s.Starts, orderedStarts) {
		return fmt.Errorf("%s and %s give different times", s.place, t.place)
	}
	if err := s.setOrder(order, t.place); err != nil {
		return err
	}
	s.Starts, s.timed = orderedStarts, true
	return nil
}

// inTicks returns the starts of a timing, and its finishes if it has both. If they are finer than the instance's
// ticks, it raises the instance's Scale.
func (s *schedule) inTicks(t timing) (starts, finishes []int64, err error) {
	times := slices.Concat(t.starts, t.finishes)
	if t.noisy {
		for i := range times {
			times[i] = denoised(times[i], s.Instance.Scale)
		}
	}
	ticks, scale, fits := exact.Whole(times, s.Instance.Scale)
	if !fits || !s.rescale(scale) {
		return nil, nil, errTimesOverflow
	}
	starts = ticks[:len(t.runs)]
	if t.starts == nil { // these are the finishes
		for i, run := range t.runs {
			starts[i] = max(starts[i], 0) - s.Instance.Jobs[run.Job].P*run.Copies()
		}
	} else if t.finishes != nil {
		finishes = ticks[len(t.runs):]
	}
	return starts, finishes, nil
}

// rescale brings the entry to a multiple of its scale, and reports whether everything fits.
func (e *Entry) rescale(scale int64) bool {
	factor := scale / e.Instance.Scale
	if factor == 1 {
		return true
	}
	fits := true
	multiply := func(ticks *int64) {
		product := *ticks * factor
		fits = fits && product/factor == *ticks
		*ticks = product
	}
	for i := range e.Instance.Jobs {
		multiply(&e.Instance.Jobs[i].P)
		multiply(&e.Instance.Jobs[i].D)
	}
	for i := range e.Starts {
		multiply(&e.Starts[i])
	}
	e.Instance.Scale = scale
	return fits && e.Instance.Validate() == nil
}

// denoised removes floating-point error from a time. It returns the nearest tick or, if the time is clearly
// between ticks, the time rounded to 13 digits.
func denoised(t exact.Number, scale int64) exact.Number {
	if t.Times(exact.Int(scale)).IsInt() {
		return t
	}
	ticks := t.Float64() * float64(scale)
	nearest := math.Round(ticks)
	if math.Abs(nearest-ticks) <= 1e-11*max(1, math.Abs(ticks)) && math.Abs(ticks) < 1<<62 {
		return exact.Fraction(int64(nearest), scale)
	}
	if short, err := exact.Parse(strconv.FormatFloat(t.Float64(), 'e', 12, 64)); err == nil {
		return short
	}
	return t
}
