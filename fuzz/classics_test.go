package fuzz

import (
	"cmp"
	"maps"
	"slices"
	"testing"

	"example.com/hiersched/model"
)

// A knapsack solves both problems by a table over time, with the faults that its fields give it.
type knapsack struct {
	mostStates int   // keeps only the shortest so many
	roundTo    int64 // merges the states whose lengths are this close
	narrow     bool  // adds weights in 32 bits
	reuses     bool  // may take an item twice
}

func (k knapsack) table(lengths, limits, weights []int64) map[int64]int64 {
	best := map[int64]int64{0: 0}
	for i, p := range lengths {
		for time, weight := range maps.Clone(best) {
			for end := time + p; end <= limits[i] && (end == time+p || k.reuses && end == time+2*p); end += p {
				sum, key := weight+weights[i], end
				if k.narrow {
					sum = int64(int32(sum))
				}
				if k.roundTo > 0 && end > 1000 {
					key -= end % k.roundTo
				}
				best[key] = max(best[key], sum)
			}
		}
		if k.mostStates > 0 && len(best) > k.mostStates {
			for _, time := range slices.Sorted(maps.Keys(best))[k.mostStates:] {
				delete(best, time)
			}
		}
	}
	return best
}

func TestFaultsInTheClassicalProblemsAreFound(t *testing.T) {
	for k, wrong := range map[knapsack][2]bool{
		{}: {}, {mostStates: 1024}: {true, true}, {roundTo: 2}: {true, true}, {narrow: true}: {true, false}, {reuses: true}: {false, true},
	} {
		weighted := Value(WeightedTardyJobs, "on-time-value", func(c Case) int64 {
			var lengths, dues, weights []int64
			jobs := c.Instance.Jobs
			for _, r := range slices.SortedFunc(slices.Values(c.Instance.RowOrder()), func(a, b model.Run) int { return cmp.Compare(jobs[a.Job].D, jobs[b.Job].D) }) {
				lengths, dues, weights = append(lengths, jobs[r.Job].P), append(dues, jobs[r.Job].D), append(weights, c.Weights[r.Job])
			}
			return slices.Max(slices.Collect(maps.Values(k.table(lengths, dues, weights))))
		})
		sums := Value(SubsetSum, "yes-no", func(c Case) bool {
			_, met := k.table(c.Items, slices.Repeat([]int64{c.Target}, len(c.Items)), c.Items)[c.Target]
			return met
		})
		for i, claim := range []Claim{weighted, sums} {
			if !wrong[i] && k != (knapsack{}) {
				continue
			}
			opts := Options{FailFast: true, Cases: 300}
			if claim.own.Convention.ShrinkTries = 20; wrong[i] {
				opts.Cases = 0
			}
			if r := search(t, claim, opts); (r.Verdict == Refuted) != wrong[i] {
				t.Errorf("%s with %+v: %s after %d cases", claim.ID, k, r.Verdict, r.Cases)
			}
		}
	}
}
