package report

import (
	"bytes"
	"cmp"
	"embed"
	"fmt"
	"html/template"
	"io"
	"slices"
	"strings"
	"sync"

	"example.com/hiersched/fuzz"
	"example.com/hiersched/internal/explain"
	"example.com/hiersched/model"
	"example.com/hiersched/model/chart"
)

// HTML writes results as one page that needs no script and no network: the
// verdicts, each finding with the schedule given above the better one, and what
// was covered. If a result concerns the reduction, the page draws that too.
func HTML(w io.Writer, title string, results []fuzz.Result) error {
	p, err := newResultsPage(title, results)
	if err != nil {
		return err
	}
	return writePage(w, "results", p)
}

func newResultsPage(title string, results []fuzz.Result) (resultsPage, error) {
	p := resultsPage{Title: title}
	for i, r := range results {
		view := resultView{Result: r, Anchor: fmt.Sprint("claim-", i+1), Tone: toneOf(r)}
		for _, f := range r.Findings {
			view.Cards = append(view.Cards, findingView{f, toneOfFinding(r, f), explain.Entry(f.Entry, f.Advice)})
		}
		for _, incident := range r.Incidents {
			view.IncidentCards = append(view.IncidentCards, incidentView{incidentHeadline(r, incident), explain.Entry(incident.Entry, "")})
		}
		p.Results = append(p.Results, view)
	}
	p.Summary, p.Tone = summary(results)
	if len(results) == 1 {
		p.Summary, p.Tone = explain.Sentence(string(results[0].Verdict))+" "+outcome(results[0]), toneOf(results[0])
		p.Summary = strings.TrimSpace(p.Summary + " " + failureRate(results[0]))
	}
	if concernsReduction(results) {
		var err error
		if p.Profiles, err = profiles(); err != nil {
			return p, fmt.Errorf("cannot draw the reduction: %w", err)
		}
	}
	return p, nil
}

// mostSchedulesDrawn bounds the size of a page, and the memory that it takes to make one.
const mostSchedulesDrawn = 500

// ScheduleHTML writes schedules as one page that needs no script and no network. If there are more than 500, it
// counts them all but draws only 500, preferring the infeasible ones and then the undecided ones.
func ScheduleHTML(w io.Writer, title string, ss []Schedule) error {
	p := schedulesPage{Title: title, Tone: good}
	var optimal, infeasible int
	byTone := map[tone][]int{}
	for i, s := range ss {
		if err := s.validate(); err != nil {
			return err
		}
		_, t := s.verdict()
		byTone[t] = append(byTone[t], i)
		if t != good && p.Tone != bad {
			p.Tone = t
		}
		if s.Violation != nil {
			infeasible++
		} else if s.Optimal {
			optimal++
		}
	}
	drawn := slices.Concat(byTone[bad], byTone[unknown], byTone[known], byTone[good])
	drawn = drawn[:min(len(drawn), mostSchedulesDrawn)]
	slices.Sort(drawn)
	for _, i := range drawn {
		s := ss[i]
		view := scheduleView{Schedule: s, Anchor: fmt.Sprint("schedule-", i+1), Value: s.value(), Evidence: s.evidence()}
		view.Name = cmp.Or(s.Name, fmt.Sprint("Schedule ", i+1))
		view.Verdict, view.Tone = s.verdict()
		p.Schedules = append(p.Schedules, view)
	}
	p.Summary = fmt.Sprintf("%s: %d feasible, %d infeasible", explain.Count(int64(len(ss)), "schedule"), len(ss)-infeasible, infeasible)
	if optimal > 0 {
		p.Summary += fmt.Sprintf("; %d proved optimal", optimal)
	}
	if len(drawn) < len(ss) {
		p.Summary += fmt.Sprintf(". This page draws only %d of them, giving priority to any that are infeasible or undecided; --json lists all", len(drawn))
	}
	if len(ss) == 1 {
		p.Summary = p.Schedules[0].Verdict
	}
	p.Summary = explain.Sentence(p.Summary)
	return writePage(w, "schedules", p)
}

type resultsPage struct {
	Title, Summary string
	Tone           tone
	Results        []resultView
	Profiles       []profile
	Comparison     *comparisonView
}

type resultView struct {
	fuzz.Result
	Anchor        string
	Tone          tone
	Cards         []findingView
	IncidentCards []incidentView
}

type incidentView struct {
	Headline string
	Evidence explain.Evidence
}

type findingView struct {
	Found    fuzz.Counterexample
	Tone     tone
	Evidence explain.Evidence
}

type schedulesPage struct {
	Title, Summary string
	Tone           tone
	Schedules      []scheduleView
}

type scheduleView struct {
	Schedule
	Anchor, Verdict, Value string
	Tone                   tone
	Evidence               explain.Evidence
}

//go:embed page
var pageFiles embed.FS

var pages = sync.OnceValues(func() (*template.Template, error) {
	return template.New("").Funcs(template.FuncMap{
		"text": chart.Printable, "sentence": explain.Sentence, "number": explain.Number, "count": explain.Count,
		"remark": remark, "outcome": outcome, "covered": covered, "breakdowns": breakdowns,
		"status": status, "headline": headline, "size": size, "svg": inlineSVG, "sideSVG": sideSVG,
		"percent": func(n, of int64) string { return fmt.Sprintf("%.1f", 100*float64(n)/float64(of)) },
		"last":    func(i, n int) bool { return i == n-1 },
		"ink": func(ink explain.Ink) string {
			return map[explain.Ink]string{explain.Red: "late", explain.Faint: "faint", explain.Bold: "strong"}[ink]
		},
	}).ParseFS(pageFiles, "page/*")
})

// writePage writes all of a page or none of it.
func writePage(w io.Writer, name string, data any) error {
	t, err := pages()
	if err != nil {
		return err
	}
	var b bytes.Buffer
	if err := t.ExecuteTemplate(&b, name, data); err != nil {
		return err
	}
	_, err = b.WriteTo(w)
	return err
}

// inlineSVG and sideSVG give the only markup that bypasses the template's escaping. Package
// chart escapes every text that it draws.
func inlineSVG(in model.Instance, s model.Schedule, job string, width int, legend bool) (template.HTML, error) {
	return sideSVG(explain.Evidence{Instance: in, Job: job}, explain.Side{Order: s}, width, legend)
}

func sideSVG(e explain.Evidence, side explain.Side, width int, legend bool) (template.HTML, error) {
	var b strings.Builder
	err := chart.SVG(&b, e.Instance, side.Order, chart.Options{Width: width, Highlight: e.Job, NoLegend: !legend, Timing: e.Timing(side)})
	return template.HTML(b.String()), err
}
