// Package explain lays out a counterexample so that a person can check it by hand. [Gather] decides what is shown,
// for text and HTML alike, and a [Page] formats it for a terminal.
package explain

import (
	"strings"

	"example.com/hiersched/model/chart"
)

// Log calls write with a page that suits a test's log, and returns the page's text. If the page could not be
// drawn, it returns the error's text.
func Log(write func(*Page)) string {
	var text strings.Builder
	p := NewPage(100, false)
	write(p)
	if err := p.Flush(&text); err != nil {
		return err.Error()
	}
	return text.String()
}

// Evidence writes one counterexample: the message, the jobs with their finish times, a
// chart of each schedule, who gains, the scores, and the detail. The caller adds a
// heading and the replay command.
func (p *Page) Evidence(e Evidence) {
	p.Paragraph(Plain, e.Message)
	p.Paragraph(Plain, e.Advice)
	p.Paragraph(Plain, e.Input)
	if len(e.Jobs.Rows) > 0 {
		p.Gap()
		p.Table(e.Jobs)
	}
	for i, side := range e.Sides {
		p.Gap()
		ink := Bold
		if len(side.Order) > maxRows {
			ink = Plain
		}
		p.Paragraph(ink, strings.TrimSpace(side.Title()+" "+e.Runs(side)))
		p.Chart(e.Instance, side.Order, chart.Options{Highlight: e.Job, NoLegend: i < len(e.Sides)-1, Timing: e.Timing(side)})
	}
	if e.Gain != "" {
		p.Gap()
		p.Paragraph(Plain, e.Gain)
	}
	if len(e.Scores.Rows) > 0 {
		p.Gap()
		p.Table(e.Scores)
	}
	for _, t := range e.Texts {
		p.Text(t)
	}
	if len(e.Detail) > 0 {
		p.Gap()
		p.Quote(e.Detail)
	}
}

// Text writes lines under a title, without indenting or wrapping them, so that they can be pasted. They must be
// printable already.
func (p *Page) Text(t Text) {
	p.Gap()
	p.Line(Bold, t.Title)
	for _, line := range t.Lines {
		p.raw(line)
	}
}
