package gotest

import (
	"context"
	"encoding/json"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"sync"
	"sync/atomic"
	"testing"
	"time"

	"example.com/hiersched/corpus"
	"example.com/hiersched/internal/tempdir"
)

// A Go function may keep state between calls, and that state cannot be reset. So each
// failure is confirmed in a re-run: a new process of the test binary, which runs only the
// test that found it. In a re-run this variable names a folder with the request and the reply.
const rerunVariable = "HIERSCHED_AGAIN"

const (
	// rerunAllowance is the time that a re-run gets on top of its last case's timeout.
	rerunAllowance = time.Minute
	// teardownAllowance is the time that a cancelled re-run gets to clean up before it is killed.
	teardownAllowance = 30 * time.Second
)

// A Rerun starts new processes of the test binary, each of which runs up to one particular call of the kit.
type Rerun struct {
	call    call
	pattern string
	broken  atomic.Bool // a re-run gave no reply, so no more are started
}

// A call identifies one call of the kit, in this process and in its re-runs.
type call struct {
	Test, Claim string
	// Number counts the calls with this test and claim, including those of an earlier
	// -count or m.Run, which may have tested another solver.
	Number int64
}

type request struct {
	Call    call
	Cases   []corpus.Case
	Timeout time.Duration
}

// A Check tests the last of some cases, after it has sent the others to the solver.
type Check func(ctx context.Context, cases []corpus.Case, timeout time.Duration) (*corpus.Finding, error)

var (
	callCounts sync.Map // from a call without its Number to an *atomic.Int64

	// These are read before a test or TestMain can change them.
	startDir, _ = os.Getwd()
	startArgs   = slices.Clone(os.Args)
)

// NewRerun registers a call of the kit.
func NewRerun(t testing.TB, claim string) *Rerun {
	c := call{Test: t.Name(), Claim: claim}
	count, _ := callCounts.LoadOrStore(c, new(atomic.Int64))
	c.Number = count.(*atomic.Int64).Add(1)
	return &Rerun{call: c, pattern: pattern(t)}
}

// InRerun reports whether this process was started by [Rerun.Ask].
func InRerun() bool { return os.Getenv(rerunVariable) != "" }

// Serve answers the request if this process is a re-run for this call, and otherwise does
// nothing. It then skips the rest of the test. The process ends in the usual way, so
// deferred calls, cleanups and the teardown in TestMain all run.
func (r *Rerun) Serve(t testing.TB, check Check) {
	if !InRerun() {
		return
	}
	folder := os.Getenv(rerunVariable)
	var asked request
	if err := readJSON(requestPath(folder), &asked); err != nil || asked.Call != r.call {
		return
	}
	ctx, cancel := context.WithCancel(t.Context())
	defer cancel()
	go cancelWhenRemoved(ctx, cancel, requestPath(folder))
	if finding, err := check(ctx, asked.Cases, asked.Timeout); err == nil {
		_ = writeJSON(replyPath(folder), finding) // Ask notices a missing reply.
	}
	t.SkipNow()
}

// cancelWhenRemoved watches for the removal of the request, which is how Ask stops a
// re-run. A signal would end the process before its teardown.
func cancelWhenRemoved(ctx context.Context, cancel context.CancelFunc, path string) {
	ticker := time.NewTicker(50 * time.Millisecond)
	defer ticker.Stop()
	for {
		select {
		case <-ctx.Done():
			return
		case <-ticker.C:
			if _, err := os.Stat(path); os.IsNotExist(err) {
				cancel()
			}
		}
	}
}

// Ask tests the last of some cases after the others, in a re-run. ok is false if the
// re-run gave no verdict.
func (r *Rerun) Ask(ctx context.Context, cases []corpus.Case, timeout time.Duration) (finding *corpus.Finding, ok bool) {
	self, err := os.Executable()
	if err != nil || r.broken.Load() {
		return nil, false
	}
	temp, err := tempdir.New("rerun")
	if err != nil {
		return nil, false
	}
	defer func() { _ = temp.Remove() }() // A later run removes what this one cannot.
	folder := temp.Path
	if writeJSON(requestPath(folder), request{r.call, cases, timeout}) != nil {
		return nil, false
	}

	limit := rerunAllowance + 2*timeout
	limited, cancel := context.WithTimeout(ctx, limit)
	defer cancel()
	// The re-run's own timeout only matters if this process is no longer there to stop it.
	args := []string{"-test.run=" + r.pattern, "-test.timeout=" + (limit + teardownAllowance).String()}
	args = append(args, userArgs(startArgs[1:], inheritedFlags...)...)
	cmd := exec.CommandContext(limited, self, args...)
	cmd.Dir = startDir
	// With its own temporary folder, its teardown cannot remove this process's temporary files.
	cmd.Env = append(os.Environ(), rerunVariable+"="+folder, "TMPDIR="+folder, "TMP="+folder)
	cmd.Cancel = func() error { return os.Remove(requestPath(folder)) }
	cmd.WaitDelay = teardownAllowance
	_ = cmd.Run() // Only the reply matters: the user's own code may fail the run.

	if readJSON(replyPath(folder), &finding) != nil {
		r.broken.Store(ctx.Err() == nil)
		return nil, false
	}
	return finding, true
}

func requestPath(folder string) string { return filepath.Join(folder, "request") }
func replyPath(folder string) string   { return filepath.Join(folder, "reply") }

func readJSON(path string, value any) error {
	data, err := os.ReadFile(path)
	if err != nil {
		return err
	}
	return json.Unmarshal(data, value)
}

func writeJSON(path string, value any) error {
	data, err := json.Marshal(value)
	if err != nil {
		return err
	}
	return os.WriteFile(path, data, 0o600)
}
