package jsondoc

import (
	"fmt"
	"strings"
	"testing"

	"example.com/hiersched/internal/reading/message"
	"example.com/hiersched/internal/reading/source"
	"example.com/hiersched/internal/reading/table"
	"example.com/hiersched/internal/reading/vocab"
)

func showTable(t *table.Table) string {
	text := fmt.Sprint(t.Names)
	for row := range t.Rows() {
		text += fmt.Sprint(t.Texts(row))
	}
	return text
}

// decoded describes the tables and statements of a document, and then its warnings or its error.
func decoded(text string, want source.Want) string {
	var found []string
	visit := func(p source.Part) error {
		if p.Table != nil {
			found = append(append(found, showTable(p.Table)), p.Table.Warnings...)
		}
		for _, s := range p.Statements {
			switch {
			case s.Table != nil:
				found = append(found, "schedule "+showTable(s.Table))
			case s.Err != nil:
				found = append(found, s.Err.Error())
			default:
				found = append(found, fmt.Sprint("order ", s.Runs, s.Text))
			}
		}
		return nil
	}
	log := new(message.Log)
	if err := Decode(text, Options{}, source.Request{Want: want, Names: new(vocab.Names), Log: log, Instances: 1, Visit: visit}); err != nil {
		return err.Error()
	}
	return strings.Join(append(found, log.Warnings...), "; ")
}

func TestShapesOfJobs(t *testing.T) {
	for text, want := range map[string]string{
		`{"a":{"tasks":[{"p":1,"d":2},{"d":4,"p":3}]}}`: "[p d][1 2][3 4]",
		`{"x":{"p":1,"d":2}}`:                           "[id p d][x 1 2]",
		`{"p":{"x":1,"y":3},"d":{"y":4,"x":2}}`:         "[p d id][1 2 x][3 4 y]",
		`[["p","d"],[1,2]]`:                             "[p d][1 2]",
		`{"columns":["p","d"],"data":[[1,2]]}`:          "[p d][1 2]",
		`[[1,2]]`:                                       "[][1 2]",
		`{"p":[1],"d":[2]} {"p":[3],"d":[4]}`:           "[p d][1 2]; [p d][3 4]",
		`{"n":1,"seed":7,"p":[1],"d":[2]}`:              `[p d][1 2]; the numbers under "seed" were not used`,
		`{"p":[1],"d":[2],"release":[3]}`:               `[p d][1 2]; release times are not part of the model, so the key "release" was ignored`,
		`{"p":[1],"d":[2,3]}`:                           `line 1: "d" has 2 values but "p" has 1`,
	} {
		if got := decoded(text, source.JobsAndOrderKey); got != want {
			t.Errorf("%s gave %s; want %s", text, got, want)
		}
	}
}

func TestWhatIsWantedDecidesTheSchedules(t *testing.T) {
	const text = `{"p":[1],"d":[2],"order":[{"id":"1","count":1}],"end":[1]}`
	for want, found := range map[source.Want]string{
		source.JobsAndOrderKey: `[p d][1 2]; order [{1 1}]; the numbers under "end" were not used`,
		source.JobsAndSchedule: "[p d][1 2]; order [{1 1}]; schedule [end][1]",
		source.JobsOnly:        `[p d][1 2]; the numbers under "id", "count", "end" were not used`,
		source.SchedulesOnly:   `order [{1 1}]; schedule [end][1]; the numbers under "p", "d" were not used`,
	} {
		if got := decoded(text, want); got != found {
			t.Errorf("wanting %d gave %s; want %s", want, got, found)
		}
	}
}
