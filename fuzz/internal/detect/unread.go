package detect

import (
	"bytes"
	"regexp"
	"slices"

	"example.com/hiersched/corpus"
	"example.com/hiersched/fuzz/internal/problem"
)

// hidesAnswer reports whether what a fit leaves unread looks like more of the answer,
// which could then be wrong and pass.
func (pr *prober) hidesAnswer(f fit, given Guess, probes []corpus.Case) bool {
	var outputs, unread [][]byte
	for _, c := range probes {
		r, _ := pr.ask(f.dialect, c)
		if outputs = append(outputs, r.output); f.After != given.After {
			unread = append(unread, r.output[:max(bytes.LastIndex(r.output, []byte(f.After)), 0)])
		} else if f.Match != given.Match {
			unread = append(unread, regexp.MustCompile(f.Match).ReplaceAll(r.output, []byte("\n")))
		}
	}
	verdict := regexp.MustCompile(`(?i)\b(true|false|yes)\b|\bno\W*(\n|$)`)
	if pr.problem.Allows()&^f.dialect.Parts&problem.Verdict != 0 && slices.ContainsFunc(outputs, verdict.Match) {
		return true
	}
	return unread != nil && (hasResultLabel(unread) || pr.hasAnswerForm(f, probes, unread))
}

// hasResultLabel reports whether every text has, just once, a number after the same
// words for a result. Those of a trace come once for each job, and a prompt asks.
func hasResultLabel(texts [][]byte) bool {
	labelled := regexp.MustCompile(`(\pL[\pL _'-]*)[:=]?[^\pL\d]*\d`)
	result := regexp.MustCompile(`(?i)order|sequence|schedul|tard|late|profit|weight|on.?time|total|max|min|count|result|answer|subset|optim|cost|value|select|jobs`)
	prompt := regexp.MustCompile(`(?i)enter|input`)
	once := map[string]int{}
	for _, text := range texts {
		counts := map[string]int{}
		for _, m := range labelled.FindAllSubmatch(text, -1) {
			if result.Match(m[1]) && !prompt.Match(m[1]) {
				counts[string(m[1])]++
			}
		}
		for label, n := range counts {
			if n > 1 {
				continue
			} else if once[label]++; once[label] == len(texts) {
				return true
			}
		}
	}
	return false
}

// hasAnswerForm reports whether the numbers of every text could be read as an answer.
// Prompts could too, but they have words, and are the same for all cases of one size.
func (pr *prober) hasAnswerForm(f fit, probes []corpus.Case, texts [][]byte) bool {
	prompts := regexp.MustCompile(`\pL`).Match(texts[0]) || !bytes.ContainsAny(texts[0], "0123456789")
	for i, c := range probes {
		for k, other := range probes[:i] {
			prompts = prompts && (other.Size() != c.Size() || bytes.Equal(texts[i], texts[k]))
		}
	}
	whole := f.Guess
	whole.After, whole.Match, whole.Answer, whole.FromZero = "", "", "", false
	return !prompts && slices.ContainsFunc(readings(pr.problem, whole, [][]byte{nil}), func(g Guess) bool {
		d, _, err := pr.dialect(g)
		for i := 0; err == nil && i < len(probes); i++ {
			_, err = d.Read(probes[i], texts[i])
		}
		return err == nil && g.Match == ""
	})
}
