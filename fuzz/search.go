package fuzz

import (
	"cmp"
	"context"
	"runtime"
	"slices"
	"time"

	"example.com/hiersched/corpus"
	"example.com/hiersched/fuzz/internal/engine"
)

// Search tests a claim: it replays the corpus, runs the budget of cases, and reports
// the smallest case of each kind of finding, saving those that are new.
//
// If the context or opts.Time ends the search, the result holds what was found so far, and there is no error. An
// error means that the search could not run properly or could not save its findings: for example, the options are
// invalid, a corpus entry is damaged or the program cannot start. The result still holds any findings.
func Search(ctx context.Context, claim Claim, opts Options) (Result, error) {
	s, err := NewSweep(claim, opts)
	if err != nil {
		return Result{}, err
	}
	return s.search(ctx)
}

func (s *Sweep) search(ctx context.Context) (Result, error) {
	start, opts := time.Now(), s.opts
	ctx, cancel := capped(ctx, opts.Time)
	defer cancel()
	r, err := s.replayCorpus(ctx)
	if err == nil && len(opts.Instances) > 0 {
		err = s.runGiven(ctx, &r)
	}
	if err != nil {
		return Result{}, err
	}
	// Do not stop at the first failure if some findings are accepted, since it may be one of those.
	failFast := (opts.FailFast || s.claim.Expected == Refuted) && !r.hasAccepted()
	var t engine.Outcome
	if !failFast || len(r.failing) == 0 && !hasGiven(r.changed) {
		t, err = s.run(ctx, s.plan(&r, failFast), start)
	}
	if err == nil && s.refine != nil && !t.Mismatch {
		err = s.refine(ctx, &r, &t)
	}
	result, err := s.concludeAfter(ctx, r, t, failFast, err)
	result.Elapsed = time.Since(start)
	return result, err
}

// run tests the numbered cases, climbs from those with the best scores, and then continues for Options.For.
func (s *Sweep) run(ctx context.Context, plan engine.Plan, start time.Time) (engine.Outcome, error) {
	t, err := s.engine.Share(ctx, plan)
	if err != nil || t.Done < s.Len() {
		return t, err
	}
	err = s.climb(ctx, &t, plan, s.Len())
	t.Unclimbed = len(t.Best) > 0 && ctx.Err() != nil
	if err == nil && s.opts.For > 0 {
		err = s.goOn(ctx, &t, plan, start.Add(s.opts.For))
	}
	return t, err
}

// Audit runs [Search] on the built-in claims with the given ids, or on all of them
// if there are none. opts.Time caps the whole audit, and opts.For is shared among the claims.
func Audit(ctx context.Context, ids []string, opts Options) ([]Result, error) {
	var claims []Claim
	seen := map[string]bool{}
	for _, id := range ids {
		claim, err := Lookup(id)
		if err != nil {
			return nil, err
		}
		if !seen[id] {
			seen[id] = true
			claims = append(claims, claim)
		}
	}
	if len(ids) == 0 {
		claims = Claims()
	}
	ctx, cancel := capped(ctx, opts.Time)
	defer cancel()
	var results []Result
	end, searchFor := time.Now().Add(opts.For), opts.For
	for i, claim := range claims {
		if searchFor > 0 {
			opts.For = max(time.Until(end)/time.Duration(len(claims)-i), 0)
		}
		result, err := Search(ctx, claim, opts)
		if result.Claim != "" {
			results = append(results, result)
		}
		if err != nil {
			return results, err
		}
	}
	return results, nil
}

func (s *Sweep) plan(r *replayed, failFast bool) engine.Plan {
	plan := engine.Plan{To: s.Len(), Workers: cmp.Or(s.opts.Workers, 1), FailFast: failFast}
	if s.opts.Workers == 0 && s.claim.Concurrent {
		plan.Workers = runtime.GOMAXPROCS(0)
	}
	plan.Shrunk = func(e corpus.Entry) { s.saveEarly(r, e) }
	plan.Found = func(e corpus.Entry) {
		saved := s.saveEarly(r, e)
		if s.opts.Found != nil {
			s.opts.Found(saved)
		}
	}
	if s.opts.Progress != nil {
		plan.Progress = func(done int64) { s.opts.Progress(s.claim.ID, done, s.Len()) }
	}
	return plan
}

func hasGiven(failures []corpus.Entry) bool {
	return slices.ContainsFunc(failures, func(e corpus.Entry) bool { return e.Origin.Source == engine.Given })
}

func capped(ctx context.Context, limit time.Duration) (context.Context, context.CancelFunc) {
	if limit > 0 {
		return context.WithTimeout(ctx, limit)
	}
	return context.WithCancel(ctx)
}
