// Package jobfile reads and writes lists of jobs.
package jobfile

import (
	"bytes"
	"cmp"
	"encoding/csv"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"strings"

	"example.com/hiersched/internal/exact"
	"example.com/hiersched/internal/jobjson"
	"example.com/hiersched/model"
)

// A File is the content of a job file.
type File struct {
	Entries  []Entry
	Warnings []string
}

// An Entry is one instance of a file.
type Entry struct {
	Instance model.Instance
	Order    model.Schedule // nil if the file has none
	Number   int            // the place in the file, from 1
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

// Read reads a job file. The name is used in messages.
func Read(r io.Reader, name string, opts Options) (File, error) {
	data, err := io.ReadAll(r)
	if err != nil {
		return File{}, err
	}
	var f File
	if _, err := fmt.Sscanf(filepath.Base(name), "wt%d.txt", &opts.Size); err == nil || opts.Format == "orlib" {
		f.Entries, err = readORLib(strings.Fields(string(data)), opts)
		if err != nil {
			return File{}, fmt.Errorf("%s: %w", name, err)
		}
	} else if f.Entries, err = readPlain(data); err != nil {
		return File{}, fmt.Errorf("%s: %w", name, err)
	}
	if opts.Instance < 0 || opts.Instance > len(f.Entries) {
		return File{}, fmt.Errorf("%s: --instance is %d, but the file has %d", name, opts.Instance, len(f.Entries))
	} else if opts.Instance > 0 {
		f.Entries = f.Entries[opts.Instance-1 : opts.Instance]
	}
	return f, nil
}

func readPlain(data []byte) (entries []Entry, err error) {
	if bytes.HasPrefix(bytes.TrimSpace(data), []byte("{")) {
		for dec := json.NewDecoder(bytes.NewReader(data)); dec.More(); {
			var doc struct{ Jobs, Order json.RawMessage }
			e := Entry{Number: len(entries) + 1}
			if err := dec.Decode(&doc); err != nil {
				return nil, err
			}
			if e.Instance, err = jobjson.ParseJobs(doc.Jobs); err != nil {
				return nil, err
			}
			if e.Order, err = jobjson.ParseOrder(e.Instance, doc.Order); err != nil {
				return nil, err
			}
			entries = append(entries, e)
		}
		return entries, nil
	}
	rows, err := csv.NewReader(bytes.NewReader(data)).ReadAll()
	if err != nil || len(rows) == 0 {
		return nil, cmp.Or(err, errors.New("the file is empty"))
	}
	jobs := exact.NewBuilder(len(rows))
	for i, row := range rows[1:] {
		cell := func(name, absent string) string {
			if c := slices.Index(rows[0], name); c >= 0 {
				return row[c]
			}
			return absent
		}
		p, pErr := exact.Parse(cell("p", ""))
		d, dErr := exact.Parse(cell("d", ""))
		level, levelErr := strconv.Atoi(cell("level", "1"))
		count, countErr := strconv.ParseInt(cell("count", "0"), 10, 64)
		if err := cmp.Or(pErr, dErr, levelErr, countErr); err != nil {
			return nil, fmt.Errorf("row %d: %w", i+2, err)
		}
		jobs.Add(model.Job{ID: cell("id", strconv.Itoa(i+1)), Level: level, Count: count}, p, d)
	}
	in, err := jobs.Instance()
	return []Entry{{Instance: in, Number: 1}}, err
}

func readORLib(words []string, opts Options) (entries []Entry, err error) {
	n := opts.Size
	if n < 1 || n > len(words) || len(words)%(3*n) != 0 {
		return nil, fmt.Errorf("%d numbers are not whole instances of --size %d", len(words), n)
	}
	values := make([]int64, len(words))
	for i, word := range words {
		if values[i], err = strconv.ParseInt(word, 10, 64); err != nil {
			return nil, err
		}
	}
	for v := range slices.Chunk(values, 3*n) {
		weights := slices.Compact(slices.Sorted(slices.Values(v[n : 2*n])))
		in := model.Instance{Scale: 1}
		for i := range n {
			r := len(weights) - 1 - slices.Index(weights, v[n+i])
			in.Jobs = append(in.Jobs, model.Job{ID: strconv.Itoa(i + 1), P: v[i], D: v[2*n+i], Level: 1 + r*opts.Levels/len(weights)})
		}
		if err := in.Validate(); err != nil {
			return nil, err
		}
		entries = append(entries, Entry{Instance: in, Number: len(entries) + 1})
	}
	return entries, nil
}

func quote(s string) string { return strconv.Quote(s) }
