package table

import (
	"fmt"
	"strings"
	"unicode"
	"unicode/utf8"
)

// Delimiters for aligned text. Any other delimiter is the ASCII character itself.
const (
	Spaces byte = ' ' // any run of spaces and tabs
	Gaps   byte = 1   // a tab, or two spaces or more, so that cells may hold single spaces
)

// Split reads at most limit rows of text, which has at most [MaxText] bytes.
// Cells are trimmed and may be quoted as in CSV, and lines may end in any way.
// Blank rows, rules such as |---|---| and code fences are left out. A row's number
// is that of its line.
func Split(text string, delimiter byte, limit int) (*Table, error) {
	spaced := delimiter == Spaces || delimiter == Gaps
	if spaced {
		text = strings.ReplaceAll(text, "\u00a0", " ") // as copied from a web page
	}
	s := splitter{text: text, delimiter: delimiter, spaced: spaced, line: 1}
	if limit < MaxRows {
		s.t = New(text, 0, 0)
	} else {
		lines := 1 + max(strings.Count(text, "\n"), strings.Count(text, "\r"))
		cells := 4 * lines
		if !s.spaced {
			cells = lines + strings.Count(text, string(delimiter))
		}
		s.t = New(text, lines, cells)
	}
	s.t.Delimiter = delimiter
	for s.at < len(text) && s.t.Rows() < limit {
		if err := s.row(); err != nil {
			return nil, err
		}
	}
	return s.t, nil
}

// SampleRows is the number of lines in a [Sample].
const SampleRows = 500

// Sample returns the start of each of the first lines of a text that are not empty.
func Sample(text string) string {
	const longestLine = 8192
	var sample strings.Builder
	for lines := 0; text != "" && lines < SampleRows; lines++ {
		text = strings.TrimLeft(text, "\r\n")
		end := strings.IndexAny(text, "\r\n")
		if end < 0 {
			end = len(text)
		}
		sample.WriteString(text[:min(end, longestLine)] + "\n")
		text = text[end:]
	}
	return sample.String()
}

type splitter struct {
	t         *Table
	text      string
	delimiter byte
	spaced    bool
	at, line  int
}

func (s *splitter) atLineEnd() bool {
	return s.at == len(s.text) || s.text[s.at] == '\n' || s.text[s.at] == '\r'
}

func (s *splitter) skipBlanks() {
	for s.at < len(s.text) && (s.text[s.at] == ' ' || s.text[s.at] == '\t' && s.delimiter != '\t') {
		s.at++
	}
}

func (s *splitter) row() error {
	number, fields := s.line, 0
	s.skipBlanks()
	s.skipDecoration()
	if s.delimiter == '|' && strings.HasPrefix(s.text[s.at:], "|") {
		s.at++
	}
	comment := strings.HasPrefix(s.text[s.at:], "#") || strings.HasPrefix(s.text[s.at:], "//")
	for more := !s.atLineEnd(); more; fields++ {
		if fields == MaxRows {
			return fmt.Errorf("row %d has more than 5 million cells, which is the limit", number)
		}
		s.skipBlanks()
		c, err := s.cell(comment)
		if err != nil {
			return err
		}
		s.t.Put(fields, c)
		s.skipBlanks()
		more = !s.atLineEnd() && !s.t.full
		if more && !s.spaced {
			s.at++
		}
	}
	if strings.HasPrefix(s.text[s.at:], "\r\n") {
		s.at++
	}
	s.at++
	s.line++
	if s.t.Blank() {
		return nil
	}
	return s.t.EndRow(number, fields)
}

// skipDecoration moves to the end of the line if that is a rule or a code fence.
func (s *splitter) skipDecoration() {
	if s.atLineEnd() || s.text[s.at] < utf8.RuneSelf && strings.IndexByte("-=+|:_`", s.text[s.at]) < 0 {
		return
	}
	line := s.text[s.at:]
	if end := strings.IndexAny(line, "\r\n"); end >= 0 {
		line = line[:end]
	}
	content := strings.ContainsFunc(line, func(r rune) bool {
		return !strings.ContainsRune("-=+|:_ \t", r) && (r < '─' || r > '╿')
	})
	if !content || s.isFence(line) {
		s.at += len(line)
	}
}

// isFence reports whether a line is three backticks and at most the name of a language.
func (s *splitter) isFence(line string) bool {
	language := strings.TrimSpace(strings.TrimLeft(line, "`"))
	return strings.HasPrefix(line, "```") && !strings.ContainsAny(language, " \t"+string(s.delimiter))
}

// cell reads up to the next delimiter. In a comment, quotes need not pair up.
func (s *splitter) cell(comment bool) (Cell, error) {
	if s.at < len(s.text) && s.text[s.at] == '"' {
		if c, ok, err := s.quoted(comment); ok || err != nil {
			return c, err
		}
	}
	text, start, end := s.text, s.at, s.at
	for ; end < len(text); end++ {
		if c := text[end]; c == s.delimiter || c <= ' ' && (c == '\n' || c == '\r' || s.spaced && s.atGap(end)) {
			break
		}
	}
	s.at = end
	if start < end && (text[start] >= utf8.RuneSelf || text[end-1] <= ' ' || text[end-1] >= utf8.RuneSelf) {
		start = end - len(strings.TrimLeftFunc(text[start:end], invisible))
		end = start + len(strings.TrimRightFunc(text[start:end], invisible))
	}
	return s.t.Span(start, end, 0), nil
}

func (s *splitter) atGap(i int) bool {
	return s.text[i] == '\t' || strings.HasPrefix(s.text[i:], "  ") || strings.HasPrefix(s.text[i:], " \t")
}

func invisible(r rune) bool { return unicode.IsSpace(r) || r == '\ufeff' || r == '\u200b' }

// Trim removes the spaces and invisible marks that [Split] removes around a cell.
func Trim(s string) string { return strings.TrimFunc(s, invisible) }

// quoted reads a cell that starts with a quote. If text follows the closing quote,
// the quotes were ordinary characters, and it reads nothing.
func (s *splitter) quoted(comment bool) (c Cell, ok bool, err error) {
	start, end, doubled := s.at+1, s.at+1, false
	for {
		next := strings.IndexByte(s.text[end:], '"')
		if next < 0 {
			if comment {
				return c, false, nil
			}
			return c, false, fmt.Errorf("row %d opens a quote that never closes", s.line)
		}
		end += next
		if !strings.HasPrefix(s.text[end:], `""`) {
			break
		}
		end, doubled = end+2, true
	}
	content := s.text[start:end]
	breaks := strings.Count(content, "\n") + strings.Count(content, "\r") - strings.Count(content, "\r\n")
	s.at = end + 1
	s.skipBlanks()
	closed := s.atLineEnd() || s.text[s.at] == s.delimiter || s.spaced && s.at > end+1
	if !closed || comment && breaks > 0 {
		s.at = start - 1
		return c, false, nil
	}
	if breaks > 0 && len(s.t.Warnings) == 0 && s.holdsRow(content) {
		s.t.Warnings = append(s.t.Warnings, fmt.Sprintf(
			"rows %d to %d were read as one row, since a quote joins them; remove the quote if it is a stray", s.line, s.line+breaks))
	}
	s.line += breaks
	if doubled {
		return s.t.Own(strings.ReplaceAll(content, `""`, `"`), Quoted), true, nil
	}
	return s.t.Span(start, end, Quoted), true, nil
}

// holdsRow reports whether quoted content has two cells that start with a digit.
func (s *splitter) holdsRow(content string) bool {
	numbers := 0
	for part := range strings.SplitSeq(content, string(s.delimiter)) {
		part = strings.TrimSpace(part)
		if part != "" && part[0]-'0' <= 9 {
			numbers++
		}
	}
	return numbers >= 2
}
