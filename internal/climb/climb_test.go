package climb

import (
	"math/rand/v2"
	"testing"

	"example.com/hiersched/corpus"
	"example.com/hiersched/model"
)

func caseOf(numbers ...[3]int64) (c corpus.Case) {
	for _, n := range numbers {
		c.Instance.Jobs = append(c.Instance.Jobs, model.Job{P: n[0], D: n[1], Level: int(n[2])})
	}
	return c
}

func TestEffortsOfKnownCases(t *testing.T) {
	// Every subset of these is on the front: 2, 4 and then 8 states.
	doubling := caseOf([3]int64{1, 7, 3}, [3]int64{2, 7, 2}, [3]int64{4, 7, 1})
	// The paper's Figure 5, where the optimum gives up greedy's one job.
	figure5 := caseOf([3]int64{2, 2, 1}, [3]int64{3, 4, 1}, [3]int64{1, 1, 2})
	for name, c := range map[string]struct {
		effort      Effort
		of          corpus.Case
		limit, want int64
	}{
		"states":            {States, doubling, 100, 14},
		"past the limit":    {States, doubling, 13, -1},
		"front":             {Front, doubling, 100, 8},
		"greedy is optimal": {GreedyLoss, doubling, 100, 0},
		"greedy loses":      {GreedyLoss, figure5, 100, 1},
	} {
		if got, _ := c.effort(c.of, c.limit); got != c.want {
			t.Errorf("%s: got %d, want %d", name, got, c.want)
		}
	}
	for _, nodes := range []Effort{PlainLexNodes, PlainTotalNodes} {
		easy, _ := nodes(doubling, 1000)
		if hard, _ := nodes(caseOf([3]int64{2, 2, 2}, [3]int64{2, 3, 1}), 1000); easy != 4 || hard != 5 {
			t.Errorf("in EDD order the optimum is met at nodes %d and %d; want 4 and 5", easy, hard)
		}
	}
	for _, nodes := range []Effort{LexNodes, TotalNodes} {
		easy, _ := nodes(doubling, 1000)
		if hard, _ := nodes(figure5, 1000); easy/16 != 4 || hard/16 <= 4 {
			t.Errorf("the optimum is met at nodes %d and %d; want 4, and later", easy/16, hard/16)
		}
	}
}

func TestClimbingBeatsAsManyDraws(t *testing.T) {
	const jobs, budget = 12, 600_000
	r := rand.New(rand.NewPCG(1, 1))
	draw := func() (c corpus.Case) {
		for range jobs {
			c.Instance.Jobs = append(c.Instance.Jobs, model.Job{P: 1 + r.Int64N(50), D: r.Int64N(200), Level: 1 + r.IntN(4)})
		}
		return c
	}
	fit := func(c corpus.Case) {
		for i := range c.Instance.Jobs {
			j := &c.Instance.Jobs[i]
			j.P, j.Level = min(max(j.P, 1), 50), min(max(j.Level, 1), 4)
		}
	}
	for name, effort := range map[string]Effort{"states": States, "front": Front, "lex": LexNodes, "total": TotalNodes} {
		var start corpus.Case
		var drawn int64
		for spent := int64(0); spent < budget; {
			c := draw()
			got, cost := effort(c, budget)
			if spent < budget/4 && got > drawn {
				start = c
			}
			drawn, spent = max(drawn, got), spent+cost+stepCost*jobs
		}
		c, climbed := Climb{Effort: effort, Limit: budget, Budget: budget * 3 / 4, Fit: fit}.From(r, start)
		if again, _ := effort(c, budget); climbed <= drawn || again != climbed {
			t.Errorf("%s: draws reach %d, and a climb %d, measured again as %d", name, drawn, climbed, again)
		}
	}
}
