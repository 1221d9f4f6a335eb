package domain

import (
	"slices"

	"example.com/hiersched/model"
)

// Grouped merges the identical jobs of a valid instance into one row each, so that a solver need not choose among
// them. spread turns a schedule of the grouped instance into one of the original.
func Grouped(in model.Instance) (groups model.Instance, spread func(model.Schedule) model.Schedule) {
	groups.Scale = in.Scale
	rowOf := map[model.Job]int{}
	var members []model.Schedule
	for row, j := range in.Jobs {
		kind := model.Job{P: j.P, D: j.D, Level: j.Level}
		group, known := rowOf[kind]
		if !known {
			group = len(members)
			rowOf[kind] = group
			groups.Jobs = append(groups.Jobs, kind)
			members = append(members, nil)
		}
		groups.Jobs[group].Count += j.Copies()
		members[group] = append(members[group], model.Run{Job: row, Count: j.Copies()})
	}
	return groups, func(s model.Schedule) (order model.Schedule) {
		left := make([]model.Schedule, len(members))
		for group := range left {
			left[group] = slices.Clone(members[group])
		}
		for _, run := range s {
			for wanted := run.Copies(); wanted > 0; {
				next := &left[run.Job][0]
				taken := min(wanted, next.Count)
				order = order.Append(next.Job, taken)
				wanted -= taken
				next.Count -= taken
				if next.Count == 0 {
					left[run.Job] = left[run.Job][1:]
				}
			}
		}
		return order
	}
}
