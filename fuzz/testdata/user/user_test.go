// Package user stands for a user's tests. kit_test.go copies it to a module of its own.
package user

import (
	"cmp"
	"flag"
	"log"
	"os"
	"slices"
	"strings"
	"sync"
	"testing"
	"time"

	"example.com/hiersched/algorithms"
	"example.com/hiersched/fuzz"
	"example.com/hiersched/model"
)

// secondRun is set during the second m.Run, if there is one.
var secondRun bool

func TestMain(m *testing.M) {
	record("setup")
	status := m.Run()
	if secondRun = os.Getenv("RUN_TWICE") != ""; secondRun {
		status = max(status, m.Run())
	}
	record("teardown")
	os.Exit(status)
}

// record appends a line to the file that EVENTS names.
func record(event string) {
	if os.Getenv("EVENTS") == "" {
		return
	}
	file, err := os.OpenFile(os.Getenv("EVENTS"), os.O_APPEND|os.O_CREATE|os.O_WRONLY, 0o600)
	if err != nil {
		log.Fatal(err)
	}
	defer file.Close()
	if _, err := file.WriteString(event + "\n"); err != nil {
		log.Fatal(err)
	}
}

func edd(in model.Instance) model.Schedule {
	order := in.RowOrder()
	slices.SortStableFunc(order, func(a, b model.Run) int { return cmp.Compare(in.Jobs[a.Job].D, in.Jobs[b.Job].D) })
	return order
}

func claim(solve func(model.Instance) model.Schedule) fuzz.Claim {
	c := fuzz.Classical(model.MaxTardiness, solve)
	c.Cases, c.Domain.MaxJobs = 200, 30
	return c
}

func check(t *testing.T, solve func(model.Instance) model.Schedule) {
	fuzz.TestWith(t, claim(solve), fuzz.Options{FailFast: true})
}

func TestCorrect(t *testing.T) { check(t, edd) }

func TestWrong(t *testing.T) {
	record("test")
	t.Cleanup(func() { record("cleanup") })
	check(t, model.Instance.RowOrder)
}

func FuzzWrong(f *testing.F) { fuzz.Fuzz(f, claim(model.Instance.RowOrder)) }

func TestWrongFrom20Jobs(t *testing.T) {
	check(t, func(in model.Instance) model.Schedule {
		order := edd(in)
		if len(order) >= 20 {
			order[18], order[19] = order[19], order[18]
		}
		return order
	})
}

func TestWrongInSecondRun(t *testing.T) {
	if secondRun {
		check(t, model.Instance.RowOrder)
	} else {
		check(t, edd)
	}
}

var chosen = edd

func init() {
	flag.Func("solver", "the solver to test", func(name string) error {
		if name == "row order" {
			chosen = model.Instance.RowOrder
		}
		return nil
	})
}

func TestChosen(t *testing.T) { check(t, chosen) }

func TestSlow(t *testing.T) {
	check(t, func(in model.Instance) model.Schedule {
		if len(in.Jobs) > 8 {
			time.Sleep(time.Second)
		}
		return edd(in)
	})
}

// FuzzSlow takes over two seconds on one case: the first that it sees with five jobs.
func FuzzSlow(f *testing.F) {
	var slow []model.Job
	fuzz.Fuzz(f, claim(func(in model.Instance) model.Schedule {
		if slow == nil && len(in.Jobs) == 5 {
			slow = in.Jobs
		}
		if slow != nil && slices.Equal(in.Jobs, slow) {
			record("slow")
			time.Sleep(2200 * time.Millisecond)
		}
		return edd(in)
	}))
}

// TestStallsOnce exceeds its timeout on the first call only.
func TestStallsOnce(t *testing.T) {
	const timeout = 500 * time.Millisecond
	var first sync.Once
	fuzz.TestWith(t, claim(func(in model.Instance) model.Schedule {
		first.Do(func() { time.Sleep(timeout * 3 / 2) })
		return edd(in)
	}), fuzz.Options{CaseTimeout: timeout})
}

func sortsItsInput(in model.Instance) model.Schedule {
	order := edd(in)
	slices.SortFunc(in.Jobs, func(a, b model.Job) int { return strings.Compare(b.ID, a.ID) })
	return order
}

func TestSolverChangesInput(t *testing.T) { check(t, sortsItsInput) }

func TestValueChangesInput(t *testing.T) {
	c := fuzz.Value(model.MaxTardiness, "value", func(c fuzz.Case) int64 {
		best, _ := algorithms.Solve(t.Context(), c.Instance, model.MaxTardiness)
		sortsItsInput(c.Instance)
		return best.Score.Value
	})
	c.Domain.MaxJobs, c.Domain.MaxLevels = 5, 1
	fuzz.TestWith(t, c, fuzz.Options{Cases: 50})
}

func TestProgram(t *testing.T) {
	claim, solver, err := fuzz.Program{
		Dir: os.Getenv("SOLVER_DIR"), Objective: model.MaxTardiness, Classical: true,
		Description: fuzz.Description{Call: "solver.py:solve", FromZero: true},
	}.Claim()
	if err != nil {
		t.Fatal(err)
	}
	defer solver.Close()
	fuzz.TestWith(t, claim, fuzz.Options{Cases: 20, FailFast: true})
}

// The key of this cache leaves the due dates out.
var cache = map[[2]int64]int64{}

func TestCache(t *testing.T) {
	claim := fuzz.Value(model.MaxTardiness, "value", func(c fuzz.Case) int64 {
		key := [2]int64{c.Size(), c.Instance.Length()}
		if _, known := cache[key]; !known {
			best, _ := algorithms.Solve(t.Context(), c.Instance, model.MaxTardiness)
			cache[key] = best.Score.Value
		}
		return cache[key]
	})
	claim.Domain.MaxJobs, claim.Domain.MaxLevels = 3, 1
	fuzz.TestWith(t, claim, fuzz.Options{Cases: 300, FailFast: true})
}
