package catalogue

import (
	"slices"

	"example.com/hiersched/model"
)

func faultyTardyJobsChecks() []Entry {
	return []Entry{{
		Name:  "tardiness-for-tardy-jobs",
		Fault: "tests the other criterion, in which being less late is a gain",
		Check: func(in model.Instance, s model.Schedule) (bool, int) {
			return blameFirst(tardinessCulprits(in, s, len(s)))
		},
		FewestJobs: 2,
	}, {
		Name:  "own-level-unprotected",
		Fault: "lets a tardy job push out jobs of its own level",
		Check: joining(func(in model.Instance, protected []int, row int) bool {
			return canJoin(in, slices.DeleteFunc(protected, func(p int) bool { return in.Jobs[p].Level == in.Jobs[row].Level }), row)
		}),
		FewestJobs: 2,
	}, {
		Name:  "checks-next-job-only",
		Fault: "after inserting a job, checks the due dates of that job and the next alone",
		Check: joining(func(in model.Instance, protected []int, row int) bool {
			joined := joinByDue(in, protected, row)
			return allOnTime(in, joined[:min(len(joined), slices.Index(joined, row)+2)])
		}),
		FewestJobs: 3, // the job, the next, and one that is pushed out unseen
	}, {
		Name:  "inserts-without-sorting",
		Fault: "tries a tardy job in every place, but keeps the others in their given order",
		Check: insertsWithoutSorting,
		// The tardy job, and two whose order is in its way.
		FewestJobs: 3,
	}, {
		Name:  "shortest-job-per-level",
		Fault: "asks only whether the shortest tardy job of each level could be on time",
		Check: func(in model.Instance, s model.Schedule) (bool, int) {
			onTime, tardy := splitByTardy(in, s)
			slices.SortStableFunc(tardy, func(a, b int) int { return byLevelThenLength(in.Jobs[a], in.Jobs[b]) })
			tardy = slices.CompactFunc(tardy, func(a, b int) bool { return in.Jobs[a].Level == in.Jobs[b].Level })
			return blameFirst(joiners(in, onTime, tardy, canJoin))
		},
		FewestJobs: 2,
	}, {
		Name:  "first-50-tardy-jobs",
		Fault: "gives up after 50 tardy jobs, and calls the schedule feasible",
		Check: func(in model.Instance, s model.Schedule) (bool, int) {
			onTime, tardy := splitByTardy(in, s)
			return blameFirst(joiners(in, onTime, tardy[:min(len(tardy), 50)], canJoin))
		},
		FewestJobs: 51, // all of them tardy
	}, {
		Name:  "blames-place-not-row",
		Fault: "names the culprit by its place in the schedule",
		Check: func(in model.Instance, s model.Schedule) (bool, int) {
			feasible, row := joining(canJoin)(in, s)
			return feasible, slices.Index(rowsOf(s), row)
		},
		FewestJobs: 2,
	}, {
		Name:  "sorts-the-schedule",
		Fault: "puts the caller's schedule in EDD order when it is infeasible",
		Check: func(in model.Instance, s model.Schedule) (bool, int) {
			feasible, row := joining(canJoin)(in, s)
			if !feasible {
				slices.SortStableFunc(s, func(a, b model.Run) int { return byDue(in.Jobs[a.Job], in.Jobs[b.Job]) })
			}
			return feasible, row
		},
		FewestJobs: 2,
	}}
}

// A joinTest says whether a tardy row can be on time along with the protected
// ones, which come in EDD order. It may write to them.
type joinTest func(in model.Instance, protected []int, row int) bool

func canJoin(in model.Instance, protected []int, row int) bool {
	return allOnTime(in, joinByDue(in, protected, row))
}

// protectedFrom returns the rows of a job's own and more dominant levels.
func protectedFrom(in model.Instance, rows []int, row int) []int {
	return slices.DeleteFunc(slices.Clone(rows), func(r int) bool { return in.Jobs[r].Level > in.Jobs[row].Level })
}

// joiners returns the tardy rows that pass the test. It writes to both lists.
func joiners(in model.Instance, onTime, tardy []int, test joinTest) []int {
	slices.SortStableFunc(onTime, func(a, b int) int { return byDue(in.Jobs[a], in.Jobs[b]) })
	return slices.DeleteFunc(tardy, func(row int) bool { return !test(in, protectedFrom(in, onTime, row), row) })
}

func joining(test joinTest) func(model.Instance, model.Schedule) (bool, int) {
	return func(in model.Instance, s model.Schedule) (bool, int) {
		onTime, tardy := splitByTardy(in, s)
		return blameFirst(joiners(in, onTime, tardy, test))
	}
}

func insertsWithoutSorting(in model.Instance, s model.Schedule) (bool, int) {
	onTime, tardy := splitByTardy(in, s)
	for _, row := range tardy {
		// The latest place at which the job is on time delays the fewest others.
		protected := protectedFrom(in, onTime, row)
		place, end := 0, in.Jobs[row].P
		for ; place < len(protected) && end+in.Jobs[protected[place]].P <= in.Jobs[row].D; place++ {
			end += in.Jobs[protected[place]].P
		}
		if allOnTime(in, slices.Insert(protected, place, row)) {
			return false, row
		}
	}
	return true, -1
}
