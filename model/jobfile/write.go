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
	for k, start := range e.Starts {
		if out = append(out, ','); k == 0 {
			out = append(out, `"schedule":[`...)
		}
		out = jobjson.AppendString(append(out, `{"id":`...), in.ID(e.Order[k].Job))
		out = strconv.AppendInt(append(out, `,"count":`...), e.Order[k].Copies(), 10)
		if out = append(jobjson.AppendTime(append(out, `,"start":`...), in, start), '}'); k == len(e.Starts)-1 {
			out = append(out, ']')
		}
	}
	_, err := w.Write(append(out, "}\n"...))
	return err
}

// WriteCSV writes a valid instance with the columns id, p, d, level and, if it
// has groups, count. Ids are guarded as by [WriteScheduleCSV]. A decimal of more
// than 15 digits is written as a fraction, so that it reads back exactly.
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
		line = appendLevel(appendLossless(appendLossless(line, in, j.P), in, j.D), j)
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
// =1+1, gets a leading apostrophe, which [Read] removes again.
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
			line = appendLossless(line, model.Instance{Scale: e.WeightScale}, e.Weights[slot.Job])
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

func appendID(dst []byte, id string) []byte {
	if table.IsFormula(id) {
		id = "'" + id
	}
	if strings.ContainsAny(id, ",;|\"#\t\r\n") || strings.IndexByte("/%`", id[0]) >= 0 || id != table.Trim(id) {
		return appendQuoted(dst, id)
	}
	return append(dst, id...)
}

func appendLevel(dst []byte, j model.Job) []byte {
	return strconv.AppendInt(append(dst, ','), int64(j.Level), 10)
}

// appendLossless writes a fraction for a decimal that would be read as noise.
func appendLossless(dst []byte, in model.Instance, ticks int64) []byte {
	out := appendTimes(dst, in, ticks)
	if in.Scale > 1 && ticks%in.Scale != 0 && table.IsNoisy(string(out[len(dst)+1:])) {
		return append(out[:len(dst)+1], big.NewRat(ticks, in.Scale).String()...)
	}
	return out
}

func appendTimes(dst []byte, in model.Instance, ticks ...int64) []byte {
	for _, t := range ticks {
		if dst = append(dst, ','); in.Scale <= 1 {
			dst = strconv.AppendInt(dst, t, 10)
		} else {
			dst = append(dst, in.FormatTime(t)...)
		}
	}
	return dst
}
