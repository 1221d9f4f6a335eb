package catalogue

import (
	"cmp"
	"slices"

	"example.com/hiersched/internal/tools/designs"
	"example.com/hiersched/model"
)

func onRegularInput() []Entry {
	return []Entry{{
		Name: "introsort-fallback-skips-one", Fault: "the fallback of its quicksort leaves the last key where it is",
		Objective: model.MaxTardiness, Classical: true,
		Solve: designs.EDD(designs.Introsort{Fallback: func(a []designs.Keyed) { designs.MergeRuns(a[:len(a)-1]) }}.Sort),
	}, {
		Name: "quicksort-stack-of-100", Fault: "its quicksort overflows a stack of 100 frames",
		Objective: model.MaxTardiness, Classical: true, Solve: designs.EDD(func(a []designs.Keyed) { shallowQuicksort(a, 100) }),
	}, {
		Name: "sorted-but-for-the-last", Fault: "above 128 jobs, its test for sorted input misses the last row",
		Objective: model.MaxTardiness, Classical: true,
		Solve: designs.EDD(func(a []designs.Keyed) {
			if len(a) <= 128 || !slices.IsSortedFunc(a[:len(a)-1], func(x, y designs.Keyed) int { return cmp.Compare(x.Key, y.Key) }) {
				designs.Radix(a)
			}
		}),
	}, {
		Name: "drops-in-a-row-in-a-byte", Fault: "stops exchanging after 255 exchanges in a row",
		Objective: model.TardyJobs, Classical: true, Solve: mooreTiresOfExchanging,
	}, {
		Name: "falling-lengths-in-a-ring", Fault: "keeps a falling run of lengths in a ring of 128, and forgets the longest",
		Objective: model.TardyJobs, Classical: true,
		Solve: mooreShedding(func(in model.Instance, kept []int) []int {
			from := len(kept) - 1
			for from > 0 && len(kept)-from <= 128 && in.Jobs[kept[from-1]].P > in.Jobs[kept[from]].P {
				from--
			}
			if len(kept)-from <= 128 {
				from = 0
			} else {
				from++
			}
			i := from + longest(in, kept[from:])
			return slices.Delete(kept, i, i+1)
		}),
	}, {
		Name: "skips-100-placed-jobs", Fault: "gives up its search for a job to put last after passing 100 that are placed",
		Objective: model.LexTardiness, Solve: fillSkipping(100),
	}, {
		Name: "falling-dues-in-a-ring", Fault: "keeps a falling run of due dates in a ring of 64, and forgets the latest",
		Criterion: model.ByTardiness, Check: fallingDuesInARing,
	}, {
		Name: "tardy-streak-of-64-levels", Fault: "stops looking after 64 levels in a row with no job on time",
		Criterion: model.ByTardyJobs, Check: stopsAfterBarrenLevels,
	}}
}

func shallowQuicksort(a []designs.Keyed, frames int) {
	if len(a) < 2 {
		return
	} else if frames == 0 {
		panic("the stack is full")
	}
	last, middle := len(a)-1, (len(a)-1)/2
	a[middle], a[last] = a[last], a[middle]
	i := 0
	for k := range last {
		// Equal keys go to either side in turn.
		if a[k].Key < a[last].Key || a[k].Key == a[last].Key && k%2 == 0 {
			a[i], a[k], i = a[k], a[i], i+1
		}
	}
	a[i], a[last] = a[last], a[i]
	shallowQuicksort(a[:i], frames-1)
	shallowQuicksort(a[i+1:], frames-1)
}

func mooreTiresOfExchanging(in model.Instance) model.Schedule {
	streak, size := 0, 0
	return thenTheRest(in, moore(in, sortedRows(in, byDue), func(in model.Instance, kept []int) []int {
		streak++
		if len(kept) != size {
			streak, size = 1, len(kept)
		}
		if streak > 255 {
			return kept[:len(kept)-1]
		}
		return shedLongest(in, kept)
	}))
}

func fillSkipping(most int) func(model.Instance) model.Schedule {
	return func(in model.Instance) model.Schedule {
		victims := sortedRows(in, byLevelThenDue)
		return fillBy(in, sortedRows(in, byDue), func(left []int, end int64) int {
			if in.Jobs[left[len(left)-1]].D >= end {
				return len(left) - 1
			}
			for range most + 1 {
				if at := slices.Index(left, victims[len(victims)-1]); at >= 0 {
					victims = victims[:len(victims)-1]
					return at
				}
				victims = victims[:len(victims)-1]
			}
			return len(left) - 1
		})
	}
}

func fallingDuesInARing(in model.Instance, s model.Schedule) (bool, int) {
	var falling []int64
	var end int64
	lowest := 0
	for _, run := range s {
		j := in.Jobs[run.Job]
		end += j.P
		if end > j.D && (lowest > j.Level || len(falling) > 0 && falling[0] >= end) {
			return false, run.Job
		}
		for len(falling) > 0 && falling[len(falling)-1] <= j.D {
			falling = falling[:len(falling)-1]
		}
		falling, lowest = append(falling, j.D), max(lowest, j.Level)
		falling = falling[max(len(falling)-64, 0):]
	}
	return true, -1
}

func stopsAfterBarrenLevels(in model.Instance, s model.Schedule) (bool, int) {
	in = ranked(in)
	onTime, tardy := splitByTardy(in, s)
	slices.SortStableFunc(onTime, func(a, b int) int { return byLevel(in.Jobs[a], in.Jobs[b]) })
	reach := 64
	for _, row := range onTime {
		if level := in.Jobs[row].Level; level <= reach {
			reach = level + 64
		}
	}
	return blameFirst(joiners(in, onTime, slices.DeleteFunc(tardy, func(row int) bool { return in.Jobs[row].Level > reach }), canJoin))
}
