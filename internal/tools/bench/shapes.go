package main

import (
	"math"
	"math/rand/v2"

	"example.com/hiersched/model"
)

// A shape draws one job. The length is a share of the longest, the due date is a share of
// the range of due dates, and the level is a share of the levels; all are from 0 to 1.
type shape struct {
	name string
	draw func(r *rand.Rand, levels int) (length, due, level float64)
}

// shapes were fixed before the search for tardy-jobs was written, and it is not tuned on
// them. Whoever tunes on one should replace it.
var shapes = []shape{
	{"exponential lengths", func(r *rand.Rand, _ int) (float64, float64, float64) {
		return min(r.ExpFloat64()/5, 1), r.Float64(), r.Float64()
	}},
	{"short and long jobs", func(r *rand.Rand, _ int) (float64, float64, float64) {
		return 0.85*float64(r.IntN(2)) + 0.15*r.Float64(), r.Float64(), r.Float64()
	}},
	{"nearly equal lengths", func(r *rand.Rand, _ int) (float64, float64, float64) {
		return 0.8 + 0.2*r.Float64(), r.Float64(), r.Float64()
	}},
	{"short jobs dominant", func(r *rand.Rand, _ int) (float64, float64, float64) {
		level := r.Float64()
		return 0.6*level + 0.4*r.Float64(), r.Float64(), level
	}},
	{"lengths up to 1/level", func(r *rand.Rand, levels int) (float64, float64, float64) {
		level := r.Float64()
		return r.Float64() / math.Floor(1+level*float64(levels)), r.Float64(), level
	}},
	{"long jobs due late", func(r *rand.Rand, _ int) (float64, float64, float64) {
		length := r.Float64()
		return length, 0.7*length + 0.3*r.Float64(), r.Float64()
	}},
	{"long jobs due early", func(r *rand.Rand, _ int) (float64, float64, float64) {
		length := r.Float64()
		return length, 0.7*(1-length) + 0.3*r.Float64(), r.Float64()
	}},
	{"dominant jobs due late", func(r *rand.Rand, _ int) (float64, float64, float64) {
		level := r.Float64()
		return r.Float64(), 0.5*(1-level) + 0.5*r.Float64(), level
	}},
	{"twelve due dates", func(r *rand.Rand, _ int) (float64, float64, float64) {
		return (r.Float64() + r.Float64()) / 2, float64(1+r.IntN(12)) / 12, r.Float64()
	}},
	{"few dominant jobs", func(r *rand.Rand, _ int) (float64, float64, float64) {
		level := math.Sqrt(r.Float64())
		return (1 - 0.7*level) * (0.3 + 0.7*r.Float64()), (r.Float64() + r.Float64()) / 2, level
	}},
}

// instance draws an instance of a shape. One number in every four has lengths up to 10^9.
func (s shape) instance(number, jobs int) model.Instance { return s.groups(number, jobs, 1) }

// groups is instance with up to so many copies in each row. Long jobs are shortened if the total
// length could overflow.
func (s shape) groups(number, jobs int, copies int64) model.Instance {
	r := rand.New(rand.NewPCG(uint64(number), uint64(jobs)))
	levels := []int{2, 3, 4, 5, 7, 10}[r.IntN(6)]
	longest := []float64{100, 1000, 30, 1e9}[number/len(shapes)%4]
	longest = min(longest, 1e18/float64(copies)/float64(jobs))
	earliest, span := 0.4*r.Float64(), 0.1+0.4*r.Float64()
	in, dues := model.Instance{Jobs: make([]model.Job, jobs)}, make([]float64, jobs)
	for i := range in.Jobs {
		length, due, level := s.draw(r, levels)
		in.Jobs[i], dues[i] = model.Job{P: max(int64(math.Ceil(length*longest)), 1), Level: 1 + int(level*float64(levels))}, due
		if copies > 1 {
			in.Jobs[i].Count = 1 + r.Int64N(copies)
		}
	}
	total := float64(in.Length())
	for i, due := range dues {
		in.Jobs[i].D = int64(total * (earliest + span*due))
	}
	return in
}
