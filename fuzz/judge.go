package fuzz

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"strings"
	"sync"
	"time"

	"example.com/hiersched/algorithms"
	"example.com/hiersched/corpus"
	"example.com/hiersched/model"
	"example.com/hiersched/oracle"
)

// A judge settles cases for one goroutine, by the most trusted method that is quick
// enough. It reaches a claim's Check through the context.
type judge struct {
	ctx     context.Context
	timeout time.Duration // for one call of the subject

	// strict asks for the permutation oracle wherever it is quick. It is set for
	// corpus entries, and to confirm each counterexample.
	strict bool
	// ownSubject says that a reference solver is under test, and so cannot judge.
	ownSubject bool

	abandoned <-chan *Finding // the last guarded call that timed out

	fast      oracle.Fast
	reference algorithms.Solver
	subject   algorithms.Solver
	score     model.Score
	weighing  weighing
}

// The reach of each method in judging.
const (
	strictJobs  = 7         // permutation oracle
	fastSubsets = 1 << 9    // fast oracle, for optima
	fastJobs    = 1000      // fast oracle, for feasibility
	judgeWork   = 2_000_000 // steps of a reference solver; a case that needs more is skipped
)

type judgeKey struct{}

func newJudge(ctx context.Context, timeout time.Duration) *judge {
	j := &judge{timeout: timeout}
	j.ctx = context.WithValue(ctx, judgeKey{}, j)
	j.reference.Limits.Work = judgeWork
	j.subject.Limits.Work = judgeWork
	return j
}

// spareJudges serve calls of Check from outside a search.
var spareJudges = sync.Pool{New: func() any { return newJudge(context.Background(), DefaultCaseTimeout) }}

// judged makes a claim's Check from a function that uses a judge.
func judged(check func(*judge, Case) (*Finding, error)) func(context.Context, Case) (*Finding, error) {
	return func(ctx context.Context, c Case) (*Finding, error) {
		j, ok := ctx.Value(judgeKey{}).(*judge)
		if !ok {
			j = spareJudges.Get().(*judge)
			defer spareJudges.Put(j)
			j.ctx = ctx
		}
		j.ownSubject = false
		return check(j, c)
	}
}

func (j *judge) permutes(in model.Instance) bool { return j.strict && in.Size() <= strictJobs }

// violation returns nil for a feasible schedule. The result lasts until the next call.
func (j *judge) violation(in model.Instance, s model.Schedule, c model.Criterion) (*model.Violation, error) {
	switch {
	case j.permutes(in):
		return oracle.Check(j.ctx, in, s, c)
	case j.ownSubject || in.Size() <= fastJobs:
		return j.fast.Check(in, s, c)
	}
	return j.reference.Check(in, s, c)
}

// optimum returns an optimal solution, which lasts until the next call.
func (j *judge) optimum(in model.Instance, o model.Objective) (model.Solution, error) {
	subsets := int64(1)
	for _, job := range in.Jobs {
		subsets = min(subsets*(min(job.Copies(), fastSubsets)+1), fastSubsets+1)
	}
	switch {
	case j.permutes(in):
		return oracle.Solve(j.ctx, in, o)
	case j.ownSubject || subsets <= fastSubsets:
		return j.fast.Solve(j.ctx, in, o)
	}
	return j.reference.Solve(j.ctx, in, o)
}

// errJudge marks a contradiction among the suite's own methods. It ends a search,
// since no verdict could be trusted.
var errJudge = errors.New("the suite contradicts itself; please report this case")

// solution judges a schedule as an answer to an objective.
func (j *judge) solution(in model.Instance, s model.Schedule, o model.Objective) (*Finding, error) {
	optimum, err := j.optimum(in, o)
	if err != nil {
		return nil, err
	}
	return j.against(optimum, in, s, o)
}

// against is solution with the optimum already known.
func (j *judge) against(optimum model.Solution, in model.Instance, s model.Schedule, o model.Objective) (*Finding, error) {
	if f, err := j.infeasible(in, s, o.Criterion()); f != nil || err != nil {
		return f, err
	}
	f, err := j.suboptimal(optimum, in, s, o)
	if f == nil && err == nil && o.Compare(j.score, optimum.Score) < 0 {
		err = fmt.Errorf("%w: a feasible schedule beats the optimum of %s for %v", errJudge, o, in.Jobs)
	}
	return f, err
}

func malformed(in model.Instance, s model.Schedule) *Finding {
	if err := in.ValidateSchedule(s); err != nil {
		return &Finding{Kind: corpus.Malformed, Message: "The answer is not a schedule: " + err.Error() + "."}
	}
	return nil
}

// infeasible returns a finding unless s is a feasible schedule.
func (j *judge) infeasible(in model.Instance, s model.Schedule, c model.Criterion) (*Finding, error) {
	if f := malformed(in, s); f != nil {
		return f, nil
	}
	v, err := j.violation(in, s, c)
	if v == nil {
		return nil, err
	}
	return gain(corpus.Infeasible, "The schedule is infeasible", in, s, c, v), nil
}

// gain writes up a violation.
func gain(kind corpus.Kind, lead string, in model.Instance, s model.Schedule, c model.Criterion, v *model.Violation) *Finding {
	how := "finish earlier"
	if c == model.ByTardyJobs {
		how = "be on time"
	}
	return &Finding{
		Kind: kind, Criterion: c, Given: slices.Clone(s), Better: slices.Clone(v.Witness), Job: in.ID(v.Job),
		Message: fmt.Sprintf("%s: tardy job %s could %s without harming its own or a higher level.", lead, in.ID(v.Job), how),
	}
}

// suboptimal returns a finding if the valid schedule s scores worse than the optimum.
// It leaves the score in j.score.
func (j *judge) suboptimal(optimum model.Solution, in model.Instance, s model.Schedule, o model.Objective) (*Finding, error) {
	c := o.Criterion()
	if in.MeasureInto(&j.score, s, c); o.Compare(j.score, optimum.Score) <= 0 {
		return nil, nil
	}
	// The accusation must not rest on the word of whoever found the optimum.
	if v, err := j.violation(in, optimum.Order, c); err != nil {
		return nil, err
	} else if v != nil || o.Compare(in.Measure(optimum.Order, c), optimum.Score) != 0 {
		return nil, fmt.Errorf("%w: the optimum of %s for %v is infeasible or mismeasured", errJudge, o, in.Jobs)
	}
	return &Finding{
		Kind: corpus.Suboptimal, Criterion: c, Given: slices.Clone(s), Better: slices.Clone(optimum.Order),
		Message: fmt.Sprintf("The schedule has %s %s, where a feasible one has %s.", measures[o], scoreText(in, j.score, o), scoreText(in, optimum.Score, o)),
	}, nil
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

// verdict judges a feasibility test's answer. job is the row that it named, or -1.
func (j *judge) verdict(c Case, criterion model.Criterion, feasible bool, job int) (*Finding, error) {
	in := c.Instance
	v, err := j.violation(in, c.Order, criterion)
	switch {
	case err != nil || feasible && v == nil:
		return nil, err
	case feasible:
		return gain(corpus.WrongVerdict, "The test accepts an infeasible schedule", in, c.Order, criterion, v), nil
	case v == nil:
		return &Finding{
			Kind: corpus.WrongVerdict, Criterion: criterion, Given: slices.Clone(c.Order),
			Message: "The test rejects a feasible schedule: no tardy job could gain without harming its own or a higher level.",
		}, nil
	case job == -1 || job == v.Job:
		return nil, nil
	case job < 0 || job >= len(in.Jobs):
		return &Finding{Kind: corpus.Malformed, Message: fmt.Sprintf("The job named has index %d, but there are %d jobs.", job, len(in.Jobs))}, nil
	}
	if can, err := j.fast.CanGain(in, c.Order, criterion, job); can || err != nil {
		return nil, err
	}
	return gain(corpus.WrongCulprit, "The test names job "+in.ID(job)+", which cannot gain", in, c.Order, criterion, v), nil
}

// falsehood is the finding of a claim whose statement fails with no schedule to blame.
func falsehood(format string, args ...any) *Finding {
	return &Finding{Kind: corpus.WrongVerdict, Message: fmt.Sprintf(format, args...)}
}
