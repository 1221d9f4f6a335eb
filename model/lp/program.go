package lp

import (
	"cmp"
	"fmt"
	"slices"

	"example.com/hiersched/internal/exact"
	"example.com/hiersched/model"
)

// A program is an instance without the jobs and due dates that leave a solver no choice.
type program struct {
	in        model.Instance
	objective model.Objective
	levels    []int
	unit      int64   // ticks in the program's unit of time
	jobs      []job   // the rows that could be on time, in EDD order
	late      []int64 // for each rank, the jobs that could not
	settled   []int64 // tardy counts of the first ranks; the objective counts the rest
	chains    []int   // the ranks down to which loads are summed, ascending
	largest   int64   // no number in the program is greater

	weights     []int64 // for each row, if the objective is weighted
	weightScale int64
}

type job struct {
	row, rank int
	p, d      int64
	copies    int64 // those that would be on time if they ran first
	open      bool  // it has a variable; otherwise those copies are on time
}

// A date is a critical due date.
type date struct {
	end  int   // program.jobs[:end] are due by then
	room int64 // the time that is left for the open ones
}

// newProgram takes the jobs of the given levels, the most dominant of the instance.
func newProgram(in model.Instance, o model.Objective, levels []int) *program {
	p := &program{in: in, objective: o, levels: levels, late: make([]int64, len(levels))}
	for row, j := range in.Jobs {
		rank := model.Rank(levels, j.Level)
		if rank == len(levels) {
			continue
		}
		copies := min(j.Copies(), max(j.D, 0)/j.P)
		p.late[rank] += j.Copies() - copies
		p.largest += j.Copies()
		if copies > 0 {
			p.jobs = append(p.jobs, job{row: row, rank: rank, p: j.P, d: j.D, copies: copies})
			p.unit = exact.GCD(p.unit, j.P)
		}
	}
	for i := range p.jobs {
		p.jobs[i].p /= p.unit
		p.jobs[i].d /= p.unit
	}
	slices.SortStableFunc(p.jobs, func(a, b job) int { return cmp.Compare(a.d, b.d) })
	return p
}

// allLevels returns the program for tardy-jobs.
func allLevels(in model.Instance) *program {
	p := newProgram(in, model.TardyJobs, in.Levels())
	for rank := range p.levels {
		if p.open(rank, func(j job) bool { return j.rank == rank }) {
			p.chains = append(p.chains, rank)
		}
	}
	return p
}

// nextLevel returns the program for the first level of lex-tardy-jobs that is not settled.
func nextLevel(in model.Instance, settled []int64) (*program, error) {
	levels, next := in.Levels(), len(settled)
	if next >= len(levels) {
		return nil, fmt.Errorf("no level is left to solve: the instance has %d, and %d are settled", len(levels), next)
	}
	p := newProgram(in, model.LexTardyJobs, levels[:next+1])
	p.settled = settled
	// A level that is settled at the least conceivable count leaves no choice.
	if p.open(next, func(j job) bool { return j.rank == next || settled[j.rank] != p.late[j.rank] }) {
		p.chains = []int{next}
	}
	most := slices.Clone(p.late)
	for _, j := range p.jobs {
		if j.open {
			most[j.rank] += j.copies
		}
	}
	for rank, count := range settled {
		if count < p.late[rank] || count > most[rank] {
			return nil, fmt.Errorf("level %d is settled at %d tardy jobs, but its optimum is from %d to %d", levels[rank], count, p.late[rank], most[rank])
		}
	}
	if slices.ContainsFunc(p.critical(next), func(d date) bool { return d.room < 0 }) {
		return nil, fmt.Errorf("no schedule has as few tardy jobs as the settled counts %v", settled)
	}
	return p, nil
}

// open gives a variable to each chosen job that is due by a critical due date of the
// levels down to rank, and reports whether there was one.
func (p *program) open(rank int, chosen func(job) bool) (found bool) {
	dates := p.critical(rank)
	if len(dates) == 0 {
		return false
	}
	var length int64
	for i, j := range p.jobs[:dates[len(dates)-1].end] {
		if j.rank <= rank {
			length += j.p * j.copies
			if chosen(j) {
				p.jobs[i].open, found = true, true
			}
		}
	}
	p.largest = max(p.largest, length)
	return found
}

// critical returns the critical due dates of the levels down to rank.
//
// The slack of a due date is the tardy length due by then, less the overrun. So where
// an earlier date is overrun as much, the slack here is at least the slack there plus
// the length of any tardy job due between them: this date neither binds nor blocks.
func (p *program) critical(rank int) []date {
	var dates []date
	var length, fixed, worst int64
	for i, j := range p.jobs {
		if j.rank <= rank {
			length += j.p * j.copies
			if !j.open {
				fixed += j.p * j.copies
			}
		}
		if last := i+1 == len(p.jobs) || p.jobs[i+1].d > j.d; last && length-j.d > worst {
			worst = length - j.d
			dates = append(dates, date{end: i + 1, room: j.d - fixed})
		}
	}
	return dates
}
