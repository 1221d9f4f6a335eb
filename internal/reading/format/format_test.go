package format

import (
	"fmt"
	"strings"
	"testing"

	"example.com/hiersched/internal/reading/message"
	"example.com/hiersched/internal/reading/source"
	"example.com/hiersched/internal/reading/vocab"
)

// decoded describes the parts of a file and its warnings, or gives its error.
func decoded(data, name string, opts Options) string {
	var parts []string
	visit := func(p source.Part) error {
		if p.Text != nil {
			parts = append(parts, fmt.Sprintf("text %q by %q", p.Text.Content, p.Text.Delimiters))
			return nil
		}
		rows := fmt.Sprint(p.Table.Names)
		for row := range p.Table.Rows() {
			rows += fmt.Sprint(p.Table.Texts(row))
		}
		parts = append(parts, rows)
		return nil
	}
	log := new(message.Log)
	if err := Decode(data, name, opts, source.Request{Names: new(vocab.Names), Log: log, Visit: visit}); err != nil {
		return err.Error()
	}
	return strings.Join(append(parts, log.Warnings...), "; ")
}

func TestEachFormatGivesTables(t *testing.T) {
	knapsack := Options{Format: "knapsack"}
	for _, c := range []struct {
		data, name string
		opts       Options
		want       string
	}{
		{data: "p,d", want: `text "p,d" by "\t;|,\x01 "`},
		{data: "p,d", opts: Options{Format: "tsv"}, want: `text "p,d" by "\t"`},
		{data: "p,d", opts: Options{Format: "text"}, want: `text "p,d" by "\x01 "`},
		{data: "sep=;\np;d", want: `text "\np;d" by ";"`},
		{data: "\xff\xfep\x00", opts: Options{Delimiter: ','}, want: `text "p" by ","`},
		{data: "\xe9", opts: Options{Delimiter: ','}, want: `text "é" by ","; line 1 is not UTF-8`},
		{data: "[Week 1]\np,d", want: "text"},
		{data: "```json\n[{\"p\":1,\"d\":2}]\n```", want: "[p d][1 2]"},
		{data: "p = [1]; d = [2];", want: "[p d][1 2]"},
		{data: "param: p d := a 1 2;", want: "[p d id][1 2 a]"},
		{data: "1 2 3 4 5 6", name: "wt1.txt", want: "[p weight d][1 2 3]; [p weight d][4 5 6]"},
		{data: "1 2 3 4 5 6", opts: Options{Format: "orlib", Size: 2}, want: "[p weight d][1 3 5][2 4 6]"},
		{data: "2 10\n7 4\n8 5.5\n", opts: knapsack, want: "[p weight d][4 7 10][5.5 8 10]"},
		{data: "2\n10\n7 4\n8 5\n0 1\n", opts: knapsack, want: "[p weight d][4 7 10][5 8 10]; line 5 has a choice of items"},
		{data: "3 10\n7 4\n8 5\n", opts: knapsack, want: "there are 3 items"},
		{data: "1 10\n7 4\n8 5\n", opts: knapsack, want: "line 3: more numbers follow the 1 items"},
		{data: "1 10\n7 4\n8\n", opts: knapsack, want: "line 3: more numbers follow"},
		{data: "1 10\n7 x\n", opts: knapsack, want: `line 2: "x" is not a number`},
		{data: "0 10", opts: knapsack, want: `line 1: the number of items is "0"`},
		{data: "5", opts: knapsack, want: "a knapsack file starts with"},
		{data: "p,d", opts: Options{Format: "xlsx"}, want: "the content is not xlsx"},
		{data: "PK\x03\x04", opts: Options{Format: "csv"}, want: "the content is not csv"},
		{data: "%PDF-1.7", want: "it is a PDF"},
	} {
		got := decoded(c.data, c.name, c.opts)
		if !strings.HasPrefix(got, c.want) {
			t.Errorf("%q gave %s; want %s", c.data, got, c.want)
		}
	}
}
