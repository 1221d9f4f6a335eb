package process

import (
	"context"
	"errors"
	"os"
	"path/filepath"
	"runtime"
	"slices"
	"strings"
	"sync"
	"testing"
	"time"

	"example.com/hiersched/corpus"
	"example.com/hiersched/model"
)

func wantReversed(t *testing.T, s spoken, n int) {
	t.Helper()
	want := instance(n).RowOrder()
	slices.Reverse(want)
	if got, err := s.Solve(t.Context(), instance(n), ample); err != nil || !slices.Equal(got, want) {
		t.Errorf("Solve of %d jobs = %v, %v; want them backwards", n, got, err)
	}
}

func wantFault(t *testing.T, err error, kind corpus.Kind, says string) (stderr string) {
	t.Helper()
	var fault *Fault
	if !errors.As(err, &fault) {
		t.Fatalf("got %v, want a fault of kind %s", err, kind)
	}
	if fault.Kind != kind || !strings.Contains(fault.Message, says) {
		t.Errorf("got %s: %s\nwant %s: …%s…", fault.Kind, fault.Message, kind, says)
	}
	return fault.Stderr
}

func wantPlainError(t *testing.T, err error, says string) {
	t.Helper()
	var fault *Fault
	if err == nil || errors.As(err, &fault) || !strings.Contains(err.Error(), says) {
		t.Errorf("got %#v (%[1]v), want an error that is no fault and says %q", err, says)
	}
}

func TestCorrectSolversAreNotAccused(t *testing.T) {
	for _, test := range []struct {
		habit, protocol string
		steps           []string
		processes       int
	}{
		{"stays up", "json", []string{"loop", "read", "answer"}, 1},
		{"prints blank lines", "json", []string{"print \uFEFF", "loop", "read", "print \r\n", "answer", "print  \n\n"}, 1},
		{"never ends a line", "json", []string{"loop", "read", `print {"order":[2,1]}`}, 1},
		{"writes in pieces", "json", []string{"loop", "read", `print {"order":[2,`, "sleep 5ms", "print 1]}", "sleep 5ms", "print \n"}, 1},
		{"floods standard error", "json", []string{"loop", "log-much", "read", "answer"}, 1},
		{"exits after each answer", "json", []string{"read", "answer"}, 3},
		{"exits late, without reading on", "json", []string{"read", "answer", "sleep 20ms"}, 3},
		{"exits after two answers", "json", []string{"read", "answer", "read", "answer"}, 2},
		{"is plain", "text", []string{"read", "answer"}, 3},
		{"does not read", "text", []string{"print 2\r\n1"}, 3},
		{"floods standard error", "text", []string{"log-much", "read", "answer"}, 3},
	} {
		t.Run(test.protocol+"/"+test.habit, func(t *testing.T) {
			s := newFake(t, test.protocol, test.steps...)
			for range 3 {
				wantReversed(t, s, 2)
			}
			if got := len(pids(s.dir)); got != test.processes {
				t.Errorf("%d processes ran, want %d", got, test.processes)
			}
		})
	}
}

func TestFaults(t *testing.T) {
	for _, test := range []struct {
		habit, protocols string
		steps            []string
		kind             corpus.Kind
		says             string
	}{
		{"garbage", "json text", []string{"read", "print hello\n"}, corpus.Malformed, "`hello`"},
		{"a prompt", "json", []string{"print Jobs? ", "hang"}, corpus.Malformed, "`Jobs?`"},
		{"half an answer", "json", []string{`print {"order":[`}, corpus.Malformed, "on one line"},
		{"half an answer and a crash", "json", []string{`print {"order":[`, "exit 4"}, corpus.Crash, "exit status 4"},
		{"two answers", "json", []string{"print {\"order\":[2,1]}\n{\"order\":[1,2]}\n", "hang"}, corpus.Malformed, "after its answer;"},
		{"a flood of lines", "json text", []string{"flood y\n"}, corpus.Malformed, ""},
		{"a flood on one line", "json text", []string{"flood {"}, corpus.Malformed, "flooded"},
		{"a flood of blank lines", "json text", []string{"flood \n"}, corpus.Malformed, "flooded"},
		{"exits at once", "json text", nil, corpus.Crash, "exited without answering (exit status 0)"},
		{"fails at once", "json text", []string{"exit 3"}, corpus.Crash, "exit status 3"},
		{"answers and fails", "text", []string{"read", "answer", "exit 3"}, corpus.Crash, "exit status 3"},
	} {
		for protocol := range strings.FieldsSeq(test.protocols) {
			t.Run(protocol+"/"+test.habit, func(t *testing.T) {
				s := newFake(t, protocol, append([]string{"log last words"}, test.steps...)...)
				_, err := s.Solve(t.Context(), instance(2), ample)
				if got := wantFault(t, err, test.kind, test.says); got != "last words" {
					t.Errorf("Stderr = %q", got)
				}
				wantNoSurvivors(t, s.dir)
			})
		}
	}
}

func TestTimeout(t *testing.T) {
	for protocol, hint := range map[string]string{"json": "flush standard output", "text": "does not exit after its answer"} {
		s := newFake(t, protocol, "hang")
		s.Startup = 0
		// The request is more than a pipe holds, and is never read.
		_, err := s.Solve(t.Context(), instance(20_000), 50*time.Millisecond)
		wantFault(t, err, corpus.Timeout, hint)
		wantNoSurvivors(t, s.dir)
	}
}

func TestOnlyTheFirstRequestHasTimeToStart(t *testing.T) {
	s := newFake(t, "json", "sleep 100ms", "read", "answer", "hang")
	if _, err := s.Solve(t.Context(), instance(2), time.Millisecond); err != nil {
		t.Fatal(err)
	}
	_, err := s.Solve(t.Context(), instance(2), time.Millisecond)
	wantFault(t, err, corpus.Timeout, "within 1ms")
}

func TestStartupAllowance(t *testing.T) {
	var s startups
	for _, step := range []struct {
		reason            string
		record, now, want time.Duration
	}{
		{"the first start may compile", 0, 0, 10 * time.Second},
		{"another shares its deadline", 0, 4 * time.Second, 6 * time.Second},
		{"a solver that never answers is not waited for again", 0, time.Minute, time.Second},
		{"a slow starter keeps its time", 2 * time.Second, time.Minute, 6500 * time.Millisecond},
		{"the limit holds", time.Minute, time.Hour, 10 * time.Second},
	} {
		if step.record > 0 {
			s.record(step.record)
		}
		if got := s.allowance(time.Unix(0, 0).Add(step.now), 10*time.Second); got != step.want {
			t.Errorf("%s: got %v, want %v", step.reason, got, step.want)
		}
	}
}

func TestDeathOnALaterRequest(t *testing.T) {
	s := newFake(t, "json", "read", "answer", "read", "log out of memory", "exit 5")
	wantReversed(t, s, 2)
	_, err := s.Solve(t.Context(), instance(3), ample)
	if got := wantFault(t, err, corpus.Crash, "exit status 5"); got != "out of memory" {
		t.Errorf("Stderr = %q", got)
	}
	s.Reset(nil)
	wantReversed(t, s, 3)
}

func TestReadingARequestAndExitingIsACrash(t *testing.T) {
	for _, jobs := range []int{3, 5000} { // the second is more than a pipe holds
		s := newFake(t, "json", "read", "answer", "read", "log too many jobs")
		wantReversed(t, s, 2)
		_, err := s.Solve(t.Context(), instance(jobs), ample)
		if got := wantFault(t, err, corpus.Crash, "exit status 0"); got != "too many jobs" {
			t.Errorf("Stderr = %q", got)
		}

		s = newFake(t, "json", "read", "answer", "sleep 20ms")
		wantReversed(t, s, 2)
		wantReversed(t, s, jobs)
	}
}

func TestLateLineIsNotTheNextAnswer(t *testing.T) {
	s := newFake(t, "json", "read", "answer", "await go", "print {\"order\":[1,2]}\n", "hang")
	wantReversed(t, s, 2)
	signal := filepath.Join(s.dir, "go")
	must(os.WriteFile(signal, nil, 0o600))
	eventually(s.idle[0].hasSurplus)
	must(os.Remove(signal))
	_, err := s.Solve(t.Context(), instance(2), ample)
	wantFault(t, err, corpus.Malformed, "after its answer to the previous request")
}

func TestStderrKeepsWholeLinesFromTheEnd(t *testing.T) {
	_, err := newFake(t, "text", "log-much", "log the end", "exit 1").Solve(t.Context(), instance(1), ample)
	got := wantFault(t, err, corpus.Crash, "")
	if len(got) > tailSize || !strings.HasPrefix(got, "still thinking\n") || !strings.HasSuffix(got, "\nthe end") {
		t.Errorf("Stderr = %q", got)
	}
}

func TestRequests(t *testing.T) {
	const jobs = `{"jobs":[{"id":"1","p":1,"d":-1,"level":1},{"id":"2","p":2,"d":0,"level":3}]`
	for protocol, want := range map[string][2]string{
		"json": {jobs + "}", jobs + `,"order":["2","1"]}`},
		"text": {"2\n1 -1 1\n2 0 3", "2\n2 0 3\n1 -1 1"},
	} {
		s := newFake(t, protocol, "read", "log-request")
		_, errSolve := s.Solve(t.Context(), instance(2), ample)
		_, _, errCheck := s.Check(t.Context(), instance(2), model.Order(1, 0), ample)
		for i, err := range []error{errSolve, errCheck} {
			if got := wantFault(t, err, corpus.Crash, ""); got != want[i] {
				t.Errorf("%s: sent %q, want %q", protocol, got, want[i])
			}
		}
	}
}

func TestCheck(t *testing.T) {
	for _, test := range []struct {
		protocol, output string
		feasible         bool
		job              int
	}{
		{"json", `{"feasible":false,"job":"2"}`, false, 1},
		{"text", "yes", true, -1},
	} {
		s := newFake(t, test.protocol, "read", "print "+test.output)
		feasible, job, err := s.Check(t.Context(), instance(2), model.Order(1, 0), ample)
		if feasible != test.feasible || job != test.job || err != nil {
			t.Errorf("%s: got %v, %d, %v", test.output, feasible, job, err)
		}
	}
}

func TestConcurrentCallsGetTheirOwnAnswers(t *testing.T) {
	s := newFake(t, "json", "loop", "read", "answer")
	var all sync.WaitGroup
	for worker := range 4 {
		all.Go(func() {
			for i := range 25 {
				wantReversed(t, s, 1+worker+4*i)
			}
		})
	}
	all.Wait()
	if got := len(pids(s.dir)); got > 4 {
		t.Errorf("%d processes served 4 callers", got)
	}
}

func TestReset(t *testing.T) {
	s := newFake(t, "json", "read", "answer", "hang")
	wantReversed(t, s, 2)
	s.Reset(nil)
	wantNoSurvivors(t, s.dir)
	wantReversed(t, s, 3)
}

func TestInterruptionIsNoFault(t *testing.T) {
	for _, protocol := range []string{"json", "text"} {
		for _, want := range []error{context.Canceled, ErrClosed} {
			s := newFake(t, protocol, "touch ready", "hang")
			ctx, cancel := context.WithCancel(t.Context())
			defer cancel()
			go func() {
				eventually(func() bool { return exists(s.dir, "ready") })
				if errors.Is(want, ErrClosed) {
					_ = s.Close()
				} else {
					cancel()
				}
			}()
			for range 2 {
				if _, err := s.Solve(ctx, instance(2), 0); !errors.Is(err, want) {
					t.Errorf("%s: got %v, want %v", protocol, err, want)
				}
			}
			wantNoSurvivors(t, s.dir)
		}
	}
}

func TestBadQuestionIsNoFault(t *testing.T) {
	s := newFake(t, "json")
	_, err := s.Solve(t.Context(), model.Instance{Jobs: []model.Job{{P: 1, Level: 1, Count: 2}}}, ample)
	wantPlainError(t, err, "singly")
	_, _, err = s.Check(t.Context(), instance(2), model.Order(0, 5), ample)
	wantPlainError(t, err, "index 5")
}

func TestFailureToStartIsNoFault(t *testing.T) {
	if runtime.GOOS == "windows" {
		t.Skip("the cases are Unix scripts")
	}
	dir := t.TempDir()
	must(os.WriteFile(filepath.Join(dir, "plain"), []byte("#!/bin/sh\n"), 0o600))
	must(os.WriteFile(filepath.Join(dir, "orphan"), []byte("#!/no/such/interpreter\n"), 0o700))
	must(os.WriteFile(filepath.Join(dir, "bare"), []byte("echo 1\n"), 0o700))
	for _, test := range []struct{ command, protocol, dir, says string }{
		{"", "json", dir, "no command"},
		{"no-such-solver", "json", dir, "not found"},
		{"orphan", "json", dir, "write ./orphan"},
		{"./plain", "json", dir, "permission denied"},
		{"./orphan", "json", dir, "check the interpreter"},
		{"./bare", "text", dir, "needs a #! line"},
		{"sh", "text", filepath.Join(dir, "plain"), "not a directory"},
	} {
		s, err := New(strings.Fields(test.command), test.dir)
		if err == nil {
			_, err = spoken{s, test.protocol}.Solve(t.Context(), instance(1), ample)
			must(s.Close())
		}
		wantPlainError(t, err, test.says)
	}
}
