package dialect

import (
	"bytes"
	"encoding/json"
	"fmt"
	"slices"
	"strconv"
	"strings"
	"text/template"

	"example.com/hiersched/corpus"
	"example.com/hiersched/fuzz/internal/domain"
	"example.com/hiersched/fuzz/internal/subject/driver"
	"example.com/hiersched/model"
)

// usualFields returns the fields of the input where the user names none.
func (d *Dialect) usualFields() []string {
	space := d.Problem.Space()
	fields := []string{"p", "d", "level"}
	switch {
	case space.Rows == domain.ItemRows && d.Call != "":
		fields = []string{"items", "target"}
	case space.Rows == domain.ItemRows:
		fields = []string{"n", "target", "items"}
	case space.Weighted:
		fields = []string{"p", "d", "w"}
	case d.Problem.Classical && d.Call != "":
		fields = []string{"p", "d"}
	}
	return slices.DeleteFunc(fields, func(field string) bool { return !slices.Contains(space.Fields, field) })
}

func (d *Dialect) setInput() (err error) {
	space := d.Problem.Space()
	d.Layout = ParseLayout(d.Fields, "")
	if d.Fields == "" {
		d.Layout.Fields = d.usualFields()
	}
	if err := checkWords("--fields", d.Layout.Fields, space.Fields); err != nil {
		return err
	}
	if d.Template != "" {
		if d.template, err = template.New("--template").Option("missingkey=error").Parse(d.Template); err != nil {
			return err
		}
	}
	if _, err := d.Input(d.sample("")); err != nil {
		return err
	}
	for _, field := range []string{"items", "target"} {
		if slices.Contains(space.Fields, field) && !d.Tells(field) {
			return fmt.Errorf("the input of %s must have the %s", d.Problem.Objective, field)
		}
	}
	return nil
}

// sample returns a small case in which the named field has other values than usual.
func (d *Dialect) sample(changed string) (c corpus.Case) {
	value := func(field string) int64 {
		if field == changed {
			return 2
		}
		return 1
	}
	if d.Problem.Space().Rows == domain.ItemRows {
		return corpus.Case{Items: slices.Repeat([]int64{value("items")}, 3), Target: value("target")}
	}
	c.Instance.Jobs = slices.Repeat([]model.Job{{P: value("p"), D: value("d"), Level: int(value("level"))}}, 3)
	if d.Problem.Space().Weighted {
		c.Weights = slices.Repeat([]int64{value("w")}, 3)
	}
	return c
}

// Tells reports whether the solver is sent a field.
func (d *Dialect) Tells(field string) bool {
	usual, _ := d.Input(d.sample(""))
	changed, _ := d.Input(d.sample(field))
	return !bytes.Equal(usual, changed)
}

// A job holds the numbers that the solver is sent for one job. Templates see these fields.
type job struct {
	Number, Index int
	P, D          int64
	Level         int
	W             int64
}

// jobs lists the jobs of a case, in the order of its schedule if it has one.
func (d *Dialect) jobs(c corpus.Case) []job {
	all := make([]job, len(c.Instance.Jobs))
	for i := range all {
		row := i
		if c.Order != nil && !d.JSON {
			row = c.Order[i].Job
		}
		j := c.Instance.Jobs[row]
		all[i] = job{Number: i + 1, Index: i, P: j.P, D: j.D, Level: j.Level, W: 1}
		if d.Problem.Space().Weighted {
			all[i].W = c.Weights[row]
		}
		if d.StrictDue {
			all[i].D++ // to end before d+1 is to end by d
		}
	}
	return all
}

// rows returns the fields of each job.
func (d *Dialect) rows(c corpus.Case) [][]int64 {
	jobs, width := d.jobs(c), len(d.Layout.Fields)
	rows, cells := make([][]int64, len(jobs)), make([]int64, 0, len(jobs)*width)
	for i, j := range jobs {
		for _, field := range d.Layout.Fields {
			cells = append(cells, d.figure(field, j, 0))
		}
		rows[i] = cells[i*width:]
	}
	return rows
}

// arguments returns those of a function: each a number, a list or a list of rows.
func (d *Dialect) arguments(c corpus.Case) (args []any) {
	if d.Problem.Space().Rows == domain.ItemRows {
		for _, field := range d.Layout.Fields {
			args = append(args, map[string]any{"n": int64(len(c.Items)), "items": c.Items, "target": c.Target}[field])
		}
		return args
	}
	rows := d.rows(c)
	if !d.ByColumn {
		return []any{rows}
	}
	for k := range d.Layout.Fields {
		column := make([]int64, len(rows))
		for i, row := range rows {
			column[i] = row[k]
		}
		args = append(args, column)
	}
	return args
}

// Request returns what is sent to the solver, or to its driver, for some cases: one,
// unless it takes a batch.
func (d *Dialect) Request(cases ...corpus.Case) ([]byte, error) {
	for _, c := range cases {
		if in := c.Instance; in.Size() != int64(len(in.Jobs)) {
			return nil, fmt.Errorf("the instance has %d jobs in %d rows; a solver must be sent every job singly", in.Size(), len(in.Jobs))
		} else if err := in.ValidateSchedule(c.Order); d.Problem.Criterion != "" && err != nil {
			return nil, err
		}
	}
	if d.Call == "" {
		return d.Input(cases...)
	}
	var args []driver.Argument
	for _, arg := range d.arguments(cases[0]) {
		switch arg := arg.(type) {
		case int64:
			args = append(args, driver.Number(arg))
		case []int64:
			args = append(args, driver.List(arg))
		case [][]int64:
			args = append(args, driver.Rows(arg))
		}
	}
	// Only a parameter that is named for it gets the latest due date.
	if d.Problem.Space().Rows == domain.JobRows && (!d.ByColumn || len(args) > 1) {
		latest := int64(1)
		for _, j := range d.jobs(cases[0]) {
			latest = max(latest, j.D)
		}
		args = append(args, driver.Number(latest))
	}
	return driver.AppendRequest(nil, args...), nil
}

// Input returns the text that a program reads or, for a function, its arguments.
func (d *Dialect) Input(cases ...corpus.Case) (input []byte, err error) {
	if d.Batch {
		input = fmt.Appendln(nil, len(cases))
	}
	for _, c := range cases {
		switch {
		case d.JSON:
			input, err = d.encodeJSON(c)
		case d.template != nil:
			input, err = d.appendTemplate(input, c)
		case d.Call != "":
			list, _ := json.Marshal(d.arguments(c)) // numbers and lists of them
			input = bytes.ReplaceAll(list[1:len(list)-1], []byte(","), []byte(", "))
		default:
			input = d.appendNumbers(input, c)
		}
		if err != nil {
			return nil, err
		}
	}
	return input, nil
}

// CommandArguments returns the words that follow the command for an input, which are
// none without InputArgs. Each line is one, and an empty line is an empty argument.
func (d *Dialect) CommandArguments(input []byte) (arguments []string) {
	if !d.InputArgs {
		return nil
	}
	for line := range strings.Lines(string(input)) {
		arguments = append(arguments, strings.TrimRight(line, "\r\n"))
	}
	return arguments
}

// appendNumbers writes a case as plain numbers. A row, a column and the items each have
// a line, which single numbers share.
func (d *Dialect) appendNumbers(input []byte, c corpus.Case) []byte {
	var lines [][]int64
	if d.Problem.Space().Rows == domain.JobRows {
		lines = [][]int64{{int64(len(c.Instance.Jobs))}}
	}
	shared := false
	for _, arg := range d.arguments(c) {
		n, single := arg.(int64)
		switch rows, _ := arg.([][]int64); {
		case single && shared:
			lines[len(lines)-1] = append(lines[len(lines)-1], n)
		case single:
			lines = append(lines, []int64{n})
		case rows == nil:
			lines = append(lines, arg.([]int64))
		case d.LinePer == "list":
			lines = append(lines, slices.Concat(rows...))
		default:
			lines = append(lines, rows...)
		}
		shared = single && d.LinePer == ""
	}
	for _, line := range lines {
		for i, n := range line {
			input = append(strconv.AppendInt(input, n, 10), ' ')
			if i == len(line)-1 || d.LinePer == "number" {
				input[len(input)-1] = '\n'
			}
		}
	}
	return input
}

func (d *Dialect) appendTemplate(input []byte, c corpus.Case) ([]byte, error) {
	data := map[string]any{"N": len(c.Items), "Items": c.Items}
	if d.Problem.Space().HasTarget() {
		data["Target"] = c.Target
	}
	if d.Problem.Space().Rows == domain.JobRows {
		data = map[string]any{"N": len(c.Instance.Jobs), "Jobs": d.jobs(c)}
	}
	text := bytes.NewBuffer(input)
	err := d.template.Execute(text, data)
	if d.Batch && !bytes.HasSuffix(text.Bytes(), []byte("\n")) {
		text.WriteByte('\n')
	}
	return text.Bytes(), err
}
