package claims

import (
	"fmt"
	"slices"

	"example.com/hiersched/algorithms"
	"example.com/hiersched/corpus"
	"example.com/hiersched/fuzz/internal/domain"
	"example.com/hiersched/fuzz/internal/generate"
	"example.com/hiersched/fuzz/internal/judge"
	"example.com/hiersched/internal/exact"
	"example.com/hiersched/model"
)

// ownClaims check each of the suite's methods against a simpler, more trusted one.
func ownClaims() []Claim {
	claims := []Claim{
		claim("fast-oracle-optima", "The fast oracle finds the permutation oracle's optima.",
			domain.Domain{MaxJobs: 6, Groups: true}, forCostly, fastOptima),
		claim("fast-oracle-checks", "The fast oracle judges schedules as the permutation oracle does.",
			domain.Domain{Input: domain.Schedules, MaxJobs: 6, Groups: true}, effort{forCostly.box, 86_000}, fastChecks),
	}
	for _, o := range model.Objectives() {
		claims = append(claims, claim("reference-"+string(o), fmt.Sprintf("The reference solver for %s agrees with the oracle.", o),
			domain.Domain{Criterion: o.Criterion(), MaxJobs: 11}, forInstances, referenceSolves(o)))
	}
	for _, c := range model.Criteria() {
		claims = append(claims, claim("reference-check-"+string(c), fmt.Sprintf("The reference feasibility test by %s agrees with the oracle, and its witness holds.", c),
			domain.Domain{Input: domain.Schedules, Criterion: c, MaxJobs: 40}, forSchedules, referenceChecks(c)))
	}
	return append(claims,
		claim("reference-weighted", "The solver for 1||ΣwU agrees with trying every set of jobs.",
			tardyJobs, forCostly, referenceWeighted),
		claim("large-weighted", "On hundreds of jobs, and on groups, the solver for 1||ΣwU agrees with a plain table over time.",
			domain.Domain{Input: domain.Weighted, MaxJobs: 200, MaxLength: 60}, effort{generate.Box{Jobs: 2, Length: 2, Due: 3, Levels: 1}, 650}, weightedByTable),
		claim("reference-subset-sum", "The solver for subset-sum agrees with a plain table of sums.",
			domain.Domain{Input: domain.Items, MaxJobs: 40, MaxLength: 2000}, effort{generate.Box{Jobs: 2, Length: 2, Due: 3, Levels: 1}, 1500}, subsetSumByTable),
		claim("compact-optima", "On groups, the reference solvers find the optima of the same jobs listed singly.",
			domain.Domain{MaxJobs: 200, Groups: true}, effort{generate.DefaultBox, 3000}, compactOptima),
		claim("compact-checks", "On groups and runs, the reference feasibility tests agree with the oracle.",
			domain.Domain{Input: domain.Schedules, MaxJobs: 200, Groups: true}, effort{generate.DefaultBox, 12_000}, compactChecks),
		claim("baseline-edd", "On one level, EDD has the least maximum tardiness.",
			domain.Domain{Criterion: model.ByTardiness, MaxLevels: 1}, forOneLevel, solves(model.MaxTardiness, algorithms.EDD)),
		claim("baseline-moore", "On one level, Moore's algorithm has the fewest tardy jobs.",
			domain.Domain{Criterion: model.ByTardyJobs, MaxLevels: 1}, forOneLevel, solves(model.TardyJobs, algorithms.Moore)),
		claim("baseline-moore-per-level", "Moore's algorithm level by level is feasible, and optimal for the first level.",
			tardyJobs, forCostly, withSchedule(algorithms.MoorePerLevel, moorePerLevel)),
	)
}

// byPermutations runs a check with the permutation oracle as the judge.
func (w *Workspace) byPermutations(check func() (*corpus.Finding, error)) (*corpus.Finding, error) {
	defer func(strict bool) { w.Strict = strict }(w.Strict)
	w.Strict = true
	return check()
}

func fastOptima(w *Workspace, c corpus.Case) (*corpus.Finding, error) {
	optima, err := w.fast.Optima(w.Context, c.Instance)
	for i, o := range model.Objectives() {
		if err != nil {
			return nil, err
		}
		var f *corpus.Finding
		f, err = w.byPermutations(func() (*corpus.Finding, error) { return w.reported(c.Instance, optima[i], o) })
		if f != nil {
			return f, nil
		}
	}
	return nil, err
}

func fastChecks(w *Workspace, c corpus.Case) (*corpus.Finding, error) {
	for _, criterion := range model.Criteria() {
		v, err := w.fast.Check(c.Instance, c.Order, criterion)
		if err != nil {
			return nil, err
		}
		if f, err := w.byPermutations(func() (*corpus.Finding, error) { return w.witnessed(c, criterion, v) }); f != nil || err != nil {
			return f, err
		}
	}
	return nil, nil
}

// reported judges a solution's schedule, and also the score, bound and Optimal flag that came with it.
func (w *Workspace) reported(in model.Instance, s model.Solution, o model.Objective) (*corpus.Finding, error) {
	if f, err := w.Solution(in, s.Order, o); f != nil || err != nil {
		return f, err
	}
	if !s.Optimal || s.Value != w.Score.Value || s.Bound != s.Value || !slices.Equal(s.ByLevel, w.Score.ByLevel) {
		return about(s.Order, o.Criterion(), falsehood("The optimal schedule scores %v, but is reported as %v with the bound %d.", w.Score, s.Score, s.Bound)), nil
	}
	return nil, nil
}

// witnessed judges a feasibility test's answer, and its witness.
func (w *Workspace) witnessed(c corpus.Case, criterion model.Criterion, v *model.Violation) (*corpus.Finding, error) {
	if v == nil {
		return w.Verdict(c, criterion, true, -1)
	}
	if f, err := w.Verdict(c, criterion, false, v.Job); f != nil || err != nil {
		return f, err
	}
	if err := w.fast.Confirm(c.Instance, c.Order, criterion, *v); err != nil {
		return about(c.Order, criterion, falsehood("The witness %v does not hold: %v.", v.Witness, err)), nil
	}
	return nil, nil
}

func referenceSolves(o model.Objective) func(*Workspace, corpus.Case) (*corpus.Finding, error) {
	return func(w *Workspace, c corpus.Case) (*corpus.Finding, error) {
		s, err := w.subject.Solve(w.Context, c.Instance, o)
		if err != nil {
			return nil, err
		}
		return w.reported(c.Instance, s, o)
	}
}

func referenceChecks(criterion model.Criterion) func(*Workspace, corpus.Case) (*corpus.Finding, error) {
	return func(w *Workspace, c corpus.Case) (*corpus.Finding, error) {
		v, err := w.subject.Check(c.Instance, c.Order, criterion)
		if err != nil {
			return nil, err
		}
		return w.witnessed(c, criterion, v)
	}
}

// referenceWeighted checks the solver for 1||ΣwU. It uses each job's level minus one as its weight.
func referenceWeighted(w *Workspace, c corpus.Case) (*corpus.Finding, error) {
	in := c.Instance
	weights := make([]int64, len(in.Jobs))
	for row, job := range in.Jobs {
		weights[row] = int64(job.Level - 1)
	}
	s, reported, err := algorithms.WeightedTardyJobs(w.Context, in, weights)
	if err != nil {
		return nil, err
	}
	if f := judge.Malformed(in, s); f != nil {
		return f, nil
	}
	var tardy int64
	for slot := range in.Timeline(s) {
		tardy += slot.Tardy * weights[slot.Job]
	}
	if _, most := w.heaviest(in, weights); tardy != reported || tardy != exact.Sum(weights)-most {
		return about(s, model.ByTardyJobs, falsehood("With weights %v the tardy jobs weigh %d, reported as %d, and the least is %d.", weights, tardy, reported, exact.Sum(weights)-most)), nil
	}
	return nil, nil
}

// affordable lists the objectives that are cheap enough to test on an instance. Above 64 jobs it leaves out the
// last one, tardy-jobs, which is NP-hard.
func affordable(in model.Instance) []model.Objective {
	if all := model.Objectives(); in.Size() > 64 {
		return all[:len(all)-1]
	}
	return model.Objectives()
}

func compactOptima(w *Workspace, c corpus.Case) (*corpus.Finding, error) {
	listed, _ := c.Instance.Listed(nil)
	for _, o := range affordable(listed) {
		singly, err := w.reference.Solve(w.Context, listed, o)
		if err != nil {
			return nil, err
		}
		compact, err := w.subject.Solve(w.Context, c.Instance, o)
		if err != nil {
			return nil, err
		}
		if f, err := w.Infeasible(c.Instance, compact.Order, o.Criterion()); f != nil || err != nil {
			return f, err
		}
		if measured := c.Instance.Measure(compact.Order, o.Criterion()); o.Compare(measured, singly.Score) != 0 || o.Compare(measured, compact.Score) != 0 {
			return about(compact.Order, o.Criterion(), falsehood("For %s the groups score %v, reported as %v, and the same jobs listed singly %v.", o, measured, compact.Score, singly.Score)), nil
		}
	}
	return nil, nil
}

func compactChecks(w *Workspace, c corpus.Case) (*corpus.Finding, error) {
	if f, err := referenceChecks(model.ByTardiness)(w, c); f != nil || err != nil {
		return f, err
	}
	return referenceChecks(model.ByTardyJobs)(w, c)
}

func moorePerLevel(w *Workspace, in model.Instance, s model.Schedule) (*corpus.Finding, error) {
	if f, err := w.Infeasible(in, s, model.ByTardyJobs); f != nil || err != nil {
		return f, err
	}
	optimum, err := w.Optimum(in, model.LexTardyJobs)
	if err != nil || in.Measure(s, model.ByTardyJobs).ByLevel[0] == optimum.ByLevel[0] {
		return nil, err
	}
	return w.Suboptimal(optimum, in, s, model.LexTardyJobs)
}
