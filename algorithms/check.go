package algorithms

import (
	"example.com/hiersched/algorithms/internal/reuse"
	"example.com/hiersched/model"
)

// Check returns nil if the schedule is feasible under the criterion, and otherwise
// a job that could gain with a schedule in which it does. For n rows and runs it
// takes O(n) time under Definition 2.1 and O(n log n) under Definition 2.2.
func Check(in model.Instance, s model.Schedule, c model.Criterion) (*model.Violation, error) {
	var solver Solver
	if pooled(in) {
		solver.w = workspaces.Get().(*workspace)
		defer workspaces.Put(solver.w)
	}
	found, err := solver.check(in, s, c)
	if !found {
		return nil, err
	}
	violation := solver.violation
	return &violation, nil
}

// Check is like the function [Check], but reuses the solver's memory.
func (s *Solver) Check(in model.Instance, order model.Schedule, c model.Criterion) (*model.Violation, error) {
	found, err := s.check(in, order, c)
	if !found {
		return nil, err
	}
	return &s.violation, nil
}

func (s *Solver) check(in model.Instance, order model.Schedule, c model.Criterion) (found bool, err error) {
	if err := c.Validate(); err != nil {
		return false, err
	}
	if c == model.ByTardiness {
		err = in.Validate()
	} else {
		_, err = s.load(in)
	}
	if err == nil {
		err = in.ValidateSchedule(order)
	}
	if err != nil {
		return false, err
	}
	if c == model.ByTardiness {
		return canPass(in, order, &s.violation), nil
	}
	return s.w.canJoin(in, order, &s.violation), nil
}

// canPass looks for a tardy job that may move ahead of an earlier job: one of a more subordinate level, or one
// that would still be on time right after it.
func canPass(in model.Instance, s model.Schedule, v *model.Violation) bool {
	var lowest, latest int // the runs so far with the most subordinate level and the latest due date
	at := 0
	for slot := range in.Timeline(s) {
		job := &in.Jobs[slot.Job]
		if job.Level >= in.Jobs[s[lowest].Job].Level {
			lowest = at
		}
		if job.D >= in.Jobs[s[latest].Job].D {
			latest = at
		}
		if slot.Tardy > 0 {
			// Of a run's tardy copies, the first is the one that can most easily move ahead.
			passed := lowest
			if in.Jobs[s[latest].Job].D >= slot.End-(slot.Tardy-1)*job.P {
				passed = latest
			}
			if passed != at {
				*v = model.Violation{Job: slot.Job, Witness: moveAfter(v.Witness[:0], s, passed, at, slot.Count-slot.Tardy+1)}
				return true
			}
		}
		at++
	}
	return false
}

// moveAfter appends a changed copy of s to dst. In it, one job of the run at index from is moved, to follow the
// first n jobs of the later run at index to.
func moveAfter(dst, s model.Schedule, from, to int, n int64) model.Schedule {
	dst = reuse.Sized(dst, len(s)+2)[:0]
	for at, r := range s {
		switch at {
		case from:
			dst = dst.Append(r.Job, r.Copies()-1)
		case to:
			dst = dst.Append(r.Job, n).Append(s[from].Job, 1).Append(r.Job, r.Copies()-n)
		default:
			dst = dst.Append(r.Job, r.Copies())
		}
	}
	return dst
}

// canJoin looks for a tardy job that fits among the on-time jobs of its own and
// the more dominant levels.
func (w *workspace) canJoin(in model.Instance, s model.Schedule, v *model.Violation) bool {
	w.places = reuse.Sized(w.places, len(w.items))
	for place := range w.items {
		w.places[w.items[place].row] = int32(place)
	}
	w.onTime = reuse.Zeroed(w.onTime, len(w.items))
	for slot := range in.Timeline(s) {
		if slot.Tardy < slot.Count {
			w.onTime[w.places[slot.Job]] += slot.Count - slot.Tardy
		}
	}
	w.resetRoom()
	for rank := range w.levels {
		for _, place := range w.level(rank) {
			w.room.reserve(place, w.onTime[place]*w.items[place].p)
		}
		for _, place := range w.level(rank) {
			it := &w.items[place]
			if w.onTime[place] == it.copies || it.p > w.room.free(place) {
				continue
			}
			w.onTime[place]++
			for _, lower := range w.byLevel[w.starts[rank+1]:] {
				w.onTime[lower] = 0
			}
			*v = model.Violation{Job: int(it.row), Witness: w.onTimeFirst(reuse.Sized(v.Witness, len(w.items))[:0], w.onTime)}
			return true
		}
	}
	return false
}
