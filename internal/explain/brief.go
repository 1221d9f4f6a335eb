package explain

import (
	"slices"
	"strings"
)

// BriefEvidence is [Page.Evidence] for a counterexample that would not fit one screen. It
// leaves out the charts and the scores by level, and shortens long tables and texts.
func (p *Page) BriefEvidence(e Evidence) {
	const mostLines = 8
	e.brief = true
	e.Compare("")
	p.Paragraph(Plain, e.Message)
	p.Paragraph(Plain, e.Advice)
	p.Paragraph(Plain, e.Input)
	if len(e.Jobs.Rows) > 0 {
		p.Gap()
		p.Table(e.Jobs)
	}
	p.Gap()
	for _, side := range e.Sides {
		p.Paragraph(Plain, strings.TrimSpace(side.Title()+" "+e.Runs(side)))
	}
	p.Paragraph(Plain, e.Gain)
	for _, t := range e.Texts {
		p.Text(Text{t.Title, bothEnds(t.Lines, mostLines)})
	}
	if len(e.Detail) > 0 {
		p.Gap()
		p.Quote(bothEnds(e.Detail, mostLines))
	}
}

// bothEnds shortens a text to about most lines, by keeping its first and last ones.
func bothEnds(lines []string, most int) []string {
	if len(lines) <= most+1 {
		return lines
	}
	return slices.Concat(lines[:most/2], []string{"…"}, lines[len(lines)-most/2:])
}
