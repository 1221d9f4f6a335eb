package problem

import (
	"bytes"
	"encoding/json"
	"errors"
	"fmt"
	"slices"
	"strings"

	"example.com/hiersched/fuzz/internal/domain"
	"example.com/hiersched/internal/exact"
	"example.com/hiersched/internal/reading"
	"example.com/hiersched/model"
)

var fromSubsetSum = reductionFrom(subsetSum, "reduction", domain.ReductionInputs,
	"Some feasible schedule reaches the threshold exactly when a subset sums to the target.")

// reductionFrom defines the problem of reducing a question about subsets to tardy jobs.
func reductionFrom(source Definition, id string, input domain.Input, statement string) *Definition {
	d := source
	d.Problem, d.ID, d.Statement = Problem{ReducesFrom: source.Problem.Objective}, id, statement
	d.Input, d.Question = input, Reduces
	d.Parts, d.Usual = Reduced, Reduced
	d.Cases, d.InProcessCases = 2000, 0
	return &d
}

// An Image is the output of a reduction for one input: an instance, and the number of jobs that must be on time
// for the answer to be yes.
type Image struct {
	Instance  model.Instance // valid, and perhaps with no jobs
	Threshold int64
	Warnings  []string // what was assumed in reading it

	// Inexact says that its times do not fit 64-bit ticks. The instance may still be right, so the input is
	// skipped.
	Inexact bool
}

// NewImage checks an instance that a Go function has returned, and copies it.
func NewImage(in model.Instance, threshold int64) (*Image, error) {
	err := in.Validate()
	if err == nil {
		_, err = in.Index()
	}
	switch {
	case err == nil:
		return &Image{Instance: in.Clone(), Threshold: threshold}, nil
	case strings.Contains(err.Error(), "64-bit ticks"):
		return &Image{Inexact: true}, nil
	}
	return nil, fmt.Errorf("the instance is not valid: %w", err)
}

// ReadImage reads {"jobs":[…],"on_time":4}, with the jobs as in a job file.
func ReadImage(object map[string]json.RawMessage) (*Image, error) {
	jobs, threshold := object["jobs"], object["on_time"]
	if jobs == nil || threshold == nil {
		return nil, errors.New(`the answer needs both "jobs" and "on_time"`)
	}
	var onTime int64
	var whole bool
	if n, err := exact.Parse(string(threshold)); err == nil {
		onTime, whole = n.Int64()
	}
	switch {
	case !whole:
		return nil, fmt.Errorf(`"on_time" must be a whole number below 2^63, but is %.40s`, threshold)
	case jobs[0] != '[':
		return nil, fmt.Errorf(`"jobs" must be a list, but is %.40s`, jobs)
	case len(bytes.TrimSpace(jobs[1:])) == 1:
		return &Image{Threshold: onTime}, nil
	}
	in, warnings, err := reading.JSON(slices.Concat([]byte(`{"jobs":`), jobs, []byte("}")))
	switch {
	case errors.Is(err, reading.ErrInexact):
		return &Image{Inexact: true}, nil
	case err != nil:
		return nil, fmt.Errorf("the answer: %w", err)
	}
	return &Image{Instance: in, Threshold: onTime, Warnings: warnings}, nil
}
