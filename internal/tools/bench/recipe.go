package main

import (
	"fmt"
	"math/rand/v2"

	"example.com/hiersched/model"
)

// A recipe describes a random instance. Lengths, due dates and levels are uniform.
type recipe struct {
	Jobs, Levels int
	Longest      int64      // lengths are from 1 to this
	Due          [2]float64 // the range of due dates, as parts of the total length
	Seed         uint64
}

// standard returns the recipe that a table uses unless it says otherwise.
func standard(jobs, levels int) recipe {
	return recipe{Jobs: jobs, Levels: levels, Longest: 100, Due: [2]float64{0.2, 0.6}, Seed: 1}
}

func (r recipe) instance() model.Instance {
	rng := rand.New(rand.NewPCG(r.Seed, 0))
	in := model.Instance{Jobs: make([]model.Job, r.Jobs)}
	for i := range in.Jobs {
		in.Jobs[i] = model.Job{P: 1 + rng.Int64N(r.Longest), Level: 1 + rng.IntN(r.Levels)}
	}
	total := float64(in.Length())
	earliest, latest := int64(r.Due[0]*total), int64(r.Due[1]*total)
	for i := range in.Jobs {
		in.Jobs[i].D = earliest + rng.Int64N(latest-earliest+1)
	}
	return in
}

func (r recipe) dueDates() string { return fmt.Sprintf("%g–%g", r.Due[0], r.Due[1]) }

func (r recipe) String() string {
	return fmt.Sprintf("%s jobs, %s levels, lengths to %s, due dates %s, seed %d",
		count(r.Jobs), count(r.Levels), count(r.Longest), r.dueDates(), r.Seed)
}
