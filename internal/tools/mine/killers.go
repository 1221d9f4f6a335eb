package main

import (
	"cmp"
	"context"
	"log"
	"math"
	"slices"

	"example.com/hiersched/fuzz"
	"example.com/hiersched/internal/suite"
	"example.com/hiersched/internal/tools/catalogue"
	"example.com/hiersched/internal/tools/designs"
	"example.com/hiersched/internal/tools/entry"
	"example.com/hiersched/internal/tools/entry/claim"
	"example.com/hiersched/internal/tools/mutant"
	"example.com/hiersched/model"
	"github.com/leanovate/gopter"
)

// A target is a faulty solver for which we want a failing case.
type target struct {
	name   string
	domain fuzz.Domain
	fails  func(fuzz.Case) bool // on a case of the domain
}

// takes reports whether a case is in the target's domain. It checks only the limits that a mined case could
// exceed.
func (t target) takes(c suite.Case) bool {
	return c.Criterion == t.domain.Criterion && (c.Order != nil) == (t.domain.Input == fuzz.Schedules) &&
		len(c.Instance.Jobs) <= cmp.Or(t.domain.MaxJobs, fuzz.DefaultMaxJobs) &&
		(t.domain.MaxLevels != 1 || slices.Equal(c.Instance.Levels(), []int{1}))
}

func failsOn(correct fuzz.Claim) func(fuzz.Case) bool {
	return func(c fuzz.Case) bool {
		f, _ := correct.Check(context.Background(), c) // a case that cannot be judged kills nothing
		return f != nil
	}
}

// The cases that are drawn for each design, and for each fault of the catalogue.
const (
	designCases = 1500
	faultCases  = 20_000
)

// killers returns cases that expose the faulty solvers. It draws only from the families, so the result does not
// depend on an earlier suite.
func killers(seed int64) ([]suite.Case, error) {
	var targets []target
	var cases []suite.Case
	hunt := func(t target, own []suite.Case, draws int, draw func(int) fuzz.Case) bool {
		killed := slices.ContainsFunc(own, func(c suite.Case) bool { return t.fails(c.Case) })
		for i := 0; i < draws && !killed; i++ {
			killed = t.fails(draw(i))
			if killed {
				cases = append(cases, suite.Case{Case: shrunk(t, draw(i)), Criterion: t.domain.Criterion, From: t.name})
			}
		}
		if killed {
			targets = append(targets, t)
		}
		return killed
	}
	for _, d := range designs.All() {
		mutants, pool, err := mutantsOf(d, seed)
		if err != nil {
			return nil, err
		}
		first, killed := len(cases), 0
		for _, t := range mutants {
			if hunt(t, cases[first:], len(pool), func(i int) fuzz.Case { return pool[i] }) {
				killed++
			}
		}
		log.Printf("%s: %d of %d mutants killed, by %d cases", d.Name, killed, len(mutants), len(cases)-first)
	}
	for _, e := range slices.Concat(catalogue.Faulty(), catalogue.Subtle()) {
		if e.KeepsState {
			continue
		}
		correct := claim.For(e)
		t := target{correct.ID, correct.Domain, unmutated(failsOn(correct))}
		if !hunt(t, nil, faultCases/max(cmp.Or(e.MaxJobs, 40)/6-1, 1), func(i int) fuzz.Case {
			c, _ := fuzz.Generate(t.domain, "", seed, int64(i)) // the domain is valid
			return c
		}) {
			log.Printf("%s: the families alone do not find it", e.Name)
		} else {
			log.Printf("%s: %d jobs", e.Name, cases[len(cases)-1].Size())
		}
	}
	return cover(cases, targets), nil
}

func unmutated(fails func(fuzz.Case) bool) func(fuzz.Case) bool {
	return func(c fuzz.Case) bool {
		mutant.Choose(-1, mutant.None, math.MaxInt64)
		return fails(c)
	}
}

// mutantsOf returns the mutants at the sites that a design reaches on a pool of cases, and that pool, smallest
// first. Few of the cases are large, because most surviving mutants are equivalent to the original, and so have to
// be run on every case.
func mutantsOf(d entry.Entry, seed int64) (mutants []target, pool []fuzz.Case, err error) {
	correct := claim.For(d)
	mutant.Choose(-1, mutant.None, 0) // forgets the sites reached so far
	// A mutant that answers as the design does needs no judge.
	answers, reached := map[*model.Job]answer{}, map[int]bool{}
	original := func(c fuzz.Case) answer {
		a, known := answers[&c.Instance.Jobs[0]]
		if !known {
			mutant.Choose(-1, mutant.None, mostOperands)
			a = ask(d, c)
			a.operands = mostOperands - mutant.Refuel(0)
			answers[&c.Instance.Jobs[0]] = a
		}
		return a
	}
	for i := range int64(designCases) {
		domain := correct.Domain
		if i%8 > 0 {
			domain.MaxJobs = min(domain.MaxJobs, 8+4*int(i%3))
		}
		c, err := fuzz.Generate(domain, "", seed, i)
		if err != nil {
			return nil, nil, err
		} else if original(c).panicked {
			continue
		}
		pool = append(pool, c)
		for site, was := range mutant.Choose(-1, mutant.None, 0) {
			reached[site] = reached[site] || was
		}
	}
	slices.SortStableFunc(pool, func(a, b fuzz.Case) int { return cmp.Compare(a.Size(), b.Size()) })
	judged := failsOn(correct)
	for site := range len(reached) {
		for change := mutant.Up; reached[site] && change <= mutant.Changes; change++ {
			mutants = append(mutants, target{"mutant/" + d.Name, correct.Domain, func(c fuzz.Case) bool {
				want := original(c)
				fuel := 8*want.operands + 100 // a mutant that needs more is assumed to hang
				mutant.Choose(site, change, fuel)
				if got := ask(d, c); want.panicked || got.equal(want) || got.panicked {
					return got.panicked && !want.panicked
				}
				mutant.Refuel(fuel)
				return judged(c)
			}})
		}
	}
	return mutants, pool, nil
}

// mostOperands is the work past which a case is too slow to try mutants on.
const mostOperands = 125_000

type answer struct {
	order              model.Schedule
	feasible, panicked bool
	job                int
	operands           int64
}

func (a answer) equal(b answer) bool {
	return slices.Equal(a.order, b.order) && a.feasible == b.feasible && a.panicked == b.panicked && a.job == b.job
}

func ask(d entry.Entry, c fuzz.Case) (a answer) {
	defer func() { a.panicked = recover() != nil }()
	if d.Check != nil {
		a.feasible, a.job = d.Check(c.Instance, c.Order)
	} else {
		a.order = d.Solve(c.Instance)
	}
	return a
}

// shrunk shrinks a case with the suite's shrinker, with a limit on the total number of jobs tried.
func shrunk(t target, c fuzz.Case) fuzz.Case {
	simpler := fuzz.Gen(t.domain)(gopter.DefaultGenParameters().CloneWithSeed(0)).Shrinker
	for next, jobs := simpler(c), 100*max(cmp.Or(t.domain.MaxJobs, fuzz.DefaultMaxJobs), 50); jobs > 0; jobs -= len(c.Instance.Jobs) {
		candidate, ok := next()
		if !ok {
			break
		} else if t.fails(candidate.(fuzz.Case)) {
			c = candidate.(fuzz.Case)
			next = simpler(c)
		}
	}
	return c.Clone()
}

// cover chooses cases by greedy set cover. It repeatedly takes the case that kills the most remaining targets, the
// smallest on a tie, until no case kills any more.
func cover(cases []suite.Case, targets []target) (chosen []suite.Case) {
	slices.SortStableFunc(cases, func(a, b suite.Case) int { return cmp.Compare(a.Size(), b.Size()) })
	kills := make([][]int, len(cases))
	for i, c := range cases {
		for k, t := range targets {
			// A large case would kill many, and say little about any of them.
			if t.takes(c) && (c.Size() <= 16 || t.name == c.From) && t.fails(c.Case) {
				kills[i] = append(kills[i], k)
			}
		}
	}
	for len(cases) > 0 {
		best := 0
		for i := range kills {
			if len(kills[i]) > len(kills[best]) {
				best = i
			}
		}
		dead := slices.Clone(kills[best])
		if len(dead) == 0 {
			break
		}
		chosen = append(chosen, cases[best])
		for i := range kills {
			kills[i] = slices.DeleteFunc(kills[i], func(k int) bool { _, found := slices.BinarySearch(dead, k); return found })
		}
	}
	return chosen
}
