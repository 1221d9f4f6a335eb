package main

import (
	"context"
	"io"
	"os"
	"path/filepath"
	"runtime"
	"slices"
	"strings"
	"testing"
	"time"

	"example.com/hiersched/model"
)

// TestMain lets the test binary stand in as launcher and worker.
func TestMain(m *testing.M) {
	if !runChild(os.Args[1:]) {
		m.Run()
	}
}

func dataFolder(t *testing.T, files map[string]string) string {
	t.Helper()
	dir := t.TempDir()
	for name, text := range files {
		if err := os.MkdirAll(filepath.Dir(filepath.Join(dir, name)), 0o700); err != nil {
			t.Fatal(err)
		}
		if err := os.WriteFile(filepath.Join(dir, name), []byte(text), 0o600); err != nil {
			t.Fatal(err)
		}
	}
	return dir
}

// unitJobs returns OR-Library files of one instance each, in which 10 jobs can be on time.
func unitJobs(expected string) map[string]string {
	instance := func(n int) string { return strings.Repeat("1 ", 2*n) + strings.Repeat("10 ", n) }
	return map[string]string{
		"orlib/wt40.txt": instance(40), "orlib/wt50.txt": instance(50), "orlib/wt100.txt": instance(100),
		expectedFile: "file,instance,lex_tardiness,lex_tardy_jobs,tardy_jobs\n" + expected,
	}
}

func subsetSums(rows string) map[string]string {
	return map[string]string{subsetSumFile: "name,target,items,largest_subset\n" + rows}
}

func hardSet(optimum string) map[string]string {
	return map[string]string{
		hardFile:     `{"p":[2,3,1],"d":[2,4,1],"level":[1,1,2]}` + "\n",
		hardExpected: "instance,family,jobs,levels,optimum,confirmed\n1,figure,3,2," + optimum + ",yes\n",
	}
}

func TestRun(t *testing.T) {
	for _, c := range []struct {
		reason, args string
		data         map[string]string
		status       int
		want         string
	}{
		{"unknown section", "fastest", nil, 2, `unknown section "fastest"`},
		{"unknown peer", "-peers glpk", nil, 2, `unknown peer "glpk"`},
		{"a step of zero", "-every 0", nil, 2, "must be positive"},
		{"missing data is skipped", "orlib reduce", nil, 0, "Skipped"},
		{"a missing peer says how to install it", "-peers highs -shrink 10000 lex", nil, 0, "pip install"},
		{"a trial says so", "-shrink 1000 sort", nil, 0, "trial run"},
		{"shapes held aside", "-shrink 100 -every 7 aside", nil, 0, "| All | 29 of 29 |"},
		{"large groups", "-shrink 10 -time 1ms groups", nil, 0, " of 14 |"},
		{"agreement needs a peer", "agree", nil, 0, "no peer"},
		{"a right hard optimum", "hard", hardSet("1"), 0, "| All | 1 of 1 |"},
		{"a wrong hard optimum", "hard", hardSet("0"), 1, "DISAGREEMENT"},
		{"right subsets", "reduce", subsetSums("yes,5,2 3 5,2\nno,4,2 3,\n"), 0, "| 2 of 2 |"},
		{"a wrong subset", "reduce", subsetSums("yes,5,2 3 5,1\n"), 1, "DISAGREEMENT"},
		{"a bad number", "reduce", subsetSums("yes,five,2 3,2\n"), 1, `"five"`},
		{"right optima", "orlib", unitJobs("wt40.txt,1,30,30,30\nwt50.txt,1,40,40,\n"), 0, "1 of 1 values"},
		{"a wrong optimum", "orlib", unitJobs("wt40.txt,1,30,30,29\n"), 1, "DISAGREEMENT"},
	} {
		t.Run(c.reason, func(t *testing.T) {
			var out strings.Builder
			args := append([]string{"-peers", "none", "-data", dataFolder(t, c.data)}, strings.Fields(c.args)...)
			if status := run(t.Context(), args, &out, &out); status != c.status || !strings.Contains(out.String(), c.want) {
				t.Errorf("status %d, want %d and %q in\n%s", status, c.status, c.want, &out)
			}
		})
	}
}

func TestPeersAreHeldToOurOptima(t *testing.T) {
	right, wrong := outcome{true, 29.9999999, time.Second}, outcome{true, 31, time.Millisecond}
	for _, c := range []struct {
		reason        string
		first         outcome
		err           error
		second        outcome
		disagreements int
		tally         tally
		fails         bool
	}{
		{"a right answer, within rounding", right, nil, wrong, 0, tally{time.Second, 0, 0}, false},
		{"a wrong answer", wrong, nil, wrong, 1, tally{time.Millisecond, 0, 1}, false},
		{"a wrong presolve", wrong, nil, right, 0, tally{time.Millisecond, 0, 1}, false},
		{"a presolve that finds no optimum", outcome{}, errNoOptimum, right, 0, tally{0, 0, 1}, false},
		{"a wrong answer is not excused by a timeout", wrong, nil, outcome{}, 0, tally{0, 0, 1}, true},
		{"no answer counts at the cap", outcome{}, nil, right, 0, tally{time.Minute, 1, 0}, false},
	} {
		b := &bench{data: dataFolder(t, unitJobs("")), dir: t.TempDir(), log: io.Discard, every: 1, ownTime: time.Minute, peerTime: time.Minute}
		p := peer{solve: func(_ context.Context, r request) (outcome, error) {
			if r.presolve {
				return c.first, c.err
			}
			return c.second, nil
		}}
		s, err := (&orlibRun{bench: b}).solveSet(t.Context(), "wt40", 2, []peer{p})
		if (err != nil) != c.fails || b.disagreements != c.disagreements || s.tallies[0] != c.tally {
			t.Errorf("%s: %d disagreements, tallies %v, error %v", c.reason, b.disagreements, s.tallies, err)
		}
	}
}

func TestARecordAnswersOnlyWhatItKnows(t *testing.T) {
	dir := dataFolder(t, map[string]string{"a": "a", "b": "b"})
	solves := 0
	for i, c := range []struct {
		file   string
		limit  time.Duration
		solves int
	}{{"a", 1, 1}, {"a", 1, 1}, {"b", 1, 2}, {"a", 2, 3}, {"a", 3, 3}} {
		r := record{path: filepath.Join(dir, "record")}
		if err := r.load(); err != nil {
			t.Fatal(err)
		}
		got, err := r.recall(peer{}, request{file: filepath.Join(dir, c.file), limit: c.limit}, func() (outcome, error) {
			solves++
			return outcome{proved: c.limit > 1}, nil
		})
		if err != nil || solves != c.solves || got.proved != (c.limit > 1) {
			t.Errorf("request %d: got %+v after %d solves (%v)", i, got, solves, err)
		}
	}
}

func TestVersusTakesTheFasterPeer(t *testing.T) {
	quick, slow := time.Second, time.Minute
	for _, c := range []struct {
		reason  string
		proved  bool
		tallies []tally
		want    []string
	}{
		{"only the slower was capped", true, []tally{{slow, 2, 0}, {quick, 0, 0}}, []string{"≥ 60.0 s (2 unproved)", "1.00 s", "1,000×"}},
		{"the faster was capped", true, []tally{{quick, 1, 0}, {slow, 0, 0}}, []string{"≥ 1.00 s (1 unproved)", "60.0 s", "≥ 1,000×"}},
		{"we gave up, so there is no ratio", false, []tally{{quick, 0, 0}}, []string{"1.00 s", ""}},
		{"no peer", true, nil, []string{""}},
	} {
		if got := versus(time.Millisecond, c.proved, c.tallies); !slices.Equal(got, c.want) {
			t.Errorf("%s: %q, want %q", c.reason, got, c.want)
		}
	}
}

func TestReadCBC(t *testing.T) {
	const log = "Time (CPU seconds):     0.25\nTotal time (CPU seconds):    0.75   (Wallclock seconds):    0.80\n"
	for _, c := range []struct {
		reason, log, answer string
		want                outcome
		fails               bool
	}{
		{"proved", log, "Optimal - objective value 7.00000000\n 0 late 0 1\n", outcome{true, 7, time.Second / 4}, false},
		{"a value without proof", log, "Stopped on time - objective value 7.00000000\n", outcome{}, false},
		{"infeasible has a value too", log, "Infeasible - objective value 7.00000000\n", outcome{time: time.Second / 4}, true},
		{"no time", "", "Optimal - objective value 7\n", outcome{}, true},
	} {
		if got, err := readCBC(c.log, c.answer, time.Minute); got != c.want || (err != nil) != c.fails {
			t.Errorf("%s: %+v, error %v", c.reason, got, err)
		}
	}
}

func TestRecipeKeepsItsRanges(t *testing.T) {
	in := standard(1000, 3).instance()
	total := in.Length()
	outside := func(j model.Job) bool { return j.P < 1 || j.P > 100 || j.D < total/5-1 || j.D > total*3/5 }
	if slices.ContainsFunc(in.Jobs, outside) || !slices.Equal(in.Levels(), []int{1, 2, 3}) {
		t.Errorf("jobs out of range in %v", in.Jobs)
	}
	if !slices.Equal(in.Jobs, standard(1000, 3).instance().Jobs) {
		t.Error("the same recipe gave two instances")
	}
}

func TestPeakMemoryIsNotInherited(t *testing.T) {
	if runtime.GOOS == "windows" {
		t.Skip("peak memory is not measured on Windows")
	}
	ballast := slices.Repeat([]byte{1}, 200e6)
	b := &bench{dir: t.TempDir(), log: io.Discard, ownTime: time.Hour}
	r := standard(10, 2)
	result, err := b.delegate(t.Context(), task{Lex: &r})
	if err != nil || result.peak < 1e6 || result.peak >= int64(len(ballast)) {
		t.Errorf("a tiny solve peaked at %d bytes, error %v", result.peak, err)
	}
	runtime.KeepAlive(ballast)
}
