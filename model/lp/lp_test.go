package lp_test

import (
	"errors"
	"fmt"
	"io"
	"math/rand/v2"
	"os"
	"slices"
	"strings"
	"testing"

	"example.com/hiersched/model"
	"example.com/hiersched/model/lp"
	"example.com/hiersched/oracle"
)

var awkwardIDs = []string{"a\nEnd\n", "b\r Subject To", `c\ x: y >= 1`, "\x00\xff\u2028", strings.Repeat("\x01é ", 2000), "Minimize"}

// Instances on which a wrong program is unlikely to be caught by chance.
var special = map[string][]model.Job{
	"no jobs":         nil,
	"all fit":         {{P: 1, D: 5, Level: 1}, {P: 1, D: 5, Level: 2}},
	"none can fit":    {{P: 2, D: 1, Level: 1}, {P: 1, D: -3, Level: 2, Count: 4}},
	"feasible costs":  {{P: 4, D: 4, Level: 1}, {P: 1, D: 4, Level: 2, Count: 3}},
	"total beats lex": {{P: 4, D: 4, Level: 1}, {P: 5, D: 8, Level: 1}, {P: 4, D: 8, Level: 2}, {P: 1, D: 3, Level: 3, Count: 3}},
	"awkward ids":     awkward(),
}

func awkward() (jobs []model.Job) {
	for i, id := range awkwardIDs {
		jobs = append(jobs, model.Job{ID: id, P: int64(1 + i%3), D: 4, Level: 1 + i%2})
	}
	return jobs
}

// random draws groups, gaps between levels, negative due dates and common factors.
func random(rng *rand.Rand, rows int) model.Instance {
	var in model.Instance
	factor := 1 + rng.Int64N(2)
	for range 1 + rng.IntN(rows) {
		j := model.Job{P: factor * (1 + rng.Int64N(5)), D: rng.Int64N(factor*int64(2*rows)) - 1, Level: 1 + 2*rng.IntN(3)}
		if rng.IntN(4) == 0 {
			j.Count = 2 + rng.Int64N(2)
		}
		in.Jobs = append(in.Jobs, j)
	}
	return in
}

func export(t *testing.T, in model.Instance, o model.Objective, settled []int64) string {
	t.Helper()
	var text strings.Builder
	if err := lp.Write(&text, in, o, settled); err != nil {
		t.Fatalf("%v, %s, settled %v: %v", in.Jobs, o, settled, err)
	}
	return text.String()
}

// matchOracle solves every program of the special instances and of random ones.
func matchOracle(t *testing.T, cases, rows int, minimum func(t *testing.T, text string) int64) {
	var fast oracle.Fast
	match := func(t *testing.T, in model.Instance) {
		optima, err := fast.Optima(t.Context(), in)
		if err != nil {
			t.Fatal(err)
		}
		expect := func(o model.Objective, settled []int64, want int64) {
			text := export(t, in, o, settled)
			if got := minimum(t, text); got != want {
				t.Fatalf("%v: the minimum is %d, want %d, of\n%s", in.Jobs, got, want, text)
			}
		}
		expect(model.TardyJobs, nil, optima[slices.Index(model.Objectives(), model.TardyJobs)].Value)
		counts := optima[slices.Index(model.Objectives(), model.LexTardyJobs)].ByLevel
		for rank, want := range counts {
			expect(model.LexTardyJobs, counts[:rank], want)
		}
	}
	for name, jobs := range special {
		t.Run(name, func(t *testing.T) { match(t, model.Instance{Jobs: jobs}) })
	}
	rng := rand.New(rand.NewPCG(1, 2))
	for range cases {
		match(t, random(rng, rows))
	}
}

func TestMinimaByEnumerationMatchOracle(t *testing.T) {
	matchOracle(t, 400, 7, func(t *testing.T, text string) int64 { return parse(t, text).minimum() })
}

func TestMinimaByCBCMatchOracle(t *testing.T) { matchOracle(t, 12, 12, byCBC) }

func TestIDsStayInComments(t *testing.T) {
	text := export(t, model.Instance{Jobs: awkward()}, model.TardyJobs, nil)
	named := 0
	for line := range strings.SplitSeq(text, "\n") {
		if len(line) > 255 || strings.ContainsFunc(line, func(r rune) bool { return r < ' ' || r > '~' }) {
			t.Errorf("line %q is not short and printable ASCII", line)
		}
		if strings.HasPrefix(line, `\ t`) && strings.Contains(line, ` is job "`) {
			named++
		}
	}
	if named != len(awkwardIDs) || strings.Count(text, "\nEnd") != 1 {
		t.Errorf("want %d jobs named in comments and one End in\n%s", len(awkwardIDs), text)
	}
}

func TestRefusals(t *testing.T) {
	two := []model.Job{{P: 2, D: 2, Level: 1}, {P: 2, D: 3, Level: 1}, {P: 1, D: 3, Level: 2}}
	for _, c := range []struct {
		jobs      []model.Job
		objective model.Objective
		settled   []int64
		want      string
	}{
		{two, model.LexTardiness, nil, "no integer program for lex-tardiness"},
		{two, model.MaxTardiness, nil, "no integer program for max-tardiness"},
		{two, "fastest", nil, "unknown objective"},
		{two, model.TardyJobs, []int64{1}, "no settled levels"},
		{two, model.LexTardyJobs, []int64{1, 0}, "no level is left"},
		{two, model.LexTardyJobs, []int64{-1}, "from 0 to 2"},
		{two, model.LexTardyJobs, []int64{3}, "from 0 to 2"},
		{two, model.LexTardyJobs, []int64{0}, "no schedule has as few"},
		{nil, model.LexTardyJobs, nil, "no level is left"},
		{[]model.Job{{P: 0, Level: 1}}, model.TardyJobs, nil, "must be positive"},
		{[]model.Job{{P: 1 << 53, D: 1 << 53, Level: 1}, {P: 1, D: 1, Level: 1}}, model.TardyJobs, nil, "2^53"},
		{[]model.Job{{P: 1e15, D: 1e15, Level: 1}, {P: 1, D: 1, Level: 1}}, model.LexTardyJobs, nil, "below 10^15"},
		{[]model.Job{{P: 6e14, D: 11e14, Level: 1}, {P: 6e14 + 1, D: 11e14, Level: 1}, {P: 1, D: 1, Level: 2}, {P: 9e14, D: 19e14, Level: 2}}, model.TardyJobs, nil, "below 10^15"},
		{[]model.Job{{P: 1, Level: 1, Count: 1<<53 + 1}}, model.LexTardyJobs, nil, "2^53"},
	} {
		var text strings.Builder
		err := lp.Write(&text, model.Instance{Jobs: c.jobs}, c.objective, c.settled)
		if err == nil || !strings.Contains(err.Error(), c.want) || text.Len() > 0 {
			t.Errorf("%v, %s, settled %v: error %v after %d bytes, want %q and none", c.jobs, c.objective, c.settled, err, text.Len(), c.want)
		}
	}
}

func TestWriteErrorIsReturned(t *testing.T) {
	r, w := io.Pipe()
	r.Close()
	if err := lp.Write(w, model.Instance{}, model.TardyJobs, nil); !errors.Is(err, io.ErrClosedPipe) {
		t.Errorf("error %v, want %v", err, io.ErrClosedPipe)
	}
}

func ExampleWrite() {
	in := model.Instance{Jobs: []model.Job{
		{ID: "a1", P: 2, D: 2, Level: 1},
		{ID: "a2", P: 3, D: 4, Level: 1},
		{ID: "b", P: 1, D: 1, Level: 2},
	}}
	// The first level's program gave 1. This is the second level's.
	if err := lp.Write(os.Stdout, in, model.LexTardyJobs, []int64{1}); err != nil {
		fmt.Println(err)
	}
	// Output:
	// \ lex-tardy-jobs: the fewest tardy jobs of level 2.
	// \ Run the on-time jobs in order of due date, and then the tardy ones.
	// \ late counts the jobs that would be tardy even if their row ran first.
	// \ Any other job is on time unless its variable, named at the end, counts it.
	// \ Times are in units of 1.
	// Minimize
	//  tardy: late + t3
	// Subject To
	//  always: late = 0
	//  settled1: t1 + t2 = 1
	//  sum2_1: load2_1 + t3 + 2 t1 = 3
	//  sum2_2: load2_2 - load2_1 + 3 t2 = 3
	// Bounds
	//  0 <= load2_1 <= 2
	//  0 <= load2_2 <= 4
	// Binaries
	// \ t3 is job "b"
	//  t3
	// \ t1 is job "a1"
	//  t1
	// \ t2 is job "a2"
	//  t2
	// Generals
	//  late
	// End
}
