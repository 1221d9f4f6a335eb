package heldout

import (
	"cmp"
	"encoding/json"
	"errors"
	"fmt"
	"math/rand/v2"
	"os"
	"slices"
	"testing"

	"example.com/hiersched/internal/tools/entry"
	"example.com/hiersched/model"
	"example.com/hiersched/oracle"
)

// A call is one step of a witness.
type call struct {
	Jobs    [][3]int64 // length, due date and level
	Repeats int        `json:",omitempty"` // further times that the call is made
}

func (c call) instance() (in model.Instance) {
	for _, j := range c.Jobs {
		in.Jobs = append(in.Jobs, model.Job{P: j[0], D: j[1], Level: int(j[2])})
	}
	return in
}

// within reports whether the call lies in the default domain, cut to the entry's limits.
func (c call) within(e entry.Entry) bool {
	const maxTime = 1 << 53
	in := c.instance()
	jobs, levels := cmp.Or(e.MaxJobs, 300), cmp.Or(e.MaxLevels, either(e.Classical, 1, 200))
	due := cmp.Or(int64(jobs)*e.MaxLength, maxTime)
	earliest, latest := dueRange(in)
	return in.Validate() == nil && len(in.Jobs) <= jobs && max(latest, -earliest) <= due && in.Length()-min(0, earliest) <= maxTime &&
		!slices.ContainsFunc(in.Jobs, func(j model.Job) bool { return j.Level > levels || j.P > cmp.Or(e.MaxLength, maxTime) })
}

var fast oracle.Fast

// judge returns what is wrong with an entry's answer. A solver is held to the score
// of a rival's schedule, which must itself be sound, so no optimum is needed.
func judge(t *testing.T, e entry.Entry, c call, rival model.Schedule) (wrong error) {
	t.Helper()
	in := c.instance()
	criterion := e.Objective.Criterion()
	sound := func(s model.Schedule) error {
		if err := in.ValidateSchedule(s); err != nil || e.Classical {
			return err
		}
		violation, err := fast.Check(in, s, criterion)
		if err != nil {
			t.Fatal(err)
		}
		return either(violation != nil, errors.New("infeasible"), nil)
	}
	if err := sound(rival); err != nil {
		t.Fatalf("%s: the rival's schedule: %v", e.Name, err)
	}
	var s model.Schedule
	func() {
		defer func() {
			if r := recover(); r != nil {
				wrong = fmt.Errorf("panics: %v", r)
			}
		}()
		s = e.Solve(in)
	}()
	if err := errors.Join(wrong, sound(s)); err != nil {
		return err
	}
	return either(e.Objective.Compare(in.Measure(s, criterion), in.Measure(rival, criterion)) > 0, errors.New("not optimal"), nil)
}

// replay makes the calls on a fresh copy of an entry, and returns the first wrong answer.
func replay(t *testing.T, index int, faulty bool, calls []call) error {
	t.Helper()
	e := build(faulty)[index]
	for _, c := range calls {
		rival := build(false)[index].Solve(c.instance())
		for range c.Repeats + 1 {
			if err := judge(t, e, c, rival); err != nil {
				return err
			}
		}
	}
	return nil
}

func TestWitnesses(t *testing.T) {
	data, err := os.ReadFile("testdata/witnesses.json")
	if err != nil {
		t.Fatal(err)
	}
	var witnesses map[string][]call
	if err := json.Unmarshal(data, &witnesses); err != nil {
		t.Fatal(err)
	}
	if len(Entries()) != 40 || len(witnesses) != 40 {
		t.Errorf("%d entries and %d witnesses, want 40 of each", len(Entries()), len(witnesses))
	}
	for i, e := range Entries() {
		t.Run(fmt.Sprint(i+1), func(t *testing.T) { // by number, so that -v gives nothing away
			calls := witnesses[e.Name]
			if slices.ContainsFunc(calls, func(c call) bool { return !c.within(e) }) {
				t.Fatal("the witness is outside the entry's limits")
			}
			if replay(t, i, true, calls) == nil {
				t.Error("the witness does not show the fault")
			}
			if err := replay(t, i, false, calls); err != nil {
				t.Errorf("with the fault switched off: %v", err)
			}
		})
	}
}

// The rival in TestWitnesses is the design itself, so here it is held to the oracle.
func TestDesignsAreOptimalWithoutTheirFaults(t *testing.T) {
	for i, e := range build(false) {
		r := rand.New(rand.NewPCG(1, uint64(i)))
		for range 200 {
			c := call{Jobs: make([][3]int64, 1+r.IntN(8))}
			for row := range c.Jobs {
				c.Jobs[row] = [3]int64{1 + r.Int64N(6), r.Int64N(24) - 2, 1 + r.Int64N(either[int64](e.Classical, 1, 4))}
			}
			best, err := fast.Solve(t.Context(), c.instance(), e.Objective)
			if err != nil {
				t.Fatal(err)
			}
			if err := judge(t, e, c, slices.Clone(best.Order)); err != nil {
				t.Fatalf("entry %d on %v: %v", i+1, c.Jobs, err)
			}
		}
	}
}
