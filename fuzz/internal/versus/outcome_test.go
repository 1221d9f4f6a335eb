package versus

import (
	"fmt"
	"math/big"
	"testing"

	"example.com/hiersched/corpus"
	"example.com/hiersched/fuzz/internal/problem"
	"example.com/hiersched/model"
)

func TestTheRatioIsTakenAtTheFirstLevelThatDiffers(t *testing.T) {
	var c corpus.Case // two jobs on level 1, and four on level 5
	for _, level := range []int{5, 1, 5, 5, 1, 5} {
		c.Instance.Jobs = append(c.Instance.Jobs, model.Job{P: 1, Level: level})
	}
	for _, test := range []struct {
		before, after []int64
		onTime        bool
		want          string
	}{
		{[]int64{1, 2}, []int64{1, 2}, false, "same 1/1"},
		{[]int64{0, 0}, []int64{0, 0}, false, "same 1/1"},
		{[]int64{1, 2}, []int64{1, 3}, false, "worse 3/2"},
		{[]int64{1, 2}, []int64{1, 3}, true, "worse 2/1"},
		{[]int64{1, 4}, []int64{2, 0}, false, "worse 2/1"},
		{[]int64{1, 4}, []int64{2, 0}, true, "unbounded <nil>"},
		{[]int64{0, 4}, []int64{1, 0}, false, "unbounded <nil>"},
		{[]int64{2, 0}, []int64{1, 4}, false, "better 1/2"},
		{[]int64{1, 4}, []int64{1, 1}, true, "better 0/1"},
	} {
		p := &Pair{Problem: problem.Problem{Objective: model.LexTardyJobs}, OnTimeRatio: test.onTime}
		var before, after Side
		before.Value, after.Value = test.before, test.after
		relation, ratio := p.relate(c, before, after)
		if got := fmt.Sprint(relation, " ", ratio); got != test.want {
			t.Errorf("%+v: got %s", test, got)
		}
	}
}

func TestTheLimitOnTheRatioIsExact(t *testing.T) {
	p := &Pair{Problem: problem.Problem{Objective: model.MaxTardiness}, MaxRatio: big.NewRat(4, 3)}
	for after, exceeds := range map[int64]bool{4e18: false, 4e18 + 1: true} {
		if f := p.overLimit(Outcome{Relation: Worse, Ratio: big.NewRat(after, 3e18)}); (f != nil) != exceeds {
			t.Errorf("%d: got %+v", after, f)
		}
	}
	if got := FormatRatio(big.NewRat(100_001, 100_000)); got != "100001/100000" {
		t.Errorf("a ratio just above 1 is written as %s", got)
	}
}
