package process

import (
	"encoding/json"
	"errors"
	"testing"

	"example.com/hiersched/corpus"
)

func TestExchange(t *testing.T) {
	request := map[string]int{"target": 3}
	var got string
	read := func(object map[string]json.RawMessage) error {
		if got = string(object["on_time"]); got == "" {
			return errors.New("no threshold")
		}
		return nil
	}
	s := newFake(t, "json", "loop", "read", "print {\"on_time\":4}\n")
	for range 3 {
		if err := s.Exchange(t.Context(), request, ample, read); err != nil || got != "4" {
			t.Errorf("got %q, %v; want 4", got, err)
		}
	}
	if n := len(pids(s.dir)); n != 1 {
		t.Errorf("%d processes ran, want 1", n)
	}

	err := newFake(t, "json", "read", "log-request", "print {}\n").Exchange(t.Context(), request, ample, read)
	if sent := wantFault(t, err, corpus.Malformed, "no threshold"); sent != `{"target":3}` {
		t.Errorf("the request was %s", sent)
	}
	wantFault(t, newFake(t, "json", "read", "print 4\n").Exchange(t.Context(), request, ample, read), corpus.Malformed, "must be a JSON object")
	wantFault(t, newFake(t, "json", "exit 1").Exchange(t.Context(), request, ample, read), corpus.Crash, "without answering")
}
