package explain

import (
	"cmp"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"example.com/hiersched/corpus"
	"example.com/hiersched/model"
	"example.com/hiersched/model/chart"
)

// Evidence is what a reader needs to check a finding, before it is formatted as text or HTML. Its size is bounded,
// however large the case.
type Evidence struct {
	Instance    model.Instance
	Message     string   // one sentence
	Advice      string   // the unusual conditions that the failure depends on, in words
	Input       string   // the subset-sum input of a case
	Weights     []int64  // of the rows, if they have any
	WeightScale int64    // a weight is shown divided by this; 0 means 1
	Sides       []Side   // the schedule given, then the better one; either may be absent
	Job         string   // the id of the job to highlight
	MostRuns    int      // raises the number of runs that Runs lists
	Gain        string   // what that job gains
	Jobs        Table    // the jobs, with their finish time and tardiness in each schedule
	Scores      Table    // each side's score by level
	Detail      []string // lines of a stack or of standard error
	Texts       []Text   // what a program read and wrote

	brief bool // Jobs lists fewer rows, to fit one screen
}

// A Text is some lines that are shown as they are.
type Text struct {
	Title string
	Lines []string
}

// A Side is one of the schedules that are compared.
type Side struct {
	Name   string // "given", "witness", "better" or "optimal"; empty for a schedule on its own
	Order  model.Schedule
	Starts []int64 // of each run, if the machine stands idle
}

// filled returns the side's instance and schedule with its idle time added as extra jobs, in rows after the real
// ones. The side must be valid.
func (s Side) filled(in model.Instance) (model.Instance, model.Schedule) {
	filled, order, _ := in.WithIdle(s.Order, s.Starts)
	return filled, order
}

// Timing returns the chart timing of a side. All sides get the same time axis, so that their charts line up.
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
	e := Evidence{Instance: in, Weights: c.Weights, Message: Sentence(f.Message), Job: f.Job, Detail: detail(f.Detail)}
	if c.Target != 0 || len(c.Items) > 0 {
		items := list(len(c.Items), maxRows, func(i int) string { return strconv.FormatInt(c.Items[i], 10) })
		e.Input = fmt.Sprintf("The jobs encode subset-sum with items {%s} and target %d.", items, c.Target)
		if c.Target == 0 {
			e.Input = fmt.Sprintf("The items are {%s}.", items)
		} else if len(in.Jobs) == 0 {
			e.Input = fmt.Sprintf("The items are {%s}, and the target is %d.", items, c.Target)
		}
	}
	if f.Input != "" {
		e.Texts = []Text{{"Its input:", verbatim(f.Input)}}
	}
	if f.Input != "" && (f.Output != "" || f.Kind != corpus.Crash && f.Kind != corpus.Timeout) {
		e.Texts = append(e.Texts, Text{"Its output:", detail(cmp.Or(f.Output, "(nothing)"))})
	}
	given, better := Side{Name: "given", Order: f.Given}, Side{Name: "better", Order: f.Better}
	if len(given.Order) == 0 {
		given.Order = c.Order
	}
	if f.Job != "" {
		better.Name = "witness"
	} else if f.Kind == corpus.WrongValue {
		better.Name = "optimal"
	}
	for _, side := range []Side{given, better} {
		if len(side.Order) > 0 && in.Validate() == nil && in.ValidateSchedule(side.Order) == nil {
			e.Sides = append(e.Sides, side)
		}
	}
	e.Compare(f.Criterion)
	return e
}

// Entry is [Gather] for a corpus entry. It adds the entry's earlier cases and the given advice.
func Entry(entry corpus.Entry, advice string) Evidence {
	f := entry.Finding
	e := Gather(entry.Case, f)
	if IsComparison(entry.Claim) && f.Kind == corpus.Suboptimal {
		e = Versions(entry.Claim, entry.Case, f.Message, f.Criterion, f.Better, f.Given)
	}
	e.Advice = advice
	if len(entry.Earlier) > 0 && entry.Finding.Input == "" {
		var lines []string
		for _, c := range entry.Earlier {
			lines = append(lines, Brief(c))
		}
		e.Texts = append(e.Texts, Text{"Earlier requests to the same process, with jobs as (length, due, level):", detail(strings.Join(lines, "\n"))})
	}
	return e
}

// Brief writes a case on one line.
func Brief(c corpus.Case) string {
	if len(c.Instance.Jobs) == 0 && c.Target == 0 {
		return fmt.Sprint("items ", c.Items)
	} else if len(c.Instance.Jobs) == 0 {
		return fmt.Sprint("items ", c.Items, ", target ", c.Target)
	}
	line := list(len(c.Instance.Jobs), maxRows, func(row int) string {
		j := c.Instance.Jobs[row]
		return fmt.Sprintf("(%d, %d, %d)", j.P, j.D, j.Level)
	})
	if c.Weights != nil {
		line += fmt.Sprint(" with weights ", c.Weights)
	}
	return line
}

// Compare sets Jobs, Scores and Gain from Instance, Job and Sides, which must be valid.
func (e *Evidence) Compare(c model.Criterion) {
	picked := -1
	for row := 0; e.Job != "" && picked < 0 && row < len(e.Instance.Jobs); row++ {
		if e.Instance.ID(row) == e.Job {
			picked = row
		}
	}
	var results [][]rowResult
	for _, side := range e.Sides {
		results = append(results, rowResults(side.filled(e.Instance)))
	}
	e.Jobs = e.jobTable(results, picked)
	if c.Validate() == nil && len(e.Sides) > 0 {
		e.Scores = e.scoreTable(c)
	}
	if picked >= 0 && len(results) == 2 {
		e.Gain = gain(e.Instance, picked, results[0][picked], results[1][picked])
	}
}

// Title names a side, as "Given order:".
func (s Side) Title() string { return capital(strings.TrimSpace(s.Name + " order:")) }

// Runs lists the jobs of a side, as "b, c*5".
func (e Evidence) Runs(side Side) string {
	return list(len(side.Order), max(e.MostRuns, maxRows), func(i int) string {
		run := side.Order[i]
		if run.Count > 1 {
			return name(e.Instance, run.Job) + "*" + strconv.FormatInt(run.Count, 10)
		}
		return name(e.Instance, run.Job)
	})
}

func gain(in model.Instance, row int, given, witness rowResult) string {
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

// name returns a job's id, truncated so that it fits in a sentence.
func name(in model.Instance, row int) string { return cut(in.ID(row), 40) }

// cut makes text printable and keeps its first n characters.
func cut(text string, n int) string {
	text = chart.Printable(text)
	for i := range text {
		n--
		if n < 0 {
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

// detail splits free text into lines. If there are many, it keeps the first and the last ones, because the useful
// part of a panic is at its start, and that of a log at its end.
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

// verbatim splits a solver's input into lines without shortening them, so that the user can paste them. Only a
// very long input is shortened.
func verbatim(text string) []string {
	lines := strings.Split(strings.TrimSuffix(text, "\n"), "\n")
	if len(lines) > 400 || len(text) > 20_000 {
		return append(detail(text), "(--json has all of it)")
	}
	for i, line := range lines {
		cells := strings.Split(line, "\t")
		for k, cell := range cells {
			cells[k] = chart.Printable(cell)
		}
		lines[i] = strings.Join(cells, "\t")
	}
	return lines
}
