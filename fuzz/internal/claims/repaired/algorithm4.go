package repaired

import (
	"example.com/hiersched/internal/sequence"
	"example.com/hiersched/model"
)

// Algorithm4 returns a feasible schedule with the least maximum tardiness, level by
// level. Its step 7 moves the most subordinate jobs first. It takes O(n³) time for
// n ≤ [MaxJobs] jobs.
func Algorithm4(in model.Instance) (model.Schedule, error) {
	pi, err := sequence.EDD(in, MaxJobs)
	if err != nil {
		return nil, err
	}
	var few [16]int
	levels := in.AppendLevels(few[:0])
	for l := 1; l < len(levels); l++ {
		level := levels[l-1]
		for place := range pi {
			if pi[place].Level != level {
				continue
			}
			for i := place; pi[i].Tardy(); i-- {
				// 7, repaired: J_k is the last job of the most subordinate level before J_i.
				k := lastMostSubordinate(pi[:i], level)
				if k < 0 {
					break
				}
				pi.MoveAfter(k, i)
			}
		}
	}
	return pi.Schedule(), nil
}

// lastMostSubordinate returns the place of the last job of the most subordinate
// level among jobs, or -1 if none is subordinate to the given level.
func lastMostSubordinate(jobs sequence.Jobs, level int) int {
	place := -1
	for k := len(jobs) - 1; k >= 0; k-- {
		if jobs[k].Level > level {
			place, level = k, jobs[k].Level
		}
	}
	return place
}
