package jobfile

import (
	"fmt"
	"maps"
	"math"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"example.com/hiersched/internal/exact"
	"example.com/hiersched/model"
)

// setLevels gives each job, read from the row of the same index, its level.
func (rd *reader) setLevels(n *notation, rows []int32, jobs []model.Job) error {
	column := n.column[roleLevel]
	switch {
	case rd.Levels > 0 && n.column[roleWeight] < 0:
		return fmt.Errorf("--levels needs weights, but the names seen are %s; leave it out, or give --columns weight=NAME", quoteAll(n.names))
	case rd.Levels > 0:
		weights := make([]exact.Number, len(rows))
		for i, row := range rows {
			var err error
			if weights[i], err = n.value(int(row), roleWeight, "weight"); err != nil {
				return err
			}
		}
		levelsFromWeights(jobs, weights, rd.Levels)
		return nil
	case column < 0:
		return nil
	}
	if text := n.cell(int(rows[0]), roleLevel); text != "" {
		if _, err := n.number(int(rows[0]), column); err != nil {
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

func (n *notation) level(row int) (int, error) {
	if n.cell(row, roleLevel) == "" {
		return 0, fmt.Errorf("%w; fill it in, or give --columns level=- to put all jobs in one level", n.fault(row, roleLevel, "level", ""))
	}
	v, err := n.value(row, roleLevel, "level")
	if err != nil {
		return 0, err
	}
	level, whole := v.Int64()
	switch {
	case !whole || int64(int(level)) != level:
		return 0, n.fault(row, roleLevel, "level", fmt.Sprintf(
			"is not a small whole number; if the column holds weights, give --columns %s --levels C", n.suggestion(roleWeight, n.column[roleLevel])))
	case level < 0:
		return 0, n.fault(row, roleLevel, "level", "is negative; levels start at 1")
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

// ladders are the words for levels whose order is beyond doubt, dominant first.
// Words joined by a slash are one level.
var ladders = [][]string{
	strings.Fields("highest/veryhigh high/hi/h medium/med/mid/moderate/normal/m/n low/lo/l lowest/verylow"),
	strings.Fields("critical/urgent high medium/med/moderate/normal/standard low"),
	strings.Fields("blocker critical major minor trivial"),
	strings.Fields("platinum gold silver bronze"),
	strings.Fields("hoch mittel/normal niedrig"),
	strings.Fields("haute moyenne basse"),
	strings.Fields("alta media baja/baixa/bassa"),
	strings.Fields("高 中 低"),
	strings.Fields("i ii iii iv v vi vii viii ix x"),
}

// setNamedLevels reads levels that are letters, words, or numbers with a label.
func (rd *reader) setNamedLevels(l *layout, rows []int32, jobs []model.Job) error {
	levels := map[string]int{}
	var names []string
	for _, row := range rows {
		name := l.cell(int(row), roleLevel)
		if name == "" || len(names) > 1000 {
			return l.fault(int(row), roleLevel, "level", "is one of more than 1,000 names; number the levels instead")
		}
		if _, seen := levels[name]; !seen {
			levels[name], names = 0, append(names, name)
		}
	}
	place := l.columnPlace(l.column[roleLevel])
	numbers, plain := numberNames(names)
	if numbers == nil {
		return fmt.Errorf("%s: the levels %s have no known order; write numbers or letters, with 1 or A the most dominant, "+
			"or give --columns level=- for one level", l.place(int(rows[0]), l.column[roleLevel]), quoteAll(names))
	}
	for i, name := range names {
		levels[name] = numbers[i]
	}
	if !plain {
		slices.SortStableFunc(names, func(a, b string) int { return levels[a] - levels[b] })
		rd.warn("the levels in %s were ranked %s, the most dominant first", place, quoteAll(names))
	}
	for i, row := range rows {
		jobs[i].Level = levels[l.cell(int(row), roleLevel)]
	}
	return nil
}

// numberNames returns a level for each name, or nil. It reports whether the names
// are letters from A on, which need no comment.
func numberNames(names []string) (numbers []int, plain bool) {
	for _, ladder := range ladders {
		if numbers = climb(ladder, names); numbers != nil {
			return numbers, false
		}
	}
	if numbers = labelled(names, labelledLetter); numbers != nil {
		distinct := slices.Compact(slices.Sorted(slices.Values(numbers)))
		if slices.Equal(distinct, []int{'n' - 'a' + 1, 'y' - 'a' + 1}) {
			return nil, false // yes and no
		}
		return numbers, distinct[len(distinct)-1] <= len(distinct)+2
	}
	return labelled(names, labelledNumber), false
}

// climb numbers the rungs that the names are on, from 1, if all are on the ladder.
func climb(ladder, names []string) []int {
	rungs := make([]int, len(names))
	for i, name := range names {
		key := strings.Join(words(name[:min(len(name), 100)]), "")
		rungs[i] = slices.IndexFunc(ladder, func(rung string) bool { return slices.Contains(strings.Split(rung, "/"), key) })
		if rungs[i] < 0 {
			return nil
		}
	}
	used := slices.Compact(slices.Sorted(slices.Values(rungs)))
	for i, rung := range rungs {
		rungs[i] = 1 + slices.Index(used, rung)
	}
	return rungs
}

var (
	labelledLetter = regexp.MustCompile(`^(\pL+[ _-]|)([a-z])$`)                            // "b", "class b"
	labelledNumber = regexp.MustCompile(`^(\pL*[ _-]??)(\d{1,9})(?:[ :.(-]*\pL[\pL )]*)?$`) // "p2", "tier 2", "2nd", "2 - high"
)

// labelled reads names that share a prefix and differ in a letter or a number.
func labelled(names []string, pattern *regexp.Regexp) []int {
	numbers, prefix := make([]int, len(names)), ""
	for i, name := range names {
		match := pattern.FindStringSubmatch(strings.ToLower(strings.TrimSpace(name)))
		if match == nil || match[1] == "-" || i > 0 && match[1] != prefix {
			return nil
		}
		prefix = match[1]
		if n, err := strconv.Atoi(match[2]); err == nil {
			numbers[i] = n
		} else {
			numbers[i] = int(match[2][0]-'a') + 1
		}
	}
	if slices.Contains(numbers, 0) {
		for i := range numbers {
			numbers[i]++
		}
	}
	return numbers
}
