package gotest

import (
	"context"
	"flag"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"time"

	"example.com/hiersched/corpus"
)

var state int

func TestARerunStartsWithFreshState(t *testing.T) {
	var last *Rerun
	for _, message := range []string{"first call", "second call"} {
		last = NewRerun(t, "a claim")
		last.Serve(t, func(_ context.Context, cases []corpus.Case, _ time.Duration) (*corpus.Finding, error) {
			if state+len(cases) != 2 {
				return nil, os.ErrInvalid
			}
			return &corpus.Finding{Message: message}, nil
		})
	}
	if InRerun() {
		return // It is for another -count.
	}
	state = 100
	if f, ok := last.Ask(t.Context(), make([]corpus.Case, 2), time.Minute); !ok || f.Message != "second call" {
		t.Errorf("got %+v, %v", f, ok)
	}
	if _, ok := last.Ask(t.Context(), nil, time.Minute); ok {
		t.Error("a re-run that gave no verdict was believed")
	}
}

func TestACancelledRerunCleansUp(t *testing.T) {
	const variable = "HIERSCHED_TEST_FILE"
	rerun := NewRerun(t, "a claim")
	rerun.Serve(t, func(ctx context.Context, _ []corpus.Case, _ time.Duration) (*corpus.Finding, error) {
		t.Cleanup(func() { _ = os.WriteFile(os.Getenv(variable), nil, 0o600) })
		_ = os.WriteFile(os.Getenv(variable)+".started", nil, 0o600)
		<-ctx.Done()
		return nil, ctx.Err()
	})
	if InRerun() {
		return
	}
	cleaned := filepath.Join(t.TempDir(), "cleaned")
	t.Setenv(variable, cleaned)
	ctx, cancel := context.WithCancel(t.Context())
	go func() {
		defer cancel()
		for ctx.Err() == nil {
			if _, err := os.Stat(cleaned + ".started"); err == nil {
				return
			}
			time.Sleep(10 * time.Millisecond)
		}
	}()
	if _, ok := rerun.Ask(ctx, nil, time.Minute); ok {
		t.Error("a cancelled re-run gave a verdict")
	}
	if _, err := os.Stat(cleaned); err != nil {
		t.Errorf("the cleanup did not run: %v", err)
	}
}

func init() {
	flag.Func("solver", "a user's flag with a value", func(string) error { return nil })
	flag.Bool("fast", false, "a user's flag without one")
}

func TestUserArgs(t *testing.T) {
	for given, want := range map[string]string{
		"-test.testlogfile=x -test.paniconexit0 -solver=a -solver b": "-solver=a -solver b",
		"-test.run X --test.fuzz Y -test.short -test.count 2 -fast":  "-test.short -test.count 2 -fast",
		"-solver -test.run -test.run=X":                              "-solver -test.run",
		"-fast -test.cpuprofile p file -test.run=X":                  "-fast file -test.run=X",
		"-test.run=X -- -test.run=Y":                                 "-- -test.run=Y",
		"-solver":                                                    "-solver",
	} {
		if got := userArgs(strings.Fields(given), inheritedFlags...); !slices.Equal(got, strings.Fields(want)) {
			t.Errorf("%s gives %v, want %s", given, got, want)
		}
	}
}
