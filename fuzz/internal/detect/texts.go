package detect

import (
	"bytes"
	"cmp"
	"fmt"
	"regexp"
	"slices"
	"strings"
	"sync"

	"example.com/hiersched/corpus"
	"example.com/hiersched/fuzz/internal/domain"
	"example.com/hiersched/model"
)

var phrase = sync.OnceValue(func() *regexp.Regexp { return regexp.MustCompile(`\pL[\pL _'’.-]*[\pL][ \t]*[:=]?`) })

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

// texts lists the parts of some outputs that might be the answer, the largest first.
func (pr *prober) texts(input Guess, probes []corpus.Case, outputs [][]byte) []Guess {
	texts := []Guess{input}
	if input.After+input.Match != "" {
		return texts
	}
	add := func(after, match string) {
		g := input
		g.After, g.Match = after, match
		texts = append(texts, g)
	}
	common := labels(outputs)
	for _, label := range common {
		add(label, "")
	}
	if pr.problem.Input() == domain.Items {
		yeses, no := pr.sentences(probes, outputs, common)
		for _, yes := range yeses {
			if no != "" {
				both := fmt.Sprintf("(?P<no>%s)|(?P<yes>%s)", regexp.QuoteMeta(no), regexp.QuoteMeta(yes))
				add("", both+"(?s:(.*))")
				add("", both)
			}
			add(yes, "")
		}
		add("", `\[([^]]*)]`)
	}
	// Which job is the latest is an aside that only some answers have.
	if aside := regexp.MustCompile(`(?i)\b(from|for|by|at|of) (job|task) #?\d+`); pr.problem.Measure() == model.ByTardiness && len(aside.FindAll(outputs[0], 2)) == 1 {
		add("", regexp.QuoteMeta(strings.TrimRight(string(aside.Find(outputs[0])), "0123456789"))+`\d+|(-?\d+)`)
	}
	for _, label := range common {
		add("", regexp.QuoteMeta(label)+`\s*(\S+)`)
	}
	add("", `\n(\S+)\s*$`)
	return texts
}

// sentences returns the phrases that come only with a subset, and one that comes only
// without. The latter must deny and the others must not, or a solver that has the two
// the wrong way round would be explained.
func (pr *prober) sentences(probes []corpus.Case, outputs [][]byte, common []string) (yeses []string, no string) {
	var with, without [][]byte
	for i, c := range probes {
		if right, _ := pr.judge.Settle(pr.problem, c); right.Subset != nil {
			with = append(with, outputs[i])
		} else {
			without = append(without, outputs[i])
		}
	}
	in := func(texts [][]byte, label string) bool {
		return slices.ContainsFunc(texts, func(text []byte) bool {
			return bytes.Contains(bytes.ReplaceAll(text, []byte(no), nil), []byte(label))
		})
	}
	denies := regexp.MustCompile(`(?i)\b(no|not|cannot|none|impossible|false)\b|n['’]?t\b`).MatchString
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
