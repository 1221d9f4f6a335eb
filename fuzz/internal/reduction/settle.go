package reduction

import (
	"errors"
	"fmt"
	"strconv"
	"strings"

	"example.com/hiersched/corpus"
	"example.com/hiersched/fuzz/internal/domain"
	"example.com/hiersched/fuzz/internal/judge"
	"example.com/hiersched/internal/explain"
	"example.com/hiersched/model"
	"example.com/hiersched/reductions"
)

// The directions in which a reduction can fail.
const (
	YesToNo = "yes-to-no" // a subset exists, and no feasible schedule reaches the threshold
	NoToYes = "no-to-yes" // no subset exists, and a feasible schedule reaches it
)

// A Failure is an input on which a reduction is wrong, with the evidence. All but the
// input and the finding is zero if the reduction gave no instance.
type Failure struct {
	corpus.Case
	Finding   corpus.Finding // Given is the best feasible schedule
	Direction string
	Threshold int64
	Subset    []int64 // items that sum to the target, if there are any
}

// settle compares an image with the answer of subset-sum, which is a subset or nil.
func settle(j *judge.Judge, p reductions.SubsetSum, subset []int, image Image) (*Failure, error) {
	best, reached, most, err := bestSchedule(j, image)
	if err != nil || (subset != nil) == (reached >= image.Threshold) {
		return nil, err
	}
	f := &Failure{
		Case:      corpus.Case{Instance: image.Instance, Items: p.Items, Target: p.Target},
		Finding:   corpus.Finding{Kind: corpus.WrongVerdict, Criterion: model.ByTardyJobs, Given: best},
		Direction: NoToYes, Threshold: image.Threshold,
	}
	if subset == nil {
		f.Finding.Message = fmt.Sprintf("NO becomes YES: no subset sums to %d, yet this feasible schedule has %s on time, and the threshold is %d.",
			p.Target, explain.Count(reached, "job"), image.Threshold)
		return f, nil
	}
	var terms []string
	for _, i := range subset {
		f.Subset, terms = append(f.Subset, p.Items[i]), append(terms, strconv.FormatInt(p.Items[i], 10))
	}
	f.Direction = YesToNo
	f.Finding.Message = fmt.Sprintf("YES becomes NO: the subset {%s} sums to %d, yet no feasible schedule has more than %s on time, and the threshold is %d. This one has %d.",
		strings.Join(terms, ", "), p.Target, explain.Count(most, "job"), image.Threshold, reached)
	return f, nil
}

// bestSchedule returns a feasible schedule, its jobs on time, and the most that any can
// have. The two differ if the solver ran out of work, but both reach the threshold or neither.
func bestSchedule(j *judge.Judge, image Image) (best model.Schedule, reached, most int64, err error) {
	in, spread := domain.Grouped(image.Instance)
	if len(in.Jobs) == 0 {
		return nil, 0, 0, nil
	}
	optimum, err := j.Optimum(in, model.TardyJobs)
	if err != nil && (!errors.Is(err, model.ErrUndecided) || len(optimum.Order) == 0) {
		return nil, 0, 0, err
	}
	reached, most = in.Size()-optimum.Value, in.Size()-optimum.Bound
	if err != nil && reached < image.Threshold && image.Threshold <= most {
		return nil, 0, 0, err
	}
	if v, err := j.Violation(in, optimum.Order, model.ByTardyJobs); err != nil {
		return nil, 0, 0, err
	} else if v != nil || in.Measure(optimum.Order, model.ByTardyJobs).Value != optimum.Value {
		return nil, 0, 0, fmt.Errorf("%w: the optimum for %v is infeasible or mismeasured", judge.ErrContradiction, in.Jobs)
	}
	return spread(optimum.Order), reached, most, nil
}

// confirm settles a failure again by the oracle alone, where that reaches.
func confirm(j *judge.Judge, f *Failure) error {
	j.Strict, j.OracleOnly = true, true
	defer func() { j.Strict, j.OracleOnly = false, false }()
	_, reached, _, err := bestSchedule(j, Image{Instance: f.Instance, Threshold: f.Threshold})
	switch {
	case errors.Is(err, model.ErrUndecided):
		return nil
	case err == nil && (reached >= f.Threshold) != (f.Direction == NoToYes):
		return fmt.Errorf("%w: the oracle has another optimum for %v", judge.ErrContradiction, f.Instance.Jobs)
	}
	return err
}
