package jobfile_test

import (
	"archive/zip"
	"bytes"
	"io"
	"io/fs"
	"strings"
	"testing"
	"time"

	"github.com/xuri/excelize/v2"
	"golang.org/x/text/encoding/unicode"
)

// A book builds a workbook, starting on the sheet "Sheet1".
type book struct {
	*excelize.File
	t testing.TB
}

func (b book) must(err error) {
	b.t.Helper()
	if err != nil {
		b.t.Fatal(err)
	}
}

// rows fills a sheet from a cell on. Text that starts with = is a formula.
func (b book) rows(sheet, corner string, rows ...[]any) {
	_, err := b.NewSheet(sheet)
	b.must(err)
	left, top, err := excelize.CellNameToCoordinates(corner)
	b.must(err)
	for r, row := range rows {
		for c, value := range row {
			name, err := excelize.CoordinatesToCellName(left+c, top+r)
			b.must(err)
			if text, ok := value.(string); ok && strings.HasPrefix(text, "=") {
				b.must(b.SetCellFormula(sheet, name, text[1:]))
			} else {
				b.must(b.SetCellValue(sheet, name, value))
			}
		}
	}
}

func (b book) format(cell, code string) {
	style, err := b.NewStyle(&excelize.Style{CustomNumFmt: &code})
	b.must(err)
	b.must(b.SetCellStyle("Sheet1", cell, cell, style))
}

func workbook(t testing.TB, fill func(book)) string {
	b := book{excelize.NewFile(), t}
	fill(b)
	data, err := b.WriteToBuffer()
	b.must(err)
	return data.String()
}

// withSheet returns a workbook whose only sheet has the given rows of XML.
func withSheet(t testing.TB, rows string, edits ...func(book)) string {
	return replaceSheet(t, rows, workbook(t, func(b book) {
		for _, edit := range edits {
			edit(b)
		}
	}))
}

// repacked returns a workbook with each part renamed or rewritten by edit.
func repacked(t testing.TB, data string, edit func(name, content string) (string, string)) string {
	b := book{t: t}
	in, err := zip.NewReader(strings.NewReader(data), int64(len(data)))
	b.must(err)
	var packed bytes.Buffer
	out := zip.NewWriter(&packed)
	for _, f := range in.File {
		content, err := fs.ReadFile(in, f.Name)
		b.must(err)
		name, text := edit(f.Name, string(content))
		w, err := out.CreateHeader(&zip.FileHeader{Name: name})
		b.must(err)
		_, err = io.WriteString(w, text)
		b.must(err)
	}
	b.must(out.Close())
	return packed.String()
}

func replaceSheet(t testing.TB, rows, blank string) string {
	return repacked(t, blank, func(name, content string) (string, string) {
		if name == "xl/worksheets/sheet1.xml" {
			content = `<worksheet xmlns="` + excelize.NameSpaceSpreadSheet.Value + `"><sheetData>` + rows + "</sheetData></worksheet>"
		}
		return name, content
	})
}

const headerXML = `<row><c t="inlineStr"><is><t>p</t></is></c><c t="inlineStr"><is><r><t>du</t></r><r><t>e</t></r><rPh><t>x</t></rPh></is></c></row>`

func TestXLSX(t *testing.T) {
	head := []any{"Job", "p", "d", "Level"}
	job := func(p, d any, edits ...func(book)) string {
		return workbook(t, func(b book) {
			b.rows("Sheet1", "B2", head, []any{"a", p, d, 1})
			for _, edit := range edits {
				edit(b)
			}
		})
	}
	formatted := func(code string) func(book) { return func(b book) { b.format("D3", code) } }
	second := func(b book) { b.rows("June", "A1", head, []any{"z", 8, 9, 1}) }
	recalculate := func(b book) { b.must(b.SetCalcProps(&excelize.CalcPropsOptions{FullCalcOnLoad: new(true)})) }
	runCases(t, []readCase{
		{reason: "starts at B2", text: job(1.234, 2), want: "a 1.234 2 1"},
		{reason: "numbers stored as text", text: job(" 1,5 ", 1.234), want: "a 1.5 1.234 1"},
		{reason: "the value counts, not how it is shown", text: job(1, 1234.56, formatted(`#,##0 "days"`)), want: "a 1 1234.56 1"},
		{reason: "a colour is no date", text: job(1, 2, formatted(`[Red]General\d`)), want: "a 1 2 1"},
		{reason: "a date", text: job(1, time.Date(2031, 3, 1, 0, 0, 0, 0, time.UTC)), err: `sheet "Sheet1": row 3, column D ("d") … "2031-03-01" is a calendar date`},
		{reason: "a date shown as its day", text: job(1, 47908, formatted("d")), err: "calendar date"},
		{reason: "a duration", text: job(1, 0.0625, formatted("[h]:mm")), err: `"1:30:00" is a clock time`},
		{reason: "a truth value", text: job(true, 2), err: `"TRUE" is not a number`},
		{reason: "a saved result", text: withSheet(t, headerXML+`<row><c><v>2</v></c><c><f>NOW()</f><v>7</v></c></row>`), want: "1 2 7 1"},
		{reason: "simple formulas are computed", text: job("=1+2", "=SUM(C3:C3)*2"), want: "a 3 6 1", warn: "computed"},
		{reason: "a placeholder is no result", text: withSheet(t, headerXML+`<row><c><v>2</v></c><c><f>TODAY()</f><v>0</v></c></row>`, recalculate), err: "no saved result"},
		{reason: "a circular formula", text: job("=D3", "=C3"), err: "column C … no saved result"},
		{reason: "an error value", text: withSheet(t, headerXML+`<row><c t="e"><v>#REF!</v></c><c><v>1</v></c></row>`), err: "spreadsheet error"},
		{reason: "a sheet of notes first", text: workbook(t, func(b book) { b.rows("Sheet1", "A1", []any{"Read me"}); second(b) }), want: "z 8 9 1"},
		{reason: "two sheets of jobs", text: job(1, 2, second), err: `"Sheet1", "June" … --sheet`},
		{reason: "a sheet by name", text: job(1, 2, second), opts: options{Sheet: "june"}, want: "z 8 9 1"},
		{reason: "a sheet by number", text: job(1, 2, second), opts: options{Sheet: "1"}, want: "a 1 2 1"},
		{reason: "no such sheet", text: job(1, 2), opts: options{Sheet: "May"}, err: `"May" … "Sheet1"`},
		{reason: "a hidden sheet", text: job(1, 2, second, func(b book) { b.must(b.SetSheetVisible("June", false)) }), want: "a 1 2 1", warn: "hidden sheet"},
		{reason: "a hidden row", text: job(1, 2, func(b book) { b.must(b.SetRowVisible("Sheet1", 3, false)) }), want: "a 1 2 1", warn: "hidden rows"},
		{reason: "columns by the sheet's numbers", text: job(1, 2), opts: options{Columns: "p=4,d=3"}, want: "a 2 1 1"},
		{reason: "a level merged over rows", want: "a 1 2 1, b 3 4 1", text: job(1, 2, func(b book) {
			b.rows("Sheet1", "B4", []any{"b", 3, 4})
			b.must(b.MergeCell("Sheet1", "E3", "E4"))
		})},
		{reason: "totals by formula", want: "a 1 2 1", warn: "totals", text: job(1, 2, func(b book) {
			b.rows("Sheet1", "B4", []any{"Total", "=SUBTOTAL(9,C3:C3)"})
		})},
		{reason: "transposed", err: `row 3 ("d"), column D`, text: workbook(t, func(b book) {
			b.rows("Sheet1", "B2", []any{"p", 1, 2}, []any{"d", 3, "x"})
		})},
		{reason: "a cell in the far corner", want: "1 1 2 1", warn: "row 1048576", text: withSheet(t,
			headerXML+`<row><c><v>1</v></c><c><v>2</v></c></row><row r="1048576"><c r="XFD1048576"><v>5</v></c></row>`)},
		{reason: "an empty workbook", text: workbook(t, func(book) {}), err: "no jobs"},
		{reason: "cut short", text: job(1, 2)[:900], err: "damaged"},
		{reason: "missing text", text: withSheet(t, `<row><c t="s"><v>9</v></c></row>`), err: "damaged"},
		{reason: "a row outside the sheet", text: withSheet(t, `<row r="99999999999"/>`), err: "damaged"},
	})
}

func oneJob(t *testing.T, id string, d any, edits ...func(book)) string {
	return workbook(t, func(b book) {
		b.rows("Sheet1", "A1", []any{"id", "p", "d", nil}, []any{id, 1.1, d})
		for _, edit := range edits {
			edit(b)
		}
	})
}

func TestXLSXDaysFrom1904(t *testing.T) {
	from1904 := func(b book) {
		b.must(b.SetWorkbookProps(&excelize.WorkbookPropsOptions{Date1904: new(true)}))
		b.format("C2", "yyyy-mm-dd")
	}
	runCases(t, []readCase{{reason: "a date", text: oneJob(t, "a", 46446.75, from1904), err: `"2031-03-01 18:00:00"`}})
}

func TestXLSXPackage(t *testing.T) {
	dated := oneJob(t, "a", 2, func(b book) { b.format("C2", "h:mm") })
	moves := strings.NewReplacer("xl/", "Book/", "workbook.xml", "main.xml", "sharedStrings.xml", "text.xml", "styles.xml", "looks.xml")
	moved := func(name, content string) (string, string) {
		return strings.ToUpper(moves.Replace(name)), moves.Replace(content)
	}
	wide := func(order unicode.Endianness, mark unicode.BOMPolicy) string {
		return repacked(t, oneJob(t, "café", 2), func(name, content string) (string, string) {
			content, err := unicode.UTF16(order, mark).NewEncoder().String(strings.Replace(content, "UTF-8", "UTF-16", 1))
			book{t: t}.must(err)
			return name, content
		})
	}
	escaped := repacked(t, oneJob(t, "ID", 2), func(name, content string) (string, string) {
		return name, strings.Replace(content, ">ID<", ">lot_x0020_7_x005F_x0041__xD83D__xDE00__xZZZZ_<", 1)
	})
	runCases(t, []readCase{
		{reason: "parts under other names", text: repacked(t, oneJob(t, "a", 2), moved), want: "a 1.1 2 1"},
		{reason: "styles under another name", text: repacked(t, dated, moved), err: "clock time"},
		{reason: "UTF-16", text: wide(unicode.LittleEndian, unicode.UseBOM), want: "café 1.1 2 1"},
		{reason: "UTF-16, big end first", text: wide(unicode.BigEndian, unicode.IgnoreBOM), want: "café 1.1 2 1"},
		{reason: "escapes", text: escaped, want: "lot 7_x0041_😀_xZZZZ_ 1.1 2 1"},
	})
}
