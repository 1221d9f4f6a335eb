package generate

import (
	"bytes"
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"example.com/hiersched/algorithms"
	"example.com/hiersched/corpus"
	"example.com/hiersched/fuzz/internal/domain"
	"example.com/hiersched/model"
	"example.com/hiersched/reductions"
)

func TestEnumerationHasEachInstanceOnceSmallestFirst(t *testing.T) {
	box := Box{Jobs: 4, Length: 2, Due: 2, Levels: 3}
	for input, orders := range map[domain.Input][]int{domain.Instances: {1, 1, 1, 1}, domain.Schedules: {1, 2, 6, 24}} {
		g := New(domain.Domain{Input: input}.Bounds())
		e, err := Enumerate(box, &g.Bounds)
		if err != nil {
			t.Fatal(err)
		}
		instances, cases, size := map[uint64]int{}, map[uint64]bool{}, 0
		for index := range e.Cases {
			c := e.Build(g, index).Clone()
			levels := c.Instance.Levels()
			if cases[domain.Fingerprint(c)] || !g.Contains(c) || len(c.Instance.Jobs) < size || slices.Max(levels) != len(levels) ||
				slices.ContainsFunc(c.Instance.Jobs, func(j model.Job) bool { return j.P > 2 || j.D < 0 || j.D > 2 || j.Level > 3 }) {
				t.Fatalf("case %d is %v", index, c)
			}
			cases[domain.Fingerprint(c)], size = true, len(c.Instance.Jobs)
			slices.SortFunc(c.Instance.Jobs, domain.CompareJobs)
			key := domain.Fingerprint(corpus.Case{Instance: c.Instance})
			if instances[key]++; instances[key] > orders[size-1] {
				t.Fatalf("%v is repeated", c.Instance)
			}
		}
		if want := box.Size().Int64(); int64(len(instances)) != want || e.Instances != want {
			t.Errorf("%d instances, counted as %d; want %d", len(instances), e.Instances, want)
		}
	}
}

var awkwardDomains = []domain.Domain{
	{},
	{MaxJobs: 1},
	{MaxJobs: 2, MaxLevels: 1, MaxLength: 1},
	{MaxJobs: 20, MaxLevels: 2, MinDue: new(int64(0))},
	{MaxJobs: 20, MinDue: new(int64(1000)), MaxLength: 7},
	{MaxJobs: 20, MinDue: new(int64(-5)), MaxDue: new(int64(-2))},
	{MaxJobs: 20, MaxDue: new(int64(-1 << 40))},
	{MaxJobs: 30, MaxTime: 60},
	{MaxJobs: 20, Int32: true, MaxLength: 1 << 40, MaxWeight: 1 << 40},
	{MaxJobs: 20, DueFromLength: true, MaxWeight: 1},
	{MaxJobs: 30, MaxTime: domain.MostTime, MaxLevels: math.MaxInt / 2, Groups: true},
	{MaxJobs: 30, MaxTime: domain.MostTime, MinDue: new(int64(domain.MostTime))},
}

func TestEverySourceStaysInTheDomain(t *testing.T) {
	r := rand.New(rand.NewPCG(1, 1))
	for _, d := range awkwardDomains {
		for _, d.Input = range []domain.Input{domain.Instances, domain.Schedules, domain.SubsetSums, domain.Weighted, domain.Items} {
			l, err := NewList(d.Bounds(), 1, Budget{Cases: 400})
			if err != nil {
				t.Fatal(err)
			}
			g := New(d.Bounds())
			for index := range l.Len {
				if c, origin := l.Case(g, index, 0); !g.Contains(c) {
					t.Fatalf("%+v: case %+v is %v", d, origin, c)
				}
				data := make([]byte, r.IntN(80))
				for i := range data {
					data[i] = byte(r.Uint32())
				}
				for _, data := range [][]byte{data, append([]byte(secondMark), data...)} {
					if c := g.Decode(data); !g.Contains(c) {
						t.Fatalf("%+v: %q decodes to %v", d, data, c)
					}
				}
			}
		}
	}
}

func TestZeroDigitsDecodeToTheSmallestJob(t *testing.T) {
	g := New(domain.Domain{}.Bounds())
	for _, data := range [][]byte{nil, bytes.Repeat([]byte("0"), 2+jobBytes)} {
		if got := g.Decode(data).Instance.Jobs; !slices.Equal(got, []model.Job{{ID: "1", P: 1, D: 0, Level: 1}}) {
			t.Errorf("%q decodes to %v", data, got)
		}
	}
}

// share returns the percentage of a family's cases that have a property.
func share(d domain.Domain, family string, has func(corpus.Case) bool) (percent int) {
	g := New(d.Bounds())
	for index := range uint64(100) {
		place := index
		if places, _ := Places(d.Input, family); places != nil {
			place = uint64(places[0])
		}
		g.Seed(1, index)
		if c, _ := g.Family(place); has(c) {
			percent++
		}
	}
	return percent
}

func TestFamiliesReachTheirCorners(t *testing.T) {
	d := domain.Domain{MaxJobs: 30, Criterion: model.ByTardyJobs}
	some := func(has func(model.Job) bool) func(corpus.Case) bool {
		return func(c corpus.Case) bool { return slices.ContainsFunc(c.Instance.Jobs, has) }
	}
	optimum := func(c corpus.Case, o model.Objective) model.Score {
		s, _ := algorithms.SolveWithin(t.Context(), c.Instance, o, algorithms.Limits{Work: 2_000_000})
		return s.Score
	}
	for _, c := range []struct {
		family string
		least  int
		has    func(corpus.Case) bool
	}{
		{"overdue", 90, some(func(j model.Job) bool { return j.D < j.P })},
		{"huge", 40, func(c corpus.Case) bool { return c.Instance.Length() > 1<<30 }},
		{"many-levels", 30, func(c corpus.Case) bool { return len(c.Instance.Levels()) > 8 }},
		{"objectives-differ", 35, func(c corpus.Case) bool {
			return optimum(c, model.TardyJobs).Value < optimum(c, model.LexTardyJobs).Value
		}},
		{"greedy-fails", 50, func(c corpus.Case) bool {
			s, _ := algorithms.MoorePerLevel(c.Instance)
			return model.LexTardyJobs.Compare(c.Instance.Measure(s, model.ByTardyJobs), optimum(c, model.LexTardyJobs)) > 0
		}},
	} {
		if got := share(d, c.family, c.has); got < c.least {
			t.Errorf("%s: %d%%, want at least %d%%", c.family, got, c.least)
		}
	}
	for _, d.Criterion = range model.Criteria() {
		d.Input = domain.Schedules
		if got := share(d, "", func(c corpus.Case) bool { v, _ := algorithms.Check(c.Instance, c.Order, d.Criterion); return v == nil }); got < 35 || got > 85 {
			t.Errorf("%d%% of schedules are feasible by %s", got, d.Criterion)
		}
	}
	if got := share(domain.Domain{Input: domain.SubsetSums}, "", func(c corpus.Case) bool {
		subset, _ := reductions.SubsetSum{Items: c.Items, Target: c.Target}.Largest(t.Context())
		return subset != nil
	}); got < 30 || got > 70 {
		t.Errorf("%d%% of subset-sum inputs are YES", got)
	}

}

func TestABoxTooLargeToNumberIsRefused(t *testing.T) {
	if _, err := Enumerate(Box{Jobs: 12, Length: 1000, Due: 1000, Levels: 12}, new(domain.Domain{}.Bounds())); err == nil {
		t.Error("it is accepted")
	}
}

func TestEverySmallSubsetSumIsListed(t *testing.T) {
	l, err := NewList(domain.Domain{Input: domain.SubsetSums}.Bounds(), 0, Budget{Cases: 1200})
	if err != nil {
		t.Fatal(err)
	}
	seen, g := map[uint64]bool{}, New(domain.Domain{Input: domain.SubsetSums}.Bounds())
	for index := range l.Len {
		if c, origin := l.Case(g, index, 0); origin.Source == Exhaustive {
			seen[domain.Fingerprint(c)] = true
		}
	}
	if len(seen) != 205 {
		t.Errorf("%d distinct inputs", len(seen))
	}
}

func TestDiceSpanTheWidestRange(t *testing.T) {
	if d := NewDice(); d.Between(0, math.MaxInt64) < 0 || d.Between(5, -math.MaxInt64) != 5 {
		t.Error("the number is out of range")
	}
}
