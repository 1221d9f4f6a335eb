package jobfile

import (
	"fmt"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"example.com/hiersched/model"
)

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
			return l.fault(int(row), roleLevel, "is one of more than 1,000 names; number the levels instead")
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
	labelledLetter = pattern(`^(\pL+[ _-]|)([a-z])$`)                            // "b", "class b"
	labelledNumber = pattern(`^(\pL*[ _-]??)(\d{1,9})(?:[ :.(-]*\pL[\pL )]*)?$`) // "p2", "tier 2", "2nd", "2 - high"
)

// labelled reads names that share a prefix and differ in a letter or a number.
func labelled(names []string, form func() *regexp.Regexp) []int {
	numbers, prefix := make([]int, len(names)), ""
	for i, name := range names {
		match := form().FindStringSubmatch(strings.ToLower(strings.TrimSpace(name)))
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
