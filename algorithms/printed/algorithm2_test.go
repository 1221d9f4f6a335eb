package printed_test

import (
	"math"
	"math/rand/v2"
	"testing"

	"example.com/hiersched/algorithms/printed"
	"example.com/hiersched/model"
	"example.com/hiersched/oracle"
)

func TestAlgorithm2(t *testing.T) {
	for _, test := range []struct {
		reason string
		in     model.Instance
		want   int
	}{
		{"both fit exactly after a swap", jobs(row{1, 2, 1}, row{1, 1, 1}), 1},
		{"a peer would be late", jobs(row{1, 1, 1}, row{1, 1, 1}), -1},
		{"a subordinate job may be made late", jobs(row{1, 1, 2}, row{1, 1, 1}), 1},
		{"a tardy peer may be delayed", jobs(row{2, 1, 1}, row{1, 1, 1}), 1},
		{"the job is late even when first", jobs(row{1, 9, 2}, row{2, 1, 1}), -1},
		{"one copy is on time and blocks the other", jobs(row{2, 3, 1, 2}), -1},
		{"the latest due date", jobs(row{math.MaxInt64 - 2, math.MaxInt64, 1}, row{1, 1, 1}), 1},
	} {
		feasible, job, err := printed.Algorithm2(test.in, test.in.RowOrder())
		if err != nil || job != test.want || feasible != (test.want < 0) {
			t.Errorf("%s: got %v, %d, %v; want job %d", test.reason, feasible, job, err, test.want)
		}
	}
}

func TestAlgorithm2MatchesOracle(t *testing.T) {
	r := rand.New(rand.NewPCG(2, 1))
	var fast oracle.Fast
	for range 1000 {
		in, s := draw(r, 5, 3)
		feasible, job, err := printed.Algorithm2(in, s)
		violation, oracleErr := oracle.Check(t.Context(), in, s, model.ByTardyJobs)
		if err != nil || oracleErr != nil || feasible != (violation == nil) {
			t.Fatalf("%v, %v: got %v, %v; the oracle gives %v, %v", in, s, feasible, err, violation, oracleErr)
		}
		if first, err := fast.Check(in, s, model.ByTardyJobs); err != nil || (first == nil) != (job == -1) || first != nil && job != first.Job {
			t.Fatalf("%v, %v: got job %d, want %v (%v)", in, s, job, first, err)
		}
	}
}
