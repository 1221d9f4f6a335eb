package claims

import (
	"slices"

	"example.com/hiersched/algorithms"
	"example.com/hiersched/corpus"
	"example.com/hiersched/fuzz/internal/domain"
	"example.com/hiersched/fuzz/internal/generate"
	"example.com/hiersched/fuzz/internal/judge"
	"example.com/hiersched/internal/jobjson"
	"example.com/hiersched/model"
	"example.com/hiersched/oracle"
	"example.com/hiersched/reductions"
)

// largeClaims check the searches for tardy jobs beyond the reach of the oracle's subsets.
func largeClaims() []Claim {
	box := generate.Box{Jobs: 2, Length: 2, Due: 3, Levels: 2}
	return []Claim{
		claim("large-lex-tardy-jobs", "On hundreds of jobs, the reference solver for lex-tardy-jobs agrees with a plain dynamic program.",
			domain.Domain{Criterion: model.ByTardyJobs, MaxJobs: domain.DefaultMaxJobs, MaxLevels: 12}, effort{box, 400},
			func(w *Workspace, c corpus.Case) (*corpus.Finding, error) { return w.largeLex(c.Instance, w.solve) }),
		claim("large-tardy-jobs", "The reference solver for tardy-jobs finds optima that are known by construction.",
			domain.Domain{Criterion: model.ByTardyJobs, MaxJobs: 100}, effort{box, 400},
			func(w *Workspace, c corpus.Case) (*corpus.Finding, error) { return w.largeFewest(c.Instance, w.solve) }),
		claim("large-groups", "With the search by prices or the sweep forced on, groups have the optima of the same jobs listed singly.",
			domain.Domain{Criterion: model.ByTardyJobs, MaxJobs: 12}, effort{box, 300},
			func(w *Workspace, c corpus.Case) (*corpus.Finding, error) {
				return w.largeGroups(c.Instance, w.forcing)
			}),
	}
}

type solver func(model.Instance, model.Objective) (model.Solution, error)

// solve allows more steps than the judge does, since the largest cases are the point here.
func (w *Workspace) solve(in model.Instance, o model.Objective) (model.Solution, error) {
	return algorithms.SolveWithin(w.Context, in, o, algorithms.Limits{Work: 10 * judge.Work})
}

// attainsKnown checks that a solver's schedule is feasible, and has a known optimal score.
func (w *Workspace) attainsKnown(in model.Instance, o model.Objective, want model.Score, solve solver) (*corpus.Finding, error) {
	s, err := solve(in, o)
	if err != nil {
		return nil, err
	}
	if f, err := w.Infeasible(in, s.Order, o.Criterion()); f != nil || err != nil {
		return f, err
	}
	if got := in.Measure(s.Order, o.Criterion()); o.Compare(got, want) != 0 || o.Compare(got, s.Score) != 0 {
		return about(s.Order, o.Criterion(), falsehood("For %s the schedule scores %v, reported as %v, and the optimum is %v.", o, got, s.Score, want)), nil
	}
	return nil, nil
}

func (w *Workspace) largeLex(in model.Instance, solve solver) (*corpus.Finding, error) {
	tardy, err := oracle.LexTardyJobs(w.Context, in)
	if err != nil {
		return nil, err
	}
	want := model.Score{ByLevel: tardy}
	for _, count := range tardy {
		want.Value += count
	}
	return w.attainsKnown(in, model.LexTardyJobs, want, solve)
}

// largeFewest builds instances with known optima from the numbers in a case, and solves them.
func (w *Workspace) largeFewest(numbers model.Instance, solve solver) (*corpus.Finding, error) {
	for _, build := range []func(model.Instance) (model.Instance, int64, error){w.stacked, w.reduced} {
		in, tardy, err := build(numbers)
		if err != nil {
			return nil, err
		}
		f, err := w.attainsKnown(in, model.TardyJobs, model.Score{Value: tardy}, solve)
		if f != nil {
			return aboutBuilt(in, f), nil
		} else if err != nil {
			return nil, err
		}
	}
	return nil, nil
}

// aboutBuilt restates a finding about an instance that was built from a case. The case does not
// show that instance, so the finding carries it as a job file in its detail.
func aboutBuilt(in model.Instance, f *corpus.Finding) *corpus.Finding {
	return &corpus.Finding{Kind: f.Kind, Message: f.Message, Detail: `{"jobs":` + string(jobjson.AppendJobs(nil, in)) + "}"}
}

// wrap maps a number to the range from 0 to n-1.
func wrap(number, n int64) int64 { return (number%n + n) % n }

// stacked sets small blocks of jobs one after another, each in a unit of time that is longer
// than all before it. The fewest tardy jobs are then the sum over the blocks (docs/appendix/oracle.md).
func (w *Workspace) stacked(numbers model.Instance) (in model.Instance, tardy int64, err error) {
	const blockJobs, longest, levels, latestStart = 8, 7, 4, 1 << 55
	var start int64
	for jobs := range slices.Chunk(numbers.Jobs, blockJobs) {
		if start > latestStart {
			break
		}
		var block model.Instance
		for _, j := range jobs {
			block.Jobs = append(block.Jobs, model.Job{P: 1 + wrap(j.P-1, longest), Level: 1 + (j.Level-1)%levels})
		}
		unit, end := start+1, start
		for i, j := range jobs {
			b := &block.Jobs[i]
			b.D = wrap(j.D, 2*block.Length()/3+2)
			in.Jobs = append(in.Jobs, model.Job{P: b.P * unit, D: start + b.D*unit, Level: b.Level})
			end = max(end, start+b.D*unit)
		}
		optimum, err := w.fast.Solve(w.Context, block, model.TardyJobs)
		if err != nil {
			return in, 0, err
		}
		start, tardy = end, tardy+optimum.Value
	}
	return in, tardy, nil
}

// reduced makes the two-level instance of a subset-sum input. The items are even in half of
// the cases, so that many items do not always reach the target.
func (w *Workspace) reduced(numbers model.Instance) (in model.Instance, tardy int64, err error) {
	p := reductions.SubsetSum{Target: 1}
	var total int64
	for _, j := range numbers.Jobs {
		item := (1 + wrap(j.P-1, 12)) << (len(numbers.Jobs) % 2)
		p.Items, total = append(p.Items, item), total+item
		p.Target = 1 + wrap(j.D/2+p.Target, total)
	}
	in, onTime, err := reductions.TwoLevels.Reduce(p)
	if err != nil {
		return in, 0, err
	}
	subset, err := p.Largest(w.Context)
	if subset == nil {
		onTime--
	}
	return in, in.Size() - onTime, err
}
