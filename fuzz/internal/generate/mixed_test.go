package generate

import (
	"slices"
	"testing"

	"example.com/hiersched/algorithms"
	"example.com/hiersched/corpus"
	"example.com/hiersched/fuzz/internal/domain"
	"example.com/hiersched/model"
)

func TestHardTargetsAreHolesOrHaveOneSubset(t *testing.T) {
	g := New(domain.Domain{Input: domain.Items}.Bounds())
	// Nearly every sum of these items has many subsets.
	items := []int64{4, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15, 17}
	ways := map[int64]int{}
	for mask := range 1 << len(items) {
		var sum int64
		for i, item := range items {
			sum += item * int64(mask>>i&1)
		}
		ways[sum]++
	}
	targets := map[int]int{} // by their number of subsets
	for index := range uint64(200) {
		g.Seed(1, index)
		targets[ways[g.hardTarget(items)]]++
	}
	if targets[0] < 40 || targets[1] < 60 {
		t.Errorf("of 200 targets, %d are holes and %d have one subset", targets[0], targets[1])
	}
}

func TestLaterItemsMayCostMore(t *testing.T) {
	g := New(domain.Domain{Input: domain.Items}.Bounds())
	work := func(index int64) (total int64) {
		for seed := range uint64(300) {
			g.Seed(1, seed)
			total += g.work(g.mixedItems(index).Items)
		}
		return total / 300
	}
	if early, late := work(0), work(60_000); early > 5000 || late < 10*early {
		t.Errorf("the mean work is %d at first, and %d later", early, late)
	}
}

func TestJointChoicesTakeSeveralLevelsOffTheirShortJob(t *testing.T) {
	g := New(domain.Domain{Criterion: model.ByTardyJobs}.Bounds())
	for o, least := range map[model.Objective]int{model.LexTardyJobs: 15, model.TardyJobs: 25} {
		several := 0
		for index := range uint64(40) {
			g.Seed(1, index)
			g.jobs = g.jobs[:0]
			g.jointChoice(shape{jobs: 14})
			in := g.finish().Instance
			best, err := algorithms.SolveWithin(t.Context(), in, o, algorithms.Limits{})
			if err != nil {
				t.Fatal(err)
			}
			long := 0
			for slot := range in.Timeline(best.Order) {
				secondOfPair := slot.Job%2 == 1 && in.Jobs[slot.Job].P > in.Jobs[slot.Job-1].P
				if secondOfPair && slot.Tardy == 0 {
					long++
				}
			}
			if long >= 3 {
				several++
			}
		}
		if several < least {
			t.Errorf("%s: only %d optima of 40 take three long jobs", o, several)
		}
	}
}

func TestReshapingReachesEveryField(t *testing.T) {
	jobs := make([]model.Job, 12)
	var numbers []int64
	for i := range jobs {
		jobs[i] = model.Job{P: int64(i + 1), D: int64(5 * i), Level: 1 + i%3}
		numbers = append(numbers, int64(i+1))
	}
	fewValues := func(values []int64) bool { return len(slices.Compact(slices.Sorted(slices.Values(values)))) <= 3 }
	for name, test := range map[string]struct {
		input domain.Input
		has   func(corpus.Case) bool
	}{
		"few items":   {domain.Items, func(c corpus.Case) bool { return fewValues(c.Items) }},
		"few weights": {domain.Weighted, func(c corpus.Case) bool { return fewValues(c.Weights) }},
		"two scales":  {domain.Items, func(c corpus.Case) bool { return slices.Max(c.Items) > 1000*slices.Min(c.Items) }},
		"levels around 64": {domain.Instances, func(c corpus.Case) bool {
			return slices.Equal(c.Instance.Levels(), []int{63, 64, 65})
		}},
		"a band of levels": {domain.Instances, func(c corpus.Case) bool { return len(c.Instance.Levels()) > 32 }},
	} {
		g := New(domain.Domain{Input: test.input}.Bounds())
		start := corpus.Case{Instance: model.Instance{Jobs: jobs}, Weights: numbers}
		if test.input == domain.Items {
			start = corpus.Case{Items: numbers, Target: 30}
		}
		g.Seed(1, 1)
		found := false
		for try := 0; try < 2000 && !found; try++ {
			found = test.has(g.Reshape(g.Rand, start))
		}
		if !found {
			t.Errorf("no mutation gives %s", name)
		}
	}
}
