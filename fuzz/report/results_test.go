package report_test

import (
	"flag"
	"io"
	"os"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"github.com/google/go-cmp/cmp"

	"example.com/hiersched/corpus"
	"example.com/hiersched/fuzz"
	"example.com/hiersched/model"
	"example.com/hiersched/reductions"
)

var update = flag.Bool("update", false, "rewrite the files in testdata")

func golden(t *testing.T, name, got string) {
	t.Helper()
	path := filepath.Join("testdata", name)
	if *update {
		if err := os.WriteFile(path, []byte(got), 0o644); err != nil {
			t.Fatal(err)
		}
	}
	want, err := os.ReadFile(path)
	if err != nil {
		t.Fatal(err)
	}
	if diff := cmp.Diff(string(want), got); diff != "" {
		t.Errorf("%s (-want +got), which -update rewrites:\n%s", path, diff)
	}
}

func written(t *testing.T, write func(io.Writer) error) string {
	t.Helper()
	var b strings.Builder
	if err := write(&b); err != nil {
		t.Fatal(err)
	}
	return b.String()
}

// infeasible is the smallest case on which Algorithm 4 fails.
func infeasible(status fuzz.Status) fuzz.Counterexample {
	return fuzz.Counterexample{Status: status, Replay: "hiersched audit --claim algorithm-4-feasible", Entry: corpus.Entry{
		Claim: "algorithm-4-feasible",
		Case: corpus.Case{Instance: model.Instance{Jobs: []model.Job{
			{P: 1, D: 3, Level: 1}, {P: 2, D: 2, Level: 2}, {P: 1, D: 1, Level: 3},
		}}},
		Finding: corpus.Finding{
			Kind: corpus.Infeasible, Message: "the schedule is infeasible: job 2 could finish earlier", Criterion: model.ByTardiness,
			Given: model.Order(0, 1, 2), Better: model.Order(1, 0, 2), Job: "2",
		},
	}}
}

// suboptimal is what dropping the current job, and not the longest, does to Moore's algorithm.
func suboptimal(status fuzz.Status) fuzz.Counterexample {
	return fuzz.Counterexample{Status: status, Replay: "hiersched verify --objective tardy-jobs --classical -- ./solver", Entry: corpus.Entry{
		Claim: "solver",
		Case: corpus.Case{Instance: model.Instance{Jobs: []model.Job{
			{P: 3, D: 3, Level: 1}, {P: 2, D: 4, Level: 1}, {P: 2, D: 4, Level: 1},
		}}},
		Finding: corpus.Finding{
			Kind: corpus.Suboptimal, Message: "2 jobs are tardy where 1 is enough", Criterion: model.ByTardyJobs,
			Given: model.Order(0, 1, 2), Better: model.Order(1, 2, 0),
		},
	}}
}

func crash(status fuzz.Status) fuzz.Counterexample {
	return fuzz.Counterexample{Status: status, Path: "corpus/crash.json", Replay: "hiersched verify --objective tardy-jobs -- ./solver", Entry: corpus.Entry{
		Claim: "solver",
		Case:  corpus.Case{Instance: model.Instance{Jobs: []model.Job{{P: 1, D: -1, Level: 1}}}},
		Finding: corpus.Finding{
			Kind: corpus.Crash, Message: "the solver exited with status 2",
			Detail: "panic: index out of range [-1]\n\nmain.solve()\n\tsolver.go:31\n",
		},
	}}
}

func reduction(t *testing.T) fuzz.Counterexample {
	t.Helper()
	p := reductions.SubsetSum{Items: []int64{1, 2}, Target: 3}
	in, err := p.Instance()
	if err != nil {
		t.Fatal(err)
	}
	return fuzz.Counterexample{Status: fuzz.New, Entry: corpus.Entry{
		Claim:   "reduction",
		Case:    corpus.Case{Instance: in, Items: p.Items, Target: p.Target},
		Finding: corpus.Finding{Kind: corpus.WrongVerdict, Message: "the two answers differ", Criterion: model.ByTardyJobs, Given: in.RowOrder()},
	}}
}

func audit() []fuzz.Result {
	return []fuzz.Result{
		{
			Claim: "lemma-2.2", Statement: "Algorithm 2 agrees with Definition 2.2", Verdict: fuzz.Passed, Expected: fuzz.Passed,
			Seed: 1, Cases: 790474, Covered: 782474, Box: fuzz.Box{Jobs: 4, Length: 3, Due: 7, Levels: 3}, Elapsed: time.Second,
		},
		{
			Claim: "algorithm-4-feasible", Statement: "Algorithm 4's schedule is feasible", Verdict: fuzz.Refuted, Expected: fuzz.Refuted,
			Seed: 1, Cases: 3120, Findings: []fuzz.Counterexample{infeasible(fuzz.StillFails)},
		},
		{
			Claim: "claim-4.3", Statement: "More than T jobs can be on time exactly when a subset sums to T",
			Verdict: fuzz.Undecided, Expected: fuzz.Passed, Reason: "the time limit ended the search", Seed: 1, Cases: 90, Skipped: 2,
		},
	}
}

func verification() fuzz.Result {
	return fuzz.Result{
		Claim: "solver", Statement: "./solver minimizes tardy-jobs", Verdict: fuzz.Refuted, Expected: fuzz.Passed, Seed: 7, Cases: 2000,
		Findings: []fuzz.Counterexample{crash(fuzz.Accepted), suboptimal(fuzz.New)},
		Fixed:    []fuzz.Counterexample{infeasible(fuzz.Fixed)},
		Coverage: fuzz.Coverage{
			ByJobs:   []fuzz.Count{{Label: "1", Cases: 24}, {Label: "2", Cases: 576}, {Label: "3", Cases: 1100}, {Label: "9-16", Cases: 300}},
			ByLevels: []fuzz.Count{{Label: "1", Cases: 1200}, {Label: "2", Cases: 800}},
			ByFamily: []fuzz.Count{
				{Label: "corpus", Cases: 2}, {Label: "exhaustive", Cases: 998}, {Label: "ties", Cases: 400},
				{Label: "exact-fits", Cases: 300}, {Label: "overdue", Cases: 300},
			},
		},
	}
}

// awkwardNames maps job ids to the text that a reader should see.
var awkwardNames = [][2]string{
	{"<b id=x>", "<b id=x>"},
	{"</svg><script>f()</script>", "</svg><script>f()</script>"},
	{`"'&amp;]]>`, `"'&amp;]]>`},
	{"\x1b[2J\r\n\x00", `\x1b[2J\r\n\x00`},
	{"a\u202eb\u009b\uffff\xff", `a\u202eb\u009b\uffff\xff`},
	{"作业一", "作业一"},
}

// awkward has those names in every place that takes text from a user or a solver.
func awkward() fuzz.Result {
	var in model.Instance
	all := ""
	for _, name := range awkwardNames {
		in.Jobs = append(in.Jobs, model.Job{ID: name[0], P: 1, D: 2, Level: 1})
		all += name[0] + " "
	}
	in.Jobs[0].D = 9
	f := fuzz.Counterexample{Status: fuzz.New, Path: all, Replay: all, Entry: corpus.Entry{
		Claim: all, Case: corpus.Case{Instance: in},
		Finding: corpus.Finding{
			Kind: corpus.Infeasible, Message: all, Detail: all, Criterion: model.ByTardyJobs,
			Given: in.RowOrder(), Better: model.Order(2, 1, 0, 3, 4, 5), Job: in.ID(2),
		},
	}}
	accepted := f
	accepted.Status = fuzz.Accepted
	return fuzz.Result{
		Claim: all, Statement: all, Reason: all, Verdict: fuzz.Refuted, Expected: fuzz.Passed, Cases: 1,
		Findings: []fuzz.Counterexample{f, accepted}, Coverage: fuzz.Coverage{ByFamily: []fuzz.Count{{Label: all, Cases: 1}}},
	}
}

// large has n jobs on 5 levels, and a witness in which the last one goes first.
func large(n int) fuzz.Result {
	var in model.Instance
	for i := range n {
		in.Jobs = append(in.Jobs, model.Job{P: int64(1 + i%7), D: int64(i * 37 % n * 5), Level: 2 + i*i%7%4})
	}
	in.Jobs[n-1].Level, in.Jobs[n-1].D = 1, 20
	given := in.RowOrder()
	f := corpus.Finding{
		Kind: corpus.Infeasible, Message: "the last job could go first", Criterion: model.ByTardyJobs,
		Given: given, Better: append(model.Order(n-1), given[:n-1]...), Job: in.ID(n - 1),
	}
	return fuzz.Result{Claim: "large", Verdict: fuzz.Refuted, Expected: fuzz.Passed, Cases: 1, Findings: []fuzz.Counterexample{
		{Status: fuzz.New, Entry: corpus.Entry{Case: corpus.Case{Instance: in}, Finding: f}},
	}}
}
