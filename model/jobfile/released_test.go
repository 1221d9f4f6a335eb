package jobfile_test

import (
	"crypto/sha256"
	"flag"
	"fmt"
	"maps"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"unicode/utf8"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"

	"example.com/hiersched/model/jobfile"
)

var record = flag.Bool("record", false, "rewrite testdata/released with what this commit reads")

// copiesOf returns a file as it is, and saved with other encodings, delimiters and line endings.
func copiesOf(text string) map[string]string {
	copies := map[string]string{"original": text}
	if !utf8.ValidString(text) || strings.Contains(text, "\x00") || len(text) > 20_000 {
		return copies
	}
	for name, replacement := range map[string][2]string{
		"crlf": {"\n", "\r\n"}, "cr": {"\n", "\r"}, "semicolon": {",", ";"}, "tab": {",", "\t"}, "bar": {",", "|"},
	} {
		copies[name] = strings.ReplaceAll(text, replacement[0], replacement[1])
	}
	for name, charset := range map[string]encoding.Encoding{
		"bom":      unicode.UTF8BOM,
		"utf-16le": unicode.UTF16(unicode.LittleEndian, unicode.UseBOM),
		"utf-16be": unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM),
		"1252":     charmap.Windows1252,
	} {
		if encoded, err := charset.NewEncoder().String(text); err == nil {
			copies[name] = encoded
		}
	}
	return copies
}

// readings returns a line for a file, with a digest of the jobs and schedule that each copy gives.
func readings(t *testing.T, path string) string {
	data, err := os.ReadFile(path)
	if err != nil {
		t.Fatal(err)
	}
	copies := copiesOf(string(data))
	line := filepath.Base(filepath.Dir(path)) + "/" + filepath.Base(path)
	for _, name := range slices.Sorted(maps.Keys(copies)) {
		digest := sha256.New()
		for _, opts := range []options{{Schedule: true}, {Columns: "p,d"}, {Levels: 3}, {Start: "2027-03-01", Unit: "hours"}} {
			f, err := jobfile.Read(strings.NewReader(copies[name]), filepath.Base(path), opts)
			fmt.Fprintln(digest, show(f), err == nil)
		}
		line += fmt.Sprintf(" %s=%.3x", name, digest.Sum(nil))
	}
	return line
}

// The records were made by release f526b5b. A file gives what it gave then, or is still refused.
func TestFilesReadAsInTheRelease(t *testing.T) {
	for _, folder := range []string{"forms", "joblists", "schedules", "orlib", "hard", "knapsack"} {
		t.Run(folder, func(t *testing.T) {
			dir := filepath.Join("testdata", folder)
			if folder != "forms" {
				dir = sampleData(t, folder)
			}
			recordPath := filepath.Join("testdata", "released", folder+".txt")
			if *record {
				writeRecord(t, dir, recordPath)
			}
			recorded, err := os.ReadFile(recordPath)
			if err != nil {
				t.Fatal(err)
			}
			for want := range strings.Lines(string(recorded)) {
				name := filepath.Base(strings.Fields(want)[0])
				if got := readings(t, filepath.Join(dir, name)); got+"\n" != want {
					t.Errorf("read     %s\nrecorded %s", got, want)
				}
			}
		})
	}
}

func writeRecord(t *testing.T, dir, recordPath string) {
	paths, _ := filepath.Glob(filepath.Join(dir, "*"))
	var lines strings.Builder
	for _, path := range paths {
		lines.WriteString(readings(t, path) + "\n")
	}
	if err := os.WriteFile(recordPath, []byte(lines.String()), 0o600); err != nil {
		t.Fatal(err)
	}
}
