package gotest

import (
	"os"
	"testing"
	"time"

	"example.com/hiersched/corpus"
)

var asked int

func TestANewRunHasNoPast(t *testing.T) {
	var last *Again
	for _, message := range []string{"first call", "second call"} {
		last = Enter(t, "a claim")
		last.Serve(func(run []corpus.Case, _ time.Duration) (*corpus.Finding, error) {
			if asked+len(run) != 2 {
				return nil, os.ErrInvalid
			}
			return &corpus.Finding{Message: message}, nil
		})
	}
	asked = 100
	if f, ok := last.Ask(t.Context(), make([]corpus.Case, 2), time.Minute); !ok || f.Message != "second call" {
		t.Errorf("got %+v, %v", f, ok)
	}
	if _, ok := last.Ask(t.Context(), nil, time.Minute); ok {
		t.Error("a run that gave no verdict was believed")
	}
}
