package report

import (
	"cmp"
	"fmt"
	"io"

	"example.com/hiersched/fuzz"
	"example.com/hiersched/fuzz/internal/generate"
	"example.com/hiersched/fuzz/internal/reduction"
	"example.com/hiersched/internal/explain"
	"example.com/hiersched/model"
	"example.com/hiersched/reductions"
)

// ReductionText is [Text] for a user's reduction. It also shows how the instances grow with the input.
func ReductionText(w io.Writer, r fuzz.ReductionResult, st Style) error {
	p := explain.NewPage(st.Width, st.Color)
	p.Paragraph(explain.Bold, r.Claim)
	writeStatement(p, r.Result)
	for i, f := range r.Findings {
		kind := string(f.Finding.Kind)
		if i == 0 {
			kind = cmp.Or(r.Direction, kind)
		}
		p.Rule(explain.Red, "Finding: "+kind+", "+explain.Count(int64(len(f.Case.Items)), "item"))
		reduction.WriteFinding(p, f.Entry)
		p.Gap()
		if f.Path != "" {
			p.Paragraph(explain.Plain, "Saved in "+f.Path+" ("+string(f.Status)+").")
		}
		writeReplay(p, f.Replay)
	}
	writeIncidents(p, r.Result, "")
	writeFixed(p, r.Result, "Fixed")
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
	if r.Covered > 0 && r.Box != (fuzz.Box{}) {
		p.Paragraph(explain.Plain, fmt.Sprintf("Exhaustive on all %s allowed that have a target up to %d, and up to %d items from 1 to %d.",
			explain.Count(r.Covered, "input"), r.Box.Due, r.Box.Jobs, r.Box.Length))
	} else if r.Covered > 0 {
		p.Paragraph(explain.Plain, fmt.Sprintf("Exhaustive on all %s allowed that have a target T up to %d, and up to %d items from 1 to T+1.",
			explain.Count(r.Covered, "input"), generate.ReductionTarget, generate.SmallItems))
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
	for i, f := range out.resultJSON.Findings {
		stored := r.Findings[i].Entry
		stored.Case.Instance = model.Instance{} // the stored entry, and so its hash, has only the items and the target
		f.Counterexample.Hash = stored.Hash()
		found := finding{findingJSON: f}
		if i == 0 && r.Direction != "" {
			found.Direction, found.OnTime, found.Subset = r.Direction, &r.Threshold, r.Subset
		}
		out.Findings = append(out.Findings, found)
	}
	return writeJSON(w, out)
}
