// Package jobfile reads lists of jobs as people and programs save them, and
// writes jobs and schedules as JSON and CSV.
//
// [Read] recognises delimited and aligned text, JSON, JSON Lines, XLSX, and MiniZinc and AMPL data by their
// content, and reads the benchmark files among [Formats] on request. Where a file can be read in two ways it warns
// or refuses, naming the place and the flag that settles it. Each flag is a field of [Options]. The forms are
// listed in docs/reference/files.md.
//
// The limits are 512 MB once decoded or unpacked, 5 million rows, 50 million cells, 2,000 named columns, 64 levels
// of JSON nesting, 20 million runs in a JSON order, and 400 characters in a number. The header must be among the
// first 500 rows, and the total length below 2^63 ticks.
package jobfile

import (
	"fmt"
	"io"
	"os"

	"example.com/hiersched/internal/reading"
	"example.com/hiersched/internal/reading/format"
	"example.com/hiersched/internal/reading/source"
	"example.com/hiersched/model"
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
	WeightScale int64   // the file's weights were multiplied by this to make them whole; usually 1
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
	formatOpts, err := opts.forFormat()
	if err != nil {
		return File{}, err
	}
	pipelineOpts, err := opts.forPipeline()
	if err != nil {
		return File{}, err
	}
	pipeline := reading.New(pipelineOpts)
	err = pipeline.ReadJobs(decoder(r, name, formatOpts))
	if err == nil && opts.OrderFile != "" {
		// Of the options for the job file's format, only the character set holds for this one.
		err = readOrderFile(pipeline, opts.OrderFile, format.Options{Encoding: formatOpts.Encoding})
	}
	if err != nil {
		if name == "" || name == "-" {
			name = "standard input"
		}
		return File{}, fmt.Errorf("%s: %w", name, err)
	}
	entries, warnings := pipeline.Result()
	file := File{Entries: make([]Entry, len(entries)), Warnings: warnings}
	for i, e := range entries {
		file.Entries[i] = Entry(e)
	}
	return file, nil
}

func decoder(r io.Reader, name string, opts format.Options) reading.Decoder {
	return func(req source.Request) error {
		data, err := format.Load(r)
		if err != nil {
			return err
		}
		return format.Decode(data, name, opts, req)
	}
}

func readOrderFile(pipeline reading.Pipeline, path string, opts format.Options) error {
	prefix := "--order-file " + path + ": "
	file := os.Stdin
	if path != "-" {
		opened, err := os.Open(path)
		if err != nil {
			return fmt.Errorf("%s%w", prefix, err)
		}
		defer opened.Close()
		file = opened
	}
	if err := pipeline.ReadSchedules(decoder(file, path, opts), prefix); err != nil {
		return fmt.Errorf("%s%w", prefix, err)
	}
	return nil
}
