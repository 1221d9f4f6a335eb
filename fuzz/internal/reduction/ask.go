package reduction

import (
	"bytes"
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"slices"
	"strings"

	"example.com/hiersched/corpus"
	"example.com/hiersched/fuzz/internal/subject"
	"example.com/hiersched/fuzz/internal/subject/process"
	"example.com/hiersched/internal/exact"
	"example.com/hiersched/model"
	"example.com/hiersched/model/jobfile"
	"example.com/hiersched/reductions"
)

// An Image is what a reduction makes of one input.
type Image struct {
	Instance  model.Instance // valid, and perhaps with no jobs
	Threshold int64
	warnings  []string // what was assumed in reading it
}

// An asker puts an input to a reduction. The finding is a crash, a time-out or a malformed
// answer. An error that wraps [model.ErrUndecided] skips the input.
type asker func(ctx context.Context, p reductions.SubsetSum, guard *subject.Guard) (Image, *corpus.Finding, error)

// askFunction asks a Go function, under guard.
func askFunction(reduce func(reductions.SubsetSum) (model.Instance, int64, error)) asker {
	return func(ctx context.Context, p reductions.SubsetSum, guard *subject.Guard) (Image, *corpus.Finding, error) {
		var (
			image   Image
			refusal error
		)
		p.Items = slices.Clone(p.Items)
		if f, err := guard.Run(ctx, func() { image.Instance, image.Threshold, refusal = reduce(p) }); f != nil || err != nil {
			return Image{}, f, err
		}
		if errors.Is(refusal, model.ErrUndecided) {
			return Image{}, nil, refusal
		} else if refusal != nil {
			return Image{}, &corpus.Finding{Kind: corpus.Crash, Message: "It returned an error: " + refusal.Error()}, nil
		}
		image.Instance = image.Instance.Clone()
		err := image.Instance.Validate()
		if err == nil {
			_, err = image.Instance.Index()
		}
		switch {
		case err == nil:
			return image, nil, nil
		case pastTicks(err.Error()):
			return Image{}, nil, errPastTicks
		}
		return Image{}, &corpus.Finding{Kind: corpus.Malformed, Message: "The instance is not valid: " + err.Error()}, nil
	}
}

// An instance may be right and yet not fit the model, which is no fault of the reduction.
var errPastTicks = fmt.Errorf(`%w: its times do not fit 64-bit ticks exactly (a third is "1/3", not 0.333…)`, model.ErrUndecided)

// pastTicks reports whether an error or a warning about an instance says that.
func pastTicks(message string) bool { return strings.Contains(message, "64-bit ticks") }

// askProgram asks a program, one line of JSON for each input.
func askProgram(solver *process.Solver) asker {
	type request struct {
		Items  []int64 `json:"items"`
		Target int64   `json:"target"`
	}
	return func(ctx context.Context, p reductions.SubsetSum, guard *subject.Guard) (Image, *corpus.Finding, error) {
		var (
			image Image
			unfit bool
		)
		err := solver.Exchange(ctx, request(p), guard.Timeout, func(object map[string]json.RawMessage) (err error) {
			image, err = readImage(object)
			if unfit = errors.Is(err, errPastTicks); unfit {
				return nil
			}
			return err
		})
		if fault, ok := errors.AsType[*process.Fault](err); ok {
			return Image{}, &corpus.Finding{Kind: fault.Kind, Message: fault.Message, Detail: fault.Stderr}, nil
		} else if err == nil && unfit {
			err = errPastTicks
		}
		return image, nil, err
	}
}

// readImage reads {"jobs":[…],"on_time":4}, with the jobs as in a job file.
func readImage(object map[string]json.RawMessage) (Image, error) {
	jobs, threshold := object["jobs"], object["on_time"]
	if jobs == nil || threshold == nil {
		return Image{}, errors.New(`the answer needs both "jobs" and "on_time"`)
	}
	var (
		onTime int64
		whole  bool
	)
	if n, err := exact.Parse(string(threshold)); err == nil {
		onTime, whole = n.Int64()
	}
	switch {
	case !whole:
		return Image{}, fmt.Errorf(`"on_time" must be a whole number below 2^63, but is %.40s`, threshold)
	case jobs[0] != '[':
		return Image{}, fmt.Errorf(`"jobs" must be a list, but is %.40s`, jobs)
	case len(bytes.TrimSpace(jobs[1:])) == 1:
		return Image{Threshold: onTime}, nil
	}
	file, err := jobfile.Read(bytes.NewReader(slices.Concat([]byte(`{"jobs":`), jobs, []byte("}"))), "the answer", jobfile.Options{Format: "json"})
	switch {
	case err != nil && pastTicks(err.Error()), slices.ContainsFunc(file.Warnings, pastTicks):
		return Image{}, errPastTicks
	case err != nil:
		return Image{}, err
	}
	return Image{Instance: file.Entries[0].Instance, Threshold: onTime, warnings: file.Warnings}, nil
}
