// Package jobfile reads lists of jobs as people and programs save them, and
// writes jobs and schedules as JSON and CSV.
//
// [Read] recognises delimited and aligned text, JSON, JSON Lines, XLSX, and MiniZinc
// and AMPL data by their content, and reads OR-Library's wt files. Where a file can be read in two ways it
// warns or refuses, naming the place and the flag that settles it. Each flag is a
// field of [Options]. The forms and limits are listed in docs/job-files.md.
package jobfile

import (
	"cmp"
	"errors"
	"fmt"
	"io"
	"os"
	"strings"

	"example.com/hiersched/model"
	"example.com/hiersched/model/jobfile/internal/modeldata"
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

	// Starts has the start of each run of Order if the machine ever stands idle, and is
	// otherwise nil. See [Options.Schedule] and [model.Instance.WithIdle].
	Starts []int64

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

// A reader reads one file.
type reader struct {
	settings
	*findings
	meanings map[string]meaning

	lengthUnit, dueUnit unit
	doubtfulLine        int // the first that is not UTF-8, if the character set was guessed

	modelData   bool        // the JSON was made from MiniZinc or AMPL
	inOrderFile bool        // the file is that of --order-file
	prefix      string      // of its warnings
	stated      []statement // its schedules
}

// findings are what the readers of one call of Read have found.
type findings struct {
	file      File
	instances int // seen so far, chosen or not
	rows      int // in the instances read
	warned    map[string]bool
	renamed   map[int]bool // by number, the instances whose ids were made distinct
	dated     bool         // --start was used
}

func newReader(opts Options) (*reader, error) {
	s, err := opts.parse()
	return &reader{settings: s, findings: &findings{warned: map[string]bool{}, renamed: map[int]bool{}}, meanings: map[string]meaning{}}, err
}

func (rd *reader) read(r io.Reader, name string) error {
	data, err := load(r)
	if err != nil {
		return err
	}
	if err := rd.readData(data, name); err != nil {
		return rd.doubtEncoding(err)
	}
	switch {
	case rd.instances == 0:
		return errNoJobs
	case rd.Instance > rd.instances:
		return fmt.Errorf("--instance is %d, but the file has only %d", rd.Instance, rd.instances)
	}
	if rd.OrderFile != "" {
		if err := rd.readOrderFile(); err != nil {
			return fmt.Errorf("--order-file %s: %w", rd.OrderFile, err)
		}
	}
	if rd.Start != "" && !rd.dated {
		rd.warn("--start was ignored: the times are plain numbers")
	}
	return nil
}

// doubtEncoding adds to an error that a character set which was guessed may be its cause.
func (rd *reader) doubtEncoding(err error) error {
	if rd.doubtfulLine == 0 {
		return err
	}
	return fmt.Errorf("%w; line %d is not UTF-8, which may be the cause: name the character set with --encoding", err, rd.doubtfulLine)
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
	switch format := cmp.Or(rd.Format, rd.detect(text, name)); format {
	case "json", "jsonl":
		err := rd.readJSON(unfence(text))
		if err != nil && rd.inOrderFile && !strings.Contains(text, `":`) {
			return rd.readOrderText(text) // such as ['a', 'b'] or [1 2 3]
		}
		return err
	case "orlib":
		rd.warnSheetless()
		return rd.readORLib(text, name)
	case "", "minizinc", "ampl":
		converted, foreign := modeldata.JSON(unfence(text))
		switch {
		case format != "" && foreign != nil:
			return foreign
		case foreign == nil && (format != "" || rd.delimiter == 0):
			rd.modelData = true
			return rd.readJSON(converted)
		case foreign != nil && !errors.Is(foreign, modeldata.ErrOther) && !rd.inOrderFile:
			// The title of a table may look like an assignment.
			if rd.readText(text) != nil {
				return foreign
			}
			return nil
		}
	}
	if rd.inOrderFile {
		return rd.readOrderText(text)
	}
	if err = rd.readText(text); err != nil && yamlList().MatchString(sampleOf(text)) {
		return errors.New("it looks like YAML, which is not read; save the jobs as JSON or CSV")
	}
	return err
}

func (rd *reader) warnSheetless() {
	if rd.Sheet != "" {
		rd.warn("--sheet was ignored: the file has no sheets")
	}
}

var yamlList = pattern(`(?m)^ *- +\w+: .*\r?\n +\w+: `)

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
	text := rd.prefix + fmt.Sprintf(format, args...)
	if rd.warned[text] {
		return
	}
	if rd.warned[text] = true; len(rd.file.Warnings) == most {
		text = "further warnings were left out"
	}
	rd.file.Warnings = append(rd.file.Warnings, text)
}
