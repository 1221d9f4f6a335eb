package judge

import (
	"cmp"
	"errors"
	"slices"
	"strings"
	"testing"

	"example.com/hiersched/corpus"
	"example.com/hiersched/model"
)

func TestFalseEvidenceIsTheJudgesFault(t *testing.T) {
	in := model.Instance{Jobs: []model.Job{{P: 1, D: 1, Level: 1}, {P: 1, D: 2, Level: 1}}}
	good, bad := model.Order(0, 1), model.Order(1, 0)
	for _, c := range []struct {
		finding corpus.Finding
		holds   bool
	}{
		{corpus.Finding{Given: bad, Better: good, Job: "1"}, true},
		{corpus.Finding{Given: good, Better: bad, Job: "2"}, false},
		{corpus.Finding{Given: bad, Better: good}, true},
		{corpus.Finding{Given: good, Better: bad}, false},
		{corpus.Finding{Given: bad}, false},
		{corpus.Finding{Given: bad, Better: good, Job: "2"}, false},
		{corpus.Finding{Given: bad, Kind: corpus.WrongValue}, true},
	} {
		c.finding.Criterion = model.ByTardiness
		if err := CheckEvidence(t.Context(), corpus.Entry{Case: corpus.Case{Instance: in}, Finding: c.finding}); errors.Is(err, ErrContradiction) == c.holds {
			t.Errorf("%+v: got %v", c.finding, err)
		}
	}
}

func TestEveryTierGivesTheSameKind(t *testing.T) {
	figure5 := model.Instance{Jobs: []model.Job{{P: 2, D: 2, Level: 1}, {P: 3, D: 4, Level: 1}, {P: 1, D: 1, Level: 2}}}
	for want, s := range map[corpus.Kind]model.Schedule{
		"": model.Order(2, 1, 0), corpus.Suboptimal: model.Order(0, 1, 2), corpus.Infeasible: model.Order(2, 0, 1), corpus.Malformed: model.Order(0, 1, 1),
	} {
		for _, tier := range []string{"permutations", "subsets", "reference"} {
			j, in, s := New(t.Context()), figure5.Clone(), slices.Clone(s)
			j.Strict = tier == "permutations"
			for tier == "reference" && len(in.Jobs) < 12 {
				in.Jobs, s = append(in.Jobs, model.Job{P: 1, D: 99, Level: 3}), s.Append(len(in.Jobs), 1)
			}
			f, err := j.Solution(in, s, model.LexTardyJobs)
			if got := cmp.Or(f, &corpus.Finding{}).Kind; err != nil || got != want {
				t.Errorf("%v by %s: got %q, %v; want %q", s, tier, got, err, want)
			}
		}
	}
}

func TestEvidenceIsCheckedOnlyWhereTheOracleApplies(t *testing.T) {
	// The last job could be on time, so running the rows in order is infeasible.
	lastCouldGain := func(count int64) corpus.Case {
		c := jobs([3]int64{1, 0, 1}, [3]int64{1, 1, 1})
		c.Instance.Jobs[0].Count = count - 1
		return c
	}
	for name, test := range map[string]struct {
		c       corpus.Case
		checked bool
	}{
		"few enough jobs": {lastCouldGain(strictJobs), true},
		"too many jobs":   {lastCouldGain(strictJobs + 1), false},
		"weighted jobs":   {weighing(lastCouldGain(2), 1, 0), false},
	} {
		finding := corpus.Finding{Kind: corpus.Suboptimal, Criterion: model.ByTardyJobs, Given: test.c.Instance.RowOrder()}
		err := CheckEvidence(t.Context(), corpus.Entry{Case: test.c, Finding: finding})
		if errors.Is(err, ErrContradiction) != test.checked {
			t.Errorf("%s: got %v", name, err)
		}
	}
}

func TestMessagesUseTheUnitsOfTheirMeasure(t *testing.T) {
	inTenths := oneOrTwo.Instance.Clone()
	inTenths.Scale = 10
	for objective, says := range map[model.Objective]string{
		model.MaxTardiness: "maximum tardiness 0.3, where a feasible one has 0.2",
		model.TardyJobs:    "a tardy count of 2, where a feasible one has 1",
	} {
		j := New(t.Context())
		optimum, err := j.Optimum(inTenths, objective)
		if err != nil {
			t.Fatal(err)
		}
		f, err := j.Value(optimum, inTenths, model.Order(0, 2, 1), objective)
		if err != nil || f == nil || !strings.Contains(f.Message, says) {
			t.Errorf("%s: got %+v, %v; want %q", objective, f, err, says)
		}
	}
}
