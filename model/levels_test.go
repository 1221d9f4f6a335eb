package model_test

import (
	"math"
	"testing"

	"example.com/hiersched/model"
)

func TestLevelsAndRank(t *testing.T) {
	for _, want := range [][]int{nil, {1}, {1, 2, 3}, {2, 3}, {1, 3, 4}, {63, 64, 65, 4095, 4096, 4097, math.MaxInt}} {
		var in model.Instance
		for i := range 2 * len(want) { // descending, and each twice
			in.Jobs = append(in.Jobs, model.Job{Level: want[len(want)-1-i%len(want)]})
		}
		equal(t, "levels", want, in.Levels())
		equal(t, "appended levels", append([]int{9, 9, 1}, want...), in.AppendLevels([]int{9, 9, 1}))
		for rank, level := range want {
			equal(t, "rank", rank, model.Rank(want, level))
		}
	}
}
