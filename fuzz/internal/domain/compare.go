package domain

import (
	"cmp"
	"math"
	"slices"

	"example.com/hiersched/corpus"
	"example.com/hiersched/internal/exact"
	"example.com/hiersched/model"
)

// Fingerprint is a quick hash of a case's numbers, for telling cases apart within
// a search. It ignores ids.
func Fingerprint(c corpus.Case) uint64 {
	h := Mix(uint64(len(c.Instance.Jobs)), uint64(c.Target))
	for _, j := range c.Instance.Jobs {
		h = Mix(Mix(Mix(Mix(h, uint64(j.P)), uint64(j.D)), uint64(j.Level)), uint64(j.Copies()))
	}
	for _, numbers := range [2][]int64{c.Items, c.Weights} {
		for _, n := range numbers {
			h = Mix(h, uint64(n))
		}
	}
	for _, r := range c.Order {
		h = Mix(Mix(h, uint64(r.Job)), uint64(r.Copies()))
	}
	return h
}

// Mix combines a number with a hash.
func Mix(h, x uint64) uint64 {
	h = (h ^ x + 0x9e3779b97f4a7c15) * 0xbf58476d1ce4e5b9
	h = (h ^ h>>31) * 0x94d049bb133111eb
	return h ^ h>>29
}

// Simpler orders cases for shrinking and for reports, the simplest first.
func Simpler(a, b corpus.Case) int {
	x, y := bulk(a), bulk(b)
	return cmp.Or(slices.Compare(x[:], y[:]), slices.CompareFunc(a.Instance.Jobs, b.Instance.Jobs, CompareJobs),
		slices.Compare(a.Weights, b.Weights), slices.Compare(a.Items, b.Items))
}

// bulk lists measures of the size of a case, from the most important to the least.
func bulk(c corpus.Case) (b [7]uint64) {
	if SpaceOf(c).Rows == ItemRows {
		return [7]uint64{uint64(len(c.Items)), uint64(c.Target), uint64(exact.Sum(c.Items))}
	}
	in := c.Instance
	b[0], b[1], b[2], b[3] = uint64(in.Size()), uint64(len(in.Jobs)), uint64(len(in.Levels())), uint64(in.Length())
	for _, j := range in.Jobs {
		size := 2 * uint64(j.D)
		if j.D < 0 {
			size = 1 - size
		}
		b[4] += min(size, math.MaxUint64-b[4])
		b[5] += min(uint64(j.Level), math.MaxUint64-b[5])
	}
	b[6] = uint64(exact.Sum(c.Weights))
	for at, r := range c.Order {
		b[6] += uint64(max(at-r.Job, r.Job-at))
	}
	return b
}

// CompareJobs gives the order in which a fully shrunk case lists its jobs.
func CompareJobs(a, b model.Job) int {
	return cmp.Or(cmp.Compare(a.Level, b.Level), cmp.Compare(a.D, b.D), cmp.Compare(a.P, b.P), cmp.Compare(a.Copies(), b.Copies()))
}

// ByDue orders jobs by due date.
func ByDue(a, b *model.Job) int { return cmp.Compare(a.D, b.D) }

// ByLevel puts dominant jobs first.
func ByLevel(a, b *model.Job) int { return cmp.Compare(a.Level, b.Level) }

// LevelThenDue orders each level by due date.
func LevelThenDue(a, b *model.Job) int { return cmp.Or(ByLevel(a, b), ByDue(a, b)) }
