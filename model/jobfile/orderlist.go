package jobfile

import (
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"example.com/hiersched/internal/exact"
	"example.com/hiersched/model"
)

// A mention is a job as a schedule names it, with a count that may be 0 for 1.
type mention struct {
	id    string
	count int64
}

// index maps each id to its row.
func (a *agenda) index() (rows map[string]int, err error) {
	if a.renamed {
		return nil, errors.New("the order is ambiguous, because ids are repeated; give each job its own id")
	}
	if a.rows == nil {
		a.rows, err = a.Instance.Index()
	}
	return a.rows, err
}

func (a *agenda) has(id string) bool {
	rows, _ := a.index()
	_, known := rows[id]
	return known
}

// resolve finds the rows of the jobs mentioned: by their ids or, if those do not fit, by
// their numbers from 0 or 1. It does not check that each job is there once.
func (rd *reader) resolve(a *agenda, listed []mention) (model.Schedule, error) {
	rows, err := a.index()
	if err != nil {
		return nil, err
	}
	runs := make(model.Schedule, len(listed))
	for k, m := range listed {
		row, known := rows[m.id]
		if !known {
			return rd.resolveNumbers(a, listed, unknownID(a.Instance, k+1, m.id))
		}
		runs[k] = model.Run{Job: row, Count: max(m.count, 1)}
	}
	return runs, nil
}

// resolveNumbers returns the refusal given unless the numbers span the rows exactly.
func (rd *reader) resolveNumbers(a *agenda, listed []mention, refusal error) (model.Schedule, error) {
	in, runs := a.Instance, make(model.Schedule, len(listed))
	base, last := len(in.Jobs), 0
	for k, m := range listed {
		v, err := exact.Parse(m.id)
		if err != nil {
			return nil, refusal
		}
		n, whole := v.Int64()
		if !whole || n < 0 || n > int64(len(in.Jobs)) {
			return nil, refusal
		}
		runs[k], base, last = model.Run{Job: int(n), Count: max(m.count, 1)}, min(base, int(n)), max(last, int(n))
	}
	if last-base+1 != len(in.Jobs) {
		return nil, refusal
	}
	// The ids may be such numbers too, and need not be in turn.
	for idBase := range 2 {
		byID, inTurn := make([]int, 0, len(in.Jobs)), true
		for i := range in.Jobs {
			if row, known := a.rows[strconv.Itoa(idBase+i)]; known {
				byID, inTurn = append(byID, row), inTurn && row == i
			}
		}
		switch {
		case len(byID) < len(in.Jobs):
		case idBase == base:
			for k := range runs {
				runs[k].Job = byID[runs[k].Job-base]
			}
			return runs, nil
		case !inTurn:
			return nil, fmt.Errorf("the order counts from %d and the ids from %d, in another order than the rows, so it may mean either; write the ids", base, idBase)
		}
	}
	for k := range runs {
		runs[k].Job -= base
	}
	rd.warn("the order's numbers are not the ids, and were read as the rows of the jobs, counted from %d; "+
		`if they are each job's position, name them "position"`, base)
	return runs, nil
}

// list returns the statement of ids that are written out, as for --order or as [mentions] reads them.
func (rd *reader) list(text, source string) statement {
	return func(a *agenda) error {
		rows, err := a.index()
		if err != nil {
			return err
		}
		if order, err := parseOrder(a.Instance, rows, text); err == nil {
			return a.setOrder(order, source)
		}
		return rd.follow(a, mentions(nil, text, rows), source)
	}
}

func (rd *reader) follow(a *agenda, listed []mention, source string) error {
	runs, err := rd.resolve(a, listed)
	if err != nil {
		return err
	}
	return a.setOrder(runs, source)
}

// mentions appends the jobs in a text, where they may be quoted, in brackets, and apart by
// lines, commas, spaces or arrows. Whatever is one of the ids is not taken apart.
func mentions(out []mention, text string, ids map[string]int) []mention {
	known := func(id string) bool { _, is := ids[id]; return is }
	for line := range strings.FieldsFuncSeq(text, func(r rune) bool { return r == '\n' || r == '\r' }) {
		if line = strings.TrimSpace(line); known(line) {
			out = append(out, mention{id: line})
		} else if !isRemark(line, ids) {
			out = appendLine(out, line, known)
		}
	}
	return out
}

// isRemark reports whether a line is a comment or a code fence, and starts with no id.
func isRemark(line string, ids map[string]int) bool {
	if !slices.ContainsFunc([]string{"#", "%", "//", "```"}, func(mark string) bool { return strings.HasPrefix(line, mark) }) {
		return false
	}
	_, known := ids[line[:strings.IndexAny(line+" ", " \t,;")]]
	return !known
}

func appendLine(out []mention, line string, known func(string) bool) []mention {
	const separators, longestID = ",;\t", 200
	for line != "" {
		ahead := line[:min(len(line), longestID)]
		end := strings.IndexAny(ahead, separators)
		if end < 0 {
			end = len(ahead)
		}
		if m, ok := asMention(ahead[:end], known); ok && end < longestID {
			out, line = append(out, m), line[min(end+1, len(line)):]
			continue
		}
		if id, rest, quoted := cutID(strings.TrimLeft(line, "[](){} ")); quoted {
			line = strings.TrimLeft(strings.TrimPrefix(rest, "*"), "0123456789")
			count, _ := strconv.ParseInt(strings.TrimPrefix(rest[:len(rest)-len(line)], "*"), 10, 64)
			out = append(out, mention{id, count})
			continue
		}
		// The piece runs to a separator, or to a quote after a space.
		for end = 0; end < len(line) && strings.IndexByte(separators, line[end]) < 0 && !strings.HasPrefix(line[end:], ` "`); {
			end++
		}
		out, line = appendWords(out, line[:end], known), line[min(end+1, len(line)):]
	}
	return out
}

// appendWords takes a text apart at arrows, and where that gives no id, at spaces.
func appendWords(out []mention, text string, known func(string) bool) []mention {
	for part := range strings.SplitSeq(arrows().Replace(text), "\n") {
		if m, ok := asMention(part, known); ok {
			out = append(out, m)
			continue
		}
		for word := range strings.FieldsSeq(part) {
			if m, ok := asMention(word, known); ok || strings.Trim(m.id, "-=>|.") != "" {
				out = append(out, m)
			}
		}
	}
	return out
}

var arrows = replacer("->", "\n", "=>", "\n", "→", "\n")

// cutID splits a text after the quoted id that it starts with.
func cutID(text string) (id, rest string, quoted bool) {
	switch {
	case strings.HasPrefix(text, `"`):
		return cutQuoted(text)
	case strings.HasPrefix(text, "'"):
		return strings.Cut(text[1:], "'")
	}
	return "", "", false
}

// asMention reads an id, less any brackets around it and with any count, as in c*5.
func asMention(text string, known func(string) bool) (m mention, ok bool) {
	text = strings.TrimSpace(text)
	for _, id := range []string{text, strings.TrimLeft(text, "[({ "), strings.TrimRight(text, "])} "), strings.Trim(text, "[](){} ")} {
		if m.id = id; known(id) {
			return m, true
		}
	}
	if star := strings.LastIndexByte(m.id, '*'); star > 0 {
		if count, err := strconv.ParseInt(strings.TrimSpace(m.id[star+1:]), 10, 64); err == nil && count > 0 && !strings.Contains(m.id[:star], "*") {
			m = mention{strings.TrimSpace(m.id[:star]), count}
		}
	}
	return m, known(m.id)
}
