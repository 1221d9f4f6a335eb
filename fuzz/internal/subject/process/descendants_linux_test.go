package process

import (
	"context"
	"fmt"
	"os"
	"strconv"
	"strings"
	"syscall"
	"testing"

	"example.com/hiersched/corpus"
)

func alive(pid int) bool {
	_, alive := readProc(pid)
	return alive
}

func init() {
	// "spawn" starts a child that hangs, having shed the signs named.
	extraSteps["spawn"] = func(shed string) {
		cmd := fakeCommand("text", "hang")
		cmd.SysProcAttr = &syscall.SysProcAttr{Setsid: strings.Contains(shed, "group")}
		if strings.Contains(shed, "mark") {
			cmd.Env = []string{}
		}
		if !strings.Contains(shed, "pipes") {
			cmd.Stdin, cmd.Stdout, cmd.Stderr = os.Stdin, os.Stdout, os.Stderr
		}
		must(cmd.Start())
		eventually(func() bool { return exists(strconv.Itoa(cmd.Process.Pid) + ".pid") })
	}
	// "delegate" leaves the answer to a child that gives it a little later.
	extraSteps["delegate"] = func(answer string) {
		cmd := fakeCommand("text", "sleep 20ms", "print "+answer)
		cmd.Stdout = os.Stdout
		must(cmd.Start())
	}
	// "verify" takes our own part, with a solver that has children and hangs.
	extraSteps["verify"] = func(string) {
		s, err := New(fakeCommand("json", "spawn mark", "spawn group pipes", "touch ready", "hang").Args, "")
		must(err)
		_, err = spoken{s, "json"}.Solve(context.Background(), instance(1), 0)
		must(err)
	}
	extraSteps["abort"] = func(string) { must(syscall.Kill(os.Getpid(), syscall.SIGKILL)) }
}

func TestChildrenEndWithTheirCase(t *testing.T) {
	for _, shed := range []string{"", "mark pipes", "group pipes", "group mark"} {
		for _, protocol := range []string{"json", "text"} {
			t.Run(fmt.Sprintf("%s without %q", protocol, shed), func(t *testing.T) {
				s := newFake(t, protocol, "spawn "+shed, "read", "answer")
				wantReversed(t, s, 3)
				s.Reset(nil)
				if got := len(pids(s.dir)); got != 2 {
					t.Errorf("%d processes ran, want 2", got)
				}
				wantNoSurvivors(t, s.dir)
			})
		}
	}
}

func TestChildrenEndWithAFault(t *testing.T) {
	for name, test := range map[string]struct {
		steps []string
		kind  corpus.Kind
		says  string
	}{
		"a child with no sign is known by its parent": {[]string{"spawn group mark pipes", "flood x"}, corpus.Malformed, ""},
		"a child that holds the pipes hides no crash": {[]string{"spawn group", "exit 3"}, corpus.Crash, "exit status 3"},
		"the signal is named":                         {[]string{"spawn", "abort"}, corpus.Crash, "signal: killed"},
	} {
		for _, protocol := range []string{"json", "text"} {
			t.Run(protocol+"/"+name, func(t *testing.T) {
				s := newFake(t, protocol, test.steps...)
				_, err := s.Solve(t.Context(), instance(2), ample)
				wantFault(t, err, test.kind, test.says)
				wantNoSurvivors(t, s.dir)
			})
		}
	}
}

func TestAnswerFromAChildAfterTheExit(t *testing.T) {
	wantReversed(t, newFake(t, "text", "delegate 2 1"), 2)
}

func TestNothingOutlivesOurOwnDeath(t *testing.T) {
	cmd := fakeCommand("json", "verify")
	cmd.Dir = t.TempDir()
	if err := cmd.Start(); err != nil {
		t.Fatal(err)
	}
	eventually(func() bool { return exists(cmd.Dir, "ready") })
	if err := cmd.Process.Kill(); err != nil {
		t.Fatal(err)
	}
	_ = cmd.Wait()
	if got := len(pids(cmd.Dir)); got != 4 {
		t.Errorf("%d processes ran, want 4", got)
	}
	wantNoSurvivors(t, cmd.Dir)
}
