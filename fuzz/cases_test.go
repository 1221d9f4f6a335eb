package fuzz

import (
	"bytes"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"example.com/hiersched/algorithms"
	"example.com/hiersched/model"
	"example.com/hiersched/reductions"
	"github.com/leanovate/gopter"
	"github.com/leanovate/gopter/prop"
)

func TestBoxSizes(t *testing.T) {
	for text, want := range map[string]string{
		"jobs=4,length=3,due=7,levels=3":  "782474",
		"levels=9, due=0,length=1,jobs=3": "7",
		"jobs=2,length=2,due=0,levels=1":  "5",
	} {
		if b, err := ParseBox(text); err != nil || b.Size().String() != want {
			t.Errorf("%s: got %v, %v; want %s", text, b.Size(), err, want)
		}
	}
	for text, says := range map[string]string{
		"jobs=4": "all four", "jobs=4,jobs=4": "repeated", "size=1": "unknown", "jobs=x": "whole number", "jobs=0,length=1,due=1,levels=1": "must be in",
	} {
		if _, err := ParseBox(text); err == nil || !strings.Contains(err.Error(), says) {
			t.Errorf("%s: got %v, want an error that says %q", text, err, says)
		}
	}
	huge := Domain{}.bounds()
	if _, err := enumerate(Box{Jobs: 12, Length: 1000, Due: 1000, Levels: 12}, &huge); err == nil {
		t.Error("a box too large to number is accepted")
	}
}

func TestEnumerationHasEachInstanceOnceSmallestFirst(t *testing.T) {
	box := Box{Jobs: 4, Length: 2, Due: 2, Levels: 3}
	for input, orders := range map[Input][]int{Instances: {1, 1, 1, 1}, Schedules: {1, 2, 6, 24}} {
		g := newGenerator(Domain{Input: input}.bounds())
		e, err := enumerate(box, &g.bounds)
		if err != nil {
			t.Fatal(err)
		}
		instances, cases, size := map[uint64]int{}, map[uint64]bool{}, 0
		for index := range e.cases {
			c := e.build(g, index).Clone()
			levels := c.Instance.Levels()
			if cases[fingerprint(c)] || !g.contains(c) || len(c.Instance.Jobs) < size || slices.Max(levels) != len(levels) ||
				slices.ContainsFunc(c.Instance.Jobs, func(j model.Job) bool { return j.P > 2 || j.D < 0 || j.D > 2 || j.Level > 3 }) {
				t.Fatalf("case %d is %v", index, c)
			}
			cases[fingerprint(c)], size = true, len(c.Instance.Jobs)
			slices.SortFunc(c.Instance.Jobs, compareJobs)
			key := fingerprint(Case{Instance: c.Instance})
			if instances[key]++; instances[key] > orders[size-1] {
				t.Fatalf("%v is repeated", c.Instance)
			}
		}
		if want := box.Size().Int64(); int64(len(instances)) != want || e.instances != want {
			t.Errorf("%d instances, counted as %d; want %d", len(instances), e.instances, want)
		}
	}
}

var awkwardDomains = []Domain{
	{},
	{MaxJobs: 1},
	{MaxJobs: 2, MaxLevels: 1, MaxLength: 1},
	{MaxJobs: 20, MaxLevels: 2, MinDue: new(int64(0))},
	{MaxJobs: 20, MinDue: new(int64(1000)), MaxLength: 7},
	{MaxJobs: 20, MinDue: new(int64(-5)), MaxDue: new(int64(-2))},
	{MaxJobs: 20, MaxDue: new(int64(-1 << 40))},
	{MaxJobs: 30, MaxTime: 60},
	{MaxJobs: 30, MaxTime: mostTime, MaxLevels: 1 << 62, Groups: true},
	{MaxJobs: 30, MaxTime: mostTime, MinDue: new(int64(mostTime))},
}

func TestEverySourceStaysInTheDomain(t *testing.T) {
	r := rand.New(rand.NewPCG(1, 1))
	for _, d := range awkwardDomains {
		for _, d.Input = range []Input{Instances, Schedules, SubsetSums} {
			s, err := NewSweep(Claim{ID: "any", Domain: d, Check: judged(nil), Cases: 1200}, Options{})
			if err != nil {
				t.Fatal(err)
			}
			g := newGenerator(s.bounds)
			for index := range s.Len() {
				if c, origin := s.build(g, index, 0); !g.contains(c) {
					t.Fatalf("%+v: case %+v is %v", d, origin, c)
				}
				data := make([]byte, r.IntN(80))
				for i := range data {
					data[i] = byte(r.Uint32())
				}
				if c := g.decode(data); !g.contains(c) {
					t.Fatalf("%+v: %q decodes to %v", d, data, c)
				}
			}
		}
	}
}

func TestZeroDigitsDecodeToTheSmallestJob(t *testing.T) {
	g := newGenerator(Domain{}.bounds())
	for _, data := range [][]byte{nil, bytes.Repeat([]byte("0"), 2+jobBytes)} {
		if got := g.decode(data).Instance.Jobs; !slices.Equal(got, []model.Job{{ID: "1", P: 1, D: 0, Level: 1}}) {
			t.Errorf("%q decodes to %v", data, got)
		}
	}
}

// share returns the percentage of a family's cases that have a property.
func share(t *testing.T, d Domain, family string, has func(Case) bool) (percent int) {
	for index := range int64(100) {
		c, err := Generate(d, family, 1, index)
		if err != nil {
			t.Fatal(err)
		}
		if has(c) {
			percent++
		}
	}
	return percent
}

func TestFamiliesReachTheirCorners(t *testing.T) {
	d := Domain{MaxJobs: 30, Criterion: model.ByTardyJobs}
	some := func(has func(model.Job) bool) func(Case) bool {
		return func(c Case) bool { return slices.ContainsFunc(c.Instance.Jobs, has) }
	}
	optimum := func(c Case, o model.Objective) model.Score {
		s, _ := algorithms.SolveWithin(t.Context(), c.Instance, o, algorithms.Limits{Work: judgeWork})
		return s.Score
	}
	for _, c := range []struct {
		family string
		least  int
		has    func(Case) bool
	}{
		{"overdue", 90, some(func(j model.Job) bool { return j.D < j.P })},
		{"huge", 40, func(c Case) bool { return c.Instance.Length() > 1<<30 }},
		{"many-levels", 30, func(c Case) bool { return len(c.Instance.Levels()) > 8 }},
		{"objectives-differ", 35, func(c Case) bool { return optimum(c, model.TardyJobs).Value < optimum(c, model.LexTardyJobs).Value }},
		{"greedy-fails", 50, func(c Case) bool {
			s, _ := algorithms.MoorePerLevel(c.Instance)
			return model.LexTardyJobs.Compare(c.Instance.Measure(s, model.ByTardyJobs), optimum(c, model.LexTardyJobs)) > 0
		}},
	} {
		if got := share(t, d, c.family, c.has); got < c.least {
			t.Errorf("%s: %d%%, want at least %d%%", c.family, got, c.least)
		}
	}
	for _, d.Criterion = range model.Criteria() {
		d.Input = Schedules
		if got := share(t, d, "", func(c Case) bool { v, _ := algorithms.Check(c.Instance, c.Order, d.Criterion); return v == nil }); got < 40 || got > 85 {
			t.Errorf("%d%% of schedules are feasible by %s", got, d.Criterion)
		}
	}
	if got := share(t, Domain{Input: SubsetSums}, "", func(c Case) bool {
		subset, _ := reductions.SubsetSum{Items: c.Items, Target: c.Target}.Largest(t.Context())
		return subset != nil
	}); got < 30 || got > 70 {
		t.Errorf("%d%% of subset-sum inputs are YES", got)
	}
	if _, err := Generate(d, "round", 0, 0); err == nil {
		t.Error("an unknown family is accepted")
	}
}

func TestGopterShrinksWithOurShrinker(t *testing.T) {
	eddIsFeasible := prop.ForAll(func(c Case) bool {
		s, _ := algorithms.EDD(c.Instance)
		v, _ := algorithms.Check(c.Instance, s, model.ByTardiness)
		return v == nil
	}, Gen(Domain{MaxJobs: 30}))
	for seed := range int64(5) {
		parameters := gopter.DefaultTestParametersWithSeed(seed)
		parameters.MinSize = 20
		result := eddIsFeasible.Check(parameters)
		if result.Passed() {
			t.Fatal("EDD passes")
		}
		if in := result.Args[0].Arg.(Case).Instance; len(in.Jobs) != 2 || in.Length() != 2 {
			t.Errorf("seed %d: shrunk to %v", seed, in.Jobs)
		}
	}
}
