package jobfile

import (
	"fmt"
	"maps"
	"math"
	"slices"
	"strconv"
	"strings"
	"unicode"

	"example.com/hiersched/internal/exact"
	"example.com/hiersched/model"
)

// setImportance gives each job, read from the row of the same index, its level or weight.
func (rd *reader) setImportance(e *Entry, n *notation, rows []int32) error {
	switch {
	case rd.weighs():
		weights, err := rd.weights(n, rows)
		if err != nil {
			return err
		}
		return rd.weigh(e, weights)
	case n.column[roleLevel] >= 0:
		return rd.setLevels(n, rows, e.Instance.Jobs)
	}
	return nil
}

func (rd *reader) setLevels(n *notation, rows []int32, jobs []model.Job) error {
	column := n.column[roleLevel]
	if text := n.cell(int(rows[0]), roleLevel); strings.ContainsFunc(text, unicode.IsLetter) {
		if _, err := n.number(int(rows[0]), column); err != nil && !looksPlain(n.cell(int(rows[len(rows)-1]), roleLevel)) {
			return rd.setNamedLevels(n.layout, rows, jobs)
		}
	}
	lowest, highest := math.MaxInt, 0
	for i, row := range rows {
		level, err := n.level(int(row))
		if err != nil {
			return err
		}
		jobs[i].Level, lowest, highest = level, min(lowest, level), max(highest, level)
	}
	if lowest == 0 {
		if highest == math.MaxInt {
			return fmt.Errorf("%s: the levels are too far apart", n.columnPlace(column))
		}
		for i := range jobs {
			jobs[i].Level++
		}
		rd.warn("%s starts at 0, so every level was raised by 1; level 0, now 1, is the most dominant", n.columnPlace(column))
	}
	rd.noteDirection(n.layout, strconv.Itoa(min(lowest, 1)))
	return nil
}

// looksPlain reports whether a level is a number without a label.
func looksPlain(text string) bool {
	return looksNumeric(text) && !strings.ContainsFunc(text, unicode.IsLetter)
}

func (n *notation) level(row int) (int, error) {
	if n.cell(row, roleLevel) == "" {
		return 0, fmt.Errorf("%w; fill it in, or give --columns level=- to put all jobs in one level", n.fault(row, roleLevel, ""))
	}
	v, err := n.value(row, roleLevel)
	if err != nil {
		return 0, err
	}
	level, whole := v.Int64()
	switch {
	case !whole || int64(int(level)) != level:
		return 0, n.fault(row, roleLevel, fmt.Sprintf(
			"is not a small whole number; if the column holds weights, give --columns %s --levels C", n.suggestion(roleWeight, n.column[roleLevel])))
	case level < 0:
		return 0, n.fault(row, roleLevel, "is negative; levels start at 1")
	}
	return int(level), nil
}

// noteDirection says which way a column of priorities was read, since some
// people give the most urgent job the highest number.
func (rd *reader) noteDirection(l *layout, top string) {
	column := l.column[roleLevel]
	if name := strings.ToLower(l.name(column)); !rd.choices[roleLevel].given && (strings.Contains(name, "pri") || strings.Contains(name, "urgen")) {
		rd.warn("priority %s was taken as the most dominant; if higher numbers matter more, give --columns %s --levels C", top, l.suggestion(roleWeight, column))
	}
}

// levelsFromWeights ranks the m distinct weights from the heaviest, r = 0…m−1, and
// gives each job the level 1 + ⌊r·levels/m⌋.
func levelsFromWeights(jobs []model.Job, weights []exact.Number, levels int) {
	heavier := func(a, b exact.Number) int { return b.Compare(a) }
	spellings := map[exact.Number]int{}
	for _, w := range weights {
		spellings[w] = 0
	}
	distinct := slices.CompactFunc(slices.SortedFunc(maps.Keys(spellings), heavier), func(a, b exact.Number) bool { return a.Compare(b) == 0 })
	m := len(distinct)
	for w := range spellings {
		r, _ := slices.BinarySearchFunc(distinct, w, heavier)
		spellings[w] = 1 + r*(levels/m) + int(int64(r)*int64(levels%m)/int64(m))
	}
	for i, w := range weights {
		jobs[i].Level = spellings[w]
	}
}
