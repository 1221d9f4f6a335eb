package algorithms

import (
	"errors"
	"iter"

	"example.com/hiersched/algorithms/internal/room"
)

// A fewestSearch finds the most jobs on time in total. Two exact searches take turns on
// the open part of the instance, and share their best choice. The search on room is far the
// stronger on levels of many rows. The search on rows starts sooner, and is the stronger
// on levels of few rows and on huge groups.
type fewestSearch struct {
	open  openPart
	rows  rowSearch
	rooms room.Search

	budget *budget
	bound  int64 // on the jobs of the open part that can be on time

	rowSteps, roomSteps int64
	roomShare           float64 // its steps for each on rows
	resume              func() (struct{}, bool)
	stop                func()
	pause               func(struct{}) bool
	roomErr             error // why the search on room has ended without a proof
}

const (
	turnSteps  = 1 << 14
	usualShare = 7        // turns on room for each on rows
	hugeShare  = 1.0 / 15 // and where there are huge groups
)

// errProved ends the search on rows once the best choice is known to be optimal.
var errProved = errors.New("the bound is met")

// fewestTardyJobs sets onTime to an optimum, or on an error to the best feasible
// choice met. It returns a bound on the jobs on time in any feasible schedule.
func (w *workspace) fewestTardyJobs() (most int64, err error) {
	f := &w.fewest
	w.greedy()
	if most = w.mostOnTime(&f.rows.heap).count; most == sum(w.onTime) {
		return most, nil
	}
	settled := f.open.find(w)
	if len(f.open.levels) <= 1 { // on which greedy is optimal
		return sum(w.onTime), nil
	}
	f.budget, f.bound = &w.budget, most-settled
	err = f.run(w.headStart)
	for place, it := range f.open.items {
		w.onTime[it.row] = f.open.onTime[place]
	}
	return f.bound + settled, err
}

func (f *fewestSearch) run(headStart int64) error {
	f.rowSteps, f.roomSteps, f.roomShare, f.resume, f.roomErr = -headStart, 0, usualShare, nil, nil
	if f.open.hasHugeGroup() {
		f.roomShare = hugeShare
	}
	err := f.rows.run(f)
	if err != nil && !errors.Is(err, errProved) && f.budget.spend(0) == nil {
		// The search on rows has met only its share of the memory.
		for f.roomErr == nil && f.rows.best < f.bound {
			f.roomTurn()
		}
		err = f.roomErr
	}
	if f.resume != nil {
		f.stop()
	}
	if err == nil || f.rows.best == f.bound {
		f.bound, err = f.rows.best, nil
	}
	return err
}

// spendOnRows counts steps of the search on rows, and lets the other have its share.
func (f *fewestSearch) spendOnRows(steps int) error {
	f.rowSteps += int64(steps)
	for f.roomErr == nil && f.rows.best < f.bound && float64(f.roomSteps) < float64(f.rowSteps)*f.roomShare {
		f.roomTurn()
	}
	if f.rows.best == f.bound {
		return errProved
	}
	return f.budget.spend(steps)
}

func (f *fewestSearch) roomTurn() {
	if f.resume == nil {
		f.resume, f.stop = iter.Pull(f.searchRoom)
	}
	f.rooms.Best, f.rooms.Bound = f.rows.best, f.bound
	f.resume()
	if f.bound = f.rooms.Bound; f.rooms.Best > f.rows.best {
		f.rows.best = f.rooms.Best
		for i, place := range f.open.byLevel {
			f.open.onTime[place] = f.rooms.Chosen[i]
		}
	}
}

func (f *fewestSearch) searchRoom(pause func(struct{}) bool) {
	f.pause = pause
	memory := f.budget.limits.Memory
	if f.roomErr = f.rooms.Run(f.open.problem(), memory-rowMemory(memory), f.spendOnRoom); errors.Is(f.roomErr, room.ErrMemory) {
		f.roomErr = f.budget.outOfMemory()
	}
}

func (f *fewestSearch) spendOnRoom(steps int) error {
	before := f.roomSteps
	if f.roomSteps += int64(steps); f.roomSteps/turnSteps != before/turnSteps && !f.pause(struct{}{}) {
		return errProved
	}
	return f.budget.spend(steps)
}

// rowMemory returns the share of the memory that the search on rows may use.
func rowMemory(memory int64) int64 { return memory / 4 }
