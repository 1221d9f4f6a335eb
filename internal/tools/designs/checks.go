package designs

import "example.com/hiersched/model"

// runningMaxima tests feasibility by tardiness in one pass. It tracks the most subordinate level and the latest
// due date so far.
func runningMaxima(in model.Instance, s model.Schedule) (bool, int) {
	var end, latest int64
	lowest := 0
	for _, run := range s {
		j := in.Jobs[run.Job]
		end += j.P
		if end > j.D && (lowest > j.Level || latest >= end) {
			return false, run.Job
		}
		lowest, latest = max(lowest, j.Level), max(latest, j.D)
	}
	return true, -1
}

// slackByLevel tests feasibility by tardy jobs. For each level in turn, it reserves time for the on-time jobs, and
// checks whether a tardy job of that level would still fit.
func slackByLevel(in model.Instance, s model.Schedule) (bool, int) {
	tardy := make([]bool, len(in.Jobs))
	var end int64
	for _, run := range s {
		end += in.Jobs[run.Job].P
		tardy[run.Job] = end > in.Jobs[run.Job].D
	}
	place, room := emptyRoom(in)
	rows := byLevelThenDue(in)
	for from, to := 0, 0; from < len(rows); from = to {
		for ; to < len(rows) && in.Jobs[rows[to]].Level == in.Jobs[rows[from]].Level; to++ {
			if row := rows[to]; !tardy[row] {
				room = occupy(room, place[row], in.Jobs[row].P)
			}
		}
		for _, row := range rows[from:to] {
			if tardy[row] && in.Jobs[row].P <= room[place[row]] {
				return false, row
			}
		}
	}
	return true, -1
}
