package algorithms_test

import (
	"context"
	"fmt"

	"example.com/hiersched/algorithms"
	"example.com/hiersched/model"
)

var figure5 = model.Instance{Jobs: []model.Job{
	{ID: "a1", P: 2, D: 2, Level: 1},
	{ID: "a2", P: 3, D: 4, Level: 1},
	{ID: "b", P: 1, D: 1, Level: 2},
}}

func ExampleSolve() {
	solution, err := algorithms.Solve(context.Background(), figure5, model.LexTardyJobs)
	if err != nil {
		panic(err)
	}
	for _, run := range solution.Order {
		fmt.Print(figure5.ID(run.Job), " ")
	}
	fmt.Println(solution.ByLevel)
	// Output: b a2 a1 [1 0]
}

func ExampleCheck() {
	violation, err := algorithms.Check(figure5, model.Order(2, 0, 1), model.ByTardiness)
	if err != nil {
		panic(err)
	}
	fmt.Println(figure5.ID(violation.Job), "could gain")
	// Output: a1 could gain
}
