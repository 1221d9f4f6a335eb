package table

import (
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"
)

func cells(t *Table) (rows [][]string) {
	for r := range t.Rows() {
		var row []string
		for c := range t.Width(r) {
			row = append(row, t.Text(r, c))
		}
		rows = append(rows, row)
	}
	return rows
}

func TestSplit(t *testing.T) {
	for _, c := range []struct {
		reason, text string
		delimiter    byte
		want         [][]string
	}{
		{"any line ending", "a,b\r\n\r,c \n,,\nd", ',', [][]string{{"a", "b"}, {"", "c"}, {"d"}}},
		{"quotes", `" a" , "b""c","d"e`, ',', [][]string{{" a", `b"c`, `"d"e`}}},
		{"tabs are not blanks between tabs", "\ta\t\tb", '\t', [][]string{{"", "a", "", "b"}}},
		{"borders and rules", "|a|b|\n|--|:-|\n| |c|", '|', [][]string{{"a", "b"}, {"", "c"}}},
		{"spaces", " a b\t \"c d\" e", Spaces, [][]string{{"a", "b", "c d", "e"}}},
		{"gaps", "a b  c\td ", Gaps, [][]string{{"a b", "c", "d"}}},
	} {
		got, err := Split(c.text, c.delimiter, MaxRows)
		if err != nil {
			t.Fatalf("%s: %v", c.reason, err)
		}
		if diff := cmp.Diff(c.want, cells(got)); diff != "" {
			t.Errorf("%s:\n%s", c.reason, diff)
		}
	}
}

// FuzzSplit requires that any text ends, and that any text in quotes is one cell.
func FuzzSplit(f *testing.F) {
	f.Add("a \"b\"\r\n c,d", uint8(1))
	f.Fuzz(func(t *testing.T, text string, pick uint8) {
		delimiters := []byte{',', Spaces, Gaps, '\t', '|'}
		delimiter := delimiters[int(pick)%len(delimiters)]
		if loose, err := Split(text, delimiter, MaxRows); err == nil && loose.Rows() > 0 {
			if aligned, err := loose.Align(0); err != nil || aligned.Rows() != loose.Rows() {
				t.Fatalf("aligning %q lost rows: %v", text, err)
			}
		}
		got, err := Split(`"x`+strings.ReplaceAll(text, `"`, `""`)+`"`, delimiter, MaxRows)
		if err != nil {
			t.Fatal(err)
		}
		if diff := cmp.Diff([][]string{{"x" + text}}, cells(got)); diff != "" {
			t.Fatal(diff)
		}
	})
}
