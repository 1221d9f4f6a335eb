package report

import (
	"cmp"
	"encoding/json"
	"fmt"
	"io"
	"math"
	"slices"
	"strconv"
	"strings"

	"example.com/hiersched/corpus"
	"example.com/hiersched/fuzz"
	"example.com/hiersched/internal/explain"
)

// ComparisonText writes a comparison for a terminal: an example of each change, the findings,
// the worst cases, and last a summary with the verdict.
func ComparisonText(w io.Writer, r fuzz.ComparisonResult, st Style) error {
	p := explain.NewPage(st.Width, st.Color)
	p.Paragraph(explain.Bold, r.Claim)
	writeStatement(p, r.Result)
	writeExamples(p, examplesOf(r))
	// The smallest finding is the easiest to understand, so it comes first.
	findings := slices.SortedStableFunc(slices.Values(r.Findings), func(a, b fuzz.Counterexample) int {
		return cmp.Compare(a.Case.Size(), b.Case.Size())
	})
	for i, f := range findings {
		p.Rule(toneOfFinding(r.Result, f).ink(), fmt.Sprintf("Finding: %s (%s)", comparedHeadline(f), status(f)))
		switch evidence := explain.Entry(f.Entry, f.Advice); f.Finding.Kind {
		case corpus.Suboptimal:
			p.Versions(evidence)
		case corpus.Slowdown:
			p.Versions(explain.Versions(r.Claim, f.Case, f.Finding.Message, "", nil, nil))
		default:
			p.Evidence(evidence)
		}
		if f.Path != "" {
			p.Line(explain.Faint, "File: "+f.Path)
		}
		if i == len(findings)-1 || findings[i+1].Replay != f.Replay {
			writeReplay(p, f.Replay)
		}
	}
	writeExamples(p, extremesOf(r))
	writeIncidents(p, r.Result, "")
	writeFixed(p, r.Result, "Fixed")

	p.Rule(explain.Bold, fmt.Sprintf("Summary, seed %d", r.Seed))
	p.Table(countsTable(r))
	p.Gap()
	p.Paragraph(explain.Plain, strings.Join(comparisonSummary(r), " "))
	if len(r.Growth) > 1 {
		p.Gap()
		p.Table(growthTable(r))
		p.Paragraph(explain.Faint, largerNumbers(r))
	}
	verdict := r.Result
	verdict.Failures = nil // the table has them
	writeVerdict(p, verdict)
	return p.Flush(w)
}

func writeExamples(p *explain.Page, examples []exampleView) {
	for _, example := range examples {
		p.Rule(explain.Bold, example.Headline)
		p.Versions(example.Evidence)
	}
}

func comparedHeadline(f fuzz.Counterexample) string {
	if f.Finding.Kind == corpus.Suboptimal {
		return "worse than allowed, " + size(f)
	}
	return headline(f)
}

// An exampleView is a change with its heading.
type exampleView struct {
	Headline string
	Evidence explain.Evidence
}

var changeHeadings = map[string]string{
	"equal":     "Different, and equally good",
	"better":    "Better",
	"repaired":  "Better, as the old version failed",
	"worse":     "Worse",
	"unbounded": "Worse, with no finite ratio",
}

func viewOfChange(r fuzz.ComparisonResult, heading string, c fuzz.Change) exampleView {
	evidence := explain.Versions(r.Claim, c.Case, c.Message, c.Criterion, c.Old, c.New)
	return exampleView{heading + ", " + explain.Size(c.Case), evidence}
}

// examplesOf returns the smallest example of each change. It leaves out a worse case if a finding,
// or the worst case, shows the same with as few jobs.
func examplesOf(r fuzz.ComparisonResult) (views []exampleView) {
	for _, c := range r.Examples {
		isWorse := c.Kind == "worse" || c.Kind == "unbounded"
		isWorst := c.Kind == "worse" && c.Ratio == r.Worst.Ratio
		isReported := isWorse && hasFinding(r, corpus.Suboptimal, c.Case.Size())
		if !isWorst && !isReported {
			views = append(views, viewOfChange(r, changeHeadings[c.Kind], c))
		}
	}
	return views
}

// extremesOf returns the cases with the worst ratio and the greatest slowdown, unless findings show them.
func extremesOf(r fuzz.ComparisonResult) (views []exampleView) {
	if r.Worst != nil && !isFinding(r, *r.Worst) {
		views = append(views, viewOfChange(r, "The worst ratio", *r.Worst))
	}
	if r.Slowdown != nil && !hasFinding(r, corpus.Slowdown, math.MaxInt64) {
		views = append(views, viewOfChange(r, "Slower", *r.Slowdown))
	}
	return views
}

// hasFinding reports whether a finding of a kind has at most so many jobs.
func hasFinding(r fuzz.ComparisonResult, kind corpus.Kind, jobs int64) bool {
	return slices.ContainsFunc(r.Findings, func(f fuzz.Counterexample) bool { return f.Finding.Kind == kind && f.Case.Size() <= jobs })
}

// isFinding reports whether a finding shows the same values as a change, with no more jobs.
func isFinding(r fuzz.ComparisonResult, c fuzz.Change) bool {
	return slices.ContainsFunc(r.Findings, func(f fuzz.Counterexample) bool {
		return f.Case.Size() <= c.Case.Size() && strings.HasPrefix(f.Finding.Message, c.Message)
	})
}

// countsTable has a row for each way in which the independent cases came out.
func countsTable(r fuzz.ComparisonResult) explain.Table {
	rows := []fuzz.Count{
		{Label: "the same", Cases: r.Same}, {Label: "different, and equally good", Cases: r.Equal},
		{Label: "better", Cases: r.Better}, {Label: "worse", Cases: r.Worse},
	}
	if r.AgainstOptimum {
		rows = []fuzz.Count{{Label: "optimal", Cases: r.Same + r.Equal}, {Label: "worse", Cases: r.Worse}}
	}
	for _, failed := range r.Failures {
		if failed.Label != string(corpus.Suboptimal) {
			rows = append(rows, fuzz.Count{Label: "not valid: " + failed.Label, Cases: failed.Cases})
		}
	}
	var total int64
	for _, row := range rows {
		total += row.Cases
	}
	t := explain.Table{Columns: []explain.Column{{Name: "the answer is", Words: true}, {Name: "independent cases"}, {Name: "share"}}}
	for _, row := range rows {
		share := fmt.Sprintf("%.1f%%", 100*float64(row.Cases)/float64(max(total, 1)))
		if share == "0.0%" && row.Cases > 0 {
			share = "<0.1%"
		}
		t.Rows = append(t.Rows, explain.Row{Cells: []explain.Cell{{Text: row.Label}, {Text: explain.Number(row.Cases)}, {Text: share}}})
	}
	return t
}

// comparisonSummary says what the worst ratio is, and whether the solver got slower.
func comparisonSummary(r fuzz.ComparisonResult) (sentences []string) {
	unbounded := slices.ContainsFunc(r.Examples, func(c fuzz.Change) bool { return c.Kind == "unbounded" })
	switch {
	case r.Mismatch:
		return nil
	case r.Worst != nil:
		sentences = append(sentences, fmt.Sprintf("The worst ratio found is %s, with %s.", ratioText(r.Worst.Ratio), explain.Size(r.Worst.Case)))
	case !unbounded:
		sentences = append(sentences, "No case is worse.")
	}
	if unbounded {
		sentences = append(sentences, "Some worse answers have no finite ratio, as it would divide by zero.")
	}
	if r.Worse == 0 && (r.Worst != nil || unbounded) {
		sentences = append(sentences, "The worse cases were found by climbing, so the table does not count them.")
	}
	switch {
	case r.AgainstOptimum:
	case r.Slowdown != nil:
		sentences = append(sentences, fmt.Sprintf("On the slowest case found, the new version takes %.1f times as long.", r.Slowdown.Ratio))
	default:
		sentences = append(sentences, "No slowdown was confirmed.")
	}
	return sentences
}

// growthTable has a column for each size, from the first with a worse case to the first with
// the worst, and one for the largest.
func growthTable(r fuzz.ComparisonResult) explain.Table {
	t := explain.Table{Columns: []explain.Column{{Name: "jobs, at most", Words: true}}}
	row := explain.Row{Cells: []explain.Cell{{Text: "worst ratio found"}}}
	for i, at := range r.Growth {
		isLast := i == len(r.Growth)-1
		levelledOff := i > 0 && r.Growth[i-1].Ratio == r.Worst.Ratio
		if isLast || !levelledOff && r.Growth[i+1].Ratio > 1 {
			t.Columns = append(t.Columns, explain.Column{Name: explain.Number(at.Jobs)})
			row.Cells = append(row.Cells, explain.Cell{Text: ratioText(at.Ratio)})
		}
	}
	t.Rows = []explain.Row{row}
	return t
}

// largerNumbers warns that the number of jobs may not be what drives the ratio.
func largerNumbers(r fuzz.ComparisonResult) string {
	if r.Worst.Case.Weights != nil {
		return "Larger numbers may give higher ratios; see --max-length and --max-weight."
	}
	return "Larger numbers may give higher ratios; see --max-length."
}

// ratioText keeps four digits, or as many as it takes to tell the ratio from 1. Only a huge
// ratio has an exponent.
func ratioText(ratio float64) string {
	if ratio >= 1e3 && ratio < 1e7 {
		return explain.Number(int64(math.Round(ratio)))
	}
	text := strconv.FormatFloat(ratio, 'g', 4, 64)
	if text == "1" {
		return strconv.FormatFloat(ratio, 'g', -1, 64)
	}
	return text
}

// ComparisonJSON writes the keys of [VerifyJSON], and "same", "equal", "better", "worse",
// "worst", "slowdown", "examples" and "growth". Only a slowdown depends on timing.
func ComparisonJSON(w io.Writer, r fuzz.ComparisonResult) error {
	out := struct {
		verifyJSON
		Same     int64          `json:"same"`
		Equal    int64          `json:"equal"`
		Better   int64          `json:"better"`
		Worse    int64          `json:"worse"`
		Worst    *changeJSON    `json:"worst"`
		Slowdown *changeJSON    `json:"slowdown"`
		Examples []*changeJSON  `json:"examples"`
		Growth   []fuzz.RatioAt `json:"growth"`
	}{newVerifyJSON(r.Result), r.Same, r.Equal, r.Better, r.Worse, newChangeJSON(r.Worst), newChangeJSON(r.Slowdown), []*changeJSON{}, notNil(r.Growth)}
	for _, c := range r.Examples {
		out.Examples = append(out.Examples, newChangeJSON(&c))
	}
	return writeJSON(w, out)
}

type changeJSON struct {
	Kind           string          `json:"kind"`
	Ratio          float64         `json:"ratio,omitempty"`
	Counterexample caseJSON        `json:"counterexample"`
	Message        string          `json:"message"`
	Old            json.RawMessage `json:"old,omitempty"`
	New            json.RawMessage `json:"new,omitempty"`
}

func newChangeJSON(c *fuzz.Change) *changeJSON {
	if c == nil {
		return nil
	}
	in := c.Case.Instance
	return &changeJSON{c.Kind, c.Ratio, newCaseJSON(c.Case), c.Message, orderJSON(in, c.Old), orderJSON(in, c.New)}
}
