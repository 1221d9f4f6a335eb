package main

import (
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"os"
	"time"

	"example.com/hiersched/algorithms"
	"example.com/hiersched/model"
	"example.com/hiersched/reductions"
)

// A task is one solve that gets a process of its own, so that its peak memory is known.
type task struct {
	Lex    *recipe               // solve this for lex-tardy-jobs, or else
	Reduce *reductions.SubsetSum // decide this
	Limit  time.Duration
}

type taskResult struct {
	Time      time.Duration // CPU time of the solve alone
	Undecided string        // why there is no answer
	Fault     string        // what is wrong with the answer
	ByLevel   []int64       // for Lex
	Subset    []int         // for Reduce

	peak int64
}

// delegate runs a task in a worker.
func (b *bench) delegate(ctx context.Context, t task) (taskResult, error) {
	t.Limit = b.ownTime
	self, err := os.Executable()
	if err != nil {
		return taskResult{}, err
	}
	text, err := json.Marshal(t)
	if err != nil {
		return taskResult{}, err
	}
	var result taskResult
	u, err := b.measure(ctx, &result, self, asWorker, string(text))
	result.peak = u.Peak
	if result.Undecided != "" {
		b.progress("  %s", result.Undecided)
	}
	if result.Fault != "" {
		b.disagree("%s: %s", text, result.Fault)
	}
	return result, err
}

func work(text string) (result taskResult, err error) {
	var t task
	if err := json.Unmarshal([]byte(text), &t); err != nil {
		return result, err
	}
	ctx, cancel := context.WithTimeout(context.Background(), t.Limit)
	defer cancel()
	switch {
	case t.Lex != nil:
		result, err = solveLex(ctx, t.Lex.instance())
	case t.Reduce != nil:
		result, err = decide(ctx, *t.Reduce)
	default:
		err = errors.New("the task is empty")
	}
	if errors.Is(err, model.ErrUndecided) {
		result.Undecided, err = err.Error(), nil
	}
	return result, err
}

func solveLex(ctx context.Context, in model.Instance) (taskResult, error) {
	start := cpuTime()
	s, err := algorithms.Solve(ctx, in, model.LexTardyJobs)
	result := taskResult{Time: cpuTime() - start}
	if err != nil {
		return result, err
	}
	result.ByLevel = s.ByLevel
	if fault := audit(in, model.LexTardyJobs, s); fault != nil {
		result.Fault = fault.Error()
	}
	return result, nil
}

func decide(ctx context.Context, p reductions.SubsetSum) (taskResult, error) {
	start := cpuTime()
	answer, err := p.Decide(ctx, algorithms.Solve)
	result := taskResult{Time: cpuTime() - start, Subset: answer.Subset}
	if err == nil && !answer.Agrees() {
		result.Fault = fmt.Sprintf("the schedule has %d jobs on time and gives the subset %v; subset-sum gives %v", answer.OnTime, answer.Subset, answer.Direct)
	}
	return result, err
}

// cell returns the time, marked if it bought no answer.
func (r taskResult) cell() string {
	if r.Undecided != "" {
		return "undecided after " + duration(r.Time)
	}
	return duration(r.Time)
}
