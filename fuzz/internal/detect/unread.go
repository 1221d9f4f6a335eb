package detect

import (
	"bytes"
	"maps"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"example.com/hiersched/corpus"
	"example.com/hiersched/fuzz/internal/problem"
)

// picks reports whether a guess reads only part of the output, and was not told to.
func (g Guess) picks(given Guess) bool { return g.After != given.After || g.Match != given.Match }

// unread returns the part of some output that a fit passes over, and was not told to.
func (f fit) unread(given Guess, output []byte) []byte {
	if f.After != given.After {
		return output[:max(bytes.LastIndex(output, []byte(f.After)), 0)]
	} else if f.Match != given.Match {
		return regexp.MustCompile(f.Match).ReplaceAll(output, []byte("\n"))
	}
	return nil
}

// hidesAnswer reports whether what a fit leaves unread looks like more of the answer,
// which could then be wrong and pass.
func (pr *prober) hidesAnswer(f fit, given Guess, probes []corpus.Case) bool {
	var outputs, unread [][]byte
	for _, c := range probes {
		r, _ := pr.ask(f.dialect, c)
		outputs, unread = append(outputs, r.output), append(unread, f.unread(given, r.output))
	}
	verdict := regexp.MustCompile(`(?i)\b(true|false|yes)\b|\bno\W*(\n|$)`)
	if pr.problem.Allows()&^f.dialect.Parts&problem.Verdict != 0 && slices.ContainsFunc(outputs, verdict.Match) {
		return true
	}
	// The last of several answers of yes or no is right on five probes by chance once in 32 times.
	another := regexp.MustCompile(`(?im)^\W*(yes|no|true|false|[01])\W*$`)
	if pr.problem.Allows()&problem.Verdict != 0 && slices.ContainsFunc(unread, another.Match) {
		return true
	}
	return f.picks(given) && (hasResultLabel(probes, unread) || pr.hasAnswerForm(f, given, probes, unread))
}

// hasResultLabel reports whether every text has, just once, a number after the same
// words for a result, or after any words and a colon and alone at the end of its line. Those of
// a trace come once for each job, a prompt asks, and the size and the target were given.
func hasResultLabel(probes []corpus.Case, texts [][]byte) bool {
	labelled := regexp.MustCompile(`(\pL[\pL _'-]*)(?:[:=][ \t]*-?(\d+)[ \t\r]*\n|[:=]?[^\pL\d]*(\d+))`)
	result := regexp.MustCompile(`(?i)order|sequence|schedul|tard|late|profit|weight|on.?time|total|max|min|count|result|answer|subset|optim|cost|value|select|jobs`)
	prompt := regexp.MustCompile(`(?i)enter|input`)
	once, own := map[string]int{}, map[string]bool{}
	for i, text := range texts {
		counts := map[string]int{}
		for _, m := range labelled.FindAllSubmatch(text, -1) {
			if (m[2] != nil || result.Match(m[1])) && !prompt.Match(m[1]) {
				n, _ := strconv.ParseInt(string(m[2])+string(m[3]), 10, 64)
				counts[string(m[1])]++
				own[string(m[1])] = own[string(m[1])] || n != probes[i].Size() && (n == 0 || n != probes[i].Target)
			}
		}
		for label, n := range counts {
			if n > 1 {
				continue
			} else if once[label]++; once[label] == len(texts) && own[label] {
				return true
			}
		}
	}
	return false
}

// hasAnswerForm reports whether the numbers of every text could be read as an answer, or
// those after a label as a table. Prompts could too, but they have words, and are the same
// for all cases of one size.
func (pr *prober) hasAnswerForm(f fit, given Guess, probes []corpus.Case, texts [][]byte) bool {
	prompts := regexp.MustCompile(`\pL`).Match(texts[0]) || !bytes.ContainsAny(texts[0], "0123456789")
	for i, c := range probes {
		for k, other := range probes[:i] {
			prompts = prompts && (other.Size() != c.Size() || bytes.Equal(texts[i], texts[k]))
		}
	}
	if prompts {
		return false
	}
	whole := f.Guess
	whole.After, whole.Match, whole.Answer, whole.FromZero = "", "", "", false
	echo := map[string]bool{} // by label, for the texts that have such a form
	for _, g := range pr.readings(whole, probes, texts) {
		if g.Match != "" || g.After != "" && !strings.Contains(g.Answer, ":") {
			continue
		}
		d, _, err := pr.dialect(g)
		for i := 0; err == nil && i < len(probes); i++ {
			_, err = d.Read(probes[i], texts[i])
		}
		if err == nil {
			echo[g.After] = echo[g.After] || pr.echoes(fit{Guess: g, dialect: d, bounds: f.bounds}, func(output []byte) []byte { return f.unread(given, output) })
		}
	}
	return slices.Contains(slices.Collect(maps.Values(echo)), false)
}

// echoes reports whether the order that a fit reads, in a part of each output, is a table
// that only shows the input: it has no times, and stands as given or sorted by one field.
func (pr *prober) echoes(f fit, part func(output []byte) []byte) bool {
	if !strings.Contains(f.Answer, "order:") || f.timed() {
		return false
	}
	ways := map[string]int{}
	cases := tieBreakers(pr.problem, f.bounds)
	for _, c := range cases {
		r, _ := pr.ask(f.dialect, c)
		a, _ := f.dialect.Read(c, part(r.output))
		var rows []int
		for _, run := range a.Order {
			rows = append(rows, run.Job)
		}
		for _, field := range []string{"id", "p", "d", "w"} {
			column := f.dialect.Column(field, c, rows)
			if field == "w" {
				slices.Reverse(column)
			}
			if slices.IsSorted(column) && (len(column) == 0 || column[0] != column[len(column)-1] || field == "d") {
				ways[field]++
			}
		}
	}
	return slices.Contains(slices.Collect(maps.Values(ways)), len(cases))
}
