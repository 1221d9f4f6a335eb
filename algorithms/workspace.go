package algorithms

import (
	"sync"

	"example.com/hiersched/algorithms/internal/reuse"
	"example.com/hiersched/algorithms/internal/search"
	"example.com/hiersched/model"
)

// An item is a row of the instance. Items are kept in EDD order, ties in row
// order, and a "place" is an index into that order.
type item struct {
	p, d   int64
	copies int64
	row    int32
	rank   int32 // of its level, from 0
}

// An ordered is an instance in EDD order, with a choice of jobs.
type ordered struct {
	items   []item
	total   int64   // length of all jobs
	levels  []int   // those present
	byLevel []int32 // places, level by level and ascending within each
	starts  []int   // where each level starts in byLevel, and where the last ends
	onTime  []int64 // copies chosen at each place
}

// A workspace holds an instance, and the memory that solving it needs.
type workspace struct {
	ordered

	room   capacity
	budget budget
	sorter sorter
	places []int32
	lex    lexSearch

	open     openPart
	progress search.Progress
	methods  methods
	turns    turns
}

var workspaces = sync.Pool{New: func() any { return new(workspace) }}

// pooled reports whether to use a pooled workspace: the instance is so small that allocation would be its main
// cost.
func pooled(in model.Instance) bool { return len(in.Jobs) <= 1024 }

func (w *workspace) load(in model.Instance) error {
	if err := in.Validate(); err != nil {
		return err
	}
	w.levels = in.AppendLevels(w.levels[:0])
	w.items = reuse.Sized(w.items, len(in.Jobs))
	w.total = 0
	for place, k := range w.sorter.byDueDate(in.Jobs) {
		j := &in.Jobs[k.index]
		rank := model.Rank(w.levels, j.Level)
		w.items[place] = item{p: j.P, d: j.D, copies: j.Copies(), row: k.index, rank: int32(rank)}
		w.total += j.P * j.Copies()
	}
	w.indexLevels()
	return nil
}

// indexLevels fills byLevel and starts.
func (w *ordered) indexLevels() {
	w.starts = reuse.Zeroed(w.starts, len(w.levels)+2)
	for place := range w.items {
		w.starts[w.items[place].rank+2]++
	}
	for r := 2; r < len(w.starts); r++ {
		w.starts[r] += w.starts[r-1]
	}
	w.byLevel = reuse.Sized(w.byLevel, len(w.items))
	for place := range w.items {
		next := &w.starts[w.items[place].rank+1]
		w.byLevel[*next] = int32(place)
		*next++
	}
}

// level returns the places of one level's items.
func (w *ordered) level(rank int) []int32 { return w.byLevel[w.starts[rank]:w.starts[rank+1]] }

// usable returns the time before a due date in which jobs can run.
func (w *ordered) usable(place int) int64 { return min(max(w.items[place].d, 0), w.total) }

// onTimeFirst appends the schedule that runs the chosen copies in EDD order, and
// then the others in EDD order.
func (w *workspace) onTimeFirst(s model.Schedule, chosen []int64) model.Schedule {
	for place, it := range w.items {
		s = s.Append(int(it.row), chosen[place])
	}
	for place, it := range w.items {
		s = s.Append(int(it.row), it.copies-chosen[place])
	}
	return s
}

// countTardy counts the copies not chosen, level by level.
func (w *workspace) countTardy(counts, chosen []int64) []int64 {
	counts = reuse.Zeroed(counts, len(w.levels))
	for place, it := range w.items {
		counts[it.rank] += it.copies - chosen[place]
	}
	return counts
}

func sum(values []int64) (total int64) {
	for _, v := range values {
		total += v
	}
	return total
}
