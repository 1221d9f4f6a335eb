package explain

import (
	"strings"

	"example.com/hiersched/corpus"
	"example.com/hiersched/model"
	"example.com/hiersched/model/chart"
)

// The prefixes of the ids of claims that hold a solver to an old version, and to the optimum.
// They are stored in corpus entries.
const (
	ComparePrefix = "compare-"
	RatioPrefix   = "ratio-"
)

// IsComparison reports whether an id is that of a comparison's claim.
func IsComparison(id string) bool {
	return strings.HasPrefix(id, ComparePrefix) || strings.HasPrefix(id, RatioPrefix)
}

// Versions is the evidence for a case on which the schedules of two versions are compared.
// Either schedule may be nil.
func Versions(claim string, c corpus.Case, message string, criterion model.Criterion, before, after model.Schedule) Evidence {
	e := Gather(c, corpus.Finding{Message: message})
	sides := []Side{{Name: "old", Order: before}, {Name: "new", Order: after}}
	if strings.HasPrefix(claim, RatioPrefix) {
		sides[0].Name, sides[1].Name = "optimal", "given"
	}
	for _, side := range sides {
		if len(side.Order) > 0 && c.Instance.ValidateSchedule(side.Order) == nil {
			e.Sides = append(e.Sides, side)
		}
	}
	e.Compare(criterion)
	return e
}

// mostCharted is the most jobs for which [Page.Versions] draws the schedules.
const mostCharted = 6

// Versions writes the evidence of [Versions] in few lines. A small case is drawn, and a
// larger one is a table.
func (p *Page) Versions(e Evidence) {
	if len(e.Instance.Jobs) > mostCharted || len(e.Sides) == 0 {
		p.BriefEvidence(e)
		return
	}
	p.Paragraph(Plain, e.Message)
	p.Paragraph(Plain, e.Advice)
	p.Paragraph(Plain, "Jobs as (length, due, level): "+Brief(corpus.Case{Instance: e.Instance, Weights: e.Weights}))
	for _, side := range e.Sides {
		p.Paragraph(Bold, side.Title()+" "+e.Runs(side))
		p.Chart(e.Instance, side.Order, chart.Options{NoLegend: true, Timing: e.Timing(side)})
	}
}
