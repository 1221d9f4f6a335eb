package printed_test

import (
	"cmp"
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"example.com/hiersched/algorithms/printed"
	"example.com/hiersched/model"
	"example.com/hiersched/oracle"
)

func TestAlgorithm1(t *testing.T) {
	const huge = 1 << 61
	for _, test := range []struct {
		reason string
		in     model.Instance
		want   int
	}{
		{"no job is tardy", jobs(row{1, 1, 2}, row{1, 2, 1}), -1},
		{"the published fault: exactly p_i idle slots", jobs(row{1, 2, 1}, row{1, 1, 1}), -1},
		{"one more idle slot", jobs(row{1, 3, 1}, row{1, 1, 1}), 1},
		{"a subordinate job is in the way", jobs(row{1, 1, 2}, row{1, 1, 1}), 1},
		{"a dominant job is in the way", jobs(row{1, 1, 1}, row{1, 1, 2}), -1},
		{"a tardy peer stays where it is", jobs(row{1, 0, 1}, row{1, 0, 1}), -1},
		{"the first job that fails is named", jobs(row{1, 9, 2}, row{1, 0, 1}, row{1, 0, 1}), 1},
		{"a group is named by its row", jobs(row{1, 9, 2, 3}, row{1, 4, 1, 2}), 1},
		{"long jobs and the latest due date", jobs(row{huge, math.MaxInt64, 1}, row{huge, -huge, 1}), 1},
		{"the longest schedule", jobs(row{math.MaxInt64 - 2, math.MaxInt64, 1}, row{1, 0, 1}), 1},
		{"the fault on long jobs", jobs(row{huge, 2 * huge, 1}, row{huge, huge, 1}), -1},
	} {
		feasible, job, err := printed.Algorithm1(test.in, test.in.RowOrder())
		if err != nil || job != test.want || feasible != (test.want < 0) {
			t.Errorf("%s: got %v, %d, %v; want job %d", test.reason, feasible, job, err, test.want)
		}
	}
}

// slotBySlot is Algorithm 1 with a flag for each slot. It returns the row that fails, or -1.
func slotBySlot(in model.Instance, s model.Schedule) int {
	pi := slices.Collect(in.Timeline(s))
	for place, i := range pi {
		if i.Tardy == 0 {
			continue
		}
		busy := map[int64]bool{} // slot t is [t, t+1]
		var s2 []model.Job
		for other, j := range pi {
			switch {
			case in.Jobs[j.Job].Level > in.Jobs[i.Job].Level || other == place:
			case j.Tardy == 0:
				s2 = append(s2, in.Jobs[j.Job])
			default:
				for t := j.Start; t < j.End; t++ {
					busy[t] = true
				}
			}
		}
		slices.SortFunc(s2, func(a, b model.Job) int { return cmp.Compare(b.D, a.D) })
		for _, j := range s2 {
			for t := j.D - 1; j.P > 0; t-- {
				if !busy[t] {
					busy[t] = true
					j.P--
				}
			}
		}
		var idle int64
		for t := range i.End {
			if !busy[t] {
				idle++
			}
		}
		if idle > in.Jobs[i.Job].P {
			return i.Job
		}
	}
	return -1
}

func TestAlgorithm1MatchesSlotBySlot(t *testing.T) {
	r := rand.New(rand.NewPCG(1, 1))
	for range 5000 {
		in, s := draw(r, 9, 1+r.IntN(3))
		want := slotBySlot(in, s)
		if feasible, job, err := printed.Algorithm1(in, s); err != nil || job != want || feasible != (want < 0) {
			t.Fatalf("%v, %v: got %v, %d, %v; want job %d", in, s, feasible, job, err, want)
		}
	}
}

func TestAlgorithm1ErrsOnlyByAccepting(t *testing.T) {
	r := rand.New(rand.NewPCG(1, 2))
	missed := 0
	for range 1000 {
		in, s := draw(r, 5, 3)
		feasible, _, err := printed.Algorithm1(in, s)
		violation, oracleErr := oracle.Check(t.Context(), in, s, model.ByTardiness)
		if err != nil || oracleErr != nil || !feasible && violation == nil {
			t.Fatalf("%v, %v: got %v, %v; the oracle gives %v, %v", in, s, feasible, err, violation, oracleErr)
		}
		if feasible && violation != nil {
			missed++
		}
	}
	if missed == 0 {
		t.Error("no infeasible schedule was accepted; the published fault is gone")
	}
}
