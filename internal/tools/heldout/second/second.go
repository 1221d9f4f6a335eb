// Package second is the second held-out set of faulty solvers. They were written without
// sight of the generators, to measure how well the search finds faults that it was not
// tuned on. Whoever works on the generators should not read this package, and no test
// runs the search on it. The names of the entries give nothing away.
//
// Each entry has a witness in the default domain of its claim, and survives 100,000 uniform
// random cases. uniform_test.go states their distribution.
package second

import (
	"fmt"

	"example.com/hiersched/fuzz"
	"example.com/hiersched/internal/tools/entry"
	"example.com/hiersched/model"
)

// Entries returns the set. An entry is named after its problem, with a number.
func Entries() []entry.Entry {
	var entries []entry.Entry
	numbers := map[string]int{}
	add := func(problem string, e entry.Entry) {
		numbers[problem]++
		e.Name = fmt.Sprintf("%s-%d", problem, numbers[problem])
		entries = append(entries, e)
	}
	solvers := func(o model.Objective, list ...func(model.Instance) model.Schedule) {
		for _, solve := range list {
			add(string(o), entry.Entry{Objective: o, Solve: solve})
		}
	}
	classical := func(o model.Objective, list ...func(model.Instance) model.Schedule) {
		for _, solve := range list {
			add("classical-"+string(o), entry.Entry{Objective: o, Classical: true, Solve: solve})
		}
	}
	checks := func(c model.Criterion, list ...func(model.Instance, model.Schedule) (bool, int)) {
		for _, check := range list {
			add("feasible-"+string(c), entry.Entry{Criterion: c, Check: check})
		}
	}

	solvers(model.LexTardiness, levelInTopByte, floatPriority, shortLookBack)
	solvers(model.MaxTardiness, relativeTolerance, fortyHalvings)
	solvers(model.LexTardyJobs, fiveBitCounts, floatWeights, beamOfBest, fiveLevelsAtOnce)
	solvers(model.TardyJobs, fivePercentGap, coarseClock, calmTopLevels)
	checks(model.ByTardiness, recentJobsOnly, ranksInOneWord)
	checks(model.ByTardyJobs, shortlistPerLevel, hashForIdentity)
	classical(model.MaxTardiness, introsortWithoutHeap, evenBuckets)
	classical(model.TardyJobs, singlePrecisionQueue, sixteenLongest)
	for _, value := range []func(fuzz.Case) int64{trimmedFront, thinnedFront, nearTheFullest, denseCore, defaultMIPGap} {
		add(string(fuzz.WeightedTardyJobs), entry.Entry{Objective: fuzz.WeightedTardyJobs, Value: value})
	}
	for _, decide := range []func(fuzz.Case) bool{denseMiddle, fourBitCopies, stopsWhenStale, nodeBudget, eightProbes} {
		add(string(fuzz.SubsetSum), entry.Entry{Objective: fuzz.SubsetSum, Decide: decide})
	}
	return entries
}
