package gens

import (
	"slices"
	"testing"

	"example.com/hiersched/corpus"
	"example.com/hiersched/fuzz/internal/domain"
	"example.com/hiersched/model"
	"example.com/hiersched/oracle"
	"github.com/google/go-cmp/cmp"
	"github.com/leanovate/gopter"
	"github.com/leanovate/gopter/prop"
)

// sample draws cases of growing size. It ignores the generator's own check of the bounds.
func sample(d domain.Domain, count int) (cases []corpus.Case) {
	generator := Case(d.Bounds())
	parameters := gopter.DefaultGenParameters().CloneWithSeed(1)
	for i := range count {
		cases = append(cases, generator(parameters.WithSize(i%50)).Result.(corpus.Case))
	}
	return cases
}

func TestEveryCaseIsWithinTheBounds(t *testing.T) {
	for _, d := range []domain.Domain{
		{},
		{MaxJobs: 1},
		{MaxJobs: 9, MinJobs: 7, MaxLevels: 2, MaxLength: 4},
		{MinDue: new(int64(500)), MaxDue: new(int64(510))},
		{MaxDue: new(int64(-40))},
		{MaxTime: domain.MostTime, MinDue: new(int64(domain.MostTime - 5))},
		{MaxJobs: 10, MaxTime: 20},
		{Int32: true, DueFromLength: true},
		{Class: domain.CommonDue},
		{Class: domain.Agreeable, Input: domain.Schedules},
		{Class: domain.EqualLength, Input: domain.Weighted, MaxWeight: 2},
		{Input: domain.Items, MinJobs: 3, MaxLength: 7},
		{Input: domain.SubsetSums},
		{Input: domain.ReductionInputs},
		{Input: domain.Halves},
		{Input: domain.Partitions},
	} {
		b := d.Bounds()
		for _, c := range sample(d, 60) {
			if !b.Contains(c) {
				t.Fatalf("%+v is outside %+v", c, d)
			}
		}
	}
}

func TestASeedGivesTheSameCases(t *testing.T) {
	for _, input := range []domain.Input{domain.Schedules, domain.Weighted, domain.Items} {
		d := domain.Domain{Input: input}
		if diff := cmp.Diff(sample(d, 20), sample(d, 20)); diff != "" {
			t.Errorf("%s:\n%s", input, diff)
		}
	}
}

func TestBothAnswersAreCommon(t *testing.T) {
	const count = 200
	for input, isYes := range map[domain.Input]func(corpus.Case) (bool, error){
		domain.Schedules: func(c corpus.Case) (bool, error) {
			violation, err := oracle.Check(t.Context(), c.Instance, c.Order, model.ByTardyJobs)
			return violation == nil, err
		},
		domain.Items: func(c corpus.Case) (bool, error) {
			subset, err := oracle.SubsetSum(t.Context(), c.Items, c.Target)
			return subset != nil, err
		},
	} {
		yes := 0
		for _, c := range sample(domain.Domain{Input: input, MinJobs: 4, MaxJobs: 5}, count) {
			answer, err := isYes(c)
			if err != nil {
				t.Fatal(err)
			}
			if answer {
				yes++
			}
		}
		if yes < count/5 || yes > count*4/5 {
			t.Errorf("%s: the answer is yes for %d of %d cases", input, yes, count)
		}
	}
}

func TestGopterShrinksToKnownMinima(t *testing.T) {
	unitJobs := func(n int) model.Instance {
		jobs := slices.Repeat([]model.Job{{P: 1, Level: 1}}, n)
		number(jobs)
		return model.Instance{Jobs: jobs}
	}
	for name, test := range map[string]struct {
		domain domain.Domain
		fails  func(corpus.Case) bool
		want   corpus.Case
	}{
		"a long job": {
			domain.Domain{},
			func(c corpus.Case) bool { return c.Instance.Length() >= 77 },
			corpus.Case{Instance: model.Instance{Jobs: []model.Job{{ID: "1", P: 77, Level: 1}}}},
		},
		"the fewest jobs allowed": {
			domain.Domain{MinJobs: 3},
			func(corpus.Case) bool { return true },
			corpus.Case{Instance: unitJobs(3)},
		},
		"a schedule out of row order": {
			domain.Domain{Input: domain.Schedules},
			func(c corpus.Case) bool { return c.Order[0].Job > 0 },
			corpus.Case{Instance: unitJobs(2), Order: model.Order(1, 0)},
		},
		"a heavy job": {
			domain.Domain{Input: domain.Weighted},
			func(c corpus.Case) bool { return slices.Max(c.Weights) >= 9 },
			corpus.Case{Instance: unitJobs(1), Weights: []int64{9}},
		},
		"a large item": {
			domain.Domain{Input: domain.Items},
			func(c corpus.Case) bool { return slices.Max(c.Items) >= 15 },
			corpus.Case{Items: []int64{15}, Target: 1},
		},
	} {
		parameters := gopter.DefaultTestParametersWithSeed(1)
		parameters.MinSize = 30
		holds := func(c corpus.Case) bool { return !test.fails(c) }
		result := prop.ForAll(holds, Case(test.domain.Bounds())).Check(parameters)
		if result.Status != gopter.TestFailed {
			t.Fatalf("%s: %v, %v", name, result.Status, result.Error)
		}
		if diff := cmp.Diff(test.want, result.Args[0].Arg); diff != "" {
			t.Errorf("%s:\n%s", name, diff)
		}
	}
}

func BenchmarkInstances(b *testing.B) {
	for b.Loop() {
		sample(domain.Domain{}, 500)
	}
}
