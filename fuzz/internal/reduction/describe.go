package reduction

import (
	"example.com/hiersched/corpus"
	"example.com/hiersched/internal/explain"
	"example.com/hiersched/model"
	"example.com/hiersched/reductions"
)

// WriteFinding writes a failure's input, its instance and the best schedule.
func WriteFinding(p *explain.Page, e corpus.Entry) {
	evidence := explain.Gather(e.Case, e.Finding)
	if len(evidence.Sides) > 0 {
		evidence.Sides[0].Name = "" // no "given" label, since we computed this schedule ourselves
		evidence.Compare(model.ByTardyJobs)
	}
	p.Evidence(evidence)
}

// WriteGrowth writes the sizes that were measured, and what they show.
func WriteGrowth(p *explain.Page, g reductions.Growth) {
	for _, sizes := range [][]reductions.Size{g.ByItems, g.ByTarget} {
		t := explain.Table{Columns: []explain.Column{{Name: "items"}, {Name: "target"}, {Name: "rows"}, {Name: "jobs listed"}, {Name: "largest number"}}}
		for i, s := range sizes {
			if len(sizes) > 5 && (len(sizes)-i)%2 == 0 {
				continue
			}
			var row explain.Row
			for _, n := range []int64{int64(s.Items), s.Target, int64(s.Rows), s.Jobs, s.Largest} {
				row.Cells = append(row.Cells, explain.Cell{Text: explain.Number(n)})
			}
			t.Rows = append(t.Rows, row)
		}
		p.Table(t)
		p.Gap()
	}
	switch {
	case g.WithTarget == nil:
		p.Paragraph(explain.Plain, "Too few targets were measured to tell how the instance grows with their value.")
	case len(g.WithTarget) == 0:
		p.Paragraph(explain.Plain, "Neither the rows nor the jobs listed grow with the value of the target.")
	case g.WithTarget[0] == "rows":
		p.Paragraph(explain.Yellow, "The rows grow with the value of the target, and not just with its digits. As written, the reduction is not polynomial; a count on identical jobs may make it so for compact input.")
	default:
		p.Paragraph(explain.Yellow, "The jobs listed grow with the value of the target, and the rows do not. The reduction is polynomial only for compact input.")
	}
}

// Describe is [WriteFinding] for a test's log.
func Describe(e corpus.Entry) string {
	return explain.Log(func(p *explain.Page) {
		p.Line(explain.Plain, "the reduction is refuted ("+string(e.Finding.Kind)+"):")
		WriteFinding(p, e)
	})
}

// DescribeGrowth is [WriteGrowth] for a test's log.
func DescribeGrowth(g reductions.Growth) string {
	return explain.Log(func(p *explain.Page) { WriteGrowth(p, g) })
}
