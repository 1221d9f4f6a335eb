package workbook

import (
	"archive/zip"
	"fmt"
	"html"
	"io"
	"strings"
	"testing"

	"example.com/hiersched/internal/reading/table"
)

// sheetWith returns the table of a workbook that has one sheet of the given rows. Its style 1 has
// a format code, or the number of a built-in format.
func sheetWith(t *testing.T, rows string, numberFormat any) (*table.Table, error) {
	custom, id := "", numberFormat
	if code, isCode := numberFormat.(string); isCode {
		custom, id = `<numFmts><numFmt numFmtId="164" formatCode="`+html.EscapeString(code)+`"/></numFmts>`, 164
	}
	var data strings.Builder
	archive := zip.NewWriter(&data)
	for name, content := range map[string]string{
		"xl/workbook.xml":            `<workbook><sheets><sheet name="S" id="a"/></sheets></workbook>`,
		"xl/_rels/workbook.xml.rels": `<Relationships><Relationship Id="a" Type="worksheet" Target="s.xml"/></Relationships>`,
		"xl/styles.xml":              fmt.Sprintf(`<styleSheet>%s<cellXfs><xf numFmtId="0"/><xf numFmtId="%v"/></cellXfs></styleSheet>`, custom, id),
		"xl/s.xml":                   "<worksheet><sheetData>" + rows + "</sheetData></worksheet>",
	} {
		part, err := archive.CreateHeader(&zip.FileHeader{Name: name})
		if err == nil {
			_, err = io.WriteString(part, content)
		}
		if err != nil {
			t.Fatal(err)
		}
	}
	if err := archive.Close(); err != nil {
		t.Fatal(err)
	}
	book, err := Open(data.String())
	if err != nil {
		return nil, err
	}
	return book.Table(book.Sheets[0])
}

func TestNumberFormats(t *testing.T) {
	const clock, date = "36:00:00", "1900-01-01 12:00:00"
	for _, c := range []struct {
		format            any
		value, text, note string
	}{
		{"[h]:mm;-[h]:mm;0", "1.5", clock, ""},
		{"h:mm:00", "1.5", clock, ""},
		{"hh:00", "1.5", clock, ""},
		{"[ss].00", "1.5", clock, ""},
		{"mm:ss.0", "1.5", clock, ""},
		{"[mm]", "1.5", clock, ""},
		{"[=0]0;h:mm AM/PM", "1.5", clock, ""},
		{"yyyy-mm-01", "1.5", date, ""},
		{"dd.mm.20yy;0;@", "1.5", date, ""},
		{"[$-409]mmm", "1.5", date, ""},
		{"0.00E+00", "1.5", "1.5", ""},
		{"[$USD-409] 0.0;[Red]-0.0", "1.5", "1.5", ""},
		{"# ?/?", "1.5", "1.5", ""},
		{`#,##0 "hh:mm"`, "1.5", "1.5", "hh:mm"},
		{`0 "min"`, "1.5", "1.5", "min"},
		{"0.0 h", "1.5", "1.5", "h"},
		{`General\ \h\r\s`, "1.5", "1.5", "hrs"},
		{"0 days", "1.5", "1.5", "days"},
		{14, "47921", "2031-03-14", ""},
		{22, "0.6875", "16:30:00", ""},
		{34, "0.6875", "16:30:00", ""},
		{35, "1.5", clock, ""},
		{35, "47921", "2031-03-14", ""},
		{56, "1.5", clock, ""},
		{14, "1e9", "########", ""},
	} {
		got, err := sheetWith(t, `<row><c s="1"><v>`+c.value+`</v></c></row>`, c.format)
		if err != nil {
			t.Fatal(err)
		}
		note := strings.Trim(got.Note(0, 0), ",. ")
		if got.Text(0, 0) != c.text || note != c.note {
			t.Errorf("%s in the format %v is %q with the note %q; want %q and %q", c.value, c.format, got.Text(0, 0), note, c.text, c.note)
		}
	}
}

// A formula that cannot be computed is left as it was written.
func TestFormulasAreExact(t *testing.T) {
	for formula, want := range map[string]string{
		"ROUNDUP(1.1*50,0)": "55", "ROUNDUP(B2*50,0)": "55", "ROUNDDOWN(4.35,2)": "4.35", "ROUND(1.005,2)": "1.01",
		"ROUND(-2.5,0)": "-3", "ROUNDUP(-1201,-2)": "-1300", "INT(-0.5)": "-1", "INT(4.35*100)": "435", "$B$2*3": "3.3",
		"1/3": "1/3", "2-3-4*-(1+1)/8": "0", "sum(A1:B2, 2)": "3.1", "AVERAGE(A2:B3,F9,0)": "0.55", "MAX(B2,ABS(-7))+MIN(1,F9)+F9": "8",
		"1/0": "", "A2+1": "", "SUM(A2:C2)": "", "2^3": "", "50%": "", "ROUND(1,1e9)": "", "Other!A1": "", "SUM(1": "",
	} {
		got, err := sheetWith(t, `<row r="2"><c t="str"><v>a</v></c><c><v>1.1</v></c><c><f>`+formula+`</f></c></row>`, 0)
		if err != nil {
			t.Fatal(err)
		}
		if want == "" {
			want = "=" + formula
		}
		if got.Text(0, 2) != want {
			t.Errorf("%s is %s; want %s", formula, got.Text(0, 2), want)
		}
	}
}

func TestCellsKeepTheirPlaces(t *testing.T) {
	got, err := sheetWith(t, `<row r="3"><c r="B3"><v>1</v></c><c r="Z3" t="b"><v>1</v></c></row>`+
		`<row r="4" hidden="1"><c r="Z4" t="inlineStr"><is><t>a_x0020_b</t></is></c></row><mergeCell ref="B3:B4"/>`, 0)
	if err != nil {
		t.Fatal(err)
	}
	summary := fmt.Sprintf("%v %d %q %q %d", got.Labels, got.Number(1), got.Texts(0), got.Texts(1), len(got.Warnings))
	if want := `[2 26] 4 ["1" "TRUE"] ["1" "a b"] 1`; summary != want {
		t.Errorf("got %s; want %s", summary, want)
	}
}

func TestDamageIsNamed(t *testing.T) {
	for rows, want := range map[string]string{
		`<row><c t="s"><v>9</v></c></row>`:                        "text that is missing",
		`<row r="9999999"/>`:                                      "outside any sheet",
		`<row><c r="B1"><v>1</v></c><c r="A1"><v>1</v></c></row>`: "out of order",
		`<row><c r="one"><v>1</v></c></row>`:                      "not the name of a cell",
	} {
		if _, err := sheetWith(t, rows, 0); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%s gave %v; want %q", rows, err, want)
		}
	}
}
