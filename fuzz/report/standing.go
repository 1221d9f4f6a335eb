package report

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"example.com/hiersched/fuzz"
	"example.com/hiersched/internal/explain"
)

// A tone says whether a result is good or bad news, and chooses its colour. It is also the name of a CSS class.
type tone string

const (
	good    tone = "good"
	known   tone = "known" // a failure that is expected or accepted
	bad     tone = "bad"
	unknown tone = "unknown"
)

func (t tone) ink() explain.Ink {
	return map[tone]explain.Ink{good: explain.Green, known: explain.Bold, bad: explain.Red, unknown: explain.Yellow}[t]
}

func toneOf(r fuzz.Result) tone {
	switch {
	case r.Failed():
		return bad
	case !r.OK() || r.Verdict == fuzz.Undecided:
		return unknown
	case r.Verdict == fuzz.Refuted:
		return known
	}
	return good
}

// remark says in a few words how a verdict compares with the one expected.
func remark(r fuzz.Result) string {
	switch t := toneOf(r); {
	case t == bad && r.Verdict == fuzz.Passed:
		return "on record as false"
	case t == bad:
		return "unexpected"
	case t == known && r.Expected == fuzz.Refuted:
		return "as recorded"
	case t == known:
		return "all accepted"
	case t == unknown && r.Verdict == fuzz.Refuted:
		return "cut short"
	}
	return ""
}

// outcome describes one result in a sentence or two.
func outcome(r fuzz.Result) string {
	cases := explain.Count(r.Cases, "case")
	if r.Skipped > 0 {
		cases += " (" + explain.Number(r.Skipped) + " more skipped)"
	}
	text := "no finding in " + cases
	if len(r.Findings) > 0 {
		text = fmt.Sprintf("%s in %s: %s", explain.Count(int64(len(r.Findings)), "finding"), cases, tally(r.Findings))
	}
	switch t := toneOf(r); {
	case t == bad && r.Verdict == fuzz.Passed:
		text += ", although the claim is on record as false"
	case t == known && r.Expected == fuzz.Refuted:
		text += ". The claim is on record as false"
	}
	return strings.TrimSpace(explain.Sentence(text) + " " + explain.Sentence(r.Reason))
}

// failureRate says how many cases failed, followed by the result's advice. It gives only the advice if none
// failed, or if the claim is known to be false, since that search stops at its first failure.
func failureRate(r fuzz.Result) string {
	failed := r.FailedCases()
	if failed == 0 || r.Expected == fuzz.Refuted {
		return r.Advice
	}
	var kinds []string
	for _, kind := range r.Failures {
		kinds = append(kinds, explain.Number(kind.Cases)+" "+kind.Label)
	}
	percent := strconv.FormatFloat(100*float64(failed)/float64(r.Cases), 'f', 1, 64)
	if percent == "0.0" {
		percent = "under 0.1"
	}
	text := fmt.Sprintf("%s of %s failed (%s%%): %s. %s", explain.Number(failed), explain.Count(r.Cases, "case"), percent, strings.Join(kinds, ", "), r.Advice)
	return strings.TrimSpace(text)
}

// incidentHeadline names an incident, as "Also seen: timeout, 2 requests".
func incidentHeadline(r fuzz.Result, i fuzz.Incident) string {
	heading := "Also seen"
	if r.Mismatch {
		heading = "Not understood"
	}
	return fmt.Sprintf("%s: %s, %s", heading, i.Finding.Kind, explain.Count(i.Count, "request"))
}

const likeTheFinding = "These requests failed as the finding above did, and are not counted among the failed cases."

// isShownAsFinding reports whether a finding of the same kind is shown, so that the incident needs no example of
// its own.
func isShownAsFinding(r fuzz.Result, i fuzz.Incident) bool {
	return slices.ContainsFunc(r.Findings, func(f fuzz.Counterexample) bool {
		return f.Finding.Kind == i.Finding.Kind && f.Status != fuzz.Accepted
	})
}

// tally counts findings by status, as "2 new, 1 accepted".
func tally(findings []fuzz.Counterexample) string {
	counts := map[string]int64{}
	for _, f := range findings {
		counts[status(f)]++
	}
	var parts []string
	for _, s := range []string{"new", "still fails", "accepted"} {
		if n := counts[s]; n > 0 {
			parts = append(parts, explain.Number(n)+" "+strings.Replace(s, "fails", "failing", 1))
		}
	}
	return strings.Join(parts, ", ")
}

func status(f fuzz.Counterexample) string {
	switch f.Status {
	case fuzz.StillFails:
		return "still fails"
	case fuzz.Accepted, fuzz.Fixed:
		return string(f.Status)
	}
	return "new"
}

const notProof = "Testing is not proof."

// summary counts the verdicts of an audit, and gives the worst of their tones.
func summary(results []fuzz.Result) (string, tone) {
	if len(results) == 0 {
		return "No claims were tested.", unknown
	}
	verdicts, tones := map[fuzz.Verdict]int{}, map[tone]int{}
	for _, r := range results {
		verdicts[r.Verdict]++
		tones[toneOf(r)]++
	}
	var parts []string
	for _, v := range []fuzz.Verdict{fuzz.Passed, fuzz.Refuted, fuzz.Undecided} {
		if verdicts[v] > 0 {
			parts = append(parts, fmt.Sprint(verdicts[v], " ", v))
		}
	}
	text := explain.Count(int64(len(results)), "claim") + ": " + strings.Join(parts, ", ")
	switch {
	case tones[bad] > 0:
		return fmt.Sprintf("%s; %d not as recorded.", text, tones[bad]), bad
	case tones[unknown] > verdicts[fuzz.Undecided]:
		return fmt.Sprintf("%s; %d cut short.", text, tones[unknown]-verdicts[fuzz.Undecided]), unknown
	case tones[unknown] > 0:
		return text + ".", unknown
	}
	return text + "; all as recorded.", good
}

// headline names a counterexample, as "infeasible, 3 jobs".
func headline(f fuzz.Counterexample) string {
	return string(f.Finding.Kind) + ", " + size(f)
}

func size(f fuzz.Counterexample) string { return explain.Size(f.Case) }

// covered describes the exhaustive box, if the search judged all of it.
func covered(r fuzz.Result) string {
	if r.Covered == 0 {
		return ""
	}
	if r.Box == (fuzz.Box{}) {
		return "Exhaustive on the claim's own list of " + explain.Count(r.Covered, "case") + "."
	}
	return fmt.Sprintf("Exhaustive on all %s of up to %s and %s, with lengths up to %d and due dates from %d to %d.",
		explain.Count(r.Covered, "instance"), explain.Count(int64(r.Box.Jobs), "job"),
		explain.Count(int64(r.Box.Levels), "level"), r.Box.Length, r.LeastDue, r.Box.Due)
}

// A breakdown is one of the three ways to count the cases.
type breakdown struct {
	Name   string
	Counts []fuzz.Count
	Most   int64
}

func breakdowns(r fuzz.Result) []breakdown {
	c := r.Coverage
	candidates := []breakdown{{Name: "jobs", Counts: c.ByJobs}, {Name: "levels", Counts: c.ByLevels}, {Name: "family", Counts: c.ByFamily}}
	if p, ok := fuzz.ProgramFor(r.Claim); ok && fuzz.HasItems(p.Input()) {
		candidates = []breakdown{{Name: "items", Counts: c.ByJobs}, {Name: "family", Counts: c.ByFamily}}
	}
	var all []breakdown
	for _, b := range candidates {
		for _, count := range b.Counts {
			b.Most = max(b.Most, count.Cases)
		}
		if b.Most > 0 {
			all = append(all, b)
		}
	}
	return all
}
