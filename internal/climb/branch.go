package climb

import (
	"cmp"
	"math"
	"slices"

	"example.com/hiersched/corpus"
	"example.com/hiersched/model"
)

// LexNodes is the number of nodes that a branch and bound visits before it meets an
// optimum of lex-tardy-jobs. It tries greedy's choice first, and bounds each level by
// the most of its jobs that fit, so what is hard for it is hard for weaker searches too.
func LexNodes(c corpus.Case, limit int64) (effort, cost int64) { return branch(c, worths(c), limit) }

// TotalNodes is [LexNodes] for tardy-jobs.
func TotalNodes(c corpus.Case, limit int64) (effort, cost int64) {
	return branch(c, slices.Repeat([]float64{1}, len(c.Instance.Jobs)), limit)
}

type search struct {
	room
	rows    []int // by level, then length
	worth   []float64
	taken   []bool
	best    float64
	nodes   int64
	foundAt int64
	cost    int64
	limit   int64
}

func branch(c corpus.Case, worth []float64, limit int64) (effort, cost int64) {
	jobs := c.Instance.Jobs
	s := search{room: newRoom(c), worth: worth, taken: make([]bool, len(jobs)), best: -1, limit: limit}
	s.rows = rowsBy(c, func(a, b int) int {
		return cmp.Or(cmp.Compare(jobs[a].Level, jobs[b].Level), cmp.Compare(jobs[a].P, jobs[b].P))
	})
	s.visit(0, 0, 0)
	// Add the size of the whole tree, so that the score can still rise while greedy is optimal.
	return measured(16*s.foundAt+min(s.nodes, 16*s.foundAt), s.cost, limit)
}

// visit decides the rows from at on. The level of the one before began at first.
func (s *search) visit(at, first int, worth float64) {
	s.nodes++
	if s.cost > s.limit {
		return
	}
	if at == len(s.rows) || s.jobs[s.rows[at]].Level != s.jobs[s.rows[first]].Level {
		s.cost += int64((at - first) * len(s.rows) / 8)
		if slices.ContainsFunc(s.rows[first:at], func(row int) bool { return !s.taken[row] && s.fits(row) }) {
			return // that job could gain
		}
		first = at
	}
	if worth+s.bound(at) <= s.best {
		return
	} else if at == len(s.rows) {
		s.best, s.foundAt = worth, s.nodes
		return
	}
	if row := s.rows[at]; s.fits(row) {
		s.taken[row] = true
		s.add(row, s.jobs[row].P)
		s.visit(at+1, first, worth+s.worth[row])
		s.add(row, -s.jobs[row].P)
		s.taken[row] = false
	}
	s.visit(at+1, first, worth)
}

// bound gives each level all the room, as if the others took none. Shortest first is then optimal.
func (s *search) bound(at int) (worth float64) {
	s.cost += int64((len(s.rows) - at + 4) * (len(s.rows) + 8) / 8)
	alone := s.room
	alone.slack = s.spare
	copy(alone.slack, s.slack)
	for i := at; i < len(s.rows); i++ {
		row := s.rows[i]
		if i > at && s.jobs[row].Level != s.jobs[s.rows[i-1]].Level {
			copy(alone.slack, s.slack)
		}
		if alone.fits(row) {
			alone.add(row, s.jobs[row].P)
			worth += s.worth[row]
		}
	}
	return worth
}

// A room holds the time that is free before each due date.
type room struct {
	jobs         []model.Job
	place        []int // of each row, in EDD order
	slack, spare []int64
}

func newRoom(c corpus.Case) room {
	jobs := c.Instance.Jobs
	r := room{jobs: jobs, place: make([]int, len(jobs)), slack: make([]int64, len(jobs)), spare: make([]int64, len(jobs))}
	for place, row := range rowsBy(c, func(a, b int) int { return cmp.Compare(jobs[a].D, jobs[b].D) }) {
		r.place[row], r.slack[place] = place, max(jobs[row].D, 0)
	}
	return r
}

func (r *room) fits(row int) bool {
	least := int64(math.MaxInt64)
	for _, slack := range r.slack[r.place[row]:] {
		least = min(least, slack)
	}
	return r.jobs[row].P <= least
}

func (r *room) add(row int, length int64) {
	later := r.slack[r.place[row]:]
	for i := range later {
		later[i] -= length
	}
}
