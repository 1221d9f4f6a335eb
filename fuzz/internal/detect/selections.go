package detect

import (
	"bytes"
	"cmp"
	"fmt"
	"regexp"
	"slices"
	"strings"

	"example.com/hiersched/fuzz/internal/problem"
)

// labels returns the phrases that every output has, and after which an answer may
// follow, in order of their place.
func labels(outputs [][]byte) (all []string) {
	const most = 40
	if len(outputs) == 0 {
		return nil
	}
	for _, found := range phrase().FindAll(outputs[0], -1) {
		label := bytes.TrimSpace(found)
		everywhere := !slices.ContainsFunc(outputs, func(output []byte) bool { return !bytes.Contains(output, label) })
		if everywhere && !slices.Contains(all, string(label)) {
			all = append(all, string(label))
		}
	}
	end := func(label string) int { return bytes.LastIndex(outputs[0], []byte(label)) + len(label) }
	slices.SortStableFunc(all, func(a, b string) int { return cmp.Compare(end(a), end(b)) })
	return all[max(len(all)-most, 0):]
}

// selections lists the parts of the outputs that might be the answer, the largest first.
// Each is the attempt's input, with --after or --match.
func (s *session) selections(a *attempt, probes []*sample) []Guess {
	all := []Guess{a.input}
	if a.input.After != "" || a.input.Match != "" {
		return all
	}
	add := func(after, match string) {
		g := a.input
		g.After, g.Match = after, match
		all = append(all, g)
	}
	// A match that runs to the end of the output would swallow the other answers of a batch.
	addToEnd := func(match string) {
		if !a.input.Batch {
			add("", match)
		}
	}
	outputs := make([][]byte, len(probes))
	for i, c := range probes {
		outputs[i] = c.Output
	}
	common := labels(outputs)
	for _, label := range common {
		add(label, "")
	}
	if s.problem.Allows()&problem.Subset != 0 {
		yeses, no := sentences(probes, common)
		for _, yes := range yeses {
			if no != "" {
				both := fmt.Sprintf("(?P<no>%s)|(?P<yes>%s)", regexp.QuoteMeta(no), regexp.QuoteMeta(yes))
				addToEnd(both + "(?s:(.*))")
				add("", both)
			}
			add(yes, "")
		}
		add("", `\[([^]]*)]`)
	}
	if match := s.withoutHarmless(a, probes); match != "" {
		add("", match)
	}
	results := slices.DeleteFunc(common, prompt().MatchString)
	for _, label := range results {
		add("", regexp.QuoteMeta(label)+`\s*(\S+)`)
	}
	for _, label := range results {
		add("", regexp.QuoteMeta(label)+`\s*(.*)`)
	}
	addToEnd(`\n(\S+)\s*$`)
	return all
}

// withoutHarmless returns a --match that reads every number but the harmless ones that have
// a label of their own, such as those of "Enter job 3:". It is "" if there are none.
func (s *session) withoutHarmless(a *attempt, probes []*sample) string {
	var labels []string
	for _, g := range groupNumbers(probes, func(int, printed) bool { return true }) {
		if g.spelled && s.harmless(a.dialect, g, probes) != "" {
			labels = append(labels, regexp.QuoteMeta(g.first.label))
		}
	}
	if labels == nil {
		return ""
	}
	return `(?:` + strings.Join(labels, "|") + `)\W*[\d.]+|` + anyNumber
}

const anyNumber = `(-?[\d.]+)`

var denial = pattern(`(?i)\b(no|not|cannot|none|impossible|false)\b|n['’]?t\b`)

// sentences returns the phrases that are printed only when there is a subset, and one that is printed only when
// there is none. The latter must contain a negation and the others must not. Otherwise we would accept a solver
// that has yes and no the wrong way round.
func sentences(probes []*sample, common []string) (yeses []string, no string) {
	var with, without [][]byte
	for _, c := range probes {
		if c.right.Subset != nil {
			with = append(with, c.Output)
		} else {
			without = append(without, c.Output)
		}
	}
	in := func(texts [][]byte, label string) bool {
		return slices.ContainsFunc(texts, func(text []byte) bool {
			return bytes.Contains(bytes.ReplaceAll(text, []byte(no), nil), []byte(label))
		})
	}
	denies := denial().MatchString
	for _, label := range labels(without) {
		if no == "" && denies(label) && !slices.Contains(common, label) && !in(with, label) {
			no = label
		}
	}
	for _, label := range labels(with) {
		if !denies(label) && !in(without, label) {
			yeses = append(yeses, label)
		}
	}
	return yeses, no
}
