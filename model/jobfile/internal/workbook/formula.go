package workbook

import (
	"regexp"
	"slices"
	"strconv"

	"github.com/xuri/excelize/v2"
)

// Bounds on the work of computing formulas.
const (
	maxArea          = 1 << 20
	maxFormulaLength = 500
	maxReads         = 200_000
)

var (
	reference  = regexp.MustCompile(`(\$?[A-Z]{1,3}\$?\d+)(?::(\$?[A-Z]{1,3}\$?\d+))?`)
	arithmetic = regexp.MustCompile(`^=?(?:[-+*/(),. \d]|(?:SUM|MIN|MAX|ABS|INT|ROUND|ROUNDUP|ROUNDDOWN|AVERAGE)\()+$`)
)

// compute fills in the formulas whose results the file lacks, as it does when a
// script wrote it, and reports whether any was computed.
func (b *Book) compute(sheet Sheet, c *content) (computed bool) {
	// Some writers save 0 for every result, and ask for a recalculation on opening.
	settings := b.file.WorkBook.CalcPr
	stale := settings != nil && settings.FullCalcOnLoad != nil && *settings.FullCalcOnLoad &&
		!slices.ContainsFunc(c.formulas, func(f formula) bool { return f.saved && c.cells[f.cell].text != "0" })
	simple := c.simple()
	for _, f := range c.formulas {
		if f.saved && !stale {
			continue
		}
		cell := &c.cells[f.cell]
		cell.text, cell.number = "="+f.text, false
		if name, err := excelize.CoordinatesToCellName(cell.column, cell.row); simple && err == nil {
			result, err := b.file.CalcCellValue(sheet.Name, name, excelize.Options{RawCellValue: true})
			if _, notNumber := strconv.ParseFloat(result, 64); err == nil && notNumber == nil {
				cell.text, cell.number, computed = result, true, true
			}
		}
	}
	return computed
}

// simple reports whether computing is sure to end soon: the sheet is small, and
// every formula is arithmetic on cells that come before it.
func (c *content) simple() bool {
	if c.implicit || c.corner.row*c.corner.column > maxArea {
		return false
	}
	reads := 0
	for _, f := range c.formulas {
		if len(f.text) > maxFormulaLength || !arithmetic.MatchString(reference.ReplaceAllString(f.text, "0")) {
			return false
		}
		for _, match := range reference.FindAllStringSubmatch(f.text, -1) {
			if match[2] == "" {
				match[2] = match[1]
			}
			first, firstErr := parsePoint(match[1])
			last, lastErr := parsePoint(match[2])
			if firstErr != nil || lastErr != nil || first.row > last.row || first.column > last.column || !last.before(c.cells[f.cell].point) {
				return false
			}
			reads += (last.row - first.row + 1) * (last.column - first.column + 1)
		}
		if reads += 10; reads > maxReads {
			return false
		}
	}
	return true
}
