package modeldata

import (
	"strings"
	"testing"
)

// checkJSON compares the start of each text's JSON, or of its error, less the quotes.
func checkJSON(t *testing.T, cases map[string]string) {
	t.Helper()
	tidy := strings.NewReplacer(",}", "}", `\\`, `\`, `\"`, `"`, `"`, "")
	for text, want := range cases {
		got, err := JSON(text)
		if err != nil {
			got = err.Error()
		}
		got = tidy.Replace(got)
		if !strings.HasPrefix(got, want) {
			t.Errorf("%q gave %q; want %q", text, got, want)
		}
	}
}

func TestMiniZinc(t *testing.T) {
	checkJSON(t, map[string]string{
		"n = 2; % two\np = [1, 2.5,];\n\nd=array1d(1..2,[-3,4]);": "{n:2,\np:[1,2.5],\n\nd:[-3,4]}",
		"/* a\nb */ array[1..2] of int: p = [1 2/* c */]":         "{\np:[1,2]}",
		"set of int: J = 1 .. 2; JOB = {a, 'b c'};":               "{J:1..2,JOB:[a,b c]}",
		"data = [| 1, 2 | 3, 4 |];\n----------\n==========":       "{data:[[1,2],[3,4]]}",
		"end = [5]; param = [1]; set = [2]; output = [3];":        "{end:[5],param:[1],set:[2],output:[3]}",
		`name = ["5\" pipe", "a\\"]; d = [- 3, 0x1F, 0o17];`:      `{name:[5" pipe,a\],d:[-3,31,15]}`,
		"x = array2d(1..2, 1..3, [1,2,3,4,5,6]);":                 "{x:[[1,2,3],[4,5,6]]}",
		"n = 3; x = array2d(1..n, F, [1,2,3,4,5,6]);":             "{n:3,x:[[1,2],[3,4],[5,6]]}",
		"d = array1d(index_set(p), [1, 2]);":                      "{d:[1,2]}",
		"x = array2d(J, J, [1,2,3,4]);":                           "{x:[[1,2],[3,4]]}",
		"x = array3d(1..1, {a,b}, J, [1,2,3,4]);":                 "{x:[[[1,2],[3,4]]]}",
		"p = [2: 7, 1: 5]; d = [0: 8, 9];":                        "{p:{1:5,2:7},d:{0:8,1:9}}",
		"p = [b: 7, a: 5]; JOB = {a, b};":                         "{p:{a:5,b:7},JOB:[a,b]}",
		"x = [| p: d: | a: 1, 2 | b: 3, 4 |]; y = [||];":          "{x:[[id,p,d],[a,1,2],[b,3,4]],y:[]}",
		"jobs = [(p: 1, d: 2), (p: 3, d: 4)];":                    "{jobs:[{p:1,d:2},{p:3,d:4}]}",
		"JOB = anon_enum(2); TASK = T(1..2); U = _(1..3);":        "{JOB:2,TASK:1..2,U:1..3}",

		"p = [1];\nd = [i | i in 1..3];":   "line 2: a comprehension",
		"p = [1] ++ [2];":                  "line 1: the operator ++",
		"p = [1, 2 * 3];":                  "line 1: the operator *",
		"p = [1, 5 -1];":                   "line 1: a sum or difference",
		"p = reverse([1, 2]);":             "line 1: the call of reverse",
		"p = array1d(1..3, [1, 2]);":       "line 1: array1d has 2 values, which do not fill",
		"p = array2d(A, B, [1, 2]);":       "line 1: array2d has the index sets A and B",
		"p = [1: 5, 1: 6];":                "line 1: an array has an index twice",
		"p = [(1,1): 5];":                  "line 1: an index that is a tuple",
		"p = [| | 1, 2 |, | 3, 4 | |];":    "line 1: a literal of three dimensions",
		"p = [1];\nconstraint sum(p) = 3;": "line 2: constraint belongs to a model",
		"p = [1, 2":                        "line 1: the data ends",
		"p = " + strings.Repeat("[", 9):    "line 1: its lists are nested too deep",
	})
}

func TestAMPL(t *testing.T) {
	checkJSON(t, map[string]string{
		"data; set J := b a; param n := 2;\nparam p := a 1, b 2; end;": "{n:2,\np:{a:1,b:2}}",
		"param: J: p d := a 1 2 b 3 .;":                                "{p:{a:1,b:3},d:{a:2}}",
		"set J := a b c; param p := [a] 1; param w default 7 := b 2;":  "{p:{a:1},w:{b:2,a:7,c:7}}",
		"set J a b; param n 2; param level a 2 b 1;":                   "{n:2,level:{a:2,b:1}}",
		`param p := 'it''s' 1 "a\" 1.5D1;`:                             `{p:{it's:1,a\:1.5e1}}`,
		"param p := [*] a 1 b 2; param d [*] := a 3 b 4;":              "{p:{a:1,b:2},d:{a:3,b:4}}",
		"param p := a 1; end; anything, even ' this":                   "{p:{a:1}}",
		"param p := a 1; param p := b 2;":                              "{p:{a:1,b:2}}",
		"param x (tr): a b := p 1 2 d 3 4;":                            "{p:{a:1,b:2},d:{a:3,b:4}}",
		"param x := [*,*]: p := a 1 : d := a 2;":                       "{p:{a:1},d:{a:2}}",
		"param setup: l w := l 0 1 w 2 0;":                             "{setup:[[0,1],[2,0]]}",
		"set PREC := (a,b) (b,c);":                                     "{PREC:[[a,b],[b,c]]}",

		"param: p d :=\na 1 2\nb 3;":      "line 1: the param p d has 5 entries",
		"param x := [a,*] p 1 d 2;":       "line 1: a slice",
		"param n := 1; set S: a := a +;":  "line 1: a set that is written as a table",
		"param n := 1;\nlet p['a'] := 3;": "line 2: let belongs to a model or a script",
		"param p := a 1":                  "line 1: the data ends where ; should be",
	})
}

func TestOtherTextIsNotTakenForData(t *testing.T) {
	other := ErrOther.Error()
	checkJSON(t, map[string]string{"id,p,d\na,1,2": other, "n = 1\np d\n1 2": other, "set p d\n1 1 2": other, "param;p;d\na;1;2": other, "end;p;d\n1;1;2": other})
}
