package explain_test

import (
	"strings"
	"testing"

	"example.com/hiersched/corpus"
	"example.com/hiersched/internal/explain"
	"example.com/hiersched/model"
)

func TestFinding(t *testing.T) {
	pair := model.Instance{Jobs: []model.Job{{ID: "a", P: 2, D: 9, Level: 2}, {ID: "c", P: 1, D: 3, Level: 1, Count: 4}}}
	groupFirst := model.Schedule{{Job: 1, Count: 4}, {Job: 0}}
	var tall model.Instance
	for level := range 100 {
		tall.Jobs = append(tall.Jobs, model.Job{P: 1, D: 70, Level: level + 1})
	}
	swapped := tall.RowOrder()
	swapped[69], swapped[70] = swapped[70], swapped[69]

	for _, c := range []struct {
		reason  string
		c       corpus.Case
		f       corpus.Finding
		want    []string
		wantNot string
	}{
		{
			"a crash shows the schedule that was asked about",
			corpus.Case{Instance: pair, Order: pair.RowOrder()}, corpus.Finding{Detail: "boom\r\n\x1b[2J"},
			[]string{"Given order: a, c*4\n", "│ boom\n│ \\x1b[2J\n"}, "overall",
		},
		{
			"an answer that is no schedule is left out",
			corpus.Case{Instance: pair}, corpus.Finding{Message: "no such job", Given: model.Order(0, 5), Job: "z"},
			[]string{"No such job.", "copies"}, "order",
		},
		{
			"an instance that is not valid is listed but not drawn",
			corpus.Case{Instance: model.Instance{Jobs: []model.Job{{P: -7}}}}, corpus.Finding{Given: model.Order(0)},
			[]string{"-7"}, "order",
		},
		{
			"a group gains by copies",
			corpus.Case{Instance: pair}, corpus.Finding{Given: pair.RowOrder(), Better: groupFirst, Job: "c"},
			[]string{"3 of the 4 copies of job c on time instead of 1"}, "Better",
		},
		{
			"a flood keeps both ends",
			corpus.Case{}, corpus.Finding{Detail: "first\n" + strings.Repeat("x\n", 5000) + "last"},
			[]string{"first", "4,978 lines left out", "last"}, strings.Repeat("│ x\n", 12),
		},
		{
			"a large case shows the rows and levels that differ",
			corpus.Case{Instance: tall}, corpus.Finding{Criterion: model.ByTardyJobs, Given: swapped, Better: tall.RowOrder()},
			[]string{"\n  70 ", "\n  71 ", "92 more rows", "level 70", "12 of 100 levels shown"}, "level 1 ",
		},
	} {
		var b strings.Builder
		page := explain.NewPage(0, false)
		page.Evidence(explain.Gather(c.c, c.f))
		if err := page.Flush(&b); err != nil {
			t.Fatalf("%s: %v", c.reason, err)
		}
		for _, want := range c.want {
			if !strings.Contains(b.String(), want) {
				t.Errorf("%s: want %q in:\n%s", c.reason, want, &b)
			}
		}
		if strings.Contains(b.String(), c.wantNot) {
			t.Errorf("%s: want no %q in:\n%s", c.reason, c.wantNot, &b)
		}
	}
}
