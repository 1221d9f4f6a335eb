//go:build unix

package cli

import (
	"bufio"
	"encoding/json"
	"io"
	"os"
	"os/exec"
	"os/signal"
	"path/filepath"
	"strconv"
	"strings"
	"syscall"
	"testing"
	"time"
)

// eventually waits for something that must happen, however slow the machine.
func eventually(t *testing.T, what string, happened func() bool) {
	t.Helper()
	for deadline := time.Now().Add(time.Minute); !happened(); time.Sleep(10 * time.Millisecond) {
		if time.Now().After(deadline) {
			t.Fatalf("gave up waiting until %s", what)
		}
	}
}

// verifying returns a verify command for a faulty solver, and the solver's folder.
func verifying(t *testing.T, fault string, flags ...string) (*exec.Cmd, string) {
	dir := t.TempDir()
	args := append([]string{"verify", "--objective", "lex-tardiness", "--json", "--max-jobs", "1", "--max-levels", "1", "--max-length", "1", "--min-due", "0", "--max-due", "0"}, flags...)
	cmd := exec.CommandContext(t.Context(), "hiersched", append(args, "--", "solver", fault)...)
	cmd.Env = append(os.Environ(), "SOLVER_PIDS="+filepath.Join(dir, "pids"), "SOLVER_STUCK="+filepath.Join(dir, "stuck"))
	return cmd, dir
}

func wantNoProcessLeft(t *testing.T, dir string) {
	t.Helper()
	pids, err := os.ReadFile(filepath.Join(dir, "pids"))
	if err != nil {
		t.Fatalf("the solver never ran: %v", err)
	}
	for field := range strings.FieldsSeq(string(pids)) {
		pid, _ := strconv.Atoi(field)
		eventually(t, "process "+field+" is gone", func() bool {
			stat, _ := os.ReadFile("/proc/" + field + "/stat") // a container may never reap an orphan
			return syscall.Kill(pid, 0) != nil || strings.Contains(string(stat), ") Z ")
		})
	}
}

func wantExit(t *testing.T, err error, want status) {
	t.Helper()
	if got, err := exitCode(err); err != nil || got != int(want) {
		t.Errorf("exit status %d, %v; want %d", got, err, int(want))
	}
}

func TestASolverThatNeverAnswersIsUndecidedAndLeavesNoProcess(t *testing.T) {
	for _, c := range []struct {
		fault, timeout string
		kind, detail   string
		want           status
	}{
		{"garbage", "1m", "malformed", "", statusUndecided},
		{"exit", "1m", "crash", "no licence found", statusUndecided},
		{"child", "1m", "", "", statusOK},
	} {
		t.Run(c.fault, func(t *testing.T) {
			t.Parallel()
			cmd, dir := verifying(t, c.fault, "--cases", "1", "--case-timeout", c.timeout)
			out, err := cmd.Output()
			wantExit(t, err, c.want)
			var result struct {
				Incidents []struct {
					Kind     string
					Evidence struct{ Detail string }
				}
			}
			if err := json.Unmarshal(out, &result); err != nil {
				t.Fatalf("%v in %s", err, out)
			}
			var kinds, details string
			for _, f := range result.Incidents {
				kinds, details = kinds+f.Kind, details+f.Evidence.Detail
			}
			if kinds != c.kind || !strings.Contains(details, c.detail) {
				t.Errorf("want kind %q with detail %q in %s", c.kind, c.detail, out)
			}
			wantNoProcessLeft(t, dir)
		})
	}
}

func TestSignalEndsVerifyAndItsProcesses(t *testing.T) {
	for _, sig := range []syscall.Signal{syscall.SIGINT, syscall.SIGTERM, syscall.SIGHUP} {
		t.Run(sig.String(), func(t *testing.T) {
			if sig == syscall.SIGHUP && signal.Ignored(sig) {
				t.Skip("SIGHUP is ignored here, as under nohup")
			}
			t.Parallel()
			cmd, dir := verifying(t, "child-and-hang", "--case-timeout", "1h")
			var out strings.Builder
			cmd.Stdout = &out
			if err := cmd.Start(); err != nil {
				t.Fatal(err)
			}
			eventually(t, "the solver is stuck", func() bool {
				_, err := os.Stat(filepath.Join(dir, "stuck"))
				return err == nil
			})
			send(t, cmd, sig)
			wantExit(t, cmd.Wait(), statusUndecided)
			if !strings.Contains(out.String(), `"reason":"interrupted`) {
				t.Errorf("the result does not say that it was interrupted: %s", &out)
			}
			wantNoProcessLeft(t, dir)
		})
	}
}

func TestAClosedPipeEndsVerifyAndKeepsItsFinding(t *testing.T) {
	t.Parallel()
	known := filepath.Join(t.TempDir(), "known")
	cmd := exec.CommandContext(t.Context(), "hiersched", "verify", "--objective", "lex-tardiness", "--max-jobs", "2", "--cases", "1000000000", "--corpus", known, "--", "solver", "slow-edd")
	pipe, err := cmd.StdoutPipe()
	if err == nil {
		cmd.Stderr = cmd.Stdout
		err = cmd.Start()
	}
	if err != nil {
		t.Fatal(err)
	}
	line, _ := bufio.NewReader(pipe).ReadString('\n')
	if saved, _ := filepath.Glob(filepath.Join(known, "*.json")); !strings.Contains(line, "fails") || len(saved) == 0 {
		t.Errorf("it says %q, and has saved %v", line, saved)
	}
	pipe.Close()
	wantExit(t, cmd.Wait(), statusFault)
}

func send(t *testing.T, cmd *exec.Cmd, sig os.Signal) {
	t.Helper()
	if err := cmd.Process.Signal(sig); err != nil {
		t.Fatal(err)
	}
}

// solving starts solve on an input, and returns when it has begun to print. Its
// output is left in a pipe, so it cannot get far until that is read.
func solving(t *testing.T, input string) (cmd *exec.Cmd, stdout io.Reader, stderr *strings.Builder) {
	cmd = exec.CommandContext(t.Context(), "hiersched", "solve", "-", "--objective", "lex-tardiness", "--json")
	stderr = new(strings.Builder)
	cmd.Stdin, cmd.Stderr = strings.NewReader(input), stderr
	pipe, err := cmd.StdoutPipe()
	if err == nil {
		err = cmd.Start()
	}
	if err != nil {
		t.Fatal(err)
	}
	buffered := bufio.NewReader(pipe)
	if _, err := buffered.Peek(1); err != nil {
		t.Fatal(err)
	}
	return cmd, buffered, stderr
}

func TestInterruptedSolvePrintsWhatItHas(t *testing.T) {
	t.Parallel()
	const instances = 30_000
	cmd, stdout, stderr := solving(t, strings.Repeat(`{"jobs":[{"p":1,"d":1}]}`+"\n", instances))
	send(t, cmd, os.Interrupt)
	out, _ := io.ReadAll(stdout)
	wantExit(t, cmd.Wait(), statusUndecided)
	want := "Interrupted after " + strconv.Itoa(strings.Count(string(out), `"optimal":true}`)) + " of 30000 instances."
	if !strings.Contains(stderr.String(), want) {
		t.Errorf("standard error is %q, want %q", stderr, want)
	}
}

func TestSecondInterruptEndsAtOnce(t *testing.T) {
	t.Parallel()
	cmd, _, _ := solving(t, "p,d\n"+strings.Repeat("1,1\n", 50_000))
	done := make(chan error, 1)
	go func() { done <- cmd.Wait() }()
	eventually(t, "it gives up its blocked write", func() bool {
		return len(done) > 0 || cmd.Process.Signal(os.Interrupt) != nil
	})
	wantExit(t, <-done, statusUndecided)
}

func TestInterruptEndsTheWaitForInput(t *testing.T) {
	t.Parallel()
	cmd := exec.CommandContext(t.Context(), "hiersched", "check", "-", "--criterion", "tardiness")
	stdin, err := cmd.StdinPipe()
	if err == nil {
		err = cmd.Start()
	}
	if err == nil { // more than a pipe holds, so the command is reading when this returns
		_, err = io.WriteString(stdin, strings.Repeat("1,1\n", 1<<19))
	}
	if err != nil {
		t.Fatal(err)
	}
	send(t, cmd, os.Interrupt)
	wantExit(t, cmd.Wait(), statusUndecided)
}
