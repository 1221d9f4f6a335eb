package report

import (
	"slices"
	"strings"

	"example.com/hiersched/algorithms"
	"example.com/hiersched/fuzz"
	"example.com/hiersched/fuzz/internal/domain"
	"example.com/hiersched/model"
	"example.com/hiersched/reductions"
)

// A profile is one of the five schedules of the paper's Figure 6.
type profile struct {
	Number   int // of a NO profile, from 1; 0 for the YES schedule
	Story    string
	Instance model.Instance
	Order    model.Schedule
	OnTime   int64
	Gains    string // the id of a job that could gain; empty if the schedule is feasible
}

func concernsReduction(results []fuzz.Result) bool {
	return slices.ContainsFunc(results, func(r fuzz.Result) bool {
		// This is true only for the paper's reduction, and not for a user's reduction or a plain subset-sum case.
		return r.Claim == "claim-4.3" || !strings.HasPrefix(r.Claim, "reduction") && slices.ContainsFunc(r.Findings, func(f fuzz.Counterexample) bool {
			return domain.SpaceOf(f.Case).Derived
		})
	})
}

// profiles builds the schedules that the proof of Claim 4.3 describes, and tests
// each. The two inputs have the same sum, so that all five share a time axis.
// The text in page/reduction.html names them.
func profiles() ([]profile, error) {
	const target = 5
	yes := reductions.SubsetSum{Items: []int64{1, 2, 3}, Target: target}
	no := reductions.SubsetSum{Items: []int64{2, 4}, Target: target}
	yesJobs, err := yes.Instance()
	if err != nil {
		return nil, err
	}
	yesOrder, err := yes.Schedule([]int{1, 2})
	if err != nil {
		return nil, err
	}
	noJobs, err := no.Instance()
	if err != nil {
		return nil, err
	}
	two, four, b, d := model.Run{Job: 0}, model.Run{Job: 1}, model.Run{Job: 2}, model.Run{Job: 4, Count: target}
	c := func(count int64) model.Run { return model.Run{Job: 3, Count: count} }

	all := []profile{
		{Instance: yesJobs, Order: yesOrder,
			Story: "A subset fills [0, T] exactly. The one slot left is too short for b, so the jobs d keep it."},
		{Number: 1, Instance: noJobs, Order: model.Schedule{two, c(1), d, b, four, c(4)},
			Story: "The jobs d run before T. A tardy job c takes their slot, which gives profile 4."},
		{Number: 2, Instance: noJobs, Order: model.Schedule{four, c(1), d, two, b, c(4)},
			Story: "The jobs d run in [T, T+1], after a job c. Job b takes both slots, which gives profile 3."},
		{Number: 3, Instance: noJobs, Order: model.Schedule{four, b, two, c(5), d},
			Story: "Job b holds [T−1, T+1], and every job d is tardy."},
		{Number: 4, Instance: noJobs, Order: model.Schedule{two, c(2), b, four, c(3), d},
			Story: "Jobs c fill what the items and b leave, and every job d is tardy."},
	}
	for i := range all {
		p := &all[i]
		v, err := algorithms.Check(p.Instance, p.Order, model.ByTardyJobs)
		if err != nil {
			return nil, err
		}
		if v != nil {
			p.Gains = p.Instance.ID(v.Job)
		}
		p.OnTime = p.Instance.Size() - p.Instance.Measure(p.Order, model.ByTardyJobs).Value
	}
	return all, nil
}
