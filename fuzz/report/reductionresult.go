package report

import (
	"cmp"
	"fmt"
	"io"

	"example.com/hiersched/fuzz"
	"example.com/hiersched/fuzz/internal/reduction"
	"example.com/hiersched/internal/explain"
	"example.com/hiersched/reductions"
)

// ReductionText is [Text] for a user's reduction, with how its instances grew.
func ReductionText(w io.Writer, r fuzz.ReductionResult, st Style) error {
	p := explain.NewPage(st.Width, st.Color)
	p.Paragraph(explain.Bold, r.Claim)
	writeStatement(p, r.Result)
	for _, f := range r.Findings {
		p.Rule(explain.Red, "Finding: "+cmp.Or(r.Direction, string(f.Finding.Kind))+", "+explain.Count(int64(len(f.Case.Items)), "item"))
		reduction.WriteFinding(p, f.Entry)
		p.Gap()
		writeReplay(p, f.Replay)
	}
	if len(r.Growth.ByTarget)+len(r.Growth.ByItems) > 0 {
		p.Rule(explain.Bold, "Growth")
		reduction.WriteGrowth(p, r.Growth)
	}
	if r.Cases > 0 {
		unlisted := r.Result
		unlisted.Covered = 0
		writeCoverage(p, unlisted)
		p.Paragraph(explain.Plain, fmt.Sprintf("The inputs judged were %s YES and %s NO, of up to %s.",
			explain.Number(r.Yes), explain.Number(r.No), explain.Count(int64(r.MostItems), "item")))
	}
	if r.Covered > 0 {
		p.Paragraph(explain.Plain, fmt.Sprintf("Exhaustive on all %s allowed that have a target T up to %d, and up to %d items from 1 to T+1.",
			explain.Count(r.Covered, "input"), reduction.SmallTarget, reduction.SmallItems))
	}
	writeVerdict(p, r.Result)
	return p.Flush(w)
}

// ReductionJSON writes the keys of [VerifyJSON], and "yes", "no", "most_items" and
// "growth". A wrong verdict also has its "direction", "on_time" and "subset".
func ReductionJSON(w io.Writer, r fuzz.ReductionResult) error {
	type finding struct {
		findingJSON
		Direction string  `json:"direction,omitempty"`
		OnTime    *int64  `json:"on_time,omitempty"`
		Subset    []int64 `json:"subset,omitempty"`
	}
	out := struct {
		resultJSON
		Findings  []finding         `json:"findings"`
		Yes       int64             `json:"yes"`
		No        int64             `json:"no"`
		MostItems int               `json:"most_items"`
		Growth    reductions.Growth `json:"growth"`
	}{newResultJSON(r.Result), []finding{}, r.Yes, r.No, r.MostItems, r.Growth}
	out.Growth.ByItems, out.Growth.ByTarget = notNil(r.Growth.ByItems), notNil(r.Growth.ByTarget)
	for _, f := range out.resultJSON.Findings {
		found := finding{findingJSON: f, Direction: r.Direction, Subset: r.Subset}
		if r.Direction != "" {
			found.OnTime = &r.Threshold
		}
		out.Findings = append(out.Findings, found)
	}
	return writeJSON(w, out)
}
