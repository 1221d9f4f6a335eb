package second

import (
	"context"
	"slices"
	"testing"

	"example.com/hiersched/algorithms"
	"example.com/hiersched/fuzz"
	"example.com/hiersched/internal/tools/entry/claim"
	"example.com/hiersched/model"
)

// jobs returns count identical jobs.
func jobs(count int, p, d int64, level int) []model.Job {
	return slices.Repeat([]model.Job{{P: p, D: d, Level: level}}, count)
}

func job(p, d int64, level int) []model.Job { return jobs(1, p, d, level) }

// series returns the values of f from 0 to count-1, joined together.
func series[T any](count int, f func(i int) []T) []T {
	var all []T
	for i := range count {
		all = append(all, f(i)...)
	}
	return all
}

func copies(count int, value int64) []int64 { return slices.Repeat([]int64{value}, count) }

func instance(parts ...[]model.Job) fuzz.Case {
	return fuzz.Case{Instance: model.Instance{Jobs: slices.Concat(parts...)}}
}

// schedule returns the case that runs the jobs as they are listed.
func schedule(parts ...[]model.Job) fuzz.Case {
	c := instance(parts...)
	c.Order = c.Instance.RowOrder()
	return c
}

// A group is a number of identical weighted jobs.
type group struct {
	count   int
	p, d, w int64
}

func weighted(groups ...group) fuzz.Case {
	var c fuzz.Case
	for _, g := range groups {
		c.Instance.Jobs = append(c.Instance.Jobs, jobs(g.count, g.p, g.d, 1)...)
		c.Weights = append(c.Weights, copies(g.count, g.w)...)
	}
	return c
}

func subsetSum(target int64, parts ...[]int64) fuzz.Case {
	return fuzz.Case{Items: slices.Concat(parts...), Target: target}
}

// lexIsWorse returns jobs on two levels whose lexicographic optimum has 4 tardy, where 2 is possible.
func lexIsWorse(level int) []model.Job {
	return slices.Concat(job(10, 13, level), job(4, 4, level), job(4, 8, level), jobs(3, 1, 3, level+1))
}

// looseLevels returns one job that is never tardy for each of count levels.
func looseLevels(first, count int) []model.Job {
	return series(count, func(i int) []model.Job { return job(1, 1000, first+i) })
}

var witnesses = map[string]fuzz.Case{
	"lex-tardiness-1": instance(job(1, 1, 1), job(1, 1, 128)),
	"lex-tardiness-2": instance(job(1, 1, 9), job(1, 0, 9), job(1, 1<<50, 1)),
	"lex-tardiness-3": instance(job(1, 1, 2), jobs(48, 1, 49, 1), job(1, 49, 1)),

	"max-tardiness-1": instance(job(1e10, 1e10, 1), job(1, 1, 2)),
	"max-tardiness-2": instance(job(1<<50, 2, 1), job(1<<50, 3, 1)),

	"lex-tardy-jobs-1": instance(job(33, 33, 1), jobs(33, 1, 33, 2)),
	"lex-tardy-jobs-2": instance(series(60, func(i int) []model.Job { return job(1, int64(i+1), i+1) }), job(1, 0, 60)),
	"lex-tardy-jobs-3": instance(job(2000, 2001, 1), series(10, func(i int) []model.Job { return job(512>>i, 1023, i+2) })),
	"lex-tardy-jobs-4": instance(job(2, 2, 1), job(3, 4, 1), looseLevels(2, 4), job(1, 1, 6)),

	"tardy-jobs-1": instance(lexIsWorse(1), jobs(40, 1, 0, 2)),
	"tardy-jobs-2": instance(job(1e7, 1e7+4, 1), job(3e6, 3e6, 1), job(3e6, 6.1e6, 1), job(3e6, 9.2e6, 1), jobs(4, 1, 4, 2)),
	"tardy-jobs-3": instance(looseLevels(1, 3), lexIsWorse(4)),

	"feasible-tardiness-1":  schedule(job(1, 1, 2), jobs(24, 1, 25, 1), job(1, 25, 1)),
	"feasible-tardiness-2":  schedule(series(65, func(i int) []model.Job { return job(1, int64(i+1), i+1) }), job(1, 0, 64)),
	"feasible-tardy-jobs-1": schedule(job(1, 1, 1), jobs(8, 1, 1, 1), job(2, 3, 1)),
	"feasible-tardy-jobs-2": schedule(job(2, 2, 1), job(2, 0, 1), job(1, 2, 32), job(1, 3, 1)),

	"classical-max-tardiness-1": instance(series(200, func(i int) []model.Job { return job(1, int64(2*min(i, 199-i)), 1) })),
	"classical-max-tardiness-2": instance(jobs(33, 1, 34, 1), job(1, 1, 1), job(1, 10_000, 1)),

	"classical-tardy-jobs-1": instance(job(1<<25+1, 1<<25+1, 1), job(1<<25, 1<<25+2, 1), job(1<<25, 1<<26, 1)),
	"classical-tardy-jobs-2": instance(jobs(17, 2, 34, 1), jobs(35, 1, 35, 1)),

	"weighted-tardy-jobs-1": weighted(group{1, 1, 1, 1e7}, group{1, 1, 2, 1}),
	"weighted-tardy-jobs-2": weighted(group{1, 1, 1100, 1}, group{1, 2, 1100, 2}, group{1, 4, 1100, 4}, group{1, 8, 1100, 8},
		group{1, 16, 1100, 16}, group{1, 32, 1100, 32}, group{16, 64, 1100, 64}, group{1, 100, 1100, 1000}),
	"weighted-tardy-jobs-3": weighted(group{15, 1, 15, 1}, group{16, 1, 16, 5}),
	"weighted-tardy-jobs-4": weighted(group{48, 1, 100, 10}, group{1, 3, 4, 4}, group{2, 2, 4, 2}, group{1, 4, 4, 5}),
	"weighted-tardy-jobs-5": weighted(group{1, 1, 5, 1e6}, group{1, 3, 5, 5}, group{2, 2, 5, 3}),

	"subset-sum-1": subsetSum(29, copies(1, 1), copies(19, 3)),
	"subset-sum-2": subsetSum(1, copies(16, 1)),
	"subset-sum-3": subsetSum(5, copies(6, 2), copies(1, 3)),
	"subset-sum-4": subsetSum(1000, copies(19, 100), copies(1, 101)),
	"subset-sum-5": subsetSum(15*4096, []int64{4096, 2 * 4096, 4 * 4096, 8 * 4096}, copies(4, 1)),
}

// inDefaultDomain checks the limits that the documentation of fuzz.Domain gives.
func inDefaultDomain(c fuzz.Case) bool {
	if c.Items != nil {
		return len(c.Items) <= 20 && slices.Min(c.Items) >= 1 && slices.Max(c.Items) <= 100_000 && c.Target >= 1
	}
	mostJobs, longest, latest := fuzz.DefaultMaxJobs, int64(fuzz.DefaultMaxTime), int64(fuzz.DefaultMaxTime)
	if c.Weights != nil {
		mostJobs, longest, latest = 70, 100, 70*100
	}
	outside := func(j model.Job) bool {
		return j.P > longest || j.D < 0 || j.D > latest || j.Level > fuzz.DefaultMaxLevels
	}
	in := c.Instance
	return in.Validate() == nil && len(in.Jobs) <= mostJobs && in.Length() <= fuzz.DefaultMaxTime &&
		sum(c.Weights) <= fuzz.DefaultMaxTime && !slices.ContainsFunc(in.Jobs, outside)
}

// The claim judges the witness alone. No case is generated.
func TestEachEntryIsWrongOnItsWitness(t *testing.T) {
	if len(Entries()) != len(witnesses) {
		t.Errorf("there are %d entries and %d witnesses", len(Entries()), len(witnesses))
	}
	for _, e := range Entries() {
		t.Run(e.Name, func(t *testing.T) {
			witness := witnesses[e.Name]
			if !inDefaultDomain(witness) {
				t.Fatal("the witness is outside the default domain")
			}
			if isRight(t, new(algorithms.Solver), e, witness) {
				t.Error("the reference solver agrees with the entry")
			}
			finding, err := claim.For(e).Check(context.Background(), witness.Clone())
			if finding == nil || err != nil {
				t.Errorf("the claim's check returned %v, %v; want a finding", finding, err)
			}
		})
	}
}
