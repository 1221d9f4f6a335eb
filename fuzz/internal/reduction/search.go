// Package reduction tests anyone's reduction from subset-sum to tardy jobs: some
// feasible schedule must reach its threshold exactly when a subset sums to the target.
package reduction

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"math"
	"slices"
	"strings"
	"time"

	"example.com/hiersched/corpus"
	"example.com/hiersched/fuzz/internal/count"
	"example.com/hiersched/fuzz/internal/domain"
	"example.com/hiersched/fuzz/internal/generate"
	"example.com/hiersched/fuzz/internal/judge"
	"example.com/hiersched/fuzz/internal/shrink"
	"example.com/hiersched/fuzz/internal/subject"
	"example.com/hiersched/fuzz/internal/subject/process"
	"example.com/hiersched/model"
	"example.com/hiersched/reductions"
)

const (
	defaultCases = 2000
	mostItems    = 1000
	shrinkTries  = 2000
	mostWarnings = 3
)

// Options say how to search. A zero field stands for its default.
type Options struct {
	Func    func(reductions.SubsetSum) (model.Instance, int64, error)
	Command []string // in place of Func

	Seed, Cases int64
	MaxItems    int
	MaxItem     int64
	Time        time.Duration
	CaseTimeout time.Duration // must be set
	Progress    func(done, total int64)
}

// A Report is the outcome of a search. With no failure and no reason it is a pass.
type Report struct {
	Failure *Failure // the smallest one found
	Reason  string   // why the search is undecided

	Yes, No   int64            // the cases judged, by the answer of subset-sum
	ByFamily  map[string]int64 // the same cases
	MostItems int              // in any of them
	Skipped   int64
	Covered   int64 // the small inputs, if every one was judged
	Growth    reductions.Growth
	Warnings  []string
}

// Cases returns the number of cases judged.
func (r *Report) Cases() int64 { return r.Yes + r.No }

type search struct {
	Options
	subject asker
	judge   *judge.Judge
	bounds  domain.Bounds
	small   []corpus.Case // the small inputs that have not been tried
	report  Report

	// Past these the reduction would write too many rows.
	reach     int64
	mostItems int

	firstSkip string // the input, and the cause
}

// Search puts the small inputs to a reduction, simplest first, measures its growth, and
// goes on to generated inputs. It ends at the first failure, which it shrinks.
func Search(ctx context.Context, o Options) (_ Report, err error) {
	if o.MaxItems < 0 || o.MaxItems > mostItems {
		return Report{}, fmt.Errorf("the most items is %d; it must be in 1…%d", o.MaxItems, mostItems)
	} else if o.MaxItem < 0 {
		return Report{}, fmt.Errorf("the largest item is %d; it must be positive", o.MaxItem)
	}
	ask := askFunction(o.Func)
	if (o.Func == nil) == (len(o.Command) == 0) {
		return Report{}, errors.New("give the reduction either as a function or as a command")
	} else if o.Func == nil {
		solver, failed := process.New(o.Command, "")
		if failed != nil {
			return Report{}, failed
		}
		defer func() { err = errors.Join(err, solver.Close()) }()
		ask = askProgram(solver)
	}
	if o.Time > 0 {
		var cancel context.CancelFunc
		ctx, cancel = context.WithTimeout(ctx, o.Time)
		defer cancel()
	}
	o.Cases = cmp.Or(o.Cases, defaultCases)
	limits := domain.Domain{Input: domain.Items, MaxJobs: o.MaxItems, MaxLength: min(cmp.Or(o.MaxItem, largestItem), largestItem)}
	s := &search{Options: o, subject: ask, judge: judge.New(ctx), bounds: limits.Bounds(), reach: math.MaxInt64, mostItems: mostItems}
	s.report.ByFamily, s.small = map[string]int64{}, smallInputs(&s.bounds)

	f, err := s.run()
	r := &s.report
	switch tried := r.Cases() + r.Skipped; {
	case f != nil:
		r.Failure, err = s.conclude(f)
	case err != nil && errors.Is(ctx.Err(), context.DeadlineExceeded):
		r.Reason, err = fmt.Sprintf("time ran out after %d of %d cases", r.Cases(), o.Cases), nil
	case err != nil && ctx.Err() != nil:
		r.Reason, err = fmt.Sprintf("interrupted after %d of %d cases", r.Cases(), o.Cases), nil
	case err == nil && r.Skipped*100 > count.MostSkipped*tried:
		r.Reason = fmt.Sprintf("%d of %d cases were too hard to judge, which is over %d%%; allow fewer items (--max-jobs) or smaller ones (--max-length). The first was %s",
			r.Skipped, tried, count.MostSkipped, s.firstSkip)
	}
	return *r, err
}

func (s *search) run() (*Failure, error) {
	// As with a box, the small inputs take a quarter of a budget that they do not fit.
	all, listed := int64(len(s.small)), int64(len(s.small))
	if listed > s.Cases-s.Cases/32 {
		listed = min(listed, s.Cases/4)
	}
	for _, c := range s.small[:listed] {
		s.small = s.small[1:]
		if f, err := s.count(c, generate.Exhaustive); f != nil || err != nil {
			if f != nil && f.Direction != "" {
				_, _ = s.measureGrowth() // a further fault would be no smaller
			}
			return f, err
		}
	}
	if s.report.Cases() == all {
		s.report.Covered = all
	}
	if f, err := s.measureGrowth(); f != nil || err != nil {
		return f, err
	}
	// A skipped case is replaced, until too many have been.
	source, r := newSource(s.bounds, s.Seed), &s.report
	for index := int64(0); r.Cases() < s.Cases && r.Cases()+r.Skipped <= s.Cases+s.Cases/(100/count.MostSkipped-1); index++ {
		if f, err := s.count(source.input(index)); f != nil || err != nil {
			return f, err
		}
	}
	return nil, nil
}

// count checks an input, and adds it to the report.
func (s *search) count(c corpus.Case, family string) (*Failure, error) {
	r := &s.report
	yes, f, err := s.check(c)
	switch {
	case f == nil && s.judge.Context.Err() != nil:
		return nil, s.judge.Context.Err()
	case errors.Is(err, model.ErrUndecided):
		if r.Skipped++; r.Skipped == 1 {
			s.firstSkip = fmt.Sprintf("items %v and target %d: %s", c.Items, c.Target, strings.TrimPrefix(err.Error(), "undecided: "))
		}
		return nil, nil
	case err != nil:
		return nil, err
	case yes:
		r.Yes++
	default:
		r.No++
	}
	r.ByFamily[family]++
	if r.MostItems = max(r.MostItems, len(c.Items)); s.Progress != nil {
		s.Progress(r.Cases(), s.Cases)
	}
	return f, nil
}

// check returns the answer of subset-sum to an input, and the reduction's failure if any.
func (s *search) check(c corpus.Case) (yes bool, f *Failure, err error) {
	p := reductions.SubsetSum{Items: c.Items, Target: c.Target}
	subset, err := p.Largest(s.judge.Context)
	if err != nil {
		return false, nil, err
	}
	image, f, err := s.ask(c)
	if f == nil && err == nil {
		f, err = settle(s.judge, p, subset, image)
	}
	return subset != nil, f, err
}

func (s *search) ask(c corpus.Case) (Image, *Failure, error) {
	if magnitude(c) > s.reach || len(c.Items) > s.mostItems {
		return Image{}, nil, errTooManyRows
	}
	var image Image
	guard := subject.Guard{Timeout: s.CaseTimeout}
	f, err := guard.Twice(s.judge.Context, func(bool) (f *corpus.Finding, err error) {
		image, f, err = s.subject(s.judge.Context, reductions.SubsetSum{Items: c.Items, Target: c.Target}, &guard)
		return f, err
	})
	if f != nil {
		return Image{}, &Failure{Case: c, Finding: *f}, nil
	}
	for _, warning := range image.warnings {
		if r := &s.report; len(r.Warnings) < mostWarnings && !slices.Contains(r.Warnings, warning) {
			r.Warnings = append(r.Warnings, warning)
		}
	}
	return image, nil, err
}

// conclude returns the smallest failure of the same kind that it can find, confirmed.
func (s *search) conclude(best *Failure) (*Failure, error) {
	var fatal error
	fails := func(c corpus.Case) (fails, more bool) {
		_, f, err := s.check(c)
		if fails = f != nil && f.Finding.Kind == best.Finding.Kind; fails {
			best = f
		}
		if errors.Is(err, judge.ErrContradiction) {
			fatal = err
		}
		hung := f != nil && f.Finding.Kind == corpus.Timeout
		return fails, fatal == nil && !hung && s.judge.Context.Err() == nil
	}
	// Each try of a time-out would cost as long again, and a function may still be running.
	if more := true; best.Finding.Kind != corpus.Timeout {
		for i := 0; more && i < len(s.small) && domain.Simpler(s.small[i], best.Case) < 0; i++ {
			_, more = fails(s.small[i])
		}
		if more {
			shrink.Shrink(corpus.Case{Items: best.Items, Target: best.Target}, s.bounds, shrink.Effort{Tries: shrinkTries}, fails)
		}
	}
	if magnitude(best.Case) > usualItem {
		best.Finding.Message = strings.TrimSuffix(best.Finding.Message, ".") + ". If only the size of the numbers is to blame, allow smaller items (--max-length)."
	}
	if fatal == nil && best.Direction != "" {
		fatal = confirm(s.judge, best)
	}
	return best, fatal
}
