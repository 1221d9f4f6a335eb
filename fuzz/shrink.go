package fuzz

import (
	"cmp"
	"context"
	"math"
	"strconv"

	"example.com/hiersched/corpus"
	"example.com/hiersched/model"
)

const (
	defaultShrinkTries = 40_000
	mostHangs          = 8 // time-outs to sit through in shrinking one case
)

// smallest is shrink, remembered for each failure of the sweep.
func (s *Sweep) smallest(ctx context.Context, e corpus.Entry) corpus.Entry {
	if done, ok := s.shrunk.Load(e.Origin.Index); ok {
		return done.(corpus.Entry)
	}
	small := s.shrink(ctx, e)
	s.shrunk.Store(e.Origin.Index, small)
	return small
}

// shrink returns the simplest case that it can find with the same kind of finding.
// Its steps include renaming, sorting and rescaling, so copies of a case become one
// entry wherever the failure survives that. The result depends only on the case.
func (s *Sweep) shrink(ctx context.Context, e corpus.Entry) corpus.Entry {
	if s.bounds.examples != nil || ctx.Err() != nil {
		return e
	}
	w := s.worker(ctx)
	defer s.workers.Put(w)
	kind := e.Finding.Kind
	trusting := func(f *Finding, err error) *Finding {
		if err != nil {
			s.distrust.note(ctx, s.failure(err))
		}
		return f
	}
	if kind != corpus.Timeout { // a time-out has been seen twice already
		if f, err := w.confirm(e.Case); err != nil {
			trusting(f, err)
			return e
		} else if f == nil || f.Kind != kind {
			if s.claim.origin == harness {
				trusting(nil, checkEvidence(ctx, e))
			}
			e.Finding.Message, e.Origin.Unrepeated = e.Finding.Message+" "+unrepeated, true
			return e
		}
	}
	steps := []corpus.Entry{e}
	hangs := 0
	var shrinker *shrinker
	shrinker = newShrinker(s.bounds, e.Case, func(c Case) bool {
		if w.judge.timeout = s.opts.CaseTimeout; kind == corpus.Timeout || hangs > 0 || s.stalls.count.Load() > 0 {
			w.judge.timeout = s.brief()
		}
		f := trusting(w.check(c))
		if f != nil && f.Kind == corpus.Timeout {
			hangs++
		}
		if hangs >= mostHangs || ctx.Err() != nil {
			shrinker.tries = 0
		}
		if f == nil || f.Kind != kind {
			return false
		}
		steps = append(steps, corpus.Entry{Claim: e.Claim, Case: c, Finding: *f, Origin: e.Origin})
		return true
	})
	shrinker.tries = cmp.Or(s.claim.shrinkTries, defaultShrinkTries)
	shrinker.run()
	// A step may have failed only for want of time, or because of what came before
	// it. Go back until one fails on its own.
	for at := len(steps) - 1; at > 0; at /= 2 {
		f := trusting(w.confirm(steps[at].Case))
		if f != nil && f.Kind == kind {
			steps[at].Finding = *f
			return steps[at]
		}
		if ctx.Err() != nil && kind != corpus.Timeout {
			return steps[at]
		}
	}
	return e
}

const unrepeated = "This did not happen when the case was run again on its own, so it is not shrunk: the answer depends on chance or on earlier cases."

// A shrinker looks for simpler cases that still fail.
type shrinker struct {
	bounds
	best  Case
	fails func(Case) bool
	tries int // calls of fails left
	tried map[uint64]bool
	gains int
}

func newShrinker(b bounds, c Case, fails func(Case) bool) *shrinker {
	return &shrinker{bounds: b, best: c, fails: fails, tried: map[uint64]bool{}}
}

func (s *shrinker) passes() []func(*shrinker) {
	if s.Input == SubsetSums {
		return []func(*shrinker){(*shrinker).simplifySubsetSum}
	}
	return []func(*shrinker){
		(*shrinker).keepFew, (*shrinker).removeJobs, (*shrinker).lowerCounts, (*shrinker).mergeLevels, (*shrinker).rescale,
		(*shrinker).mergeJobs, (*shrinker).lowerNumbers, (*shrinker).lowerLevels, (*shrinker).sortRows,
	}
}

// run takes small steps until none helps, and then looks further afield.
func (s *shrinker) run() {
	if c := numbered(s.best.Clone()); s.Input != SubsetSums && !sameIDs(c, s.best) && s.fails(c) {
		s.best = c
	}
	for {
		for before := -1; before != s.gains && s.tries > 0; {
			before = s.gains
			for _, pass := range s.passes() {
				pass(s)
			}
		}
		if s.Input == SubsetSums || !s.escape() {
			return
		}
	}
}

func sameIDs(a, b Case) bool {
	for row := range a.Instance.Jobs {
		if a.Instance.ID(row) != b.Instance.ID(row) {
			return false
		}
	}
	return true
}

// numbered names the jobs 1, 2 and so on, in place.
func numbered(c Case) Case {
	for row := range c.Instance.Jobs {
		c.Instance.Jobs[row].ID = strconv.Itoa(row + 1)
	}
	return c
}

// try makes a candidate the best if it is simpler, in the domain and failing. It
// takes the candidate's memory over.
func (s *shrinker) try(c Case) bool {
	if s.tries <= 0 || !s.contains(c) || simpler(c, s.best) >= 0 {
		return false
	}
	key := fingerprint(c)
	if s.tried[key] {
		return false
	}
	s.tried[key] = true
	s.tries -= 1 + len(c.Instance.Jobs)/256
	if s.Input != SubsetSums {
		c = numbered(c)
	}
	if !s.fails(c) {
		return false
	}
	s.best = c
	s.gains++
	return true
}

// edit tries the best case with its jobs changed.
func (s *shrinker) edit(change func(jobs []model.Job)) bool {
	if s.tries <= 0 {
		return false
	}
	c := s.best.Clone()
	change(c.Instance.Jobs)
	return s.try(c)
}

// bulk measures a case, the weightiest measure first.
func bulk(c Case) (b [7]uint64) {
	if c.Target > 0 {
		return [7]uint64{uint64(len(c.Items)), uint64(c.Target), uint64(total(c.Items))}
	}
	in := c.Instance
	b[0], b[1], b[2], b[3] = uint64(in.Size()), uint64(len(in.Jobs)), uint64(len(in.Levels())), uint64(in.Length())
	for _, j := range in.Jobs {
		size := 2 * uint64(j.D)
		if j.D < 0 {
			size = 1 - size
		}
		b[4] += min(size, math.MaxUint64-b[4])
		b[5] += min(uint64(j.Level), math.MaxUint64-b[5])
	}
	for at, r := range c.Order {
		b[6] += uint64(max(at-r.Job, r.Job-at))
	}
	return b
}

func compareJobs(a, b model.Job) int {
	return cmp.Or(cmp.Compare(a.Level, b.Level), cmp.Compare(a.D, b.D), cmp.Compare(a.P, b.P), cmp.Compare(a.Copies(), b.Copies()))
}
