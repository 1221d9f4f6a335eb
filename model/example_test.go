package model_test

import (
	"fmt"

	"example.com/hiersched/model"
)

// The two schedules of the paper's Figure 5.
func ExampleInstance_Measure() {
	in := model.Instance{Jobs: []model.Job{
		{ID: "a1", P: 2, D: 2, Level: 1},
		{ID: "a2", P: 3, D: 4, Level: 1},
		{ID: "b", P: 1, D: 1, Level: 2},
	}}
	fmt.Println(in.Measure(model.Order(0, 1, 2), model.ByTardyJobs).ByLevel)
	fmt.Println(in.Measure(model.Order(2, 1, 0), model.ByTardyJobs).ByLevel)
	// Output:
	// [1 1]
	// [1 0]
}

// Five jobs of length 1/3, all due at time 1.
func ExampleInstance_Timeline() {
	in := model.Instance{Scale: 3, Jobs: []model.Job{{ID: "d", P: 1, D: 3, Level: 1, Count: 5}}}
	for slot := range in.Timeline(in.RowOrder()) {
		fmt.Printf("%s ends at %s with %d of %d tardy\n", in.ID(slot.Job), in.FormatTime(slot.End), slot.Tardy, slot.Count)
	}
	// Output: d ends at 5/3 with 2 of 5 tardy
}
