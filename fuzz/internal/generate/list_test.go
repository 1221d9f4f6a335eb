package generate

import (
	"math/rand/v2"
	"slices"
	"testing"

	"example.com/hiersched/corpus"
	"example.com/hiersched/fuzz/internal/domain"
	"example.com/hiersched/fuzz/internal/judge"
	"example.com/hiersched/internal/suite"
	"example.com/hiersched/model"
)

func listOf(t *testing.T, d domain.Domain, budget Budget) (*List, *Generator) {
	t.Helper()
	l, err := NewList(d.Bounds(), 7, budget)
	if err != nil {
		t.Fatal(err)
	}
	return l, New(d.Bounds())
}

func TestACaseDependsOnlyOnItsIndex(t *testing.T) {
	r := rand.New(rand.NewPCG(1, 1))
	for _, d := range []domain.Domain{
		{MaxJobs: 30, Criterion: model.ByTardyJobs}, {MaxJobs: 30, Input: domain.Schedules, Groups: true}, {MaxJobs: 20, Input: domain.Weighted}, {Input: domain.Items},
	} {
		l, g := listOf(t, d, Budget{Cases: 600, WholeBox: true, Box: Box{1, 1, 1, 1}})
		var inOrder []uint64
		for index := range l.Len {
			c, _ := l.Case(g, index, 0)
			inOrder = append(inOrder, domain.Fingerprint(c))
		}
		for _, index := range r.Perm(len(inOrder)) {
			if r.IntN(4) == 0 {
				g = New(d.Bounds())
			}
			l.Case(g, int64(index), 1)
			if c, origin := l.Case(g, int64(index), 0); domain.Fingerprint(c) != inOrder[index] {
				t.Fatalf("%+v: case %+v differs out of turn", d, origin)
			}
		}
	}
}

func TestAListStartsSmallAndHasEveryKindOfTurn(t *testing.T) {
	for _, cases := range []int64{40, 2400} {
		l, g := listOf(t, domain.Domain{Criterion: model.ByTardyJobs}, Budget{Cases: cases, WholeBox: true, Box: Box{1, 1, 1, 1}})
		var all []corpus.Case
		seen, ordinary := map[string]int{}, 0
		for index := range l.Len {
			c, origin := l.Case(g, index, 0)
			if all = append(all, c.Clone()); index < smallFirst && c.Size() > smallJobs {
				t.Errorf("case %d has %d jobs", index, c.Size())
			}
			if origin.Family == nearCopies && index%turnCases == turnCases-1 && index-turnCases >= int64(len(l.mined.opening)) &&
				domain.Fingerprint(c) != domain.Fingerprint(all[index+1-turnCases]) {
				t.Errorf("the chain that ends at case %d does not return to its start", index)
			}
			if seen[origin.Source]++; domain.TraitsOf(c) == 0 {
				ordinary++
			}
			seen[origin.Family]++
		}
		if cases < 100 {
			continue
		}
		var searched []string
		for _, f := range instanceFamilies {
			if !f.byNameOnly {
				searched = append(searched, f.name)
			}
		}
		for _, name := range append(searched, Suite, nearCopies, perturbed, climbed, mutated, mixed, joined, jointChoice, periodicSize) {
			if seen[name] == 0 {
				t.Errorf("no case is of %s", name)
			}
		}
		if ordinary < len(all)/2 {
			t.Errorf("only %d of %d cases are ordinary", ordinary, len(all))
		}
		quiet := all[periodicFrom+2 : periodicFrom+largePeriod]
		if all[periodicFrom].Size() < 250 || all[periodicFrom+largePeriod].Size() < 250 || slices.ContainsFunc(quiet, func(c corpus.Case) bool { return c.Size() > smallJobs }) {
			t.Error("the periodic part is not small cases between large ones")
		}
	}
}

func TestAClaimMeetsNoCaseMinedFromIt(t *testing.T) {
	for _, own := range suite.Killers() {
		if own.Size() < 20 || own.Order != nil {
			continue
		}
		b := domain.Domain{Criterion: own.Criterion}.Bounds()
		has := func(claim string) bool {
			m := minedFor(&b, claim, 10_000)
			return slices.ContainsFunc(slices.Concat(m.opening, m.killers), func(c corpus.Case) bool { return domain.Fingerprint(c) == domain.Fingerprint(own.Case) })
		}
		if !has("another") || has(own.From) {
			t.Errorf("the case from %s: others meet it: %v; its source does: %v", own.From, has("another"), has(own.From))
		}
		return
	}
	t.Error("there is no large case to try")
}

func TestTheJudgeCanSettleTheWholeSuite(t *testing.T) {
	j := judge.New(t.Context())
	for _, c := range slices.Concat(suite.Killers(), suite.Rules(), suite.Climbed()) {
		for _, o := range model.Objectives() {
			if c.Weights != nil || c.Order != nil || o.Criterion() != c.Criterion {
				continue
			}
			if _, err := j.Optimum(c.Instance, o); err != nil {
				t.Errorf("%s, %d jobs, %s: %v; mine the suite again", c.From, c.Size(), o, err)
			}
		}
	}
}

func TestTheAdversaryMakesQuicksortsQuadratic(t *testing.T) {
	const n = 300
	g := New(domain.Domain{}.Bounds())
	deepest := map[[3]int]int{}
	for index := range uint64(400) {
		g.Seed(1, index)
		keys := g.worstForQuicksort(n)
		// The same draws name the sort that these keys are meant for.
		g.Seed(1, index)
		g.Chance(0)
		q := quicksort{pivot: g.IntN(8), scheme: g.IntN(3), upper: g.IntN(2), less: func(x, y int) bool { return keys[x] < keys[y] }}
		a, depth := make([]int, n), 0
		for i := range a {
			a[i] = i
		}
		for ; len(a) > 3; depth++ {
			low, high := q.split(a)
			if a = high; len(low) > len(high) {
				a = low
			}
		}
		deepest[[3]int{q.pivot, q.scheme, q.upper}] = max(deepest[[3]int{q.pivot, q.scheme, q.upper}], depth)
	}
	for design, depth := range deepest {
		if depth < n/5 {
			t.Errorf("design %v goes only %d deep", design, depth)
		}
	}
}
