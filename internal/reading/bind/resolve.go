package bind

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/agnivade/levenshtein"

	"example.com/hiersched/internal/exact"
	"example.com/hiersched/internal/reading/message"
	"example.com/hiersched/internal/reading/source"
	"example.com/hiersched/model"
)

// resolve finds the rows of the jobs that some runs name: by their ids or, if those do not fit,
// by their numbers from 0 or 1. It does not check that each job is there once.
func (s *schedule) resolve(runs []source.Run) (model.Schedule, error) {
	ids, err := s.index()
	if err != nil {
		return nil, err
	}
	order := make(model.Schedule, len(runs))
	for k, run := range runs {
		row, known := ids.row(run.ID)
		if known {
			order[k] = model.Run{Job: row, Count: max(run.Count, 1)}
			continue
		}
		if numbered, base := asNumbers(runs, len(s.Instance.Jobs)); numbered != nil {
			return numbered, s.numbersToRows(numbered, base)
		}
		return nil, unknownID(s.Instance, k+1, run.ID)
	}
	return order, nil
}

// asNumbers reads the ids of some runs as row numbers. If they range from 0 to rows-1, or from 1 to rows, it
// returns the schedule and the base, 0 or 1. Otherwise it returns nil.
func asNumbers(runs []source.Run, rows int) (order model.Schedule, base int) {
	order = make(model.Schedule, len(runs))
	lowest, highest := rows, 0
	for k, run := range runs {
		v, err := exact.Parse(run.ID)
		if err != nil {
			return nil, 0
		}
		n, whole := v.Int64()
		if !whole || n < 0 || n > int64(rows) {
			return nil, 0
		}
		order[k] = model.Run{Job: int(n), Count: max(run.Count, 1)}
		lowest, highest = min(lowest, int(n)), max(highest, int(n))
	}
	if highest-lowest+1 != rows {
		return nil, 0
	}
	for k := range order {
		order[k].Job -= lowest
	}
	return order, lowest
}

// numbersToRows decides whether the numbers from asNumbers are row numbers or ids. The jobs' ids may be
// consecutive numbers too, in a different order from the rows.
func (s *schedule) numbersToRows(order model.Schedule, base int) error {
	for idBase := range 2 {
		switch rows := s.rowsOfNumberedIDs(idBase); {
		case rows == nil:
		case idBase == base: // they are the ids, spelt another way, such as 2.0
			for k := range order {
				order[k].Job = rows[order[k].Job]
			}
			return nil
		case !slices.IsSorted(rows):
			return fmt.Errorf("the order counts from %d and the ids from %d, in another order than the rows, so it may mean either; write the ids", base, idBase)
		}
	}
	s.binder.Log.Warn("the order's numbers are not the ids, and were read as the rows of the jobs, counted from %d; "+
		`if they are each job's position, name them "position"`, base)
	return nil
}

// rowsOfNumberedIDs returns the rows of the ids base, base+1 and so on, if those are all the ids.
func (s *schedule) rowsOfNumberedIDs(base int) (rows []int) {
	for i := range s.Instance.Jobs {
		row, known := s.ids.row(strconv.Itoa(base + i))
		if !known {
			return nil
		}
		rows = append(rows, row)
	}
	return rows
}

// unknownID returns the error for an id that no job has, with a near miss if there is one.
func unknownID(in model.Instance, place int, id string) error {
	const mostCompared, longestCompared = 10_000, 40
	hint := ""
	for row := range min(len(in.Jobs), mostCompared) {
		other := in.ID(row)
		if strings.EqualFold(id, other) {
			hint = "; did you mean " + message.Quote(other) + "?"
			break
		}
		worthComparing := hint == "" && len(id) > 3 && max(len(id), len(other)) < longestCompared
		if worthComparing && levenshtein.ComputeDistance(id, other) == 1 {
			hint = "; did you mean " + message.Quote(other) + "?"
		}
	}
	return fmt.Errorf("place %d of the order has the unknown id %s%s", place, message.Quote(id), hint)
}
