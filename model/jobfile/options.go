package jobfile

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"golang.org/x/text/encoding"

	"example.com/hiersched/internal/exact"
	"example.com/hiersched/model/jobfile/internal/table"
)

// Options settle what a file leaves open. The zero value detects everything.
type Options struct {
	// Format (--format) is csv, tsv, text, json, jsonl, xlsx, orlib, minizinc or ampl.
	Format string
	// Size (--size) is the number of jobs in each instance of an OR-Library file.
	// A file name such as wt40.txt implies both the format and the size.
	Size int
	// Instance (--instance) picks one instance of the file, counting from 1.
	Instance int
	// Levels (--levels) derives that many levels from the weights. The m distinct
	// weights are ranked from the heaviest, r = 0…m−1; the level is 1 + ⌊r·Levels/m⌋.
	Levels int
	// Columns (--columns) says which column is which: "p=Hours,d=Ship by,level=4",
	// by name or by number from 1, or "id,p,d,-,level" for all columns in order.
	Columns string
	// Sheet (--sheet) picks a sheet of a workbook, by name or by number from 1, or
	// the key of one list in a JSON object that has several.
	Sheet string
	// Encoding (--encoding) names the character set, such as windows-1251.
	Encoding string
	// Delimiter (--delimiter) is the character between cells, or "tab" or "space".
	Delimiter string
	// Decimal (--decimal) is the decimal mark: "point" or ".", "comma" or ",".
	Decimal string
	// DueFactor (--due-factor) multiplies every due date, to bring it to the unit of
	// the lengths: "8" for lengths in hours and due dates in days of eight hours.
	DueFactor string
	// Table (--table) picks one of several tables that stand below each other, from 1.
	Table int
	// Start (--start) is when the machine starts, such as "2031-03-14 08:00". Dates and
	// clock times in the file are counted from then, and without it they are refused.
	Start string
	// DateOrder (--date-order) is dmy, mdy or ymd, for dates such as 03/04/31.
	DateOrder string
	// Unit (--unit) is the unit of the lengths, such as hours, if their name has none.
	Unit string
	// Schedule (as for check) takes [Entry.Order] and [Entry.Starts] from whatever in the
	// file states them: starts, finishes, positions or a list. Without it only the JSON
	// key "order" counts.
	Schedule bool
	// OrderFile (--order-file) is the path of a file to take them from instead, or "-"
	// for standard input.
	OrderFile string
	// Weighted (--objective weighted-tardy-jobs) reads a weight for each job into
	// [Entry.Weights], and puts all jobs in one level. A file without weights is refused.
	Weighted bool
}

// settings are Options that have been checked.
type settings struct {
	Options
	choices   choices
	encoding  encoding.Encoding // nil to detect it
	delimiter byte              // 0 to detect it
	decimal   byte              // 0 to detect it
	dueFactor exact.Number
	listed    int // the columns that --columns lists in order
	start     start
	unit      unit
}

func (o Options) parse() (s settings, err error) {
	o.Format = strings.ToLower(o.Format)
	if o.Format == "auto" {
		o.Format = ""
	}
	if o.Format == "" && o.Size > 0 {
		o.Format = "orlib"
	}
	formats := []string{"csv", "tsv", "text", "json", "jsonl", "xlsx", "orlib", "minizinc", "ampl"}
	switch {
	case o.Format != "" && !slices.Contains(formats, o.Format):
		return s, fmt.Errorf("unknown --format %s; use one of %s", quote(o.Format), strings.Join(formats, ", "))
	case o.Size < 0 || o.Size > table.MaxRows:
		return s, fmt.Errorf("--size is %d; it must be from 1 to 5 million", o.Size)
	case o.Size > 0 && o.Format != "orlib":
		return s, fmt.Errorf("--size is for --format orlib, not %s", o.Format)
	case o.Instance < 0:
		return s, fmt.Errorf("--instance is %d; instances are counted from 1", o.Instance)
	case o.Table < 0:
		return s, fmt.Errorf("--table is %d; tables are counted from 1", o.Table)
	case o.Levels < 0:
		return s, fmt.Errorf("--levels is %d; it must be positive", o.Levels)
	case o.Levels > 0 && o.Weighted:
		return s, errors.New("weighted-tardy-jobs has one level and uses the weights themselves; leave out --levels")
	}
	o.Schedule = o.Schedule || o.OrderFile != ""
	s.Options = o
	if !strings.Contains(o.Columns, "=") && strings.TrimSpace(o.Columns) != "" {
		s.listed = len(splitChoices(o.Columns, false))
	}
	if s.start, err = o.parseStart(); err != nil {
		return s, err
	}
	if o.Unit != "" {
		if s.unit = units()[strings.ToLower(o.Unit)]; s.unit == noUnit {
			return s, fmt.Errorf("--unit is %s; use seconds, minutes, hours, days or weeks", quote(o.Unit))
		}
	}
	if s.choices, err = parseChoices(o.Columns); err != nil {
		return s, err
	}
	if s.encoding, err = parseEncoding(o.Encoding); err != nil {
		return s, err
	}
	if s.delimiter, err = parseDelimiter(o.Delimiter); err != nil {
		return s, err
	}
	if s.decimal, err = parseDecimal(o.Decimal); err != nil {
		return s, err
	}
	if o.DueFactor != "" {
		if s.dueFactor, err = exact.Parse(o.DueFactor); err != nil || s.dueFactor.Sign() <= 0 {
			return s, fmt.Errorf("--due-factor is %s; it must be a positive number such as 8 or 1/60", quote(o.DueFactor))
		}
	}
	return s, nil
}

func parseDelimiter(text string) (byte, error) {
	switch strings.ToLower(text) {
	case "":
		return 0, nil
	case "tab", `\t`, "\t":
		return '\t', nil
	case "space", "spaces":
		return table.Spaces, nil
	case "comma":
		return ',', nil
	case "semicolon":
		return ';', nil
	}
	if len(text) == 1 && strings.ContainsAny(text, ` ,;|:!#$%&*=@^~/\`) {
		return text[0], nil
	}
	return 0, fmt.Errorf("--delimiter is %s; give one character such as , or ; or the word tab or space", quote(text))
}

func parseDecimal(text string) (byte, error) {
	switch strings.ToLower(text) {
	case "":
		return 0, nil
	case ".", "point", "dot":
		return '.', nil
	case ",", "comma":
		return ',', nil
	}
	return 0, fmt.Errorf("--decimal is %s; use point or comma", quote(text))
}
