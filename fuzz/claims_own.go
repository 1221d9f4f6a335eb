package fuzz

import (
	"fmt"
	"slices"

	"example.com/hiersched/algorithms"
	"example.com/hiersched/model"
)

// ownClaims check each of the suite's methods against the tier of trust below it.
func ownClaims() []Claim {
	claims := []Claim{
		claim("fast-oracle-optima", "The fast oracle finds the permutation oracle's optima.",
			Domain{MaxJobs: 6, Groups: true}, forCostly, fastOptima),
		claim("fast-oracle-checks", "The fast oracle judges schedules as the permutation oracle does.",
			Domain{Input: Schedules, MaxJobs: 6, Groups: true}, effort{forCostly.box, 86_000}, fastChecks),
	}
	for _, o := range model.Objectives() {
		claims = append(claims, claim("reference-"+string(o), fmt.Sprintf("The reference solver for %s agrees with the oracle.", o),
			Domain{Criterion: o.Criterion(), MaxJobs: 11}, forInstances, referenceSolves(o)))
	}
	for _, c := range model.Criteria() {
		claims = append(claims, claim("reference-check-"+string(c), fmt.Sprintf("The reference feasibility test by %s agrees with the oracle, and its witness holds.", c),
			Domain{Input: Schedules, Criterion: c, MaxJobs: 40}, forSchedules, referenceChecks(c)))
	}
	return append(claims,
		claim("reference-weighted", "The solver for 1||ΣwU agrees with trying every set of jobs.",
			tardyJobs, forCostly, referenceWeighted),
		claim("compact-optima", "On groups, the reference solvers find the optima of the same jobs listed singly.",
			Domain{MaxJobs: 200, Groups: true}, effort{defaultBox, 3000}, compactOptima),
		claim("compact-checks", "On groups and runs, the reference feasibility tests agree with the oracle.",
			Domain{Input: Schedules, MaxJobs: 200, Groups: true}, effort{defaultBox, 12_000}, compactChecks),
		claim("baseline-edd", "On one level, EDD has the least maximum tardiness.",
			Domain{Criterion: model.ByTardiness, MaxLevels: 1}, forOneLevel, solves(model.MaxTardiness, algorithms.EDD)),
		claim("baseline-moore", "On one level, Moore's algorithm has the fewest tardy jobs.",
			Domain{Criterion: model.ByTardyJobs, MaxLevels: 1}, forOneLevel, solves(model.TardyJobs, algorithms.Moore)),
		claim("baseline-moore-per-level", "Moore's algorithm level by level is feasible, and optimal for the first level.",
			tardyJobs, forCostly, withSchedule(algorithms.MoorePerLevel, moorePerLevel)),
	)
}

// byPermutations runs a check with the permutation oracle as the judge.
func (j *judge) byPermutations(check func() (*Finding, error)) (*Finding, error) {
	defer func(strict bool) { j.strict = strict }(j.strict)
	j.strict = true
	return check()
}

func fastOptima(j *judge, c Case) (*Finding, error) {
	optima, err := j.fast.Optima(j.ctx, c.Instance)
	for i, o := range model.Objectives() {
		if err != nil {
			return nil, err
		}
		var f *Finding
		if f, err = j.byPermutations(func() (*Finding, error) { return j.reported(c.Instance, optima[i], o) }); f != nil {
			return f, nil
		}
	}
	return nil, err
}

func fastChecks(j *judge, c Case) (*Finding, error) {
	for _, criterion := range model.Criteria() {
		v, err := j.fast.Check(c.Instance, c.Order, criterion)
		if err != nil {
			return nil, err
		}
		if f, err := j.byPermutations(func() (*Finding, error) { return j.witnessed(c, criterion, v) }); f != nil || err != nil {
			return f, err
		}
	}
	return nil, nil
}

// reported judges a solution, and what it says of itself.
func (j *judge) reported(in model.Instance, s model.Solution, o model.Objective) (*Finding, error) {
	if f, err := j.solution(in, s.Order, o); f != nil || err != nil {
		return f, err
	}
	if !s.Optimal || s.Value != j.score.Value || s.Bound != s.Value || !slices.Equal(s.ByLevel, j.score.ByLevel) {
		return about(s.Order, o.Criterion(), falsehood("The optimal schedule scores %v, but is reported as %v with the bound %d.", j.score, s.Score, s.Bound)), nil
	}
	return nil, nil
}

// witnessed judges a feasibility test's answer, and its witness.
func (j *judge) witnessed(c Case, criterion model.Criterion, v *model.Violation) (*Finding, error) {
	if v == nil {
		return j.verdict(c, criterion, true, -1)
	}
	if f, err := j.verdict(c, criterion, false, v.Job); f != nil || err != nil {
		return f, err
	}
	if err := j.fast.Confirm(c.Instance, c.Order, criterion, *v); err != nil {
		return about(c.Order, criterion, falsehood("The witness %v does not hold: %v.", v.Witness, err)), nil
	}
	return nil, nil
}

func referenceSolves(o model.Objective) func(*judge, Case) (*Finding, error) {
	return func(j *judge, c Case) (*Finding, error) {
		s, err := j.subject.Solve(j.ctx, c.Instance, o)
		if err != nil {
			return nil, err
		}
		return j.reported(c.Instance, s, o)
	}
}

func referenceChecks(criterion model.Criterion) func(*judge, Case) (*Finding, error) {
	return func(j *judge, c Case) (*Finding, error) {
		v, err := j.subject.Check(c.Instance, c.Order, criterion)
		if err != nil {
			return nil, err
		}
		return j.witnessed(c, criterion, v)
	}
}

// referenceWeighted takes each job's level as its weight, less one.
func referenceWeighted(j *judge, c Case) (*Finding, error) {
	in := c.Instance
	weights := make([]int64, len(in.Jobs))
	for row, job := range in.Jobs {
		weights[row] = int64(job.Level - 1)
	}
	s, reported, err := algorithms.WeightedTardyJobs(j.ctx, in, weights)
	if err != nil {
		return nil, err
	}
	if f := malformed(in, s); f != nil {
		return f, nil
	}
	var tardy int64
	for slot := range in.Timeline(s) {
		tardy += slot.Tardy * weights[slot.Job]
	}
	if _, most := j.heaviest(in, weights); tardy != reported || tardy != total(weights)-most {
		return about(s, model.ByTardyJobs, falsehood("With weights %v the tardy jobs weigh %d, reported as %d, and the least is %d.", weights, tardy, reported, total(weights)-most)), nil
	}
	return nil, nil
}

// affordable lists the objectives that a claim about all of them tests on an
// instance. The NP-hard one, which is the last, is left out above 64 jobs.
func affordable(in model.Instance) []model.Objective {
	if all := model.Objectives(); in.Size() > 64 {
		return all[:len(all)-1]
	}
	return model.Objectives()
}

func compactOptima(j *judge, c Case) (*Finding, error) {
	listed, _ := c.Instance.Listed(nil)
	for _, o := range affordable(listed) {
		singly, err := j.reference.Solve(j.ctx, listed, o)
		if err != nil {
			return nil, err
		}
		compact, err := j.subject.Solve(j.ctx, c.Instance, o)
		if err != nil {
			return nil, err
		}
		if f, err := j.infeasible(c.Instance, compact.Order, o.Criterion()); f != nil || err != nil {
			return f, err
		}
		if measured := c.Instance.Measure(compact.Order, o.Criterion()); o.Compare(measured, singly.Score) != 0 || o.Compare(measured, compact.Score) != 0 {
			return about(compact.Order, o.Criterion(), falsehood("For %s the groups score %v, reported as %v, and the same jobs listed singly %v.", o, measured, compact.Score, singly.Score)), nil
		}
	}
	return nil, nil
}

func compactChecks(j *judge, c Case) (*Finding, error) {
	if f, err := referenceChecks(model.ByTardiness)(j, c); f != nil || err != nil {
		return f, err
	}
	return referenceChecks(model.ByTardyJobs)(j, c)
}

func moorePerLevel(j *judge, in model.Instance, s model.Schedule) (*Finding, error) {
	if f, err := j.infeasible(in, s, model.ByTardyJobs); f != nil || err != nil {
		return f, err
	}
	optimum, err := j.optimum(in, model.LexTardyJobs)
	if err != nil || in.Measure(s, model.ByTardyJobs).ByLevel[0] == optimum.ByLevel[0] {
		return nil, err
	}
	return j.suboptimal(optimum, in, s, model.LexTardyJobs)
}
