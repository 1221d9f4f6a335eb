package main

import (
	"context"
	"strconv"

	"example.com/hiersched/algorithms"
	"example.com/hiersched/fuzz"
	"example.com/hiersched/model"
)

// A profile is the generator that a competent user would write. Both peers get the
// same two, and build the same case from the same numbers.
type profile struct {
	jobs    []int   // the most jobs, one of which is chosen for each case
	levels  []int   // likewise the most levels
	lengths []int64 // and the greatest length
}

var (
	// small is what most users would write.
	small = profile{jobs: []int{12}, levels: []int{4}, lengths: []int64{20}}
	// wide is for one who has read the domain, and mixes small and large throughout.
	wide = profile{jobs: []int{8, 40, fuzz.DefaultMaxJobs}, levels: []int{3, 10, fuzz.DefaultMaxLevels}, lengths: []int64{5, 100, 1 << 40}}
)

// A draft is a job as drawn. Its due date is a share of the total length, so that
// cases of any size are tight, and shrinking keeps them so.
type draft struct {
	P     int64
	Share int // in thousandths, from leastShare
	Level int
	Place int // a key for a random order
}

const (
	leastShare = -100
	mostShare  = 1000
	mostPlace  = 1000
)

// The ways to draw an order: a uniform one is almost never feasible.
const (
	optimalOrder = iota
	swappedOrder // optimal, with two jobs swapped
	randomOrder
)

// build makes a case for the claim from what a peer drew.
func build(d fuzz.Domain, drafts []draft, ordering int) fuzz.Case {
	var c fuzz.Case
	var total int64
	for _, j := range drafts {
		total += j.P
	}
	for row, j := range drafts {
		if d.MaxLevels == 1 {
			j.Level = 1
		}
		c.Instance.Jobs = append(c.Instance.Jobs, model.Job{ID: strconv.Itoa(row + 1), P: j.P, D: total * int64(j.Share) / mostShare, Level: j.Level})
	}
	if d.Input != fuzz.Schedules {
		return c
	}
	swap := func(at int) {
		other := drafts[at].Place % len(drafts)
		c.Order[at], c.Order[other] = c.Order[other], c.Order[at]
	}
	if ordering == randomOrder {
		c.Order = c.Instance.RowOrder()
		return c
	}
	objective := model.LexTardiness
	if d.Criterion == model.ByTardyJobs {
		objective = model.LexTardyJobs
	}
	best, _ := algorithms.Solve(context.Background(), c.Instance, objective)
	c.Order = best.Order
	if ordering == swappedOrder {
		swap(drafts[len(drafts)-1].Place % len(drafts))
	}
	return c
}
