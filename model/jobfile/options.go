package jobfile

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"example.com/hiersched/internal/exact"
	"example.com/hiersched/internal/reading"
	"example.com/hiersched/internal/reading/bind"
	"example.com/hiersched/internal/reading/columns"
	"example.com/hiersched/internal/reading/format"
	"example.com/hiersched/internal/reading/message"
	"example.com/hiersched/internal/reading/source"
	"example.com/hiersched/internal/reading/table"
	"example.com/hiersched/internal/reading/vocab"
)

// Formats lists the values of [Options.Format].
func Formats() []string { return format.Names() }

// Options say how to read a file where its content is ambiguous. The zero value detects everything.
type Options struct {
	// Format (--format) is one of [Formats], or "auto" or empty to go by the content.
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

// forFormat checks and returns the options of the first stage of reading.
func (o Options) forFormat() (opts format.Options, err error) {
	opts = format.Options{Format: strings.ToLower(o.Format), Size: o.Size, Sheet: o.Sheet}
	if opts.Format == "auto" {
		opts.Format = ""
	}
	if opts.Format == "" && o.Size > 0 {
		opts.Format = "orlib"
	}
	switch {
	case opts.Format != "" && !slices.Contains(Formats(), opts.Format):
		return opts, fmt.Errorf("unknown --format %s; use one of %s", message.Quote(opts.Format), strings.Join(Formats(), ", "))
	case o.Size < 0 || o.Size > table.MaxRows:
		return opts, fmt.Errorf("--size is %d; it must be from 1 to 5 million", o.Size)
	case o.Size > 0 && opts.Format != "orlib":
		return opts, fmt.Errorf("--size is for --format orlib, not %s", opts.Format)
	}
	if opts.Encoding, err = format.ParseEncoding(o.Encoding); err != nil {
		return opts, err
	}
	opts.Delimiter, err = format.ParseDelimiter(o.Delimiter)
	return opts, err
}

// forPipeline checks and returns the options of the other two stages.
func (o Options) forPipeline() (opts reading.Options, err error) {
	if o.Table < 0 {
		return opts, fmt.Errorf("--table is %d; tables are counted from 1", o.Table)
	}
	if o.OrderFile != "" {
		opts.Want = source.JobsOnly
	} else if o.Schedule {
		opts.Want = source.JobsAndSchedule
	}
	if opts.Bind, err = o.forBind(); err != nil {
		return opts, err
	}
	if opts.Names, err = vocab.ParseColumns(o.Columns); err != nil {
		return opts, err
	}
	opts.Columns = columns.Options{Table: o.Table, Dates: o.Start != "", Levels: o.Levels > 0, Weighted: o.Weighted}
	opts.Columns.Decimal, err = parseDecimal(o.Decimal)
	return opts, err
}

func (o Options) forBind() (opts bind.Options, err error) {
	opts = bind.Options{Instance: o.Instance, Levels: o.Levels, Weighted: o.Weighted, Unit: vocab.UnitNamed(strings.ToLower(o.Unit))}
	switch {
	case o.Instance < 0:
		return opts, fmt.Errorf("--instance is %d; instances are counted from 1", o.Instance)
	case o.Levels < 0:
		return opts, fmt.Errorf("--levels is %d; it must be positive", o.Levels)
	case o.Levels > 0 && o.Weighted:
		return opts, errors.New("weighted-tardy-jobs has one level and uses the weights themselves; leave out --levels")
	case o.Unit != "" && opts.Unit == vocab.NoUnit:
		return opts, fmt.Errorf("--unit is %s; use seconds, minutes, hours, days or weeks", message.Quote(o.Unit))
	}
	if o.DueFactor != "" {
		factor, err := exact.Parse(o.DueFactor)
		if err != nil || factor.Sign() <= 0 {
			return opts, fmt.Errorf("--due-factor is %s; it must be a positive number such as 8 or 1/60", message.Quote(o.DueFactor))
		}
		opts.DueFactor = &factor
	}
	opts.Start, err = bind.ParseStart(o.Start, o.DateOrder)
	return opts, err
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
	return 0, fmt.Errorf("--decimal is %s; use point or comma", message.Quote(text))
}
