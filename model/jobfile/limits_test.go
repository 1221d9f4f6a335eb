package jobfile_test

import (
	"archive/zip"
	"bytes"
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"example.com/hiersched/model/jobfile"
)

// claiming returns an archive with one part that claims to unpack to size bytes.
func claiming(t *testing.T, name string, size uint64) string {
	var data bytes.Buffer
	w := zip.NewWriter(&data)
	if _, err := w.CreateRaw(&zip.FileHeader{Name: name, Method: zip.Deflate, UncompressedSize64: size}); err != nil {
		t.Fatal(err)
	}
	if err := w.Close(); err != nil {
		t.Fatal(err)
	}
	return data.String()
}

func TestLimits(t *testing.T) {
	nested := func(depth int) string {
		return `{"jobs":[{"p":1,"d":2}],"x":` + strings.Repeat("[", depth-1) + strings.Repeat("]", depth-1) + "}"
	}
	var diagonal, keys strings.Builder
	for i := range 11_000 {
		fmt.Fprintf(&diagonal, `<row><c r="%c%c%c%d"><v>1</v></c></row>`, 'A'+i/676, 'A'+i/26%26, 'A'+i%26, i+1)
		fmt.Fprintf(&keys, `{"p":1,"d":2,"k%d":1}`, i)
	}
	runCases(t, []readCase{
		{reason: "JSON at the depth limit", text: nested(64), want: "1 1 2 1"},
		{reason: "JSON past it", text: nested(65), err: "more than 64 deep"},
		{reason: "only brackets", text: strings.Repeat("[", 1<<20), err: "more than 64 deep"},
		{reason: "ever new keys", text: keys.String(), err: "2000 different keys"},
		{reason: "a huge exponent", text: "p,d\n1,1e999999999999\n", err: "row 2 … exponent"},
		{reason: "a tiny exponent in JSON", text: `[{"p":1e-999999999,"d":1}]`, err: "exponent"},
		{reason: "a long number", text: "p,d\n1,0." + strings.Repeat("7", 1e5) + "\n", err: "400 characters"},
		{reason: "too many rows", text: "p,d\n" + strings.Repeat("1\n", 5_002_000), err: "5 million rows"},
		{reason: "a zip bomb", text: claiming(t, "xl/workbook.xml", 1<<40), err: "512 MB"},
		{reason: "a bomb under the size limit", text: claiming(t, "xl/worksheets/sheet1.xml", 400<<20), err: "200 times"},
		{reason: "an endless row", text: "p,d\n" + strings.Repeat(",", 6e6), err: "row 2 … 5 million cells"},
		{reason: "bloated styles", text: claiming(t, "xl/styles.xml", 100<<20), err: "64 MB"},
		{reason: "another archive", text: claiming(t, "content.xml", 0), err: "no XLSX workbook"},
		{reason: "a sparse sheet", text: withSheet(t, diagonal.String()), err: "50 million cells"},
	})
}

func TestLargeFileIsRefusedUnread(t *testing.T) {
	path := filepath.Join(t.TempDir(), "large.csv")
	if err := os.WriteFile(path, nil, 0o600); err != nil {
		t.Fatal(err)
	}
	if err := os.Truncate(path, 512<<20+1); err != nil {
		t.Fatal(err)
	}
	_, err := jobfile.ReadFile(path, options{})
	readCase{err: "larger than 512 MB"}.check(t, jobfile.File{}, err)
}
