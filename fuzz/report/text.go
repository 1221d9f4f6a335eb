package report

import (
	"fmt"
	"io"
	"strings"

	"example.com/hiersched/fuzz"
	"example.com/hiersched/fuzz/internal/claims"
	"example.com/hiersched/internal/explain"
)

// Text writes results for a terminal, with the conclusion last. Every finding is
// a table that can be checked by hand, with charts and its replay command.
//
// A single result is followed by what is fixed, what was covered and its
// verdict; several are followed by a table of verdicts and a one-line summary.
func Text(w io.Writer, results []fuzz.Result, st Style) error {
	p := explain.NewPage(st.Width, st.Color)
	if len(results) == 1 {
		writeResult(p, results[0])
	} else {
		writeAudit(p, results)
	}
	return p.Flush(w)
}

func writeResult(p *explain.Page, r fuzz.Result) {
	p.Paragraph(explain.Bold, r.Claim)
	writeStatement(p, r)
	for i, f := range r.Findings {
		p.Rule(toneOfFinding(r, f).ink(), fmt.Sprintf("Finding %d of %d: %s (%s)", i+1, len(r.Findings), headline(f), status(f)))
		writeFinding(p, f)
	}
	writeIncidents(p, r, "")
	writeFixed(p, r, "Fixed")
	writeCoverage(p, r)
	writeVerdict(p, r)
}

func writeVerdict(p *explain.Page, r fuzz.Result) {
	p.Gap()
	p.Paragraph(toneOf(r).ink(), "Verdict: "+string(r.Verdict))
	text := outcome(r)
	if r.Verdict == fuzz.Passed {
		text += " " + notProof
	}
	p.Paragraph(explain.Plain, text)
	p.Paragraph(explain.Plain, failureRate(r))
}

func writeAudit(p *explain.Page, results []fuzz.Result) {
	for _, r := range results {
		for _, f := range r.Findings {
			p.Rule(toneOfFinding(r, f).ink(), fmt.Sprintf("%s: %s (%s)", r.Claim, headline(f), status(f)))
			writeStatement(p, r)
			writeFinding(p, f)
		}
		writeIncidents(p, r, r.Claim+": ")
		writeFixed(p, r, r.Claim+": fixed")
	}
	var papers, others []fuzz.Result
	for _, r := range results {
		if claims.Gist(r.Claim) != "" {
			papers = append(papers, r)
		} else {
			others = append(others, r)
		}
	}
	if len(others) > 0 {
		p.Rule(explain.Bold, headingOfOthers(others))
		p.Table(verdictTable(others))
		p.Gap()
	}
	if len(papers) > 0 {
		p.Rule(explain.Bold, "The paper's claims")
		p.Table(paperTable(papers))
		p.Gap()
	}
	for _, r := range results {
		if r.Reason != "" {
			p.Paragraph(explain.Plain, r.Claim+": "+r.Reason)
		}
	}
	p.Gap()
	text, t := summary(results)
	p.Paragraph(t.ink(), text+" "+notProof)
}

func toneOfFinding(r fuzz.Result, f fuzz.Counterexample) tone {
	if f.Status == fuzz.Accepted || r.Expected == fuzz.Refuted && !r.Failed() {
		return known
	}
	return bad
}

func writeStatement(p *explain.Page, r fuzz.Result) {
	if r.Statement != "" {
		p.Paragraph(explain.Faint, "Claim: "+explain.Sentence(r.Statement))
	}
}

func writeFinding(p *explain.Page, f fuzz.Counterexample) {
	p.Evidence(explain.Entry(f.Entry, f.Advice))
	p.Gap()
	if f.Path != "" {
		p.Line(explain.Faint, "File: "+f.Path)
	}
	writeReplay(p, f.Replay)
}

func writeIncidents(p *explain.Page, r fuzz.Result, prefix string) {
	for _, incident := range r.Incidents {
		p.Rule(explain.Yellow, prefix+incidentHeadline(r, incident))
		if isShownAsFinding(r, incident) {
			p.Paragraph(explain.Plain, likeTheFinding)
			continue
		}
		p.Evidence(explain.Entry(incident.Entry, ""))
		p.Gap()
	}
}

func writeReplay(p *explain.Page, command string) {
	if command != "" {
		p.Line(explain.Plain, "Replay: "+command)
	}
}

func writeFixed(p *explain.Page, r fuzz.Result, heading string) {
	if len(r.Fixed) > 0 {
		p.Rule(explain.Green, heading)
	}
	for _, f := range r.Fixed {
		p.Paragraph(explain.Plain, fmt.Sprintf("%s (%s) no longer fails.", f.Hash(), headline(f)))
	}
}

func writeCoverage(p *explain.Page, r fuzz.Result) {
	all := breakdowns(r)
	if len(all) > 0 || r.Covered > 0 {
		p.Rule(explain.Bold, fmt.Sprintf("Coverage, seed %d", r.Seed))
	}
	for _, b := range all {
		var items []string
		for _, c := range b.Counts {
			items = append(items, c.Label+": "+explain.Number(c.Cases))
		}
		p.List("by "+b.Name+strings.Repeat(" ", len("family")-len(b.Name)), items)
	}
	p.Paragraph(explain.Plain, covered(r))
	if r.Discarded > 0 {
		p.Paragraph(explain.Plain, explain.Count(r.Discarded, "more case")+" did not meet the precondition or were outside the class, and went untested.")
	}
	if r.Best != nil {
		p.Paragraph(explain.Plain, fmt.Sprintf("The highest score was %.6g, for %s.", r.Best.Score, explain.Brief(r.Best.Case)))
	}
}

func verdictTable(results []fuzz.Result) explain.Table {
	t := explain.Table{Columns: []explain.Column{
		{Name: "claim", Words: true}, {Name: "verdict", Words: true}, {Name: "cases"},
		{Name: "skipped"}, {Name: "smallest"}, {Name: "note", Words: true},
	}}
	for _, r := range results {
		var skipped, smallest string
		if r.Skipped > 0 {
			skipped = explain.Number(r.Skipped)
		}
		if len(r.Findings) > 0 {
			smallest = size(r.Findings[0])
		}
		t.Rows = append(t.Rows, explain.Row{Picked: toneOf(r) == bad, Cells: []explain.Cell{
			{Text: r.Claim}, {Text: string(r.Verdict), Ink: toneOf(r).ink()}, {Text: explain.Number(r.Cases)},
			{Text: skipped}, {Text: smallest}, {Text: remark(r)},
		}})
	}
	return t
}

// headingOfOthers names the table of the claims that are not the paper's.
func headingOfOthers(results []fuzz.Result) string {
	for _, r := range results {
		if _, err := fuzz.Lookup(r.Claim); err != nil {
			return "Verdicts"
		}
	}
	return "Checks on our own code and results"
}

// paperTable says what each of the paper's claims is. A refuted one is shown with the size of
// its smallest counterexample, and any other with the number of cases.
func paperTable(results []fuzz.Result) explain.Table {
	t := explain.Table{Columns: []explain.Column{{Name: "claim", Words: true}, {Name: "what it says", Words: true}, {Name: "verdict", Words: true}, {Name: "cases"}, {Name: "note", Words: true}}}
	for _, r := range results {
		evidence, note := explain.Number(r.Cases), ""
		if len(r.Findings) > 0 {
			evidence = size(r.Findings[0])
		}
		if toneOf(r) != known {
			note = remark(r)
		}
		t.Rows = append(t.Rows, explain.Row{Picked: toneOf(r) == bad, Cells: []explain.Cell{
			{Text: r.Claim}, {Text: claims.Gist(r.Claim)}, {Text: string(r.Verdict), Ink: toneOf(r).ink()}, {Text: evidence}, {Text: note},
		}})
	}
	return t
}
