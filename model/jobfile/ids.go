package jobfile

import (
	"fmt"
	"hash/maphash"
	"slices"
	"strconv"
	"strings"

	"example.com/hiersched/model"
)

// id returns the id in a row, less the apostrophe that guards a formula.
func (l *layout) id(row int) string {
	id := l.cell(row, roleID)
	if l.origin == fromText && strings.HasPrefix(id, "'") && isFormula(id) {
		return id[1:]
	}
	return id
}

// adoptIDs takes the ids of a table that names none from a column of labels: the
// first that has no known role, if its cells are distinct and are not numbers.
func (rd *reader) adoptIDs(l *layout, rows []int32) {
	if l.column[roleID] >= 0 || rd.choices[roleID].given || l.origin == fromJSON {
		return
	}
	for column, name := range l.names {
		if column >= min(l.column[roleP], l.column[roleD]) {
			return
		}
		if rd.roleOf(name) == unknown && l.holdsLabels(rows, column) {
			l.column[roleID] = column
			return
		}
	}
}

func (l *layout) holdsLabels(rows []int32, column int) bool {
	seen := map[string]bool{}
	for _, row := range rows {
		text := l.Text(int(row), column)
		if text == "" || looksNumeric(text) || seen[text] {
			return false
		}
		seen[text] = true
	}
	return true
}

// distinguish gives each job without an id its number, and each job with the id
// of another a suffix, as in A_2. It reports whether an id was changed.
func (rd *reader) distinguish(jobs []model.Job) (renamed bool) {
	var unnamed []int32
	ascending := true // as most ids are, which proves them distinct at no cost
	for i := range jobs {
		if jobs[i].ID == "" {
			jobs[i].ID, unnamed = strconv.Itoa(i+1), append(unnamed, int32(i))
		}
		if i > 0 && ascending {
			a, b := jobs[i-1].ID, jobs[i].ID
			ascending = len(a) < len(b) || len(a) == len(b) && a < b
		}
	}
	if ascending || hashesDiffer(jobs) {
		return false
	}
	// The first job to have an id in the file keeps it.
	suffixes := make(map[string]int32, len(jobs))
	var clashes []int32
	claim := func(i int32) {
		before := len(suffixes)
		if suffixes[jobs[i].ID] = 1; len(suffixes) == before {
			clashes = append(clashes, i)
		}
	}
	for i, rest := int32(0), unnamed; int(i) < len(jobs); i++ {
		if len(rest) > 0 && rest[0] == i {
			rest = rest[1:]
		} else {
			claim(i)
		}
	}
	for _, i := range unnamed {
		claim(i)
	}
	var changes tally
	for _, i := range clashes {
		id := jobs[i].ID
		for suffixes[jobs[i].ID] > 0 {
			suffixes[id]++
			jobs[i].ID = id + "_" + strconv.Itoa(int(suffixes[id]))
		}
		suffixes[jobs[i].ID] = 1
		changes.add(func() string {
			return fmt.Sprintf("the id %s is repeated, so ids were made distinct: job %d is now %s", quote(id), i+1, quote(jobs[i].ID))
		})
	}
	changes.report(rd)
	return clashes != nil
}

// hashesDiffer proves ids distinct in a fraction of the memory of a map.
func hashesDiffer(jobs []model.Job) bool {
	seed, hashes := maphash.MakeSeed(), make([]uint64, len(jobs))
	for i := range jobs {
		hashes[i] = maphash.String(seed, jobs[i].ID)
	}
	slices.Sort(hashes)
	return len(slices.Compact(hashes)) == len(jobs)
}
