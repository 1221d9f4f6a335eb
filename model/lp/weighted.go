package lp

import (
	"bufio"
	"fmt"
	"io"
	"math"

	"example.com/hiersched/model"
)

// weightedTardyJobs is the objective of a program for 1||ΣwU.
const weightedTardyJobs model.Objective = "weighted-tardy-jobs"

// WriteWeighted writes the integer program of the classical 1||ΣwU, of size O(n). It ignores
// levels, and takes one weight for each row, none negative. The optimum is the least total
// weight of the tardy jobs, and the constant late is a weight too.
//
// Scale says by how much the user's weights were multiplied to make them whole; 0 stands for 1. It only goes into
// a comment. The limits on the size of numbers are those of [Write].
func WriteWeighted(w io.Writer, in model.Instance, weights []int64, scale int64) error {
	p, err := prepareWeighted(in, weights)
	if err != nil {
		return err
	}
	p.weightScale = scale
	out := bufio.NewWriter(w)
	p.print(out)
	return out.Flush()
}

// WeightedWarning is [Warning] for the program that [WriteWeighted] gives.
func WeightedWarning(in model.Instance, weights []int64) string {
	p, err := prepareWeighted(in, weights)
	if err != nil {
		return ""
	}
	return p.warning()
}

func prepareWeighted(in model.Instance, weights []int64) (*program, error) {
	if err := in.Validate(); err != nil {
		return nil, err
	}
	if len(weights) != len(in.Jobs) {
		return nil, fmt.Errorf("%d weights were given for %d rows", len(weights), len(in.Jobs))
	}
	oneLevel := in.Clone()
	var total int64
	for row, weight := range weights {
		copies := in.Jobs[row].Copies()
		if weight < 0 {
			return nil, &model.JobError{Row: row, ID: in.ID(row), Reason: fmt.Sprintf("the weight is %d; it must not be negative", weight)}
		}
		if weight > (math.MaxInt64-total)/copies {
			return nil, &model.JobError{Row: row, ID: in.ID(row), Reason: "the total weight would overflow 64 bits"}
		}
		total += weight * copies
		oneLevel.Jobs[row].Level = 1
	}

	p := allLevels(oneLevel)
	p.objective, p.weights = weightedTardyJobs, weights
	p.largest = max(p.largest, total)
	lateWeight := total
	for _, j := range p.jobs {
		lateWeight -= j.copies * weights[j.row]
	}
	p.late = []int64{lateWeight}
	return p, p.readable()
}

// cost returns what a tardy job of the row adds to the objective.
func (p *program) cost(j job) int64 {
	if p.objective == weightedTardyJobs {
		return p.weights[j.row]
	}
	return 1
}
