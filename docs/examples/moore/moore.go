// Package moore is an example of a solver in Go, with the tests that a user would write for it.
package moore

import (
	"cmp"
	"slices"

	"example.com/hiersched/model"
)

// Moore returns a schedule with the fewest tardy jobs, for jobs on one level.
func Moore(in model.Instance) model.Schedule {
	byDue := in.RowOrder()
	slices.SortFunc(byDue, func(a, b model.Run) int { return cmp.Compare(in.Jobs[a.Job].D, in.Jobs[b.Job].D) })
	var onTime, tardy model.Schedule
	var end int64
	for _, next := range byDue {
		onTime = append(onTime, next)
		end += in.Jobs[next.Job].P
		if end > in.Jobs[next.Job].D {
			longest := slices.MaxFunc(onTime, func(a, b model.Run) int { return cmp.Compare(in.Jobs[a.Job].P, in.Jobs[b.Job].P) })
			onTime = slices.DeleteFunc(onTime, func(r model.Run) bool { return r == longest })
			tardy = append(tardy, longest)
			end -= in.Jobs[longest.Job].P
		}
	}
	return append(onTime, tardy...)
}
