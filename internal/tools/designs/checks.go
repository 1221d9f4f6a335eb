package designs

import "example.com/hiersched/model"

// runningMaxima remembers the most subordinate level and the latest due date so far.
func runningMaxima(in model.Instance, s model.Schedule) (bool, int) {
	var end, latest int64
	lowest := 0
	for _, run := range s {
		j := in.Jobs[run.Job]
		if end += j.P; end > j.D && (lowest > j.Level || latest >= end) {
			return false, run.Job
		}
		lowest, latest = max(lowest, j.Level), max(latest, j.D)
	}
	return true, -1
}

// slackByLevel takes the jobs on time out of the room, a level at a time, and tries
// that level's tardy jobs in what is left.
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
