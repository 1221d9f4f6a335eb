package main

import (
	"math/rand/v2"
	"slices"
	"testing"

	"example.com/hiersched/fuzz"
)

type rows = [][3]int64 // of length, due date and weight

func copies(n int, length, due, weight int64) rows {
	return slices.Repeat(rows{{length, due, weight}}, n)
}

// eachOneLate returns n jobs of length 1, each due just before it would end.
func eachOneLate(n int64) (jobs rows) {
	for due := range n {
		jobs = append(jobs, [3]int64{1, due, 1})
	}
	return jobs
}

var witnesses = map[string]rows{
	"sahni-2":                slices.Concat(copies(1, 1, 300, 10), copies(3, 100, 300, 999)),
	"sahni-3":                slices.Concat(copies(1, 1, 400, 10), copies(4, 100, 400, 999)),
	"densest-first":          {{1, 100, 1}, {100, 100, 100}},
	"densest-or-heaviest":    slices.Concat(copies(1, 1, 200, 1), copies(2, 100, 200, 100)),
	"heaviest-first":         slices.Concat(copies(1, 11, 11, 1), copies(11, 1, 11, 1)),
	"heaviest-first-any-due": slices.Concat(copies(1, 15, 15, 1), copies(15, 1, 15, 1)),
	"take-if-it-fits":        slices.Concat(copies(1, 19, 19, 1), copies(19, 1, 19, 1)),
	"shortest-first":         eachOneLate(20),
	"earliest-due-first":     slices.Concat(copies(1, 100, 0, 1), copies(19, 1, 19, 1)),
	"least-slack-first":      {{100, 100, 1}, {1, 1, 1}},
}

func TestAWitnessComesWithinOnePercentOfEachLimit(t *testing.T) {
	for _, h := range heuristics {
		witness := witnesses[h.name]
		ratio, err := h.ratio(t.Context(), caseOf(witness))
		if err != nil || len(witness) > h.jobs || ratio < 0.99*h.limit || ratio > h.limit {
			t.Errorf("%s: got %g with %d jobs, %v; the limit is %g", h.name, ratio, len(witness), err, h.limit)
		}
	}
}

func TestNoCaseNearAWitnessIsPastTheLimit(t *testing.T) {
	r := rand.New(rand.NewPCG(1, 2))
	for _, h := range heuristics {
		for range 100 {
			near := slices.Clone(witnesses[h.name])
			changed := &near[r.IntN(len(near))]
			changed[0], changed[2] = 1+r.Int64N(maxLength), 1+r.Int64N(maxWeight)
			if h.class != fuzz.CommonDue {
				changed[1] = r.Int64N(maxLength)
			}
			if ratio, err := h.ratio(t.Context(), caseOf(near)); err != nil || ratio < 1 || ratio > h.limit {
				t.Fatalf("%s: got %g for %v, %v", h.name, ratio, near, err)
			}
		}
	}
}
