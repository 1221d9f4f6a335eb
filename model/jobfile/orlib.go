package jobfile

import (
	"cmp"
	"errors"
	"fmt"
	"path/filepath"
	"strconv"
	"strings"

	"example.com/hiersched/internal/exact"
	"example.com/hiersched/model"
	"example.com/hiersched/model/jobfile/internal/jsonscan"
	"example.com/hiersched/model/jobfile/internal/table"
)

var orlibName = pattern(`(?i)^wt(\d{1,6})(\.txt)?$`)

// orlibSize returns the size that a name such as wt40.txt implies, or 0.
func orlibSize(name string) int {
	match := orlibName().FindStringSubmatch(filepath.Base(name))
	if match == nil {
		return 0
	}
	size, _ := strconv.Atoi(match[1])
	return size
}

// readORLib reads instances of n lengths, n weights and n due dates, with no
// header and no regard to lines.
func (rd *reader) readORLib(text, name string) error {
	implied := orlibSize(name)
	n, numbers := cmp.Or(rd.Size, implied), 0
	if n == 0 {
		return errors.New("an OR-Library file does not say how many jobs an instance has; give --size N")
	}
	for range strings.FieldsSeq(text) {
		if numbers++; numbers > 3*table.MaxRows {
			return table.ErrRows
		}
	}
	if numbers%(3*n) != 0 {
		return fmt.Errorf("there are %d numbers, but each instance of %d jobs takes %d; check --size, and that the file is whole", numbers, n, 3*n)
	}
	if implied != 0 && implied != n {
		rd.warn("the file's name suggests %d jobs an instance, but --size %d was used", implied, n)
	}
	if rd.Columns != "" {
		rd.warn("--columns was ignored: an OR-Library file has no columns")
	}
	if !rd.weighs() {
		rd.warn("the weights were ignored, so all jobs are in one level; --levels C derives C levels from them")
	}
	values, offset := make([]exact.Number, 0, 3*n), 0
	for word := range strings.FieldsSeq(text) {
		offset += strings.Index(text[offset:], word) + len(word)
		v, err := exact.Parse(word)
		if err == nil && len(values) < n && v.Sign() <= 0 {
			err = errors.New("must be positive")
		} else if err == nil && rd.Weighted && len(values)/n == 1 && v.Sign() < 0 {
			err = errors.New("must not be negative")
		}
		if err != nil {
			what := [...]string{"length", "weight", "due date"}[len(values)/n]
			return fmt.Errorf("line %d, instance %d, job %d: the %s %s %w", jsonscan.Line(text, offset), rd.instances+1, len(values)%n+1, what, quote(word), err)
		}
		if values = append(values, v); len(values) < 3*n {
			continue
		}
		if rd.next() {
			if err := rd.addORLib(values[:n], values[n:2*n], values[2*n:]); err != nil {
				return fmt.Errorf("instance %d: %w", rd.instances, err)
			}
		}
		values = values[:0]
	}
	return nil
}

func (rd *reader) addORLib(lengths, weights, dues []exact.Number) error {
	jobs := exact.NewBuilder(len(lengths))
	for i, d := range dues {
		if rd.DueFactor != "" {
			d = d.Times(rd.dueFactor)
		}
		jobs.Add(model.Job{ID: strconv.Itoa(i + 1), Level: 1}, lengths[i], d)
	}
	in, err := rd.build(jobs)
	if err != nil {
		return err
	}
	e := Entry{Instance: in}
	if rd.weighs() {
		if err := rd.weigh(&e, weights); err != nil {
			return err
		}
	}
	return rd.add(e)
}
