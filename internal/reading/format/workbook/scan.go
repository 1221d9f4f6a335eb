package workbook

import (
	"encoding/xml"
	"fmt"
	"io"
	"strconv"
	"strings"
	"unicode/utf16"
	"unicode/utf8"

	"example.com/hiersched/internal/reading/table"
)

// A point is the place of a cell, counted from 1.
type point struct{ row, column int }

// The size of a sheet.
const lastRow, lastColumn = 1 << 20, 1 << 14

// parsePoint reads a name such as B7 or $B$7.
func parsePoint(name string) (p point, err error) {
	rest := strings.TrimPrefix(name, "$")
	for ; rest != "" && (rest[0]|0x20)-'a' < 26 && p.column <= lastColumn; rest = rest[1:] {
		p.column = 26*p.column + int((rest[0]|0x20)-'a') + 1
	}
	if p.row, err = strconv.Atoi(strings.TrimPrefix(rest, "$")); err != nil || p.row < 1 || p.column < 1 || p.column > lastColumn {
		return p, fmt.Errorf("%.20q is not the name of a cell", name)
	}
	return p, nil
}

// A cell is one with a value or a formula.
type cell struct {
	point
	text   string
	number bool
	style  int32
}

type formula struct {
	cell  int // index into content.cells
	text  string
	saved bool // the file holds its result
}

// content is what a worksheet holds. Its cells are in reading order.
type content struct {
	cells    []cell
	formulas []formula
	merged   []string // ranges such as A2:A4
	hidden   []int    // rows
	corner   point    // the last row and column mentioned
}

// richText joins the runs of a string, leaving out its phonetic guide.
type richText struct {
	runs     []byte
	phonetic bool
}

func (t *richText) start(name string) { t.phonetic = t.phonetic || name == "rPh" }

func (t *richText) end(name string, text []byte) {
	if name == "t" && !t.phonetic {
		t.runs = append(t.runs, text...)
	}
	t.phonetic = t.phonetic && name != "rPh"
}

func (t *richText) take() string {
	s := table.Trim(strings.ReplaceAll(unescape(string(t.runs)), "\r\n", "\n"))
	t.runs = t.runs[:0]
	return s
}

// unescape replaces each _xHHHH_ by the UTF-16 unit that it stands for.
func unescape(text string) string {
	if !strings.Contains(text, "_x") {
		return text
	}
	var units []uint16
	for text != "" {
		if len(text) >= 7 && text[:2] == "_x" && text[6] == '_' {
			if unit, err := strconv.ParseUint(text[2:6], 16, 16); err == nil {
				units, text = append(units, uint16(unit)), text[7:]
				continue
			}
		}
		r, size := utf8.DecodeRuneInString(text)
		units, text = utf16.AppendRune(units, r), text[size:]
	}
	return string(utf16.Decode(units))
}

func (all parts) sharedStrings(part string) (shared []string, err error) {
	var rich richText
	err = all.walk(part, func(e xml.StartElement) error {
		rich.start(e.Name.Local)
		return nil
	}, func(name string, text []byte) error {
		rich.end(name, text)
		if name == "si" {
			shared = append(shared, rich.take())
		}
		if len(shared) > table.MaxCells {
			return table.ErrCells
		}
		return nil
	})
	return shared, err
}

// A sheetScanner gathers the content of a worksheet from its tags.
type sheetScanner struct {
	content
	shared []string
	closed bool // the sheet's last tag was seen

	// The cell being read.
	cell       cell
	kind       string
	rich       richText
	formula    string
	hasFormula bool
	hasValue   bool
}

func (all parts) scanSheet(part string, shared []string) (*content, error) {
	s := sheetScanner{shared: shared}
	if err := all.walk(part, s.start, s.end); err != nil {
		return nil, err
	}
	if !s.closed && len(s.cells) > 0 {
		return nil, io.ErrUnexpectedEOF
	}
	return &s.content, nil
}

func (s *sheetScanner) start(e xml.StartElement) (err error) {
	s.rich.start(e.Name.Local)
	at := &s.cell.point
	switch e.Name.Local {
	case "row":
		*at = point{row: at.row + 1}
		if r := attribute(e, "r"); r != "" {
			at.row, err = strconv.Atoi(r)
		}
		if isSet(e, "hidden") {
			s.hidden = append(s.hidden, at.row)
		}
	case "c":
		at.column++
		if name := attribute(e, "r"); name != "" {
			*at, err = parsePoint(name)
		}
		style, _ := strconv.ParseInt(attribute(e, "s"), 10, 32)
		s.cell = cell{point: *at, style: int32(style)}
		s.kind, s.hasFormula, s.hasValue = attribute(e, "t"), false, false
	case "mergeCell":
		s.merged = append(s.merged, attribute(e, "ref"))
		return nil
	default:
		return nil
	}
	if err == nil && (at.row < 1 || at.row > lastRow || at.column > lastColumn) {
		err = fmt.Errorf("row %d, column %d is outside any sheet", at.row, at.column)
	}
	s.corner = point{max(s.corner.row, at.row), max(s.corner.column, at.column)}
	return err
}

func (s *sheetScanner) end(name string, text []byte) error {
	s.rich.end(name, text)
	switch name {
	case "v":
		s.cell.text, s.hasValue = table.Trim(unescape(string(text))), true
	case "f":
		s.formula, s.hasFormula = string(text), true
	case "c":
		return s.endCell()
	case "worksheet":
		s.closed = true
	}
	return nil
}

func (s *sheetScanner) endCell() error {
	c, inline := s.cell, s.rich.take()
	saved := c.text != "" || s.hasValue && s.kind == "str"
	switch {
	case inline != "":
		c.text = inline
	case c.text == "":
	case s.kind == "s":
		i, err := strconv.Atoi(c.text)
		if err != nil || i < 0 || i >= len(s.shared) {
			return fmt.Errorf("row %d, column %d refers to text that is missing", c.row, c.column)
		}
		c.text = s.shared[i]
	case s.kind == "b":
		c.text = strings.ToUpper(strconv.FormatBool(c.text != "0"))
	default:
		c.number = s.kind == "" || s.kind == "n"
	}
	if c.text == "" && !s.hasFormula {
		return nil
	}
	if c.column < 1 || len(s.cells) > 0 && !s.cells[len(s.cells)-1].before(c.point) {
		return fmt.Errorf("the cells of row %d are out of order", c.row)
	}
	if s.hasFormula {
		s.formulas = append(s.formulas, formula{cell: len(s.cells), text: s.formula, saved: saved})
	}
	s.cells = append(s.cells, c)
	return nil
}

func (p point) before(q point) bool { return p.row < q.row || p.row == q.row && p.column < q.column }
