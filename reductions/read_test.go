package reductions

import (
	"fmt"
	"slices"
	"strings"
	"testing"
)

var subsetSumFiles = map[string]string{
	`{"items":[3,5,9],"target":14}`:                             "[{[3 5 9] 14}]",
	"\uFEFF {\"items\":[1],\"target\":1}\r\n{\"items\":[2]}\n":  "[{[1] 1} {[2] 0}]",
	`[{"items":[],"target":2,"name":"a"},{"items":[2.0, 1e3]}]`: "[{[] 2} {[2 1000] 0}]",
	`{"Items":null,"Target":2}`:                                 "[{[] 2}]",
	`[3, 5]`:                                                    "[{[3 5] 0}]",
	"3 5\r9, 10,11 # five items\n\n":                            "[{[3 5 9 10 11] 0}]",
	"100,200,300\n":                                             "[{[100 200 300] 0}]",
	"9223372036854775807":                                       "[{[9223372036854775807] 0}]",

	"":                                 "there are no items",
	"7\n12,500\n":                      `line 2: "12,500" may be one number or several`,
	"1 2\n3 x":                         `line 2: item 4 is "x"; it must be a positive whole number`,
	"9223372036854775808":              "item 1 is",
	"1.5":                              "item 1 is",
	"\xff\xfe1\x00":                    "not text in UTF-8",
	`{"items":[1,0],"target":1}`:       `instance 1: item 2 is "0"`,
	`{"items":[1]} {"items":[null]}`:   `instance 2: item 1 is "null"`,
	`{"items":[1],"target":0}`:         `the target is "0"`,
	`{"values":[1],"target":1}`:        `whole numbers in "items" and "target"`,
	"{\"items\":[1]}\n{\"items\":[1,":  "line 2: this is not valid JSON",
	"[{\"items\":[1]}]\n\nand so on\n": "line 3: this is not valid JSON",
}

func TestReadSubsetSums(t *testing.T) {
	for text, want := range subsetSumFiles {
		inputs, err := ReadSubsetSums(strings.NewReader(text))
		got := fmt.Sprint(inputs)
		if err != nil {
			got = err.Error()
		}
		if !strings.Contains(got, want) {
			t.Errorf("%q: got %s, want %s", text, got, want)
		}
	}
}

func FuzzReadSubsetSums(f *testing.F) {
	for text := range subsetSumFiles {
		f.Add(text)
	}
	f.Fuzz(func(t *testing.T, text string) {
		inputs, err := ReadSubsetSums(strings.NewReader(text))
		if (err == nil) != (len(inputs) > 0) {
			t.Fatalf("got %v, %v", inputs, err)
		}
		for _, p := range inputs {
			if p.Target < 0 || len(p.Items) > 0 && slices.Min(p.Items) < 1 {
				t.Fatalf("got %v", p)
			}
		}
	})
}
