package printed_test

import (
	"fmt"
	"log"

	"example.com/hiersched/algorithms/printed"
	"example.com/hiersched/model"
)

// Job b ends tardy, although running it first would harm no one above it.
func ExampleAlgorithm4() {
	in := model.Instance{Jobs: []model.Job{
		{ID: "a", P: 1, D: 3, Level: 1},
		{ID: "b", P: 2, D: 2, Level: 2},
		{ID: "c", P: 1, D: 1, Level: 3},
	}}
	order, err := printed.Algorithm4(in)
	if err != nil {
		log.Fatal(err)
	}
	for slot := range in.Timeline(order) {
		fmt.Println(in.ID(slot.Job), "ends at", slot.End, "with tardiness", slot.Tardiness)
	}
	// Output:
	// a ends at 1 with tardiness 0
	// b ends at 3 with tardiness 1
	// c ends at 4 with tardiness 3
}
