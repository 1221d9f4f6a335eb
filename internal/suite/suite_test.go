package suite

import (
	"strings"
	"testing"
)

func TestTheEmbeddedCasesAreValidAndAsWritten(t *testing.T) {
	for text, cases := range map[string][]Case{killers: Killers(), rules: Rules(), climbed: Climbed()} {
		if len(cases) == 0 || Format(cases) != strings.ReplaceAll(text, "\r\n", "\n") {
			t.Error("the text is not as the miner writes it")
		}
		for _, c := range cases {
			if c.Instance.Validate() != nil || c.Order != nil && c.Instance.ValidateSchedule(c.Order) != nil {
				t.Errorf("%v is invalid", c)
			}
		}
	}
}

func TestDamageIsNamed(t *testing.T) {
	for text, want := range map[string]string{
		"suite 2":                             "line 1",
		"suite 1\na tardiness instance":       "line 2",
		"suite 1\na tardiness weighted 1,1,1": "4 numbers",
		"suite 1\na tardiness instance 1,x,1": "invalid syntax",
		"suite 1\na earliness instance 1,1,1": "earliness",
	} {
		if _, err := Parse(text); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%q: got %v, want an error that says %q", text, err, want)
		}
	}
}
