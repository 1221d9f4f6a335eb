package jobfile_test

import (
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"example.com/hiersched/model/jobfile"
)

type options = jobfile.Options

// show writes a file as "id p d level [*count], … > order", with " / " between instances.
func show(f jobfile.File) string {
	var entries []string
	for _, e := range f.Entries {
		in := e.Instance
		var jobs []string
		for _, j := range in.Jobs {
			text := fmt.Sprintf("%s %s %s %d", j.ID, in.FormatTime(j.P), in.FormatTime(j.D), j.Level)
			if j.Count != 0 {
				text += fmt.Sprintf(" *%d", j.Count)
			}
			jobs = append(jobs, text)
		}
		text := strings.Join(jobs, ", ")
		if e.Order != nil {
			text += " > " + jobfile.FormatOrder(in, e.Order)
		}
		for k, start := range e.Starts {
			text += map[bool]string{true: " at ", false: ","}[k == 0] + in.FormatTime(start)
		}
		if e.Weights != nil {
			text += fmt.Sprint(" weighing ", e.Weights, "/", e.WeightScale)
		}
		entries = append(entries, text)
	}
	return strings.Join(entries, " / ")
}

// A readCase is a file with either its jobs, as show writes them, or its error.
// In warn and err, " … " separates parts that the message must have. Without warn
// there must be no warning.
type readCase struct {
	reason string
	text   string
	opts   options
	want   string
	warn   string
	err    string
}

func (c readCase) check(t *testing.T, f jobfile.File, err error) {
	t.Helper()
	if c.err != "" {
		if err == nil {
			t.Fatalf("read %s with warnings %q; want the error %q", show(f), f.Warnings, c.err)
		}
		wantParts(t, err.Error(), c.err)
		return
	}
	if err != nil {
		t.Fatal(err)
	}
	if got := show(f); got != c.want {
		t.Errorf("read  %s\nwant  %s", got, c.want)
	}
	if c.warn == "" && f.Warnings != nil {
		t.Errorf("unwanted warnings %q", f.Warnings)
	}
	wantParts(t, strings.Join(f.Warnings, "\n"), c.warn)
}

func wantParts(t *testing.T, message, parts string) {
	t.Helper()
	for part := range strings.SplitSeq(parts, " … ") {
		if !strings.Contains(message, part) {
			t.Errorf("the message lacks %q:\n%s", part, message)
		}
	}
}

func runCases(t *testing.T, cases []readCase) {
	t.Helper()
	for _, c := range cases {
		t.Run(c.reason, func(t *testing.T) {
			f, err := jobfile.Read(strings.NewReader(c.text), "jobs", c.opts)
			c.check(t, f, err)
		})
	}
}

func TestEveryFormGivesTheSameJobs(t *testing.T) {
	warnings := map[string]string{
		"windows-1252.csv":    "line 2 … windows-1252 … --encoding",
		"totals-and-note.csv": `row 5 ("Total") was skipped … row 7`,
		"estimates.csv":       "taken to hold the lengths",
		"sql-client.txt":      "(3 rows)",
	}
	paths, err := filepath.Glob("testdata/forms/*")
	if err != nil || len(paths) == 0 {
		t.Fatalf("no fixtures: %v", err)
	}
	for _, path := range paths {
		name := filepath.Base(path)
		t.Run(name, func(t *testing.T) {
			c := readCase{want: "café 1.5 1200 1, weld 2 -3 2, pack 40 7.25 1", warn: warnings[name]}
			if name == "corpus-entry.json" {
				c.want += " > pack,café,weld"
			}
			f, err := jobfile.ReadFile(path, options{})
			c.check(t, f, err)
			if err == nil && f.Entries[0].Instance.Scale != 4 {
				t.Errorf("scale %d; want the smallest, 4", f.Entries[0].Instance.Scale)
			}

			data, err := os.ReadFile(path)
			if err != nil {
				t.Fatal(err)
			}
			f, err = jobfile.Read(strings.NewReader(string(data)), "-", options{})
			c.check(t, f, err) // the content alone must do
		})
	}
}

func TestOptionsAndForeignFiles(t *testing.T) {
	const clean = "p,d\n1,2\n"
	runCases(t, []readCase{
		{reason: "unknown format", text: clean, opts: options{Format: "yaml"}, err: "--format … csv"},
		{reason: "wrong format", text: clean, opts: options{Format: "xlsx"}, err: "not xlsx"},
		{reason: "negative levels", text: clean, opts: options{Levels: -1}, err: "--levels"},
		{reason: "negative instance", text: clean, opts: options{Instance: -1}, err: "--instance"},
		{reason: "instance past the end", text: clean, opts: options{Instance: 2}, err: "--instance is 2 … only 1"},
		{reason: "size with another format", text: clean, opts: options{Format: "csv", Size: 4}, err: "--size"},
		{reason: "long delimiter", text: clean, opts: options{Delimiter: "ab"}, err: "--delimiter"},
		{reason: "unknown decimal mark", text: clean, opts: options{Decimal: "x"}, err: "--decimal"},
		{reason: "unknown encoding", text: clean, opts: options{Encoding: "morse"}, err: "--encoding"},
		{reason: "zero factor", text: clean, opts: options{DueFactor: "0"}, err: "--due-factor"},
		{reason: "an idle flag is pointed out", text: clean, opts: options{Sheet: "x"}, want: "1 1 2 1", warn: "--sheet"},
		{reason: "a named delimiter", text: "p:d\n1:2\n", opts: options{Delimiter: ":"}, want: "1 1 2 1"},
		{reason: "a named code page", text: "id,p,d\n\xe4\xe0,1,2\n", opts: options{Encoding: "cp1251"}, want: "да 1 2 1"},
		{reason: "a stray byte in UTF-8", text: "id,p,d\né,1,2\n\xe4,1,2\n", want: "é 1 2 1, ä 1 2 1", warn: "line 3 … --encoding"},
		{reason: "a mark that lies", text: "\ufeffid,p,d\n\xe4,1,2\n", err: "line 2 is not UTF-8"},
		{reason: "empty", text: " \n", err: "jobs: the file is empty"},
		{reason: "binary", text: "\x01\x02\x03\x00\x00", err: "not text"},
		{reason: "old Excel", text: "\xd0\xcf\x11\xe0\xa1\xb1", err: "save it as XLSX"},
		{reason: "gzip", text: "\x1f\x8b\x08", err: "unpack"},
	})
	if _, err := jobfile.ReadFile(t.TempDir(), options{}); err == nil || !strings.Contains(err.Error(), "folder") {
		t.Errorf("reading a folder gave %v", err)
	}
}

func TestORLibrary(t *testing.T) {
	const two = " 3 4 5\n 1 10 5 7 8\n 9\n\n1 1 1 2 2 2 0 0 0\n"
	runCases(t, []readCase{
		{reason: "levels by weight", text: two, opts: options{Size: 3, Levels: 3}, want: "1 3 7 3, 2 4 8 1, 3 5 9 2 / 1 1 0 1, 2 1 0 1, 3 1 0 1"},
		{reason: "one instance", text: two, opts: options{Size: 3, Levels: 2, Instance: 1}, want: "1 3 7 2, 2 4 8 1, 3 5 9 1"},
		{reason: "weights unused", text: "1 2 3", opts: options{Size: 1}, want: "1 1 3 1", warn: "--levels"},
		{reason: "no size", text: two, opts: options{Format: "orlib"}, err: "--size"},
		{reason: "wrong size", text: two, opts: options{Size: 4}, err: "18 numbers … --size"},
		{reason: "a word", text: "1 2 3\n4 5 x", opts: options{Size: 1}, err: `line 2, instance 2, job 1: the due date "x"`},
		{reason: "zero length", text: "0 2 3", opts: options{Size: 1}, err: "length … positive"},
		{reason: "not named as such", text: two, err: "--format orlib"},
	})
	f, err := jobfile.Read(strings.NewReader(two), "data/WT3.txt", options{Levels: 1, Instance: 2})
	if err != nil || f.Entries[0].Number != 2 || show(f) != "1 1 0 1, 2 1 0 1, 3 1 0 1" {
		t.Errorf("the name should imply the format and size: got %+v, %v", f, err)
	}
}
