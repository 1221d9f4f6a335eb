package reductions_test

import (
	"context"
	"fmt"
	"log"

	"example.com/hiersched/algorithms"
	"example.com/hiersched/reductions"
)

func ExampleSubsetSum_Decide() {
	p := reductions.SubsetSum{Items: []int64{2, 4, 3}, Target: 5}
	answer, err := p.Decide(context.Background(), algorithms.Solve)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(answer.OnTime, "jobs on time; items", answer.Subset, "agree:", answer.Agrees())
	// Output: 7 jobs on time; items [0 2] agree: true
}
