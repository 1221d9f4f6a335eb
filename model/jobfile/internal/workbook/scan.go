package workbook

import (
	"bytes"
	"encoding/xml"
	"errors"
	"fmt"
	"io"
	"strconv"
	"strings"

	"github.com/xuri/excelize/v2"

	"example.com/hiersched/model/jobfile/internal/table"
)

// A point is the place of a cell, counted from 1.
type point struct{ row, column int }

func parsePoint(name string) (p point, err error) {
	p.column, p.row, err = excelize.CellNameToCoordinates(name)
	return p, err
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
	implicit bool     // some rows or cells do not state their place
}

const maxCellText = 1 << 20

// walk calls start for each opening tag, and end with the text that came right
// before each closing tag.
func walk(part []byte, start func(xml.StartElement) error, end func(name string, text []byte) error) error {
	dec := xml.NewDecoder(bytes.NewReader(part))
	var text []byte
	for {
		token, err := dec.RawToken()
		switch token := token.(type) {
		case xml.StartElement:
			text, err = text[:0], start(token)
		case xml.CharData:
			if len(text)+len(token) > maxCellText {
				return errors.New("it has a text longer than any cell can hold")
			}
			text = append(text, token...)
		case xml.EndElement:
			err = end(token.Name.Local, text)
		}
		if errors.Is(err, io.EOF) {
			return nil
		} else if err != nil {
			return err
		}
	}
}

func attribute(e xml.StartElement, name string) string {
	for _, a := range e.Attr {
		if a.Name.Local == name {
			return a.Value
		}
	}
	return ""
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
	s := table.Trim(strings.ReplaceAll(string(t.runs), "_x000D_", ""))
	t.runs = t.runs[:0]
	return s
}

func sharedStrings(part []byte) (shared []string, err error) {
	var rich richText
	err = walk(part, func(e xml.StartElement) error {
		rich.start(e.Name.Local)
		return nil
	}, func(name string, text []byte) error {
		if rich.end(name, text); name == "si" {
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

func scanSheet(part []byte, shared []string) (*content, error) {
	s := sheetScanner{shared: shared}
	if err := walk(part, s.start, s.end); err != nil {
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
		if hidden := attribute(e, "hidden"); hidden == "1" || hidden == "true" {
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
	s.implicit = s.implicit || attribute(e, "r") == ""
	if err == nil && (at.row < 1 || at.row > excelize.TotalRows || at.column > excelize.MaxColumns) {
		err = fmt.Errorf("row %d, column %d is outside any sheet", at.row, at.column)
	}
	s.corner = point{max(s.corner.row, at.row), max(s.corner.column, at.column)}
	return err
}

func (s *sheetScanner) end(name string, text []byte) error {
	s.rich.end(name, text)
	switch name {
	case "v":
		s.cell.text, s.hasValue = table.Trim(string(text)), true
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
