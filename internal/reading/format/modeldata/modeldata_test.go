package modeldata

import (
	"strings"
	"testing"
)

func TestJSON(t *testing.T) {
	tidy := strings.NewReplacer(",]", "]", ",}", "}", `"`, "")
	for text, want := range map[string]string{
		"n = 2; % two\np = [1, 2.5,];\n\nd=array1d(1..2,[-3,4]);":      "{n:2,\np:[1,2.5],\n\nd:[-3,4]}",
		"/* a\nb */ array[1..2] of int: p = [1 2]":                     "{\np:[1,2]}",
		"set of int: J = 1..2; JOB = {a, 'b c'};":                      "{J:1..2,JOB:[a,b c]}",
		"data = [| 1, 2 | 3, 4 |];\n----------\n==========":            "{data:[[1,2],[3,4]]}",
		"data; set J := b a; param n := 2;\nparam p := a 1, b 2; end;": "{n:2,\np:{a:1,b:2}}",
		"param: J: p d := a 1 2 b 3 .;":                                "{p:{a:1,b:3},d:{a:2}}",
		"set J := a b c; param p := [a] 1; param w default 7 := b 2;":  "{J:[a,b,c],p:{a:1},w:{b:2,a:7,c:7}}",
		"param: p d :=\na 1 2\nb 3;":                                   "line 1: the param p d has 5 entries",
		"p = [1];\nd = [i | i in 1..3] ++ x;":                          "line 2: the data has ; where = should be",
		"p = [1, 2":                                                    "line 1: the data ends",
		"id,p,d\na,1,2":                                                ErrOther.Error(),
		"n = 1\np d\n1 2":                                              ErrOther.Error(),
		"set p d\n1 1 2":                                               ErrOther.Error(),
	} {
		got, err := JSON(text)
		if err != nil {
			got = err.Error()
		}
		if got = tidy.Replace(got); !strings.HasPrefix(got, want) {
			t.Errorf("%q gave %q; want %q", text, got, want)
		}
	}
}
