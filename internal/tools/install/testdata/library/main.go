// This program uses the solvers and nothing else.
package main

import (
	"context"
	"fmt"
	"log"

	"example.com/hiersched/algorithms"
	"example.com/hiersched/model"
)

func main() {
	in := model.Instance{Jobs: []model.Job{{P: 2, D: 2, Level: 1}, {P: 3, D: 4, Level: 1}, {P: 1, D: 1, Level: 2}}}
	solution, err := algorithms.Solve(context.Background(), in, model.LexTardyJobs)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(solution.ByLevel)
}
