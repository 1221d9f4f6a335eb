package domain

import (
	"slices"

	"example.com/hiersched/model"
)

// Grouped returns a valid instance with its identical jobs in one row, which spares a
// solver the choices among them. spread turns a schedule of that into one of the instance.
func Grouped(in model.Instance) (groups model.Instance, spread func(model.Schedule) model.Schedule) {
	groups.Scale = in.Scale
	rowOf := map[model.Job]int{}
	var members []model.Schedule
	for row, j := range in.Jobs {
		kind := model.Job{P: j.P, D: j.D, Level: j.Level}
		group, known := rowOf[kind]
		if !known {
			group, rowOf[kind] = len(members), len(members)
			groups.Jobs, members = append(groups.Jobs, kind), append(members, nil)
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
				order, wanted = order.Append(next.Job, taken), wanted-taken
				if next.Count -= taken; next.Count == 0 {
					left[run.Job] = left[run.Job][1:]
				}
			}
		}
		return order
	}
}
