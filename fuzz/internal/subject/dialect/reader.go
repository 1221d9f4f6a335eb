package dialect

import (
	"cmp"
	"errors"
	"fmt"
	"slices"

	"example.com/hiersched/corpus"
	"example.com/hiersched/fuzz/internal/problem"
	"example.com/hiersched/internal/explain"
	"example.com/hiersched/model"
)

// A reader takes the parts of answers from the front of a list of tokens.
type reader struct {
	*Dialect
	left       []token
	everyLevel bool // a value by level also has entries for the levels that have no job

	// onTake, if set, is called with the tokens that each part takes.
	onTake func(Part, []token)
}

var errShort = errors.New("too few numbers")

// length returns how many entries a part has, taking an unsized list to have none.
func (r *reader) length(c corpus.Case, part Part) int {
	switch word := part.Word; {
	case part.Unsized():
		return 0
	case word == "order":
		return len(c.Instance.Jobs)
	case word == "value" && r.Problem.ByLevel() && r.everyLevel:
		return slices.Max(c.Instance.Levels())
	case word == "value" && r.Problem.ByLevel():
		return len(c.Instance.Levels())
	}
	return 1
}

func (r *reader) read(c corpus.Case, a *problem.Answer) (err error) {
	stated := int64(-1)
	for i, part := range r.Layout.Answer {
		word := part.Word
		n, width := int64(r.length(c, part)), int64(part.width())
		switch {
		case word == Size && a.Has&problem.Subset != 0 && len(r.left) == 0:
			return nil // there is no subset to give the size of
		case part.Unsized() && stated >= 0:
			n = stated
		case part.Unsized():
			n = int64(len(r.left))
			for _, later := range r.Layout.Answer[i+1:] {
				n -= int64(r.length(c, later) * later.width())
			}
			if n%width != 0 {
				return errShort
			}
			n /= width
		case stated >= 0 && stated != n:
			return fmt.Errorf("the size is given as %d, but the %s has %s", stated, word, explain.Count(n, "number"))
		}
		if n < 0 || n > int64(len(r.left))/width {
			return errShort
		}
		n *= width
		taken := r.left[:n]
		r.left, stated = r.left[n:], -1
		if r.onTake != nil {
			r.onTake(part, taken)
		}
		if word == Skip {
			continue
		} else if word == "yes-no" {
			if a.Yes, err = taken[0].yes(); err != nil {
				return err
			}
			continue
		}
		numbers := make([]int64, n)
		for k, t := range taken {
			if numbers[k], err = t.number(); err != nil {
				return err
			}
		}
		if word == Size {
			stated = max(numbers[0], 0) // -1 is a usual way to say that there is no list
		} else if err := r.set(c, a, part, numbers); err != nil {
			return err
		}
	}
	return nil
}

func (r *reader) set(c corpus.Case, a *problem.Answer, part Part, numbers []int64) (err error) {
	if part.Unsized() && !part.IsTable() {
		numbers = slices.DeleteFunc(numbers, func(n int64) bool { return r.isEmptySlot(part, n) })
	}
	listed := func(name string) ([]int, error) {
		if !part.IsTable() {
			return r.rowsOf(numbers, len(c.Instance.Jobs), name, "job")
		}
		rows, slip, err := r.readTable(part, c, numbers)
		a.Slip = cmp.Or(a.Slip, slip)
		return rows, err
	}
	switch part.Word {
	case "order":
		var rows []int
		rows, err = listed("order")
		a.Order = model.Order(rows...)
	case "on-time":
		a.Rows, err = listed("list of on-time jobs")
	case "tardy":
		var tardy []int
		tardy, err = listed("list of tardy jobs")
		slices.Sort(tardy)
		for row := range c.Instance.Jobs {
			if _, late := slices.BinarySearch(tardy, row); !late {
				a.Rows = append(a.Rows, row)
			}
		}
	case "subset":
		a.Rows, err = r.rowsOf(numbers, len(c.Items), "subset", "item")
	case "subset-values":
		a.Rows, err = rowsWith(c.Items, numbers)
	case "subsets-values":
		a.Rows, err = r.subsetToJudge(c, numbers)
	case "value":
		a.Value = numbers
		if r.everyLevel {
			a.Value = nil
			for _, level := range c.Instance.Levels() {
				a.Value, numbers[level-1] = append(a.Value, numbers[level-1]), 0
			}
			if slices.ContainsFunc(numbers, func(n int64) bool { return n != 0 }) {
				return errors.New("a level with no job has a value")
			}
		}
	case "on-time-value":
		a.OnTimeValue = numbers[0]
	case "on-time-count":
		a.Count = numbers[0]
	case "lateness":
		a.Lateness = numbers[0]
	}
	return err
}

// isEmptySlot reports whether a number in a list stands for no job: -1 always does.
func (d *Dialect) isEmptySlot(list Part, n int64) bool {
	return n == -1 || n == 0 && list.Word == "on-time" && d.zeroIsEmpty
}

// subsetToJudge splits some values into subsets, each of which ends where it reaches the target.
// It returns the rows of the first that misses the target, or else of the last.
func (d *Dialect) subsetToJudge(c corpus.Case, values []int64) (rows []int, err error) {
	target := d.Problem.Definition().Goal(c)
	for len(values) > 0 {
		end, sum := 1, values[0]
		for ; end < len(values) && sum < target; end++ {
			sum += values[end]
		}
		rows, err = rowsWith(c.Items, values[:end])
		if err != nil || sum != target {
			break
		}
		values = values[end:]
	}
	return rows, err
}

// rowsWith returns distinct rows of the items that have some values.
func rowsWith(items, values []int64) (rows []int, err error) {
	unused := slices.Clone(items)
	for _, n := range values {
		row := slices.Index(unused, n)
		if row < 0 || n == 0 {
			return nil, fmt.Errorf("the subset has %d more often than the items do", n)
		}
		unused[row], rows = 0, append(rows, row)
	}
	return rows, nil
}

// rowsOf turns numbers from the base into distinct rows.
func (d *Dialect) rowsOf(numbers []int64, n int, list, noun string) ([]int, error) {
	rows, seen := make([]int, len(numbers)), make([]bool, n)
	for k, number := range numbers {
		if number < d.base() || number-d.base() >= int64(n) {
			return nil, fmt.Errorf("the %s has %s %d, but the %[2]ss are numbered from %[4]d to %d", list, noun, number, d.base(), int64(n)-1+d.base())
		}
		rows[k] = int(number - d.base())
		if seen[rows[k]] {
			return nil, fmt.Errorf("the %s repeats %s %d", list, noun, number)
		}
		seen[rows[k]] = true
	}
	return rows, nil
}
