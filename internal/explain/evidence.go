package explain

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"example.com/hiersched/corpus"
	"example.com/hiersched/model"
	"example.com/hiersched/model/chart"
)

// Evidence is what a reader needs to check a finding, in no particular medium.
// Its size is bounded, however large the case.
type Evidence struct {
	Instance model.Instance
	Message  string   // one sentence
	Input    string   // the subset-sum input of a reduction's case
	Sides    []Side   // the schedule given, then the better one; either may be absent
	Job      string   // the id of the job to pick out
	MostRuns int      // how many runs Runs lists, if more than the usual few
	Gain     string   // what that job gains
	Jobs     Table    // the jobs, and how they fare on each side
	Scores   Table    // each side's score by level
	Detail   []string // lines of a stack or of standard error
}

// A Side is one of the schedules that are compared.
type Side struct {
	Name   string // "given", "witness" or "better"; empty for a schedule on its own
	Order  model.Schedule
	Starts []int64 // of each run, if the machine stands idle
}

// filled returns a valid side with its idle time as rows after those of the instance.
func (s Side) filled(in model.Instance) (model.Instance, model.Schedule) {
	filled, order, _ := in.WithIdle(s.Order, s.Starts)
	return filled, order
}

// Timing returns what places a side on an axis that all sides share.
func (e Evidence) Timing(side Side) *chart.Timing {
	t := &chart.Timing{Starts: side.Starts}
	for _, other := range e.Sides {
		filled, _ := other.filled(e.Instance)
		t.End = max(t.End, filled.Length())
	}
	return t
}

// Gather collects the evidence for a finding. It leaves out a schedule that is
// not valid for the case, as a solver's answer may not be.
func Gather(c corpus.Case, f corpus.Finding) Evidence {
	in := c.Instance
	e := Evidence{Instance: in, Message: Sentence(f.Message), Job: f.Job, Detail: detail(f.Detail)}
	if c.Target != 0 || len(c.Items) > 0 {
		items := list(len(c.Items), mostRows, func(i int) string { return strconv.FormatInt(c.Items[i], 10) })
		e.Input = fmt.Sprintf("The jobs encode subset-sum with items {%s} and target %d.", items, c.Target)
	}
	given, better := Side{Name: "given", Order: f.Given}, Side{Name: "better", Order: f.Better}
	if len(given.Order) == 0 {
		given.Order = c.Order
	}
	if f.Job != "" {
		better.Name = "witness"
	}
	for _, side := range []Side{given, better} {
		if len(side.Order) > 0 && in.Validate() == nil && in.ValidateSchedule(side.Order) == nil {
			e.Sides = append(e.Sides, side)
		}
	}
	e.Compare(f.Criterion)
	return e
}

// Compare sets Jobs, Scores and Gain from Instance, Job and Sides, which must be valid.
func (e *Evidence) Compare(c model.Criterion) {
	picked := -1
	for row := 0; e.Job != "" && picked < 0 && row < len(e.Instance.Jobs); row++ {
		if e.Instance.ID(row) == e.Job {
			picked = row
		}
	}
	var fates [][]fate
	for _, side := range e.Sides {
		fates = append(fates, fatesIn(side.filled(e.Instance)))
	}
	e.Jobs = e.jobTable(fates, picked)
	if c.Validate() == nil {
		e.Scores = e.scoreTable(c)
	}
	if picked >= 0 && len(fates) == 2 {
		e.Gain = gain(e.Instance, picked, fates[0][picked], fates[1][picked])
	}
}

// Title names a side, as "Given order:".
func (s Side) Title() string { return capital(strings.TrimSpace(s.Name + " order:")) }

// Runs lists the jobs of a side, as "b, c*5".
func (e Evidence) Runs(side Side) string {
	return list(len(side.Order), max(e.MostRuns, mostRows), func(i int) string {
		run := side.Order[i]
		if run.Count > 1 {
			return name(e.Instance, run.Job) + "*" + strconv.FormatInt(run.Count, 10)
		}
		return name(e.Instance, run.Job)
	})
}

func gain(in model.Instance, row int, given, witness fate) string {
	j := in.Jobs[row]
	var what string
	switch {
	case j.Count > 1 && witness.tardy < given.tardy:
		what = fmt.Sprintf("The witness has %d of the %d copies of job %s on time instead of %d",
			j.Count-witness.tardy, j.Count, name(in, row), j.Count-given.tardy)
	case j.Count > 1:
		what = fmt.Sprintf("In the witness, a tardy copy of job %s ends sooner", name(in, row))
	default:
		what = fmt.Sprintf("In the witness, job %s (due at %s) ends at %s instead of %s",
			name(in, row), in.FormatTime(j.D), in.FormatTime(witness.end), in.FormatTime(given.end))
	}
	return what + ", harming no job that is at least as dominant."
}

// name returns a job's id, cut to a length that a sentence can hold.
func name(in model.Instance, row int) string { return cut(in.ID(row), 40) }

// cut makes text printable and keeps its first n characters.
func cut(text string, n int) string {
	text = chart.Printable(text)
	for i := range text {
		if n--; n < 0 {
			return text[:i] + "…"
		}
	}
	return text
}

// list joins n items, or the first of them if there are too many.
func list(n, most int, item func(int) string) string {
	var items []string
	for i := range min(n, most) {
		items = append(items, item(i))
	}
	if n > most {
		items = append(items, "… ("+Number(int64(n-most))+" more)")
	}
	return strings.Join(items, ", ")
}

// detail splits free text into lines, and keeps both ends of a long one: a panic
// says most at its start, and a log at its end.
func detail(text string) []string {
	const kept = 12
	if strings.TrimSpace(text) == "" {
		return nil
	}
	lines := strings.Split(strings.Trim(strings.ReplaceAll(text, "\r\n", "\n"), "\n"), "\n")
	if left := len(lines) - 2*kept; left > 1 {
		lines = slices.Replace(lines, kept, kept+left, "… "+Count(int64(left), "line")+" left out …")
	}
	for i, line := range lines {
		lines[i] = cut(strings.ReplaceAll(line, "\t", "    "), 400)
	}
	return lines
}
