package vocab

import (
	"fmt"
	"strings"
	"testing"
)

func TestMeanings(t *testing.T) {
	for name, want := range map[string]Meaning{
		"Processing Time (hours)": {Length, Usual, "hours"},
		"p_j":                     {Length, Usual, NoUnit},
		"dueMinutes":              {Due, Usual, "minutes"},
		"Revised due date":        {Due, Partial, NoUnit},
		"estimated_days":          {Length, Vague, "days"},
		"Priorität":               {Level, Usual, NoUnit},
		"dependencies":            {Precedence, Usual, NoUnit},
		"days past due":           {Unknown, Own, "days"},
	} {
		if got := new(Names).Meaning(name); got != want {
			t.Errorf("%s means %+v; want %+v", name, got, want)
		}
	}
}

func TestEachNameHasOneRole(t *testing.T) {
	for _, group := range columnNames {
		for name := range strings.FieldsSeq(group.names) {
			if got := interpret(name); got.Role != group.role || got.Rank != group.rank {
				t.Errorf("%s is listed as a name of role %d, but means %+v", name, group.role, got)
			}
		}
	}
}

func TestLevels(t *testing.T) {
	for names, want := range map[string]string{
		"b A c":                  "[2 1 3]",
		"S A":                    "[19 1]",
		"Low Normal Medium High": "[3 2 2 1]",
		"H M N":                  "[1 2 3]",
		"H N L":                  "[1 2 3]",
		"L M H C":                "[4 3 2 1]",
		"A B M":                  "[1 3 2]",
		"C":                      "[3]",
		"K L M":                  "[11 12 13]",
		"X L M":                  "[]",
		"Y N":                    "[]",
		"P0 P2":                  "[1 3]",
	} {
		if levels, _ := Levels(strings.Fields(names)); fmt.Sprint(levels) != want {
			t.Errorf("%s have the levels %v; want %s", names, levels, want)
		}
	}
}
