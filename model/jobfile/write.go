package jobfile

import (
	"bufio"
	"cmp"
	"errors"
	"fmt"
	"io"
	"math/big"
	"slices"
	"strconv"
	"strings"

	"example.com/hiersched/internal/jobjson"
	"example.com/hiersched/internal/reading/format/jsondoc"
	"example.com/hiersched/internal/reading/table"
	"example.com/hiersched/internal/reading/vocab"
	"example.com/hiersched/model"
)

// WriteJSON writes a valid instance as a job file of one line. The order may be
// nil. Reading it back gives the same jobs, in the smallest exact Scale.
func WriteJSON(w io.Writer, in model.Instance, order model.Schedule) error {
	return Entry{Instance: in, Order: order}.WriteJSON(w)
}

// WriteJSON is the function [WriteJSON] for an entry, with its weights and idle time.
func (e Entry) WriteJSON(w io.Writer) error {
	in := e.Instance
	if err := in.Validate(); err != nil {
		return err
	}
	if e.WeightScale > 1 {
		return errors.New("only whole weights can be written")
	}
	out := make([]byte, 0, 64+48*len(in.Jobs)+10*len(e.Order))
	out = strconv.AppendInt(append(out, `{"version":`...), jsondoc.Version, 10)
	out = jobjson.AppendJobs(append(out, `,"jobs":`...), in, e.Weights...)
	if e.Order != nil {
		if err := in.ValidateSchedule(e.Order); err != nil {
			return err
		}
		out = jobjson.AppendOrder(append(out, `,"order":`...), in, e.Order)
	}
	if _, _, err := in.WithIdle(e.Order, e.Starts); err != nil {
		return err
	}
	if len(e.Starts) > 0 {
		out = e.appendStarts(append(out, `,"schedule":`...))
	}
	_, err := w.Write(append(out, "}\n"...))
	return err
}

// appendStarts appends a JSON list with the id, the count and the start of each run.
func (e Entry) appendStarts(out []byte) []byte {
	out = append(out, '[')
	for k, run := range e.Order {
		if k > 0 {
			out = append(out, ',')
		}
		out = jobjson.AppendString(append(out, `{"id":`...), e.Instance.ID(run.Job))
		out = strconv.AppendInt(append(out, `,"count":`...), run.Copies(), 10)
		out = jobjson.AppendTime(append(out, `,"start":`...), e.Instance, e.Starts[k])
		out = append(out, '}')
	}
	return append(out, ']')
}

// WriteCSV writes a valid instance with the columns id, p, d, level and, if it
// has groups, count. Ids and times are written as by [WriteScheduleCSV].
func WriteCSV(w io.Writer, in model.Instance) error {
	if err := in.Validate(); err != nil {
		return err
	}
	out, groups := bufio.NewWriter(w), hasGroups(in)
	header := "id,p,d,level\n"
	if groups {
		header = "id,p,d,level,count\n"
	}
	if _, err := out.WriteString(header); err != nil {
		return err
	}
	for i, j := range in.Jobs {
		line := appendID(out.AvailableBuffer(), in.ID(i))
		line = appendLevel(appendTimes(line, in, j.P, j.D), j)
		if groups {
			line = strconv.AppendInt(append(line, ','), j.Copies(), 10)
		}
		if _, err := out.Write(append(line, '\n')); err != nil {
			return err
		}
	}
	return out.Flush()
}

// WriteScheduleCSV writes a row for each run of a valid schedule, with the columns
// id, p, d, level, start, finish and tardiness. If the instance has groups, count
// and tardy follow: the jobs in the run and how many are tardy; the tardiness is
// that of the last. An id that a spreadsheet would take for a formula, such as
// =1+1, gets a leading apostrophe, which [Read] removes again. A decimal of more
// than 15 digits is written as a fraction, so that it reads back exactly.
func WriteScheduleCSV(w io.Writer, in model.Instance, s model.Schedule) error {
	return Entry{Instance: in, Order: s}.WriteScheduleCSV(w)
}

// WriteScheduleCSV is the function [WriteScheduleCSV] for an entry, which may have
// idle time. If it has weights, the last column is weight.
func (e Entry) WriteScheduleCSV(w io.Writer) error {
	in := e.Instance
	if err := cmp.Or(in.Validate(), in.ValidateSchedule(e.Order)); err != nil {
		return err
	}
	weighted := len(e.Weights) > 0
	if weighted && len(e.Weights) != len(in.Jobs) {
		return fmt.Errorf("%d weights were given for %d rows", len(e.Weights), len(in.Jobs))
	}
	filled, order, err := in.WithIdle(e.Order, e.Starts)
	if err != nil {
		return err
	}
	out, groups := bufio.NewWriter(w), hasGroups(in)
	header := "id,p,d,level,start,finish,tardiness"
	if groups {
		header += ",count,tardy"
	}
	if weighted {
		header += ",weight"
	}
	if _, err := out.WriteString(header + "\n"); err != nil {
		return err
	}
	for slot := range filled.Timeline(order) {
		if slot.Job >= len(in.Jobs) {
			continue
		}
		j := in.Jobs[slot.Job]
		line := appendID(out.AvailableBuffer(), in.ID(slot.Job))
		line = appendLevel(appendTimes(line, in, j.P, j.D), j)
		line = appendTimes(line, in, slot.Start, slot.End, slot.Tardiness)
		if groups {
			line = strconv.AppendInt(append(line, ','), slot.Count, 10)
			line = strconv.AppendInt(append(line, ','), slot.Tardy, 10)
		}
		if weighted {
			line = appendTimes(line, model.Instance{Scale: e.WeightScale}, e.Weights[slot.Job])
		}
		if _, err := out.Write(append(line, '\n')); err != nil {
			return err
		}
	}
	return out.Flush()
}

func hasGroups(in model.Instance) bool {
	return slices.ContainsFunc(in.Jobs, func(j model.Job) bool { return j.Count > 1 })
}

// appendID appends an id so that it is read back as it is.
func appendID(dst []byte, id string) []byte {
	if table.IsFormula(id) {
		id = "'" + id
	}
	breaksCell := strings.ContainsAny(id, ",;|\"#\t\r\n") || id != table.Trim(id)
	hidesRow := strings.IndexByte("/%`", id[0]) >= 0 || vocab.LabelOf(id) != vocab.NoLabel // as a comment or a total
	if breaksCell || hidesRow {
		return appendQuoted(dst, id)
	}
	return append(dst, id...)
}

func appendLevel(dst []byte, j model.Job) []byte {
	return strconv.AppendInt(append(dst, ','), int64(j.Level), 10)
}

// appendTimes appends a cell for each time. A decimal of more than 15 digits would be read back as a spreadsheet's
// floating-point error and rounded, so it is written as a fraction.
func appendTimes(dst []byte, in model.Instance, times ...int64) []byte {
	for _, ticks := range times {
		dst = append(dst, ',')
		if in.Scale <= 1 {
			dst = strconv.AppendInt(dst, ticks, 10)
			continue
		}
		text := in.FormatTime(ticks)
		if ticks%in.Scale != 0 && table.IsNoisy(text) {
			text = big.NewRat(ticks, in.Scale).String()
		}
		dst = append(dst, text...)
	}
	return dst
}
