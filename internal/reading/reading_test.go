package reading

import (
	"errors"
	"go/build"
	"slices"
	"strings"
	"testing"
)

func TestJSON(t *testing.T) {
	in, warnings, err := JSON([]byte(`{"jobs":[{"duration":0.5,"deadline":2,"level":0}]}`))
	if err != nil || in.Scale != 2 || in.Jobs[0].D != 4 || len(warnings) != 1 {
		t.Errorf("got %+v, %q, %v", in, warnings, err)
	}
	for jobs, inexact := range map[string]bool{
		`[{"p":0.123456789012345,"d":1e9}]`:   true,
		`[{"p":1,"d":9223372036854775808}]`:   true,
		`[{"p":5e18,"d":0},{"p":5e18,"d":0}]`: true,
		`[{"p":0,"d":1}]`:                     false,
	} {
		if _, _, err := JSON([]byte(jobs)); err == nil || errors.Is(err, ErrInexact) != inexact {
			t.Errorf("%s gave %v", jobs, err)
		}
	}
}

func TestNoStageImportsALaterOne(t *testing.T) {
	inOrder := []string{"message", "table", "vocab", "calendar", "source", "format/jsondoc", "format", "columns", "bind"}
	for i, name := range inOrder {
		p, err := build.ImportDir(name, 0)
		if err != nil {
			t.Fatal(err)
		}
		for _, path := range p.Imports {
			if _, imported, _ := strings.Cut(path, "/internal/reading/"); slices.Contains(inOrder[i:], imported) {
				t.Errorf("%s imports %s", name, imported)
			}
		}
	}
}
