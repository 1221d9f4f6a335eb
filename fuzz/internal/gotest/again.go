package gotest

import (
	"context"
	"encoding/json"
	"flag"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"sync"
	"sync/atomic"
	"testing"
	"time"

	"example.com/hiersched/corpus"
)

// A Go function cannot be made to forget, so a failure that may depend on its past is
// tried in a new run of the test binary. That run has this variable, which names a
// folder for the request and the reply.
const variable = "HIERSCHED_AGAIN"

// An Again is one call of the kit, as another run of the test binary can reach it.
type Again struct {
	call    call
	pattern string
	broken  atomic.Bool // a run did not reach the call, so no more are tried
}

type call struct {
	Test, Claim string
	Number      int64 // among the test's calls with this claim
}

type request struct {
	Call    call
	Run     []corpus.Case
	Timeout time.Duration
}

var (
	calls       sync.Map // from a test and a claim to the number of its calls
	startDir, _ = os.Getwd()
)

// Enter notes a call of the kit.
func Enter(t testing.TB, claim string) *Again {
	key := [2]any{t, claim}
	counter, _ := calls.LoadOrStore(key, new(atomic.Int64))
	t.Cleanup(func() { calls.Delete(key) })
	return &Again{call: call{t.Name(), claim, counter.(*atomic.Int64).Add(1)}, pattern: pattern(t)}
}

// Serving reports whether this process was started by [Again.Ask].
func Serving() bool { return os.Getenv(variable) != "" }

// Serve answers the request, and ends the process, if it was started for this call.
func (a *Again) Serve(test func(run []corpus.Case, timeout time.Duration) (*corpus.Finding, error)) {
	if !Serving() {
		return
	}
	folder := os.Getenv(variable)
	var r request
	if data, err := os.ReadFile(filepath.Join(folder, "request")); err != nil || json.Unmarshal(data, &r) != nil || r.Call != a.call {
		return
	}
	if f, err := test(r.Run, r.Timeout); err == nil {
		reply, _ := json.Marshal(f)                                    // text and numbers
		_ = os.WriteFile(filepath.Join(folder, "reply"), reply, 0o600) // its absence is noticed
	}
	os.Exit(1)
}

// Ask has a new run of the test binary test the last of some cases after the others.
// ok is false if that run gave no verdict.
func (a *Again) Ask(ctx context.Context, run []corpus.Case, timeout time.Duration) (f *corpus.Finding, ok bool) {
	self, err := os.Executable()
	if err != nil || a.broken.Load() {
		return nil, false
	}
	folder, err := os.MkdirTemp("", "hiersched-again-")
	if err != nil {
		return nil, false
	}
	defer os.RemoveAll(folder)
	data, _ := json.Marshal(request{a.call, run, timeout})
	if os.WriteFile(filepath.Join(folder, "request"), data, 0o600) != nil {
		return nil, false
	}
	args := []string{"-test.run=" + a.pattern, "-test.timeout=" + (time.Minute + 2*timeout).String()}
	flag.Visit(func(f *flag.Flag) { // the test's own flags, which may choose the solver
		if !strings.HasPrefix(f.Name, "test.") || f.Name == "test.short" {
			args = append(args, fmt.Sprintf("-%s=%s", f.Name, f.Value))
		}
	})
	cmd := exec.CommandContext(ctx, self, args...)
	// The run ends without cleaning up, so its temporary files go where they are removed.
	cmd.Dir, cmd.Env = startDir, append(os.Environ(), variable+"="+folder, "TMPDIR="+folder, "TMP="+folder)
	_ = cmd.Run() // the reply says all
	reply, err := os.ReadFile(filepath.Join(folder, "reply"))
	if err != nil || json.Unmarshal(reply, &f) != nil {
		a.broken.Store(ctx.Err() == nil)
		return nil, false
	}
	return f, true
}
