package jsonscan

import (
	"encoding/json"
	"strings"
	"testing"
	"unicode/utf8"
)

func TestErrorsNameThePlace(t *testing.T) {
	for text, want := range map[string]string{
		"[1,\r\n é]": `line 2, column 2: the JSON has 'é' where a value should be`,
		"[01]":       "line 1, column 3",
		"[1.]":       "line 1, column 2",
		"[1,,2]":     "line 1, column 4",
		`{"a" 1}`:    "a colon",
		`["a\q"]`:    "unknown escape",
		"[\"a\n\"]":  "not closed",
		`["a\`:       "cut short",
		"[1 /* x":    "comment",
	} {
		s := New(text, 0)
		if v := s.Next(); v.Kind != End || s.Err() == nil || !strings.Contains(s.Err().Error(), want) {
			t.Errorf("%q gave %+v, %v; want %q", text, v, s.Err(), want)
		}
	}
}

// FuzzScanner requires that standard JSON is read as encoding/json reads it.
func FuzzScanner(f *testing.F) {
	f.Add(` {"a":[1,-0.5e+3,true,null,{}],"b\n":"x"} `)
	f.Add(`"\ud83d\ude00\\"`)
	f.Fuzz(func(t *testing.T, text string) {
		s := New(text, 0)
		v := s.Next()
		if !json.Valid([]byte(text)) || !utf8.ValidString(text) || strings.Count(text, "[")+strings.Count(text, "{") > MaxDepth {
			return
		}
		if s.Err() != nil || text[v.Start:v.End] != strings.TrimSpace(text) {
			t.Fatalf("%q gave %+v, %v", text, v, s.Err())
		}
		var want string
		if json.Unmarshal([]byte(text), &want) == nil && Text(text, v) != want {
			t.Fatalf("%q has the text %q; want %q", text, Text(text, v), want)
		}
	})
}
