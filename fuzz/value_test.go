package fuzz

import (
	"slices"
	"strings"
	"testing"

	"example.com/hiersched/algorithms"
	"example.com/hiersched/corpus"
	"example.com/hiersched/model"
)

// answerTo returns the optimal value, the weight on time, the on-time rows and the order.
func answerTo(t *testing.T, o model.Objective, c Case) (value []int64, weight int64, onTime, order []int64) {
	solution, err := algorithms.Solve(t.Context(), c.Instance, o)
	if o == WeightedTardyJobs {
		solution.Order, solution.Value, err = algorithms.WeightedTardyJobs(t.Context(), c.Instance, c.Weights)
	}
	if err != nil {
		panic(err)
	}
	for slot := range c.Instance.Timeline(solution.Order) {
		if order = append(order, int64(slot.Job)); slot.Tardy > 0 {
			continue
		} else if onTime = append(onTime, int64(slot.Job)); c.Weights != nil {
			weight += c.Weights[slot.Job] - 1
		}
		weight++
	}
	if o.Lexicographic() {
		return solution.ByLevel, weight, onTime, order
	}
	return []int64{solution.Value}, weight, onTime, order
}

func TestEveryPartOfAnAnswerIsChecked(t *testing.T) {
	type answer struct{ value, weight, onTime, order []int64 }
	for _, o := range []model.Objective{model.LexTardyJobs, model.TardyJobs, WeightedTardyJobs} {
		for _, test := range []struct {
			layout string
			spoil  func(*answer)
			kinds  string
		}{
			{"value,on-time-value,order,on-time", func(*answer) {}, ""},
			{"on-time", func(a *answer) { slices.Reverse(a.onTime) }, ""},
			{"value", func(a *answer) { a.value[0]-- }, "wrong-value"},
			{"value,order", func(a *answer) { a.value[len(a.value)-1]++ }, "wrong-value"},
			{"on-time-value,on-time", func(a *answer) { a.weight[0]++ }, "wrong-value"},
			{"order,on-time", func(a *answer) { a.onTime = a.order }, "wrong-value"},
			{"order,on-time", func(a *answer) { a.onTime = nil }, "wrong-value"},
			{"on-time", func(a *answer) { a.onTime = a.order }, "infeasible"},
			{"on-time", func(a *answer) { a.onTime = a.onTime[min(1, len(a.onTime)):] }, "infeasible suboptimal"},
			{"on-time", func(a *answer) { a.onTime = append(a.onTime, a.onTime...) }, "malformed"},
		} {
			claim := Value(o, test.layout, func(c Case) (out []int64) {
				value, weight, onTime, order := answerTo(t, o, c)
				a := answer{value, []int64{weight}, onTime, order}
				test.spoil(&a)
				for part := range strings.SplitSeq(test.layout, ",") {
					out = append(out, map[string][]int64{"value": a.value, "on-time-value": a.weight, "on-time": a.onTime, "order": a.order}[part]...)
				}
				return out
			})
			claim.Domain.MaxJobs = 12
			r := search(t, claim, Options{Cases: 200, FailFast: true})
			if test.kinds == "" && r.Verdict != Passed || test.kinds != "" && (len(r.Findings) == 0 || !strings.Contains(test.kinds, string(r.Findings[0].Finding.Kind))) {
				t.Errorf("%s as %s: want %q, got %s %+v", o, test.layout, test.kinds, r.Verdict, r.Findings)
			}
		}
	}
}

func TestACountBesideAWeightIsChecked(t *testing.T) {
	for extra, want := range []Verdict{Passed, Refuted} {
		claim := Value(WeightedTardyJobs, "on-time-count,order", func(c Case) []int64 {
			_, _, onTime, order := answerTo(t, WeightedTardyJobs, c)
			return append([]int64{int64(len(onTime) + extra)}, order...)
		})
		if r := search(t, claim, Options{Cases: 100, FailFast: true}); r.Verdict != want {
			t.Errorf("with %d too many: %s", extra, r.Verdict)
		}
	}
}

func TestAnOnTimeSetMustBeFeasibleForTheHierarchy(t *testing.T) {
	claim := Value(model.TardyJobs, "on-time", func(c Case) []int64 {
		for i := range c.Instance.Jobs {
			c.Instance.Jobs[i].Level = 1
		}
		_, _, onTime, _ := answerTo(t, model.TardyJobs, c)
		return onTime
	})
	if r := search(t, claim, Options{FailFast: true}); len(r.Findings) == 0 || r.Findings[0].Finding.Kind != corpus.Infeasible {
		t.Errorf("got %+v", r.Findings)
	} else if claim.Domain.MaxLevels = 1; search(t, claim, Options{Cases: 200}).Verdict != Passed {
		t.Error("it is right on one level")
	}
}

func TestAnInstanceTooHardToJudgeIsNamedAndStillChecked(t *testing.T) {
	hard := Given{Name: "sixty items", Case: Case{Target: 1 << 50}}
	for i := range uint64(60) {
		hard.Case.Items = append(hard.Case.Items, int64((i+1)*(i+7)*(i+3)*0x9e3779b97f4a7c15>>18)+1)
	}
	for want, subset := range map[Verdict][]int{Undecided: nil, Refuted: {0}} {
		claim := Value(SubsetSum, "subset", func(Case) []int { return subset })
		claim.own.Convention.ShrinkTries = 2
		if r := search(t, claim, Options{Instances: []Given{hard}}); r.Verdict != want || want == Undecided && !strings.Contains(r.Reason, hard.Name) {
			t.Errorf("want %s, got %s: %s", want, r.Verdict, r.Reason)
		}
	}
}
