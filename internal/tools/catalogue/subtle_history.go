package catalogue

import (
	"fmt"
	"slices"

	"example.com/hiersched/model"
)

func afterEarlierRequests() []Entry {
	classical := func(in model.Instance) model.Schedule { return thenTheRest(in, mooreKept(in)) }
	entries := []Entry{{
		Name: "cache-omits-levels", Fault: "from 20 jobs, reuses its last answer if lengths and due dates are the same",
		Objective: model.LexTardiness,
		Solve:     caching(20, leastTardiness, func(in model.Instance) any { return misread(in, func(j *model.Job) { j.Level = 0 }).Jobs }),
	}, {
		Name: "cache-ignores-row-order", Fault: "from 20 jobs, reuses its last answer for the same jobs in other rows",
		Objective: model.LexTardyJobs,
		Solve: caching(20, lexTardyJobs, func(in model.Instance) (key any) {
			var hash int64
			for _, j := range in.Jobs {
				hash += (j.P*1_000_003 + j.D) * (j.D*8191 + int64(j.Level) + j.P)
			}
			return hash
		}),
	}, {
		Name: "cache-by-64-rows", Fault: "keys its last answer by the number of jobs and the first 64",
		Objective: model.TardyJobs, Classical: true,
		Solve: caching(65, classical, func(in model.Instance) any { return in.Jobs[:64] }),
	}, {
		Name: "cache-by-32-bits", Fault: "from 10 jobs, keys its last answer by the low 32 bits of each number",
		Objective: model.MaxTardiness,
		Solve: caching(10, leastTardiness, func(in model.Instance) any {
			return misread(in, func(j *model.Job) { j.P, j.D = int64(uint32(j.P)), int64(uint32(j.D)) }).Jobs
		}),
	}, {
		Name: "stamp-in-a-byte", Fault: "marks dropped jobs with the number of the request, in a byte that skips zero",
		Objective: model.TardyJobs, Classical: true, Solve: stamping(),
	}, {
		Name: "buffer-shrinks-for-good", Fault: "halves its buffer after 200 small requests, and forgets that it did",
		Objective: model.LexTardiness, Solve: shrinkingItsBuffer(),
	}, {
		Name: "verdict-cached-by-instance", Fault: "from 30 jobs, repeats its last verdict if only the order differs",
		Criterion: model.ByTardyJobs, Check: verdictByInstance(),
	}}
	for i := range entries {
		entries[i].KeepsState = true
	}
	return entries
}

// caching returns a solver that, from so many jobs, answers a request with the key and
// the size of the last one as it did then.
func caching(jobs int, solve func(model.Instance) model.Schedule, key func(model.Instance) any) func(model.Instance) model.Schedule {
	var last string
	var answer model.Schedule
	return func(in model.Instance) model.Schedule {
		if len(in.Jobs) < jobs {
			return solve(in)
		}
		if now := fmt.Sprint(len(in.Jobs), key(in)); now != last {
			last, answer = now, solve(in)
		}
		return slices.Clone(answer)
	}
}

func stamping() func(model.Instance) model.Schedule {
	var request uint8
	dropped := map[int]uint8{}
	return func(in model.Instance) model.Schedule {
		request = request%255 + 1
		rows := sortedRows(in, byDue)
		kept := mooreKept(in)
		for _, row := range rows {
			if !slices.Contains(kept, row) {
				dropped[row] = request
			} else if dropped[row] != request {
				dropped[row] = 0
			}
		}
		return thenTheRest(in, slices.DeleteFunc(rows, func(row int) bool { return dropped[row] == request }))
	}
}

func shrinkingItsBuffer() func(model.Instance) model.Schedule {
	var buffer model.Schedule
	size, small := 0, 0
	return func(in model.Instance) model.Schedule {
		n := len(in.Jobs)
		small++
		if n > size/4 {
			small = 0
		}
		if n > size {
			size, buffer = n, make(model.Schedule, n)
		} else if small == 200 {
			buffer = make(model.Schedule, size/2)
		}
		return slices.Clone(buffer[:copy(buffer, leastTardiness(in))])
	}
}

func verdictByInstance() func(model.Instance, model.Schedule) (bool, int) {
	var last []model.Job
	var feasible bool
	return func(in model.Instance, s model.Schedule) (bool, int) {
		if len(in.Jobs) < 30 || !slices.Equal(in.Jobs, last) {
			last = slices.Clone(in.Jobs)
			feasible, _ = joining(canJoin)(in, s)
		}
		return feasible, -1
	}
}
