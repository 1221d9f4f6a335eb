package bind

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"example.com/hiersched/internal/reading/message"
	"example.com/hiersched/internal/reading/source"
	"example.com/hiersched/internal/reading/table"
	"example.com/hiersched/internal/reading/vocab"
)

// This file reads lists of ids as programs print them: quoted or not, in brackets or not, and separated by line
// breaks, commas, spaces or arrows. Text that is one of the ids is never split. Earlier stages do not know the
// ids, so they cannot do this.

// runsAmongOutput returns the runs in a text. If the text has labels such as "Order:", the runs
// start after the last label, and stop at the end of the line on which all jobs have been named.
// others counts the remaining lines that have numbers.
func runsAmongOutput(text string, ids *index) (runs []source.Run, others message.Tally) {
	lines, from := strings.Split(text, "\n"), -1
	for i, line := range lines {
		if announcesOrder(line, i == 0, ids) {
			from = i
		}
	}
	if from < 0 {
		return appendRuns(nil, text, ids), others
	}
	// A header is on a line of its own above the list, while a label may have the list on the same line.
	end := strings.IndexAny(lines[from], ":=")
	isLabel := end >= 0
	if isLabel {
		lines[from] = lines[from][end+1:]
	} else {
		lines[from] = ""
	}
	size, named := ids.in.Size(), int64(0)
	for i, line := range lines {
		if i >= from && (!isLabel || named < size) {
			before := len(runs)
			runs = appendRuns(runs, line, ids)
			for _, run := range runs[before:] {
				named += min(max(run.Count, 1), size)
			}
		} else if strings.ContainsAny(line, "0123456789") {
			others.Add(func() string {
				return fmt.Sprintf("line %d (%s) is no part of the order, and was not used", i+1, message.Quote(strings.TrimSpace(line)))
			})
		}
	}
	return runs, others
}

// announcesOrder reports whether a line starts with a label such as "Order:". The first line may
// also be the header of a single column, such as "sequence" or "job".
func announcesOrder(line string, first bool, ids *index) bool {
	const longestLabel = 60
	end := strings.IndexAny(line, ":=")
	isHeader := end < 0
	if isHeader {
		end = len(line)
	}
	if isHeader && !first {
		return false
	}
	label := strings.TrimSpace(line[:end])
	if label == "" || len(label) >= longestLabel || table.LooksNumeric(label) || ids.has(label) {
		return false
	}
	return vocab.NamesOrder(label) || isHeader && len(vocab.Words(label)) > 0 && new(vocab.Names).Role(label) == vocab.ID
}

// appendRuns appends the runs in a text, skipping its comments.
func appendRuns(runs []source.Run, text string, ids *index) []source.Run {
	for line := range strings.FieldsFuncSeq(text, func(r rune) bool { return r == '\n' || r == '\r' }) {
		line = strings.TrimSpace(line)
		if ids.has(line) {
			runs = append(runs, source.Run{ID: line})
		} else if !isComment(line, ids) {
			runs = appendLine(runs, line, ids)
		}
	}
	return runs
}

// isComment reports whether a line is a comment or a code fence, and starts with no id.
func isComment(line string, ids *index) bool {
	marked := slices.ContainsFunc([]string{"#", "%", "//", "```"}, func(mark string) bool { return strings.HasPrefix(line, mark) })
	return marked && !ids.has(line[:strings.IndexAny(line+" ", " \t,;")])
}

func appendLine(runs []source.Run, line string, ids *index) []source.Run {
	const separators, longestID = ",;\t", 200
	for line != "" {
		ahead := line[:min(len(line), longestID)]
		end := strings.IndexAny(ahead, separators)
		if end < 0 {
			end = len(ahead)
		}
		if run, known := asRun(ahead[:end], ids); known && end < longestID {
			runs = append(runs, run)
			line = line[min(end+1, len(line)):]
			continue
		}
		if run, rest, quoted := cutQuotedRun(strings.TrimLeft(line, "[](){} ")); quoted {
			runs = append(runs, run)
			line = rest
			continue
		}
		// The piece runs to a separator, or to a quote after a space.
		end = 0
		for end < len(line) && strings.IndexByte(separators, line[end]) < 0 && !strings.HasPrefix(line[end:], ` "`) {
			end++
		}
		runs = appendWords(runs, line[:end], ids)
		line = line[min(end+1, len(line)):]
	}
	return runs
}

var arrowsToLines = strings.NewReplacer("->", "\n", "=>", "\n", "→", "\n")

// appendWords splits a text at arrows, and then splits at spaces any part that is not an id.
func appendWords(runs []source.Run, text string, ids *index) []source.Run {
	for part := range strings.SplitSeq(arrowsToLines.Replace(text), "\n") {
		if run, known := asRun(part, ids); known {
			runs = append(runs, run)
			continue
		}
		for word := range strings.FieldsSeq(part) {
			run, known := asRun(word, ids)
			isPunctuation := strings.Trim(run.ID, "-=>|.") == ""
			if known || !isPunctuation {
				runs = append(runs, run)
			}
		}
	}
	return runs
}

// cutQuotedRun splits a text after the quoted id that it starts with, and any count after that.
func cutQuotedRun(text string) (run source.Run, rest string, quoted bool) {
	switch {
	case strings.HasPrefix(text, `"`):
		run.ID, rest, quoted = cutQuoted(text)
	case strings.HasPrefix(text, "'"):
		run.ID, rest, quoted = strings.Cut(text[1:], "'")
	}
	count := strings.TrimPrefix(rest, "*")
	rest = strings.TrimLeft(count, "0123456789")
	if digits := count[:len(count)-len(rest)]; digits != "" {
		run.Count, _ = strconv.ParseInt(digits, 10, 64)
	}
	return run, rest, quoted
}

// asRun reads an id, with any brackets around it removed, and an optional count, as in c*5.
func asRun(text string, ids *index) (run source.Run, known bool) {
	text = strings.TrimSpace(text)
	bare := strings.Trim(text, "[](){} ")
	for _, id := range []string{text, strings.TrimLeft(text, "[({ "), strings.TrimRight(text, "])} "), bare} {
		if ids.has(id) {
			return source.Run{ID: id}, true
		}
	}
	run = source.Run{ID: bare}
	if star := strings.IndexByte(bare, '*'); star > 0 {
		if count, ok := parseCount(bare[star:]); ok {
			run = source.Run{ID: strings.TrimSpace(bare[:star]), Count: count}
		}
	}
	return run, ids.has(run.ID)
}
