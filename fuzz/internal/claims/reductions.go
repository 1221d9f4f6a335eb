package claims

import (
	"fmt"

	"example.com/hiersched/corpus"
	"example.com/hiersched/fuzz/internal/domain"
	"example.com/hiersched/fuzz/internal/generate"
	"example.com/hiersched/internal/jobjson"
	"example.com/hiersched/model"
	"example.com/hiersched/oracle"
	"example.com/hiersched/reductions"
)

// A construction is a reduction from subset-sum, with functions that translate a subset into a schedule and back.
type construction interface {
	Reduce(reductions.SubsetSum) (model.Instance, int64, error)
	Schedule(reductions.SubsetSum, []int) (model.Schedule, error)
	Subset(reductions.SubsetSum, model.Schedule) ([]int, error)
}

func twoLevelClaim() Claim {
	// The total length for n items is less than 4n+6 times the domain's MaxTime, and must fit in 64 bits.
	const items = 20
	return claim("two-level-reduction", "On two levels, n+2 jobs can be on time if a subset of the n items sums to T, and n+1 otherwise.",
		domain.Domain{Input: domain.Items, MaxJobs: items, MaxTime: domain.MostTime / (4*items + 6)}.With(domain.Private{Reduced: true}),
		effort{cases: 800}, twoLevels(reductions.TwoLevels))
}

// twoLevels checks the theorem of docs/appendix/hardness.md. A case has only the items and the
// target, so a finding carries the jobs and the schedule as a job file in its detail.
func twoLevels(c construction) func(*Workspace, corpus.Case) (*corpus.Finding, error) {
	return func(w *Workspace, input corpus.Case) (*corpus.Finding, error) {
		p := reductions.SubsetSum{Items: input.Items, Target: input.Target}
		in, _, err := c.Reduce(p)
		if err != nil {
			return nil, err
		}
		subset, err := p.Largest(w.Context)
		if err != nil {
			return nil, err
		}
		optimal, err := w.mostOnTime(in, len(p.Items) <= generate.SmallItems)
		if err != nil {
			return nil, err
		}
		var f *corpus.Finding
		switch n, got := int64(len(p.Items)), onTime(in, optimal); {
		case subset == nil && got != n+1:
			f = about(optimal, model.ByTardyJobs, falsehood("No subset sums to %d, yet the most jobs on time is %d, not %d.", p.Target, got, n+1))
		case subset != nil && got != n+2:
			f = about(optimal, model.ByTardyJobs, falsehood("A subset sums to %d, yet the most jobs on time is %d, not %d.", p.Target, got, n+2))
		case subset != nil:
			f, err = w.bothWays(c, p, subset, optimal)
		}
		if f == nil {
			return nil, err
		}
		detail := fmt.Sprintf(`{"jobs":%s,"order":%s}`, jobjson.AppendJobs(nil, in), jobjson.AppendOrder(nil, in, f.Given))
		return &corpus.Finding{Kind: f.Kind, Message: f.Message, Detail: detail}, nil
	}
}

// permutedJobs is the size of the largest instance of a reduction for which trying every order is quick.
const permutedJobs = 13

// mostOnTime returns an optimal schedule. For a small input it comes from an oracle, which is the permutation
// oracle where that is quick.
func (w *Workspace) mostOnTime(in model.Instance, small bool) (model.Schedule, error) {
	groups, spread := domain.Grouped(in)
	if small && in.Size() <= permutedJobs {
		optimum, err := oracle.Solve(w.Context, groups, model.TardyJobs)
		return spread(optimum.Order), err
	}
	w.OracleOnly = small
	optimum, err := w.Optimum(groups, model.TardyJobs)
	return spread(optimum.Order), err
}

func onTime(in model.Instance, s model.Schedule) int64 {
	return in.Size() - in.Measure(s, model.ByTardyJobs).Value
}

// bothWays checks the two translations: an optimal schedule gives a subset back, and
// a subset's schedule is feasible and reaches the threshold.
func (w *Workspace) bothWays(c construction, p reductions.SubsetSum, subset []int, optimal model.Schedule) (*corpus.Finding, error) {
	in, threshold, err := c.Reduce(p)
	if err != nil {
		return nil, err
	}
	back, err := c.Subset(p, optimal)
	var sum int64
	for _, i := range back {
		sum += p.Items[i]
	}
	if err != nil || sum != p.Target {
		return about(optimal, model.ByTardyJobs, falsehood("This optimal schedule does not give back a subset that sums to %d.", p.Target)), nil
	}
	yes, err := c.Schedule(p, subset)
	if err != nil {
		return falsehood("A subset that sums to %d has no schedule: %v.", p.Target, err), nil
	}
	if f, err := w.Infeasible(in, yes, model.ByTardyJobs); f != nil || err != nil {
		return f, err
	}
	if got := onTime(in, yes); got < threshold {
		return about(yes, model.ByTardyJobs, falsehood("The subset's schedule has only %d jobs on time.", got)), nil
	}
	return nil, nil
}
