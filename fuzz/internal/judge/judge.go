// Package judge solves a case by the most trusted method that is quick enough, and
// describes what is wrong with an answer to it.
package judge

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"strings"

	"example.com/hiersched/algorithms"
	"example.com/hiersched/corpus"
	"example.com/hiersched/fuzz/internal/domain"
	"example.com/hiersched/model"
	"example.com/hiersched/oracle"
)

// A Judge solves and judges cases for one goroutine, in memory that it reuses.
type Judge struct {
	Context context.Context

	// Strict asks for the permutation oracle wherever it is quick. It is set for
	// corpus entries, and to confirm each counterexample.
	Strict bool
	// OracleOnly says that a reference solver is itself under test, so the judge must not use it.
	OracleOnly bool

	Score model.Score // of the schedule last compared with an optimum
	Label string      // the label under which to count the last case judged, if any

	fast      oracle.Fast
	reference algorithms.Solver
}

// New returns a judge. Its methods return an error once the context ends.
func New(ctx context.Context) *Judge {
	return &Judge{Context: ctx, reference: algorithms.Solver{Limits: algorithms.Limits{Work: Work}}}
}

// The limits up to which the judge uses each method.
const (
	strictJobs  = 7         // permutation oracle
	fastSubsets = 1 << 9    // fast oracle, for optima
	fastJobs    = 1000      // fast oracle, for feasibility
	Work        = 2_000_000 // steps of a reference solver; a case that needs more is skipped
)

func (j *Judge) permutes(in model.Instance) bool { return j.Strict && in.Size() <= strictJobs }

// Violation returns nil for a feasible schedule. The result is valid only until the next call.
func (j *Judge) Violation(in model.Instance, s model.Schedule, c model.Criterion) (*model.Violation, error) {
	switch {
	case j.permutes(in):
		return oracle.Check(j.Context, in, s, c)
	case j.OracleOnly || in.Size() <= fastJobs:
		return j.fast.Check(in, s, c)
	}
	return j.reference.Check(in, s, c)
}

// Optimum returns an optimal solution, which is valid only until the next call.
func (j *Judge) Optimum(in model.Instance, o model.Objective) (model.Solution, error) {
	subsets := int64(1)
	for _, job := range in.Jobs {
		subsets = min(subsets*(min(job.Copies(), fastSubsets)+1), fastSubsets+1)
	}
	switch {
	case j.permutes(in):
		return oracle.Solve(j.Context, in, o)
	case j.OracleOnly || subsets <= fastSubsets:
		return j.fast.Solve(j.Context, in, o)
	}
	return j.reference.Solve(j.Context, in, o)
}

// ErrContradiction means that the suite's own methods disagree. It ends a search, since no verdict could be
// trusted.
var ErrContradiction = errors.New("the suite contradicts itself; please report this case")

// Solution judges a schedule as an answer to an objective.
func (j *Judge) Solution(in model.Instance, s model.Schedule, o model.Objective) (*corpus.Finding, error) {
	optimum, err := j.Optimum(in, o)
	if err != nil {
		return nil, err
	}
	return j.Against(optimum, in, s, o)
}

// Against is Solution with the optimum already known.
func (j *Judge) Against(optimum model.Solution, in model.Instance, s model.Schedule, o model.Objective) (*corpus.Finding, error) {
	if f, err := j.Infeasible(in, s, o.Criterion()); f != nil || err != nil {
		return f, err
	}
	f, err := j.Suboptimal(optimum, in, s, o)
	if f == nil && err == nil && o.Compare(j.Score, optimum.Score) < 0 {
		err = fmt.Errorf("%w: a feasible schedule beats the optimum of %s for %v", ErrContradiction, o, in.Jobs)
	}
	return f, err
}

// Malformed returns a finding unless s is a schedule of the instance.
func Malformed(in model.Instance, s model.Schedule) *corpus.Finding {
	if err := in.ValidateSchedule(s); err != nil {
		return &corpus.Finding{Kind: corpus.Malformed, Message: "The answer is not a schedule: " + err.Error() + "."}
	}
	return nil
}

// Infeasible returns a finding unless s is a feasible schedule.
func (j *Judge) Infeasible(in model.Instance, s model.Schedule, c model.Criterion) (*corpus.Finding, error) {
	if f := Malformed(in, s); f != nil {
		return f, nil
	}
	v, err := j.Violation(in, s, c)
	if v == nil {
		return nil, err
	}
	return gain(corpus.Infeasible, "The schedule is infeasible", in, s, c, v), nil
}

// gain turns a violation into a finding.
func gain(kind corpus.Kind, lead string, in model.Instance, s model.Schedule, c model.Criterion, v *model.Violation) *corpus.Finding {
	how := "finish earlier"
	if c == model.ByTardyJobs {
		how = "be on time"
	}
	return &corpus.Finding{
		Kind: kind, Criterion: c, Given: slices.Clone(s), Better: slices.Clone(v.Witness), Job: in.ID(v.Job),
		Message: fmt.Sprintf("%s: tardy job %s could %s without harming its own or a higher level.", lead, in.ID(v.Job), how),
	}
}

// Suboptimal returns a finding if the valid schedule s scores worse than the optimum.
// It leaves the score in j.Score.
func (j *Judge) Suboptimal(optimum model.Solution, in model.Instance, s model.Schedule, o model.Objective) (*corpus.Finding, error) {
	c := o.Criterion()
	in.MeasureInto(&j.Score, s, c)
	if o.Compare(j.Score, optimum.Score) <= 0 {
		return nil, nil
	}
	if err := j.checkOptimum(optimum, in, o); err != nil {
		return nil, err
	}
	return &corpus.Finding{
		Kind: corpus.Suboptimal, Criterion: c, Given: slices.Clone(s), Better: slices.Clone(optimum.Order),
		Message: fmt.Sprintf("The schedule has %s %s, where a feasible one has %s.", measures[o], scoreText(in, j.Score, o), scoreText(in, optimum.Score, o)),
	}, nil
}

// checkOptimum checks that an optimum is feasible and has the score that it is said to have.
// An accusation must not rest on the word of whoever found the optimum.
func (j *Judge) checkOptimum(optimum model.Solution, in model.Instance, o model.Objective) error {
	violation, err := j.Violation(in, optimum.Order, o.Criterion())
	if err != nil {
		return err
	}
	if violation != nil || o.Compare(in.Measure(optimum.Order, o.Criterion()), optimum.Score) != 0 {
		return fmt.Errorf("%w: the optimum of %s for %v is infeasible or mismeasured", ErrContradiction, o, in.Jobs)
	}
	return nil
}

var measures = map[model.Objective]string{
	model.LexTardiness: "maximum tardiness by level",
	model.MaxTardiness: "maximum tardiness",
	model.LexTardyJobs: "tardy jobs by level",
	model.TardyJobs:    "a tardy count of",
}

func scoreText(in model.Instance, s model.Score, o model.Objective) string {
	if o.Criterion() == model.ByTardyJobs {
		in.Scale = 1
	}
	if !o.Lexicographic() {
		return in.FormatTime(s.Value)
	}
	var parts []string
	for _, v := range s.ByLevel {
		parts = append(parts, in.FormatTime(v))
	}
	return "(" + strings.Join(parts, ", ") + ")"
}

// Verdict judges a feasibility test's answer. job is the row that it named, or -1.
func (j *Judge) Verdict(c corpus.Case, criterion model.Criterion, feasible bool, job int) (*corpus.Finding, error) {
	in := c.Instance
	v, err := j.Violation(in, c.Order, criterion)
	switch {
	case err != nil || feasible && v == nil:
		return nil, err
	case feasible:
		return gain(corpus.WrongVerdict, "The test accepts an infeasible schedule", in, c.Order, criterion, v), nil
	case v == nil:
		return &corpus.Finding{
			Kind: corpus.WrongVerdict, Criterion: criterion, Given: slices.Clone(c.Order),
			Message: "The test rejects a feasible schedule: no tardy job could gain without harming its own or a higher level.",
		}, nil
	case job == -1 || job == v.Job:
		return nil, nil
	case job < 0 || job >= len(in.Jobs):
		return &corpus.Finding{Kind: corpus.Malformed, Message: fmt.Sprintf("The job named has index %d, but there are %d jobs.", job, len(in.Jobs))}, nil
	}
	if can, err := j.fast.CanGain(in, c.Order, criterion, job); can || err != nil {
		return nil, err
	}
	return gain(corpus.WrongCulprit, "The test names job "+in.ID(job)+", which cannot gain", in, c.Order, criterion, v), nil
}

// CheckEvidence checks a finding's evidence against the definitions. When a failure does not happen again, this
// tells us whether it was the solver or the judge that behaved differently.
func CheckEvidence(ctx context.Context, e corpus.Entry) error {
	in, f := e.Case.Instance, e.Finding
	var err error
	switch {
	case f.Job != "":
		rows, _ := in.Index()
		err = oracle.Confirm(in, f.Given, f.Criterion, model.Violation{Job: rows[f.Job], Witness: f.Better})
	case f.Given != nil && in.Size() <= strictJobs && !domain.SpaceOf(e.Case).Weighted && f.Kind != corpus.WrongValue && f.Kind != corpus.Infeasible:
		feasible := f.Given
		if f.Better != nil {
			feasible = f.Better
		}
		var v *model.Violation
		v, err = oracle.Check(ctx, in, feasible, f.Criterion)
		if v != nil {
			err = fmt.Errorf("%v was taken to be feasible", feasible)
		}
	}
	if err != nil {
		return fmt.Errorf("%w: %v: %w", ErrContradiction, in.Jobs, err)
	}
	return nil
}

// Patient lets the reference solver work longer. It is for the user's own instances.
func (j *Judge) Patient(on bool) {
	j.reference.Limits.Work = Work
	if on {
		j.reference.Limits.Work *= 500
	}
}

// Value judges only a schedule's value, and not its feasibility. That is enough on one level, where some feasible
// schedule is as good as any other schedule.
func (j *Judge) Value(optimum model.Solution, in model.Instance, s model.Schedule, o model.Objective) (*corpus.Finding, error) {
	if f := Malformed(in, s); f != nil {
		return f, nil
	}
	return j.Suboptimal(optimum, in, s, o)
}
