// Package jobfile reads lists of jobs as people and programs save them, and
// writes jobs and schedules as JSON and CSV.
//
// [Read] recognises delimited and aligned text, JSON, JSON Lines and XLSX by their
// content, and reads OR-Library's wt files. Where a file can be read in two ways it
// warns or refuses, naming the place and the flag that settles it. Each flag is a
// field of [Options]. The forms and limits are listed in docs/job-files.md.
package jobfile

import (
	"cmp"
	"errors"
	"fmt"
	"io"
	"os"
	"regexp"
	"strings"

	"example.com/hiersched/model"
	"example.com/hiersched/model/jobfile/internal/table"
)

// A File is the content of a job file.
type File struct {
	Entries  []Entry  // at least one
	Warnings []string // what was assumed, ignored or changed, to be shown to the user
}

// An Entry is one instance of a file.
type Entry struct {
	Instance model.Instance
	Order    model.Schedule // nil if the file has none
	Number   int            // the place in the file, from 1

	Weights     []int64 // one for each row, none negative; nil without [Options.Weighted]
	WeightScale int64   // how many of those make one of the file's: 1 unless a weight has a fraction
}

// ReadFile is [Read] on the file at path.
func ReadFile(path string, opts Options) (File, error) {
	f, err := os.Open(path)
	if err != nil {
		return File{}, err
	}
	defer f.Close()
	return Read(f, path, opts)
}

// Read reads a job file, in time and memory linear in its size. The name starts
// each error, and may imply the format, as wt40.txt does.
//
// Every instance is valid and has jobs, distinct ids that are filled in, the
// smallest exact Scale, and a Count of 0 for a single job. Every order runs each
// job exactly once.
func Read(r io.Reader, name string, opts Options) (File, error) {
	rd, err := newReader(opts)
	if err != nil {
		return File{}, err
	}
	if err := rd.read(r, name); err != nil {
		if name == "" || name == "-" {
			name = "standard input"
		}
		return File{}, fmt.Errorf("%s: %w", name, err)
	}
	return rd.file, nil
}

// A reader is the state of one call of Read.
type reader struct {
	settings
	file      File
	instances int // seen so far, chosen or not
	rows      int // in the instances read
	warned    map[string]bool
	meanings  map[string]meaning
}

func newReader(opts Options) (*reader, error) {
	s, err := opts.parse()
	return &reader{settings: s, warned: map[string]bool{}, meanings: map[string]meaning{}}, err
}

func (rd *reader) read(r io.Reader, name string) error {
	data, err := load(r)
	if err != nil {
		return err
	}
	if err := rd.readData(data, name); err != nil {
		return err
	}
	switch {
	case rd.instances == 0:
		return errNoJobs
	case rd.Instance > rd.instances:
		return fmt.Errorf("--instance is %d, but the file has only %d", rd.Instance, rd.instances)
	}
	return nil
}

var errNoJobs = errors.New("no jobs were found")

func (rd *reader) readData(data, name string) error {
	if err := refuseForeign(data); err != nil {
		return err
	}
	if isZip := strings.HasPrefix(data, "PK\x03\x04"); isZip && cmp.Or(rd.Format, "xlsx") == "xlsx" {
		return rd.readWorkbook(data)
	} else if isZip || rd.Format == "xlsx" {
		return fmt.Errorf("the content is not %s; leave out --format", rd.Format)
	}
	text, err := rd.decode(data)
	if err != nil {
		return err
	}
	if table.Trim(text) == "" {
		return errors.New("the file is empty")
	}
	format := cmp.Or(rd.Format, rd.detect(text, name))
	if format == "json" || format == "jsonl" {
		return rd.readJSON(unfence(text))
	}
	if rd.Sheet != "" {
		rd.warn("--sheet was ignored: the file has no sheets")
	}
	if format == "orlib" {
		return rd.readORLib(text, name)
	}
	if err = rd.readText(text); err != nil && yamlList.MatchString(sampleOf(text)) {
		return errors.New("it looks like YAML, which is not read; save the jobs as JSON or CSV")
	}
	return err
}

var yamlList = regexp.MustCompile(`(?m)^ *- +\w+: .*\r?\n +\w+: `)

// next counts an instance, and reports whether it is to be read.
func (rd *reader) next() bool {
	rd.instances++
	return rd.Instance == 0 || rd.Instance == rd.instances
}

// add keeps the instance that was last counted.
func (rd *reader) add(e Entry) error {
	if rd.rows += len(e.Instance.Jobs); rd.rows > table.MaxRows {
		return table.ErrRows
	}
	rd.noteCompactDates(e.Instance)
	e.Number = rd.instances
	rd.file.Entries = append(rd.file.Entries, e)
	return nil
}

// warn adds a warning, unless it was given already.
func (rd *reader) warn(format string, args ...any) {
	const most = 20
	if len(rd.file.Warnings) > most {
		return
	}
	text := fmt.Sprintf(format, args...)
	if rd.warned[text] {
		return
	}
	if rd.warned[text] = true; len(rd.file.Warnings) == most {
		text = "further warnings were left out"
	}
	rd.file.Warnings = append(rd.file.Warnings, text)
}
