package bind

import (
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"
	"unicode"

	"example.com/hiersched/internal/reading/columns"
	"example.com/hiersched/internal/reading/message"
	"example.com/hiersched/internal/reading/table"
	"example.com/hiersched/internal/reading/vocab"
	"example.com/hiersched/model"
)

// setLevels gives each job the level in the row of the same index.
func (b *Binder) setLevels(jobs []model.Job, l *columns.Layout, rows []int32) error {
	if levelsAreNames(l, rows) {
		return b.setNamedLevels(jobs, l, rows)
	}
	lowest, highest := math.MaxInt, 0
	for i, row := range rows {
		level, err := numberedLevel(l, int(row))
		if err != nil {
			return err
		}
		jobs[i].Level = level
		lowest, highest = min(lowest, level), max(highest, level)
	}
	if lowest == 0 {
		if highest == math.MaxInt {
			return fmt.Errorf("%s: the levels are too far apart", l.ColumnPlace(vocab.Level))
		}
		for i := range jobs {
			jobs[i].Level++
		}
		b.Log.Warn("%s starts at 0, so every level was raised by 1; level 0, now 1, is the most dominant", l.ColumnPlace(vocab.Level))
	}
	// Some people give the most urgent job the highest number.
	name := strings.ToLower(l.Name(vocab.Level))
	isPriority := strings.Contains(name, "pri") || strings.Contains(name, "urgen")
	if isPriority && !l.Choices.Choices[vocab.Level].Given {
		b.Log.Warn("priority %d was taken as the most dominant; if higher numbers matter more, give --columns %s --levels C",
			min(lowest, 1), l.Reassign(vocab.Level, vocab.Weight))
	}
	return nil
}

// levelsAreNames reports whether the first level is a word or a label, and the last is no plain number.
func levelsAreNames(l *columns.Layout, rows []int32) bool {
	hasLetter := func(text string) bool { return strings.ContainsFunc(text, unicode.IsLetter) }
	first, last := l.Cell(int(rows[0]), vocab.Level), l.Cell(int(rows[len(rows)-1]), vocab.Level)
	if !hasLetter(first) || table.LooksNumeric(last) && !hasLetter(last) {
		return false
	}
	_, err := l.Parse(int(rows[0]), vocab.Level)
	return err != nil
}

func numberedLevel(l *columns.Layout, row int) (int, error) {
	if l.Cell(row, vocab.Level) == "" {
		return 0, fmt.Errorf("%w; fill it in, or give --columns level=- to put all jobs in one level", l.Fault(row, vocab.Level, ""))
	}
	v, err := l.Value(row, vocab.Level)
	if err != nil {
		return 0, err
	}
	level, whole := v.Int64()
	switch {
	case !whole || int64(int(level)) != level:
		return 0, l.Fault(row, vocab.Level, fmt.Sprintf(
			"is not a small whole number; if the column holds weights, give --columns %s --levels C", l.Reassign(vocab.Level, vocab.Weight)))
	case level < 0:
		return 0, l.Fault(row, vocab.Level, "is negative; levels start at 1")
	}
	return int(level), nil
}

// setNamedLevels reads levels that are letters, words, or numbers with a label.
func (b *Binder) setNamedLevels(jobs []model.Job, l *columns.Layout, rows []int32) error {
	const mostNames = 1000
	levelOf := map[string]int{}
	var names []string
	for _, row := range rows {
		name := l.Cell(int(row), vocab.Level)
		if name == "" || len(names) > mostNames {
			return l.Fault(int(row), vocab.Level, "is one of more than 1,000 names; number the levels instead")
		}
		if _, seen := levelOf[name]; !seen {
			levelOf[name] = 0
			names = append(names, name)
		}
	}
	levels, plain := vocab.Levels(names)
	if levels == nil {
		return fmt.Errorf("%s: the levels %s have no known order; write numbers or letters, with 1 or A the most dominant, "+
			"or give --columns level=- for one level", l.Place(int(rows[0]), vocab.Level), message.QuoteAll(names))
	}
	for i, name := range names {
		levelOf[name] = levels[i]
	}
	for i, row := range rows {
		jobs[i].Level = levelOf[l.Cell(int(row), vocab.Level)]
	}
	if !plain {
		b.Log.Warn("the levels in %s were ranked %s", l.ColumnPlace(vocab.Level), describeRanking(names, levelOf))
	}
	return nil
}

// describeRanking lists names by their level. Those that share one are joined by an equals sign.
func describeRanking(names []string, levelOf map[string]int) string {
	slices.SortStableFunc(names, func(a, b string) int { return levelOf[a] - levelOf[b] })
	var groups, levels []string
	for i, name := range names {
		if i > 0 && levelOf[name] == levelOf[names[i-1]] {
			groups[len(groups)-1] += " = " + message.Quote(name)
			continue
		}
		groups = append(groups, message.Quote(name))
		levels = append(levels, strconv.Itoa(levelOf[name]))
	}
	if len(groups) == 1 {
		return groups[0] + ", as level " + levels[0]
	}
	return message.List(groups) + ", the most dominant first, as levels " + message.List(levels)
}
