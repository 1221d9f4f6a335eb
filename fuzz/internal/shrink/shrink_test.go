package shrink

import (
	"slices"
	"testing"

	"example.com/hiersched/corpus"
	"example.com/hiersched/fuzz/internal/domain"
	"example.com/hiersched/internal/exact"
	"example.com/hiersched/model"
	"github.com/google/go-cmp/cmp"
)

// jobs makes a case from triples of a length, a due date and a level.
func jobs(triples ...[3]int64) (c corpus.Case) {
	for _, t := range triples {
		c.Instance.Jobs = append(c.Instance.Jobs, model.Job{P: t[0], D: t[1], Level: int(t[2])})
	}
	return numbered(c)
}

// crowd returns 40 long jobs on 7 levels.
func crowd() (c corpus.Case) {
	for i := range int64(40) {
		c.Instance.Jobs = append(c.Instance.Jobs, model.Job{P: 1<<33 - 77*i, D: 1<<36 - i*i, Level: int(1 + i%7)})
	}
	return c
}

func ordered(c corpus.Case, rows ...int) corpus.Case {
	c.Order = model.Order(rows...)
	return c
}

func weighing(c corpus.Case, weights ...int64) corpus.Case {
	c.Weights = weights
	return c
}

func counted(c corpus.Case, counts ...int64) corpus.Case {
	for row, count := range counts {
		c.Instance.Jobs[row].Count = count
	}
	return c
}

func items(target int64, values ...int64) corpus.Case {
	return corpus.Case{Items: values, Target: target}
}

func always(corpus.Case) bool { return true }

// predicate wraps a test of failure. It fails t if it is asked about a case that is out of bounds.
func predicate(t *testing.T, b domain.Bounds, fails func(corpus.Case) bool) Predicate {
	return func(c corpus.Case) (bool, bool) {
		if !b.Contains(c) {
			t.Fatalf("asked about %+v, which is out of bounds", c)
		}
		return fails(c), true
	}
}

var minima = []struct {
	name        string
	domain      domain.Domain
	start, want corpus.Case
	fails       func(corpus.Case) bool
}{{
	name:  "a threshold and an order of rows",
	start: crowd(), want: jobs([3]int64{1 << 31, 1, 1}, [3]int64{1, 0, 1}),
	fails: func(c corpus.Case) bool {
		j := c.Instance.Jobs
		return len(j) > 1 && j[0].P >= 1<<31 && j[0].D > j[1].D
	},
}, {
	name:  "three levels",
	start: crowd(), want: jobs([3]int64{1, 0, 1}, [3]int64{1, 0, 2}, [3]int64{1, 0, 3}),
	fails: func(c corpus.Case) bool { return len(c.Instance.Levels()) > 2 },
}, {
	name:  "a high level number",
	start: jobs([3]int64{5, 9, 150}, [3]int64{7, 3, 2}), want: jobs([3]int64{1, 0, 65}),
	fails: func(c corpus.Case) bool { return slices.Max(c.Instance.Levels()) > 64 },
}, {
	name:  "a total that needs jobs to be merged",
	start: jobs([3]int64{40, 5, 1}, [3]int64{30, 6, 1}, [3]int64{50, 7, 2}), want: jobs([3]int64{100, 0, 1}),
	fails: func(c corpus.Case) bool { return c.Instance.Length() >= 100 },
}, {
	name:  "a negative due date",
	start: jobs([3]int64{9, -5000, 3}, [3]int64{4, 70, 1}), want: jobs([3]int64{1, -17, 1}),
	fails: func(c corpus.Case) bool { return c.Instance.Jobs[0].D <= -17 },
}, {
	name:  "a smaller case that no step leads to",
	start: jobs([3]int64{1, 0, 1}, [3]int64{1, 0, 1}, [3]int64{1, 0, 1}), want: jobs([3]int64{3, 4, 1}),
	fails: func(c corpus.Case) bool {
		return c.Size() == 3 || c.Instance.Jobs[0].P == 3 && c.Instance.Jobs[0].D == 4
	},
}, {
	name:   "the domain's fewest jobs and earliest due date",
	domain: domain.Domain{MinJobs: 2, MinDue: new(int64(6))},
	start:  crowd(), want: jobs([3]int64{1, 6, 1}, [3]int64{1, 6, 1}),
	fails: always,
}, {
	name:   "a class",
	domain: domain.Domain{Class: domain.EqualLength, DueFromLength: true},
	start:  jobs([3]int64{90, 95, 1}, [3]int64{90, 400, 2}, [3]int64{90, 99, 1}), want: jobs([3]int64{7, 7, 1}, [3]int64{7, 7, 1}),
	fails: func(c corpus.Case) bool { return c.Size() > 1 && c.Instance.Jobs[0].P >= 7 },
}, {
	name:   "a schedule that runs a lower level first",
	domain: domain.Domain{Input: domain.Schedules},
	start:  ordered(jobs([3]int64{8, 20, 2}, [3]int64{5, 9, 4}, [3]int64{3, 30, 9}), 2, 0, 1),
	want:   ordered(jobs([3]int64{1, 0, 2}, [3]int64{1, 0, 1}), 0, 1),
	fails:  func(c corpus.Case) bool { return c.Instance.Jobs[c.Order[0].Job].Level > c.Instance.Levels()[0] },
}, {
	name:   "a group",
	domain: domain.Domain{Input: domain.Schedules, Groups: true},
	start: corpus.Case{
		Instance: counted(jobs([3]int64{4, 90, 2}), 200).Instance,
		Order:    model.Schedule{{Job: 0, Count: 200}},
	},
	want: corpus.Case{
		Instance: counted(jobs([3]int64{1, 0, 1}), 33).Instance,
		Order:    model.Schedule{{Job: 0, Count: 33}},
	},
	fails: func(c corpus.Case) bool { return c.Size() > 32 },
}, {
	name:   "a total weight",
	domain: domain.Domain{Input: domain.Weighted},
	start:  weighing(jobs([3]int64{9, 20, 1}, [3]int64{4, 11, 1}, [3]int64{6, 7, 1}), 200, 90, 150),
	want:   weighing(jobs([3]int64{1, 0, 1}), 300),
	fails:  func(c corpus.Case) bool { return exact.Sum(c.Weights) >= 300 },
}, {
	name:   "an item above the target",
	domain: domain.Domain{Input: domain.Items},
	start:  items(700, 31, 9000, 250, 419), want: items(20, 21),
	fails: func(c corpus.Case) bool { return c.Target >= 20 && slices.Max(c.Items) > c.Target },
}, {
	name:   "three items that make the target",
	domain: domain.Domain{Input: domain.Items},
	start:  items(1000, 100, 250, 50, 400, 200), want: items(3, 1, 1, 1),
	fails: func(c corpus.Case) bool { return len(c.Items) > 2 && exact.Sum(c.Items) == c.Target },
}, {
	name:   "two equal halves",
	domain: domain.Domain{Input: domain.Partitions},
	start:  items(0, 900, 900, 77, 77), want: items(0, 10, 10),
	fails: func(c corpus.Case) bool { return len(c.Items)%2 == 0 && c.Items[0] == c.Items[1] && c.Items[0] >= 10 },
}}

func TestShrinkReachesKnownMinima(t *testing.T) {
	for _, test := range minima {
		t.Run(test.name, func(t *testing.T) {
			b, start := test.domain.Bounds(), test.start.Clone()
			got := Shrink(start, b, Effort{Tries: 10_000, Escape: 200}, predicate(t, b, test.fails))
			if diff := cmp.Diff(test.want, got); diff != "" {
				t.Error(diff)
			}
			if diff := cmp.Diff(test.start, start); diff != "" {
				t.Errorf("the case that was passed in has changed:\n%s", diff)
			}
		})
	}
}

func TestCandidatesAreSimplerAndWithinBounds(t *testing.T) {
	for _, test := range minima {
		b, count := test.domain.Bounds(), 0
		next := Candidates(test.start, b)
		for c, ok := next(); ok; c, ok = next() {
			count++
			if !b.Contains(c) || domain.Simpler(c, test.start) >= 0 {
				t.Fatalf("%s: %+v is no step from %+v", test.name, c, test.start)
			}
		}
		if count == 0 {
			t.Errorf("%s: there is no candidate", test.name)
		}
	}
}

func TestShrinkingStopsWhenTold(t *testing.T) {
	for _, test := range []struct{ tries, stopAt, mostCalls int }{{1000, 3, 3}, {5, 1000, 6}} {
		calls := 0
		Shrink(crowd(), domain.Domain{}.Bounds(), Effort{Tries: test.tries, Escape: test.tries}, func(corpus.Case) (fails, more bool) {
			calls++
			return false, calls < test.stopAt
		})
		if calls > test.mostCalls {
			t.Errorf("%+v: %d calls", test, calls)
		}
	}
}

func TestACaseThatCannotFailIsNeverTried(t *testing.T) {
	isSingle := func(c corpus.Case) bool { return c.Size() == 1 }
	b := domain.Domain{}.Bounds()
	if got := Shrink(crowd(), b, Effort{Tries: 1000, CannotFail: isSingle}, predicate(t, b, always)); got.Size() != 2 {
		t.Errorf("got %+v", got)
	}
}

func TestShrinkingGivesUpOnNumbersThatOnlyCreep(t *testing.T) {
	// A step fails only if it takes at most three ticks off the last case that did.
	last, calls := int64(1_000_000), 0
	creeps := func(c corpus.Case) (fails, more bool) {
		calls++
		length := c.Instance.Length()
		if length < last-3 {
			return false, true
		}
		last = length
		return true, true
	}
	Shrink(jobs([3]int64{last, 0, 1}), domain.Domain{}.Bounds(), Effort{Tries: 40_000}, creeps)
	if calls > 1000 {
		t.Errorf("%d calls", calls)
	}
}

func TestFreeKeepsOnlyTheUnusualInputThatAFailureNeeds(t *testing.T) {
	unusual := jobs([3]int64{1 << 40, -5, 1}, [3]int64{1 << 39, 1 << 41, 2})
	hasJob := func(is func(model.Job) bool) func(corpus.Case) bool {
		return func(c corpus.Case) bool { return slices.ContainsFunc(c.Instance.Jobs, is) }
	}
	staysLate := func(c corpus.Case) bool { return c.Instance.Measure(c.Order, model.ByTardiness).Value == 9 }
	for name, test := range map[string]struct {
		input domain.Input
		start corpus.Case
		fails func(corpus.Case) bool
		want  domain.Traits
	}{
		"nothing":              {domain.Instances, unusual, always, 0},
		"a long job":           {domain.Instances, unusual, hasJob(func(j model.Job) bool { return j.P > 1<<35 }), domain.Beyond32Bits},
		"a negative due date":  {domain.Instances, unusual, hasJob(func(j model.Job) bool { return j.D < 0 }), domain.DueBelow1 | domain.DueBelowLength},
		"a job never on time":  {domain.Instances, unusual, hasJob(func(j model.Job) bool { return j.D < j.P }), domain.DueBelowLength},
		"a tardiness":          {domain.Schedules, ordered(jobs([3]int64{4, -5, 1}), 0), staysLate, 0},
		"large items in ratio": {domain.Items, items(1<<40, 1<<41, 1<<40), func(c corpus.Case) bool { return c.Items[0]/c.Items[1] == 2 }, 0},
	} {
		b := domain.Domain{Input: test.input, MaxLength: 1 << 45}.Bounds()
		got := Free(test.start, b, predicate(t, b, test.fails))
		if !test.fails(got) || b.Traits(got) != test.want {
			t.Errorf("%s: got %+v, which needs %v", name, got, b.Traits(got).Needs())
		}
	}
}

func TestHistoryKeepsOnlyTheCasesThatAFailureNeeds(t *testing.T) {
	small := jobs([3]int64{3, 8, 1}, [3]int64{2, 4, 1})
	longRun := slices.Repeat([]corpus.Case{small}, 30)
	longRun[11] = jobs([3]int64{5, 9, 1}, [3]int64{6, 20, 2}, [3]int64{7, 30, 3}, [3]int64{8, 40, 3})
	unit := [3]int64{1, 1, 1}
	for name, test := range map[string]struct {
		input     domain.Input
		run, want []corpus.Case
		fails     func(earlier, last corpus.Case) bool
	}{
		"a buffer that an earlier, larger case left dirty": {
			domain.Instances, longRun, []corpus.Case{jobs(unit, unit), jobs(unit)},
			func(earlier, last corpus.Case) bool { return earlier.Size() > last.Size() },
		},
		"a cache that ignores the target": {
			domain.Items, []corpus.Case{items(4, 9), items(5, 1, 1, 1, 1), items(1, 1, 1, 1, 1)}, []corpus.Case{items(2, 1), items(1, 1)},
			func(earlier, last corpus.Case) bool {
				return slices.Equal(earlier.Items, last.Items) && earlier.Target != last.Target
			},
		},
	} {
		got := History(test.run, domain.Domain{Input: test.input}.Bounds(), 300, func(run []corpus.Case) (fails, more bool) {
			earlier, last := run[:len(run)-1], run[len(run)-1]
			return slices.ContainsFunc(earlier, func(c corpus.Case) bool { return test.fails(c, last) }), true
		})
		if diff := cmp.Diff(test.want, got); diff != "" {
			t.Errorf("%s:\n%s", name, diff)
		}
	}
}
