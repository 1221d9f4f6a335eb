package domain

import (
	"cmp"
	"errors"
	"fmt"
	"slices"

	"example.com/hiersched/corpus"
	"example.com/hiersched/model"
)

var jobFields = []string{"id", "p", "d", "level", "w"}

// instanceSpace has instances alone.
var instanceSpace = Space{
	Input: Instances, Rows: JobRows, Fields: jobFields,
	contains: containsJobs, adopt: adoptJobs, fit: fitJobs,
}

// scheduleSpace has an instance and an order of its jobs.
var scheduleSpace = Space{
	Input: Schedules, Rows: JobRows, Ordered: true, Fields: jobFields,
	contains: containsJobs, adopt: adoptJobs, fit: fitJobs,
}

// weightedSpace has an instance on one level, and a weight for each job.
var weightedSpace = Space{
	Input: Weighted, Rows: JobRows, Weighted: true, Fields: jobFields,
	contains: containsJobs, adopt: adoptJobs, fit: fitJobs,
	// The usual solver fills a table over time, so the default times are short.
	defaults: func(d *Domain) {
		d.MaxJobs = cmp.Or(d.MaxJobs, 70)
		d.MaxLength = cmp.Or(d.MaxLength, 100)
		d.MaxLevels, d.Groups = 1, false
	},
}

func containsJobs(b *Bounds, c corpus.Case) bool {
	in := c.Instance
	hasWeights := len(c.Weights) > 0
	switch {
	case in.Validate() != nil || len(in.Jobs) == 0 || c.Target > 0 || hasWeights != b.Space.Weighted:
		return false
	case b.Examples != nil:
		return b.isExample(c)
	case in.Size() > int64(b.MaxJobs) || in.Scale > 1:
		return false
	case b.Space.Ordered && in.ValidateSchedule(c.Order) != nil:
		return false
	case hasWeights && (len(c.Weights) != len(in.Jobs) || !within(c.Weights, 0, b.Heaviest(), b.MaxTime)):
		return false
	}
	for _, j := range in.Jobs {
		if j.P > b.MaxLength || j.D < b.FirstDueOf(j) || j.D > b.LastDue || j.Level > b.MaxLevels || j.Count > 1 && !b.Groups {
			return false
		}
	}
	return timesWithin(in.Jobs, b.MaxTime, b.Int32)
}

func (b *Bounds) isExample(c corpus.Case) bool {
	return slices.ContainsFunc(b.Examples(), func(e corpus.Case) bool { return Fingerprint(e) == Fingerprint(c) })
}

// timesWithin reports whether every completion time and lateness is at most limit. If dues is set, every due date
// and every difference of two must be as well, because solvers' comparison functions often subtract them.
func timesWithin(jobs []model.Job, limit int64, dues bool) bool {
	var earliest, latest int64
	room := limit
	for _, j := range jobs {
		earliest, latest = min(earliest, j.D), max(latest, j.D)
		room = max(room-j.P*j.Copies(), -1)
	}
	return room+earliest >= 0 && (!dues || latest <= limit+earliest)
}

// fitJobs leaves a case with groups as it is, since [Bounds.Fit] takes jobs listed singly.
func fitJobs(b *Bounds, c corpus.Case) corpus.Case {
	if c.Size() == int64(len(c.Instance.Jobs)) {
		b.Fit(c.Instance.Jobs)
		b.FitWeights(c.Weights)
	}
	return c
}

// Fit moves jobs that are listed singly into the domain, changing as little as it can.
func (b *Bounds) Fit(jobs []model.Job) {
	for {
		for i := range jobs {
			j := &jobs[i]
			j.P = min(max(j.P, 1), b.MaxLength)
			j.D = min(max(j.D, b.FirstDueOf(*j)), b.LastDue)
			j.Level = min(max(j.Level, 1), b.MaxLevels)
		}
		if timesWithin(jobs, b.MaxTime, b.Int32) {
			return
		}
		for i := range jobs {
			jobs[i].P, jobs[i].D = jobs[i].P/2, jobs[i].D/2
		}
	}
}

// FitWeights moves weights into the domain, and keeps them positive.
func (b *Bounds) FitWeights(weights []int64) { fitNumbers(weights, b.Heaviest(), b.MaxTime) }

func adoptJobs(b *Bounds, c corpus.Case) (corpus.Case, error) {
	if err := cmp.Or(c.Instance.Validate(), b.firstOutOfBounds(c)); err != nil {
		return c, err
	}
	own := corpus.Case{Instance: model.Instance{Jobs: slices.Clone(c.Instance.Jobs)}}
	if b.Space.Weighted {
		for row, j := range c.Instance.Jobs {
			own.Weights = append(own.Weights, slices.Repeat(c.Weights[row:row+1], int(j.Copies()))...)
		}
	}
	if b.Space.Ordered {
		own.Order = slices.Clone(c.Order)
		if own.Order == nil {
			own.Order = c.Instance.RowOrder()
		}
		if err := c.Instance.ValidateSchedule(own.Order); err != nil {
			return c, err
		}
	}
	if !b.Groups {
		own.Instance, own.Order = own.Instance.Listed(own.Order)
	}
	if !b.Contains(own) {
		return c, fmt.Errorf("its times and weights, and their sums, must stay within %d", b.MaxTime)
	}
	return own, nil
}

// firstOutOfBounds names the first number of a valid instance that is out of bounds.
func (b *Bounds) firstOutOfBounds(c corpus.Case) error {
	in := c.Instance
	if n := in.Size(); n < int64(max(b.MinJobs, 1)) || n > int64(b.MaxJobs) {
		return fmt.Errorf("it has %d jobs, and may have %d to %d", n, max(b.MinJobs, 1), b.MaxJobs)
	}
	if !b.Class.has(in.Jobs) {
		return fmt.Errorf("it is not in the class %s", b.Class)
	}
	if b.Space.Weighted && len(c.Weights) != len(in.Jobs) {
		return errors.New("it needs a weight for each job")
	}
	type number struct {
		name               string
		value, least, most int64
	}
	for row, j := range in.Jobs {
		numbers := []number{
			{"length", j.P, 1, b.MaxLength},
			{"due date", j.D, b.FirstDueOf(j), b.LastDue},
			{"level", int64(j.Level), 1, int64(b.MaxLevels)},
		}
		if b.Space.Weighted {
			numbers = append(numbers, number{"weight", c.Weights[row], 0, b.Heaviest()})
		}
		for _, n := range numbers {
			if n.value < n.least || n.value > n.most {
				return fmt.Errorf("job %q has the %s %d, where the limits and the solver's input allow %d to %d", in.ID(row), n.name, n.value, n.least, n.most)
			}
		}
	}
	return nil
}
