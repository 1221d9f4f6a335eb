package driver

import (
	"slices"
	"strings"
	"testing"
)

func TestParametersGetTheirArguments(t *testing.T) {
	for _, test := range []struct {
		reason     string
		parameters string // name:depths, with ? if optional
		call       string
		shape      string
		want       string
	}{
		{"a length comes after its array", "jobs:2 n:0", "f", "s2", "0 0n"},
		{"or before", "numJobs:012 p:012 d:012", "f", "s11", "0 n01"},
		{"a default is left alone", "jobs:012 verbose:?", "f", "s2", "0 0"},
		{"the target may come first", "target:012 nums:012", "f", "s10", "0 10"},
		{"n is the length if another takes the target", "arr:1 n:0 sum:0", "f", "s10", "0 0n1"},
		{"in any order", "arr:1 k:0 n:0", "f", "s10", "0 01n"},
		{"n is the target if none does", "arr:1 n:0", "f", "s10", "0 01"},
		{"the latest due date is seldom wanted", "jobs:012", "f", "s20", "0 0"},
		{"it is the number of slots", "jobs:012 t:012", "f", "s20", "0 01"},
		{"also beside a length", "jobs:2 max_deadline:0 n:0", "f", "s20", "0 01n"},
		{"n is no column", "d:012 n:012", "f", "s11", "- f cannot be called with 2 lists…"},
		{"an index may start at either end", "arr:1 sum:0 index:0", "f", "s10", "- …alone; if the other parameters…"},
		{"so the user says which", "arr:1 sum:0 index:0", "f(_,_,0)", "s10", "0 01z"},
		{"and the types still place the rest", "i:0 sum:0 arr:1", "f(n-1, _, _)", "s10", "0 l10"},
		{"a pattern must have every argument", "arr:1 n:0", "f(_,n)", "s10", "- …as the arguments after its name say"},
		{"rows are no list", "arr:1", "f", "s2", "- f cannot be called with one list of rows; …wrapper…"},
	} {
		description := "f"
		for p := range strings.FieldsSeq(test.parameters) {
			description += "\t" + strings.Replace(p, "?", ":optional", 1)
		}
		_, pattern, err := parseName(test.call)
		if err != nil {
			t.Fatal(err)
		}
		_, got, _ := strings.Cut("\n"+string(function{[]overload{parseOverload(description)}, pattern}.plans()), "\n"+test.shape+" ")
		if got, _, _ = strings.Cut(got, "\n"); !matches(got, test.want) {
			t.Errorf("%s: got %q, want %q", test.reason, got, test.want)
		}
	}
}

func TestEachArgumentHasTheNameOfItsParameter(t *testing.T) {
	f := function{overloads: []overload{parseOverload("f\tn:0\tDue_Dates:1\tlengths:1\tslots:0")}}
	if got, want := f.parameterNames("110"), []string{"Due_Dates", "lengths"}; !slices.Equal(got, want) {
		t.Errorf("got %q, want %q", got, want)
	}
	if got := f.parameterNames("20"); got != nil {
		t.Errorf("it takes no rows, yet has the names %q", got)
	}
}
