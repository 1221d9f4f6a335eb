package columns

import (
	"fmt"
	"strings"
	"testing"

	"example.com/hiersched/internal/reading/message"
	"example.com/hiersched/internal/reading/source"
	"example.com/hiersched/internal/reading/table"
	"example.com/hiersched/internal/reading/vocab"
)

func textPart(text string) source.Part {
	return source.Part{Text: &source.Text{Content: text, Delimiters: []byte{';', ',', table.Spaces}}}
}

// describe lists the cells of each role, in the rows of data.
func describe(l *Layout) string {
	var roles []string
	for role := vocab.ID; role <= vocab.Instance; role++ {
		var cells []string
		for _, row := range l.Data {
			cells = append(cells, l.Cell(int(row), role))
		}
		if l.Has(role) {
			roles = append(roles, fmt.Sprint(role.Flag(), cells))
		}
	}
	return strings.Join(roles, " ")
}

func TestLayoutsOfJobs(t *testing.T) {
	const two, again = "p[1 3] d[2 4]", "p,d\n1,2\n"
	for _, c := range []struct{ name, text, columns, want, says string }{
		{name: "a title and a row of units", text: "Plan\nDauer;Frist\nh;h\n1;2\n3;4\n", want: two},
		{name: "a header that runs down", text: "p,1,3\nd,2,4\n", want: two},
		{name: "a row for each field", text: "3\n1 3 5\n2 4 6\n", columns: "p,d", want: "p[1 3 5] d[2 4 6]"},
		{name: "blocks", text: "1\n1 2\n1\n3 4\n", columns: "p,d", want: "p[1] d[2] / p[3] d[4]", says: "2 blocks"},
		{name: "labels become ids", text: "what,p,d\na,1,2\nb,3,4\n", want: "id[a b] " + two},
		{name: "an order beside ids", text: "order,part,p,d\n2,a,1,2\n1,b,3,4\n", want: "id[a b] " + two + " position[2 1]"},
		{name: "a total", text: "id,p,d\na,1,2\nb,3,4\nTotal,4,6\n", want: "id[a b] " + two, says: "row of totals"},
		{name: "a total where all text is quoted", text: "\"id\",p,d\n\"a\",1,2\n\"Total\",1,2\n", want: "id[a] p[1] d[2]", says: "row of totals"},
		{name: "an id that is quoted to keep it", text: "id,p,d\na,1,2\n\"Total\",1,2\n", want: "id[a Total] p[1 1] d[2 2]"},
		{name: "an unread column", text: "p,d,level,cost\n1,2,1,9\n", want: "p[1] d[2] level[1]", says: `"cost") were not used`},
		{name: "two due dates", text: "p,due,deadline\n1,2,3\n", says: "could both be the due dates"},
		{name: "a header twice", text: again + again, want: "p[1 1] d[2 2]", says: "two tables"},
		{name: "three tables", text: strings.Repeat(again+"Some words.\n", 3), says: "three tables, so choose one with --table 1, --table 2 or --table 3"},
		{name: "five tables", text: strings.Repeat(again, 5), want: "p[1 1 1 1 1] d[2 2 2 2 2]", says: "5 tables; they were read as one, and --table 1 to --table 5"},
	} {
		names, err := vocab.ParseColumns(c.columns)
		if err != nil {
			t.Fatal(err)
		}
		finder := Finder{Want: source.JobsAndSchedule, Names: names, Log: new(message.Log)}
		layouts, err := finder.Jobs(textPart(c.text))
		var got []string
		for _, l := range layouts {
			got = append(got, describe(l))
		}
		said := strings.Join(finder.Log.Warnings, "\n")
		if err != nil {
			said = err.Error()
		}
		if strings.Join(got, " / ") != c.want || !strings.Contains(said, c.says) || c.says == "" && said != "" {
			t.Errorf("%s: got %q and %q; want %q and %q", c.name, got, said, c.want, c.says)
		}
	}
}

func TestOneTimetableServesSeveralInstances(t *testing.T) {
	finder := Finder{Want: source.SchedulesOnly, Names: new(vocab.Names), Log: new(message.Log)}
	timetable, err := finder.FindTimetable(textPart("job;begin\na;0\nTotal;2,5\n"))
	if err != nil || !timetable.Certain {
		t.Fatal(timetable, err)
	}
	for _, totalIsID := range []bool{false, true} {
		l, err := timetable.Layout(func(id string) bool { return totalIsID || id != "Total" })
		if err != nil {
			t.Fatal(err)
		}
		want := "id[a] start[0]"
		if totalIsID {
			want = "id[a Total] start[0 2,5]"
		}
		if got := describe(l); got != want {
			t.Errorf("got %s; want %s", got, want)
		}
	}
}
