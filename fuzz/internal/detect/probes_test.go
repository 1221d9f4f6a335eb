package detect

import (
	"testing"

	"example.com/hiersched/fuzz/internal/domain"
	"example.com/hiersched/fuzz/internal/problem"
	"example.com/hiersched/fuzz/internal/subject/dialect"
	"example.com/hiersched/model"
)

func TestNoInputLeavesOutWhatTheObjectiveUses(t *testing.T) {
	for _, p := range []problem.Problem{{Objective: model.TardyJobs}, {Objective: model.LexTardiness}, {Objective: weighted.Objective}} {
		for _, g := range inputs(p, Guess{}) {
			d, err := dialect.New(p, g.Protocol, g.Description)
			if err != nil {
				t.Fatal(err)
			}
			weighted := p.Space().Weighted
			if g.StrictDue || weighted && !d.Tells("w") || !weighted && !d.Tells("level") {
				t.Errorf("%s: %+v", p.Objective, g)
			}
		}
	}
}

func TestProbesAreOrdinaryAndEndNoJobJustInTime(t *testing.T) {
	probes := Probes(problem.Problem{Objective: model.TardyJobs}, domain.Domain{}.Bounds())
	tardy := int64(0)
	for _, c := range probes {
		for i, j := range c.Instance.Jobs {
			end := int64(0)
			for _, other := range c.Instance.Jobs {
				if other.P <= j.P {
					end += other.P
				}
				if other.P < j.P && (other.D >= j.D || other.Level > j.Level) {
					t.Errorf("the rules of thumb disagree on %v", c.Instance.Jobs)
				}
			}
			if end == j.D || domain.TraitsOf(c) != 0 {
				t.Errorf("job %d of %v", i, c.Instance.Jobs)
			} else if end > j.D {
				tardy++
			}
		}
	}
	if len(probes) != 5 || tardy != 4 {
		t.Errorf("%d probes have %d tardy jobs", len(probes), tardy)
	}
}
