package check_test

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"example.com/hiersched/check"
	"example.com/hiersched/model"
	"example.com/hiersched/model/jobfile"
)

// A timedJob is a job with the time at which it ends.
type timedJob struct{ p, d, level, end int }

// couldGain reads Definitions 2.1 and 2.2 word for word, with the other schedule given
// by its completion times.
func couldGain(jobs []timedJob, i int, other []int, c model.Criterion) bool {
	minds := func(j timedJob, end int) int {
		if c == model.ByTardyJobs {
			return min(max(end-j.d, 0), 1)
		}
		return max(end-j.d, 0)
	}
	gains := other[i] < jobs[i].end
	if c == model.ByTardyJobs {
		gains = other[i] <= jobs[i].d
	}
	for k, j := range jobs {
		gains = gains && (j.level > jobs[i].level || minds(j, other[k]) <= minds(j, j.end))
	}
	return gains && jobs[i].end > jobs[i].d
}

// eachTiming yields the completion times of every schedule that ends by the horizon, with
// or without idle time.
func eachTiming(jobs []timedJob, ends []int, horizon int, yield func([]int)) {
	k := len(ends)
	if k == len(jobs) {
		yield(ends)
		return
	}
	for end := jobs[k].p; end <= horizon; end++ {
		free := true
		for i, other := range ends {
			free = free && (end <= other-jobs[i].p || other <= end-jobs[k].p)
		}
		if free {
			eachTiming(jobs, append(ends, end), horizon, yield)
		}
	}
}

// The box is every multiset of three jobs with lengths 1 and 2, due dates 1 to 4 and two
// levels, in every schedule that is idle for at most 2 in all.
func TestCheckFollowsTheDefinitionsOnTimedSchedules(t *testing.T) {
	var kinds []timedJob
	for i := range 16 {
		kinds = append(kinds, timedJob{p: 1 + i%2, d: 1 + i/2%4, level: 1 + i/8})
	}
	verdicts := map[bool]int{}
	for a := range kinds {
		for b := range a + 1 {
			for c := range b + 1 {
				checkTimings(t, []timedJob{kinds[a], kinds[b], kinds[c]}, verdicts)
			}
		}
	}
	if verdicts[true] < 5000 || verdicts[true]+verdicts[false] != 2*816*60 {
		t.Errorf("%d verdicts were feasible and %d were not", verdicts[true], verdicts[false])
	}
}

func checkTimings(t *testing.T, jobs []timedJob, verdicts map[bool]int) {
	var timings [][]int
	var file strings.Builder
	file.WriteString("instance,p,d,level,start\n")
	eachTiming(jobs, nil, jobs[0].p+jobs[1].p+jobs[2].p+2, func(ends []int) {
		timings = append(timings, slices.Clone(ends))
		for i, j := range jobs {
			fmt.Fprintf(&file, "%d,%d,%d,%d,%d\n", len(timings), j.p, j.d, j.level, ends[i]-j.p)
		}
	})
	f, err := jobfile.Read(strings.NewReader(file.String()), "box.csv", jobfile.Options{Schedule: true})
	if err != nil {
		t.Fatal(err)
	}
	for k, e := range f.Entries {
		for i := range jobs {
			jobs[i].end = timings[k][i]
		}
		for _, c := range model.Criteria() {
			feasible := true
			for i := range jobs {
				feasible = feasible && !slices.ContainsFunc(timings, func(other []int) bool { return couldGain(jobs, i, other, c) })
			}
			verdicts[feasible]++
			o, err := check.Schedule(t.Context(), e, check.Options{Criterion: c})
			if err != nil || feasible != (o.Violation == nil) {
				t.Fatalf("%+v by %s: feasible is %v, but check gives %+v, %v", jobs, c, feasible, o.Violation, err)
			}
			if feasible {
				continue
			}
			witness := make([]int, len(jobs))
			for slot := range e.Instance.Timeline(o.Violation.Witness) {
				witness[slot.Job] = int(slot.End)
			}
			if e.Instance.ValidateSchedule(o.Violation.Witness) != nil || !couldGain(jobs, o.Violation.Job, witness, c) {
				t.Fatalf("%+v by %s: %+v is no witness", jobs, c, o.Violation)
			}
		}
	}
}
