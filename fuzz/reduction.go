package fuzz

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"sync/atomic"
	"testing"

	"example.com/hiersched/corpus"
	"example.com/hiersched/fuzz/internal/domain"
	"example.com/hiersched/fuzz/internal/engine"
	"example.com/hiersched/fuzz/internal/generate"
	"example.com/hiersched/fuzz/internal/judge"
	"example.com/hiersched/fuzz/internal/problem"
	"example.com/hiersched/fuzz/internal/reduction"
	"example.com/hiersched/fuzz/internal/subject"
	"example.com/hiersched/internal/exact"
	"example.com/hiersched/model"
	"example.com/hiersched/reductions"
)

// A Reduction turns a subset-sum input into an instance and a threshold. It claims that
// some feasible schedule has at least that many jobs on time exactly when a subset sums
// to the target. Exactly one of Func and Command is set.
type Reduction struct {
	// An error from Func skips the input if it wraps model.ErrUndecided. Any other is a finding.
	Func    func(reductions.SubsetSum) (in model.Instance, onTime int64, err error)
	Command []string // a program that answers one line of JSON with another

	MaxItems int   // the greatest number of items; 0 means 20
	MaxItem  int64 // the largest item; 0 means 500,000,000, which is also the most allowed

	// From is the problem that is reduced. If it is empty, that is [SubsetSum].
	From model.Objective
}

// Sources lists the problems that a [Reduction] can start from.
func Sources() []model.Objective { return problem.Sources() }

// A ReductionResult is the report on a reduction. The case of a finding holds the input and
// its instance, and its Given is the best feasible schedule. The corpus stores the input alone.
type ReductionResult struct {
	Result
	Yes, No   int64 // the numbers of cases with and without a subset that sums to the target
	MostItems int   // the greatest number of items in a case
	Growth    reductions.Growth
	Warnings  []string // what was assumed in reading a program's jobs

	// These describe the first finding, if its kind is wrong-verdict.
	Direction string  // "yes-to-no" or "no-to-yes"
	Threshold int64   // of that finding's instance
	Subset    []int64 // its items that sum to the target, if there are any
}

func (r Reduction) problem() problem.Problem {
	return problem.Problem{ReducesFrom: cmp.Or(r.From, SubsetSum)}
}

// Claim returns the claim that the reduction is sound, for [Test], [Fuzz] or a [Sweep].
// Closing the second result ends every process that testing it has started.
func (r Reduction) Claim() (Claim, io.Closer, error) {
	const mostItems = 1000
	switch {
	case (r.Func == nil) == (len(r.Command) == 0):
		return Claim{}, nil, errors.New("give the reduction either as a function or as a command")
	case r.MaxItems < 0 || r.MaxItems > mostItems:
		return Claim{}, nil, fmt.Errorf("the limit on the number of items is %d; it must be in 1…%d", r.MaxItems, mostItems)
	case r.MaxItem < 0:
		return Claim{}, nil, fmt.Errorf("the largest item is %d; it must be positive", r.MaxItem)
	}
	limits := Domain{MaxJobs: r.MaxItems}
	if r.MaxItem <= domain.LargestReducedItem {
		limits.MaxLength = r.MaxItem
	}
	p := r.problem()
	if r.Func == nil {
		return Program{Command: r.Command, ReducesFrom: p.ReducesFrom, Domain: limits}.Claim()
	}
	if err := p.Validate(); err != nil {
		return Claim{}, nil, err
	}
	limits.Input = p.Input()
	return reductionClaim(p, reduction.Function(r.Func), limits), io.NopCloser(nil), nil
}

// reductionClaim returns the claim that a function or program is a sound reduction, for inputs within the limits.
func reductionClaim(p problem.Problem, s subject.Subject, limits Domain) Claim {
	watched := reduction.Watch(s, limits.limits().Bounds())
	claim := claimOf(p, watched)
	claim.Domain = limits
	check := claim.Check
	claim.setCheck(func(ctx context.Context, c Case) (*Finding, error) {
		f, err := check(ctx, c)
		if errors.Is(err, model.ErrUndecided) {
			watched.NoteSkip(c, err)
		}
		return f, err
	})
	return claim
}

// Search measures how the reduction's instances grow, and then runs [Search] on its claim:
// every small input first, and then generated ones. It stops at the first finding.
//
// A box in the options stands for every sequence of up to Jobs items up to Length, with
// every target up to Due.
func (r Reduction) Search(ctx context.Context, opts Options) (_ ReductionResult, err error) {
	claim, processes, err := r.Claim()
	if err != nil {
		return ReductionResult{}, err
	}
	defer func() { err = errors.Join(err, processes.Close()) }()
	if err := opts.validate(); err != nil {
		return ReductionResult{}, err
	}
	limited, cancel := capped(ctx, opts.Time)
	defer cancel()
	watched := claim.own.Subject.(*reduction.Watched)
	growth, failed, err := watched.Growth(limited, cmp.Or(opts.CaseTimeout, DefaultCaseTimeout))
	if err != nil && limited.Err() == nil {
		return ReductionResult{}, err
	}
	opts.FailFast = true
	s, err := NewSweep(claim, withFailedProbes(opts, claim, failed))
	if err != nil {
		return ReductionResult{}, err
	}
	var yes, no atomic.Int64
	s.engine.Observe = func(_ Case, _ corpus.Origin, note engine.Note, _ *Finding) {
		switch note.Label {
		case judge.LabelYes:
			yes.Add(1)
		case judge.LabelNo:
			no.Add(1)
		}
	}
	result, err := s.search(limited)
	if result.Claim == "" {
		return ReductionResult{}, err
	}
	if len(failed) > 0 && result.Verdict == Passed {
		result.Verdict = Undecided
		result.Reason = fmt.Sprintf("the reduction once gave no instance for items %v and target %d, but gave one when it was asked again", failed[0].Items, failed[0].Target)
	}
	report, unpackErr := r.report(context.WithoutCancel(ctx), result, watched.Notes())
	report.Growth, report.Yes, report.No = growth, yes.Load(), no.Load()
	return report, errors.Join(err, unpackErr)
}

// withFailedProbes adds to a search the inputs that failed while the growth was measured.
func withFailedProbes(opts Options, claim Claim, failed []Case) Options {
	if len(failed) > 0 && len(opts.Instances) == 0 && opts.Box == (Box{}) {
		opts.Cases = cmp.Or(opts.Cases, claim.Cases)
	}
	for _, c := range failed {
		probe := Given{Name: "an input that measures growth", Case: c}
		opts.Instances = append([]Given{probe}, opts.Instances...)
	}
	return opts
}

// report adds the fields that only the result for a reduction has.
func (r Reduction) report(ctx context.Context, result Result, notes reduction.Notes) (ReductionResult, error) {
	report := ReductionResult{Result: result, MostItems: notes.MostItems, Warnings: notes.Warnings}
	if result.Verdict == Undecided && notes.FirstSkip != "" && result.Skipped > 0 {
		report.Reason += ". The first input that could not be judged had " + notes.FirstSkip
	}
	for i := range report.Findings {
		found := &report.Findings[i]
		f, err := reduction.Unpack(judge.New(ctx), r.problem(), found.Entry)
		if err != nil {
			return report, err
		}
		found.Entry = f.Entry
		if i == 0 {
			report.Direction, report.Threshold, report.Subset = f.Direction, f.Threshold, f.Subset
		}
		if f.Finding.Kind == corpus.WrongVerdict && exact.Sum(f.Case.Items) > generate.UsualItem {
			found.Finding.Message += " If only the size of the numbers is to blame, allow smaller items (--max-length)."
		}
	}
	return report, nil
}

// TestReduction fails t, with the smallest input that shows it, unless reduce is a sound
// [Reduction] on every case. A search that is undecided fails too. It logs the growth.
// A finding is saved and replayed as under [Test].
func TestReduction(t testing.TB, reduce func(reductions.SubsetSum) (in model.Instance, onTime int64, err error)) {
	t.Helper()
	result, err := Reduction{Func: reduce}.Search(t.Context(), Options{Corpus: testCorpus()})
	for _, c := range result.Findings {
		if c.Status != Accepted {
			t.Error(reduction.Describe(c.Entry))
		}
	}
	switch {
	case err != nil:
		t.Fatal(err)
	case !result.Failed() && !result.OK():
		t.Errorf("the reduction is undecided: %s", result.Reason)
	}
	t.Logf("%s after %d cases, with %d more skipped\n%s", result.Verdict, result.Cases, result.Skipped, reduction.DescribeGrowth(result.Growth))
}

// FuzzReduction is [Fuzz] for the claim that reduce is a sound [Reduction].
//
//nolint:revive // The name pairs with TestReduction.
func FuzzReduction(f *testing.F, reduce func(reductions.SubsetSum) (in model.Instance, onTime int64, err error)) {
	f.Helper()
	claim, _, err := Reduction{Func: reduce}.Claim() // a function has no process to end
	if err != nil {
		f.Fatal(err)
	}
	Fuzz(f, claim)
}
