package algorithms

import (
	"slices"

	"example.com/hiersched/algorithms/internal/price"
	"example.com/hiersched/algorithms/internal/room"
	"example.com/hiersched/algorithms/internal/search"
	"example.com/hiersched/algorithms/internal/sweep"
	"example.com/hiersched/internal/method"
)

// methods holds the memory of the three exact searches for tardy-jobs.
type methods struct {
	room   room.Search
	sweep  sweep.Search
	prices price.Search
}

// These were set by benchmarks, and affect only speed.
const (
	smallGroup = 4  // choices in one row from which the search by prices may help
	wideGroup  = 32 // choices in one row that are too many to try in turn
	tinyLevel  = 12 // rows up to which a sweep usually ends before the search on room has started
	shortLevel = 32 // rows up to which a sweep may prove what the search on room cannot
)

// choose decides which searches solve a problem of two or more levels.
func (m *methods) choose(p search.Problem, forced method.Name) plan {
	choices, huge, rows := mostChoices(p), hasHugeGroup(p), longestLevel(p)
	canPrice := len(p.Rows) <= price.MostRows
	byRoom := partner{method: &m.room, share: 1}
	if huge {
		byRoom.share = 1.0 / 16
	}
	var byPrices partner
	if choices >= smallGroup && canPrice {
		byPrices = partner{method: &m.prices, share: 1}
	}
	switch {
	case forced != "":
		return plan{lead: m.named(forced)}
	case choices >= wideGroup && canPrice:
		return plan{&m.prices, [2]partner{byRoom}}
	case choices >= wideGroup:
		return plan{lead: &m.room}
	case huge || rows <= tinyLevel:
		return plan{&m.sweep, [2]partner{byRoom, byPrices}}
	case rows <= shortLevel:
		return plan{&m.room, [2]partner{{method: &m.sweep, share: 2}, byPrices}}
	}
	// On long levels a sweep mostly succeeds early or not at all.
	return plan{&m.room, [2]partner{{method: &m.sweep, share: 1.0 / 8, doubleFor: 1 << 21}}}
}

func (m *methods) named(name method.Name) search.Method {
	switch name {
	case method.Sweep:
		return &m.sweep
	case method.Prices:
		return &m.prices
	}
	return &m.room
}

// fitting returns how many copies of a row fit alone.
func fitting(p search.Problem, row search.Row) int64 {
	if row.Copies == 1 {
		return 1 // the open part has no job that does not fit
	}
	return min(row.Copies, p.Room[row.Date]/row.Length)
}

// mostChoices estimates how many different numbers of copies can be on time in any one row. It
// leaves out the last level, which needs no search. A row's tardy copies must be blocked, so it can
// give up only the time that the later rows of its level take.
func mostChoices(p search.Problem) (most int64) {
	for level := range len(p.Ends) - 1 {
		start, end := p.Level(level)
		var later int64
		for _, row := range slices.Backward(p.Rows[start:end]) {
			copies := fitting(p, row)
			if copies > most {
				most = max(most, min(copies, later/row.Length))
			}
			later += copies * row.Length
		}
	}
	return most
}

// hasHugeGroup reports whether a row above the last level has more copies than the search on
// room can list.
func hasHugeGroup(p search.Problem) bool {
	searched := p.Rows[:p.Ends[len(p.Ends)-2]]
	return slices.ContainsFunc(searched, func(row search.Row) bool { return fitting(p, row) > room.MostCopies })
}

// longestLevel returns the most rows on any level but the last.
func longestLevel(p search.Problem) (rows int) {
	for level := range len(p.Ends) - 1 {
		start, end := p.Level(level)
		rows = max(rows, end-start)
	}
	return rows
}
