package catalogue

import (
	"math/rand/v2"
	"slices"
	"testing"

	"example.com/hiersched/model"
)

func seeded() *rand.Rand { return rand.New(rand.NewPCG(1, 2)) }

func TestEntriesAreWellFormed(t *testing.T) {
	names := map[string]bool{}
	for i, e := range slices.Concat(Faulty(), Correct()) {
		solver := e.Solve != nil && e.Objective.Validate() == nil && e.Check == nil && e.Criterion == ""
		check := e.Check != nil && e.Criterion.Validate() == nil && e.Solve == nil && e.Objective == ""
		switch {
		case e.Name == "" || names[e.Name]:
			t.Errorf("the name %q is empty or taken", e.Name)
		case !solver && !check:
			t.Errorf("%s is neither a solver nor a feasibility test", e.Name)
		case e.Classical && (check || e.Objective.Lexicographic()):
			t.Errorf("%s has no classical form", e.Name)
		case (e.Fault != "") != (i < len(Faulty())):
			t.Errorf("%s has the fault %q", e.Name, e.Fault)
		}
		names[e.Name] = true
	}
	if len(witnesses) != len(Faulty()) {
		t.Errorf("%d witnesses for %d faults", len(witnesses), len(Faulty()))
	}
}

func TestEveryFaultHasAWitness(t *testing.T) {
	for _, e := range Faulty() {
		t.Run(e.Name, func(t *testing.T) {
			witness, known := witnesses[e.Name]
			if !known {
				t.Fatal("no witness")
			}
			in, order := parseCase(e, witness.jobs)
			if got := judge(t, e, in, order); got != witness.kind {
				t.Errorf("on %s the finding is %q, want %s", witness.jobs, got, witness.kind)
			}
			if e.FewestJobs != 0 && len(in.Jobs) != e.FewestJobs {
				t.Errorf("the witness has %d jobs, want %d", len(in.Jobs), e.FewestJobs)
			}
			if len(in.Jobs) > 300 || len(in.Levels()) > levelsFor(e, 100) || in.Length() > 1<<53 {
				t.Error("the witness is outside the domain")
			}
		})
	}
}

// This backs up the reasoning behind FewestJobs, and shows that an entry has no
// second, easier fault by accident.
func TestNoFaultShowsOnFewerJobs(t *testing.T) {
	for _, e := range Faulty() {
		n := e.FewestJobs - 1
		if n < 1 {
			continue
		}
		r := seeded()
		for range min(3000, 1000*n*n, 6000/n) {
			in, order := variedCase(r, e, n-r.IntN((n+1)/2))
			if kind := judge(t, e, in, order); kind != "" {
				t.Errorf("%s is %s on only %d jobs: %v in the order %v", e.Name, kind, len(in.Jobs), in.Jobs, order)
				break
			}
		}
	}
}

func TestHalfOfTheFaultsHideFromUniformCases(t *testing.T) {
	hidden := 0
	for _, e := range Faulty() {
		r, found := seeded(), false
		for i := 0; i < 300 && !found; i++ {
			in, order := uniformCase(r, e, 1+r.IntN(8))
			found = judge(t, e, in, order) != ""
		}
		if !found {
			hidden++
		}
	}
	t.Logf("%d of %d faults survive 300 uniform cases of up to 8 jobs", hidden, len(Faulty()))
	if 2*hidden < len(Faulty()) {
		t.Error("that is fewer than half")
	}
}

func TestCorrectEntriesPass(t *testing.T) {
	for _, e := range Correct() {
		r := seeded()
		for i := range 1500 {
			n := 1 + r.IntN(7)
			if i%50 == 0 {
				n = 1 + r.IntN(150)
			}
			in, order := variedCase(r, e, n)
			if kind := judge(t, e, in, order); kind != "" {
				t.Errorf("%s is %s on %v in the order %v", e.Name, kind, in.Jobs, order)
				break
			}
		}
	}
}

// A judge that wrongly asked classical solvers for feasibility must get caught.
func TestACorrectClassicalSolverIsInfeasible(t *testing.T) {
	entries := Correct()
	e := entries[slices.IndexFunc(entries, func(e Entry) bool { return e.Name == "classical-needlessly-late" })]
	in, _ := parseCase(e, "2,0,1 1,3,1 1,4,1")
	order := e.Solve(in)
	if len(tardinessCulprits(in, order, len(order))) == 0 || in.Measure(order, model.ByTardiness).Value != 2 {
		t.Errorf("%v should be optimal and infeasible", order)
	}
}
