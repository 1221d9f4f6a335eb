package driver

import (
	"errors"
	"testing"
)

func TestAppendRequest(t *testing.T) {
	got := string(AppendRequest([]byte(">"), rows([]int64{1, -2}, []int64{3, 4}), list(), Number(9)))
	if want := ">s210 2 2 1 -2 2 3 4 0 9\n"; got != want {
		t.Errorf("got %q, want %q", got, want)
	}
}

func TestParseReply(t *testing.T) {
	for line, want := range map[string]Reply{
		"took 1500 words 1 2":  {Text: "1 2", Took: 1500},
		"words 1\x1e2 \n":      {Text: "1 2"},
		"text a\x1eb\x00c\xff": {Text: "a\nb c?"},
		"text \n":              {Silent: true},
		"words \n":             {},
		"narrow\n":             {Narrow: true},
		"raised E\x1e  at f":   {Raised: "E\n  at f"},
		"mismatch why":         {Mismatch: "why"},
	} {
		if got, err := ParseReply([]byte(line)); got != want || err != nil {
			t.Errorf("%q: got %+v, %v", line, got, err)
		}
	}
	for _, line := range []string{"", "3\n", "raised \n", "mismatch", "failed no room"} {
		if got, err := ParseReply([]byte(line)); !errors.Is(err, ErrDriver) {
			t.Errorf("%q: got %+v", line, got)
		}
	}
}
