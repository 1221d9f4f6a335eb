package chart_test

import (
	"fmt"
	"os"

	"example.com/hiersched/model"
	"example.com/hiersched/model/chart"
)

func ExampleText() {
	in := model.Instance{Jobs: []model.Job{
		{ID: "cut", P: 2, D: 3, Level: 1},
		{ID: "sand", P: 1, D: 4, Level: 2, Count: 3},
		{ID: "oil", P: 1, D: -1, Level: 3},
		{ID: "pack", P: 1, D: 20, Level: 3},
	}}
	err := chart.Text(os.Stdout, in, in.RowOrder(), chart.Options{Title: "Monday", Width: 64, Highlight: "oil"})
	if err != nil {
		fmt.Println(err)
	}
	// Output:
	// Monday
	//   job    level   0   1   2   3   4   5   6   7
	//   cut        1   ████████····|
	//   sand×3     2           ████████|▒▒▒          +1 (1 tardy)
	// > oil        3   <···················▒▒▒▒      +7
	//   pack       3                           ████>
	//   █ on time  ▒ tardy  | due date  +n tardiness
}

// Three billion jobs cost no more to draw than three.
func ExampleText_groups() {
	in := model.Instance{Jobs: []model.Job{
		{ID: "a", P: 3e9, D: 3e18, Level: 1, Count: 1e9},
		{ID: "b", P: 3e9, D: 6e18, Level: 2, Count: 2e9},
	}}
	if err := chart.Text(os.Stdout, in, in.RowOrder(), chart.Options{Title: "Groups"}); err != nil {
		fmt.Println(err)
	}
	// Output:
	// Groups
	//   job   level   0       2e18   4e18    6e18       9e18
	//   a×1e9     1   ███████████|
	//   b×2e9     2              ████████████|▒▒▒▒▒▒▒▒▒▒  +3e18 (1e9 tardy)
	//   █ on time  ▒ tardy  | due date  +n tardiness
}

// A large instance has one lane for each level.
func ExampleText_summary() {
	var in model.Instance
	for i := range 900 {
		in.Jobs = append(in.Jobs, model.Job{P: 2, D: 1000, Level: 1 + i/300})
	}
	if err := chart.Text(os.Stdout, in, in.RowOrder(), chart.Options{Title: "Levels", Highlight: "700"}); err != nil {
		fmt.Println(err)
	}
	// Output:
	// Levels
	//   level   jobs   0           500         1000         1500   1800
	//   1        300   ████████████████
	//   2        300                  █████████▒▒▒▒▒▒                +200 (100 tardy)
	//   3        300                                ▒▒▒▒▒▒▒▒▒▒▒▒▒▒▒  +800 (300 tardy)
	// > job 700    1                           |·········▒           +400
	//   █ all on time  ▒ some tardy  +n maximum tardiness
}
