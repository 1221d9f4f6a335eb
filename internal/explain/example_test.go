package explain_test

import (
	"fmt"
	"os"

	"example.com/hiersched/corpus"
	"example.com/hiersched/internal/explain"
	"example.com/hiersched/model"
)

func ExamplePage_Evidence() {
	c := corpus.Case{Instance: model.Instance{Jobs: []model.Job{
		{P: 1, D: 3, Level: 1}, {P: 2, D: 2, Level: 2}, {P: 1, D: 1, Level: 3},
	}}}
	f := corpus.Finding{
		Kind: corpus.Infeasible, Message: "job 2 could finish earlier", Criterion: model.ByTardiness,
		Given: model.Order(0, 1, 2), Better: model.Order(1, 0, 2), Job: "2",
	}
	page := explain.NewPage(72, false)
	page.Evidence(explain.Gather(c, f))
	if err := page.Flush(os.Stdout); err != nil {
		fmt.Println(err)
	}
	// Output:
	// Job 2 could finish earlier.
	//
	//   job  level  length  due  given: ends  late by  witness: ends  late by
	//   1        1       1    3            1        -              3        -
	// > 2        2       2    2            3        1              2        -
	//   3        3       1    1            4        3              4        3
	//
	// Given order: 1, 2, 3
	//   job level   0       1       2       3       4
	//   1       1   ████████················|
	// > 2       2           ▒▒▒▒▒▒▒▒|▒▒▒▒▒▒▒          +1
	//   3       3           |···············▒▒▒▒▒▒▒▒  +3
	//
	// Witness order: 2, 1, 3
	//   job level   0       1       2       3       4
	// > 2       2   ████████████████|
	//   1       1                   ████████|
	//   3       3           |···············▒▒▒▒▒▒▒▒  +3
	//   █ on time  ▒ tardy  | due date  +n tardiness
	//
	// In the witness, job 2 (due at 2) ends at 2 instead of 3, harming no job
	// that is at least as dominant.
	//
	//   maximum tardiness  level 1  level 2  level 3  overall
	//   given                    0        1        3        3
	//   witness                  0        0        3        3
}
