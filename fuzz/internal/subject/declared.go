package subject

import (
	"context"
	"fmt"
	"math"
	"slices"
	"strings"

	"example.com/hiersched/corpus"
	"example.com/hiersched/fuzz/internal/domain"
	"example.com/hiersched/fuzz/internal/subject/driver"
	"example.com/hiersched/model"
)

// Names returns the names that a function's source gives to its input numbers, in order. They are the fields of
// its row type, or its parameters if it takes lists. An unknown name is empty, or is left off the end. A command
// has no names. The function is not called.
func (p *Program) Names(ctx context.Context) ([]string, error) {
	if p.driver == nil {
		return nil, nil
	}
	run, err := p.dryRun(ctx, smallSample)
	if p.dialect.ByColumn || p.dialect.Problem.Input() == domain.Items {
		return run.Parameters, err
	}
	return run.Fields, err
}

// A sample describes a case whose jobs or items are all alike.
type sample struct {
	jobs, length, due, level, weight int64 // for subset-sum: the items, their size and the target
}

var smallSample = sample{jobs: 1, length: 1, due: 1, level: 1, weight: 1}

func (p *Program) dryRun(ctx context.Context, s sample) (driver.DryRun, error) {
	var c corpus.Case
	input := p.dialect.Problem.Input()
	if input == domain.Items {
		c.Items, c.Target = slices.Repeat([]int64{s.length}, int(s.jobs)), s.due
	} else {
		c.Instance.Jobs = slices.Repeat([]model.Job{{P: s.length, D: s.due, Level: int(s.level)}}, int(s.jobs))
	}
	if input == domain.Weighted {
		c.Weights = slices.Repeat([]int64{s.weight}, int(s.jobs))
	}
	if p.dialect.Problem.Criterion != "" {
		for job := range c.Instance.Jobs {
			c.Order = append(c.Order, model.Run{Job: job, Count: 1})
		}
	}
	request, err := p.dialect.Request(c)
	if err != nil {
		return driver.DryRun{}, err
	}
	return p.driver.DryRun(ctx, request)
}

// A typeProbe finds out by dry runs which numbers a function's types hold. It keeps the
// first error, after which every number seems to fit.
type typeProbe struct {
	ctx     context.Context
	program *Program
	err     error
}

func (t *typeProbe) fits(set func(*sample, int64), n int64) bool {
	if t.err != nil {
		return true
	}
	s := smallSample
	set(&s, n)
	run, err := t.program.dryRun(t.ctx, s)
	t.err = err
	return !run.Narrow
}

// most returns the greatest number, up to limit, that fits in one place of a sample.
func (t *typeProbe) most(limit int64, set func(*sample, int64)) int64 {
	if t.fits(set, limit) {
		return limit
	}
	low, high := int64(1), limit // low fits, and high does not
	for high-low > 1 {
		if middle := low + (high-low)/2; t.fits(set, middle) {
			low = middle
		} else {
			high = middle
		}
	}
	return low
}

// KeepToTypes lowers the domain's limits so that every number fits the type that the function declares for it.
// Totals are limited by the widest of those types, as a solver must be able to add its numbers up. It returns a
// sentence, with a leading space, that describes the new limits. It changes nothing for a command.
func (p *Program) KeepToTypes(ctx context.Context, l *domain.Domain) (string, error) {
	if p.driver == nil || l.Validate() != nil {
		return "", nil // the caller reports limits that are not valid
	}
	probe := &typeProbe{ctx: ctx, program: p}
	b := l.Bounds()
	setDue := func(s *sample, n int64) { s.due = n }
	jobs := probe.most(int64(b.MaxJobs), func(s *sample, n int64) { s.jobs = n })
	levels := probe.most(int64(b.MaxLevels), func(s *sample, n int64) { s.level = n })
	length := probe.most(b.MaxTime, func(s *sample, n int64) { s.length = n })
	due := probe.most(b.MaxTime, setDue)
	weight := probe.most(b.MaxTime, func(s *sample, n int64) { s.weight = n })
	unsigned := l.Input != domain.Items && !probe.fits(setDue, -2)
	if probe.err != nil {
		return "", probe.err
	}

	total := due
	if l.Input == domain.Items || p.dialect.Tells("p") {
		total = max(total, length)
	}
	if l.Input == domain.Weighted && p.dialect.Tells("w") {
		total = max(total, weight)
	}

	var kept []string
	note := func(format string, n int64) { kept = append(kept, fmt.Sprintf(format, n)) }
	if total < b.MaxTime {
		// Int32 also bounds the differences of due dates, which comparators compute.
		l.Int32 = l.Int32 || total <= math.MaxInt32
		if l.Bounds().MaxTime > total {
			l.MaxTime = total
		}
		jobs = min(jobs, total/2)
		note("numbers and totals are at most %d", total)
	}
	b = l.Bounds()
	if jobs < int64(b.MaxJobs) {
		l.MaxJobs = int(jobs)
		note("a case has at most %d jobs or items", jobs)
	}
	if levels < int64(b.MaxLevels) {
		l.MaxLevels = int(levels)
		note("levels are at most %d", levels)
	}
	if length < b.MaxLength {
		l.MaxLength = length
		note("lengths or items are at most %d", length)
	}
	if weight < b.Heaviest() {
		l.MaxWeight = weight
		note("weights are at most %d", weight)
	}
	switch {
	case l.Input == domain.Items && due < b.MaxTime:
		l.MaxTime = due // a target has no limit of its own
		note("the target and the total are at most %d", due)
	case l.Input != domain.Items && due < b.LastDue:
		l.MaxDue = &due
		note("due dates are at most %d", due)
	}
	firstDue := -due
	if unsigned {
		firstDue = 0
	}
	if l.Input != domain.Items && b.FirstDue < firstDue {
		l.MinDue = &firstDue
		note("due dates are at least %d", firstDue)
	}
	if len(kept) == 0 {
		return "", nil
	}
	return " To fit the types that the function declares, " + strings.Join(kept, ", and ") + ".", nil
}
