package judge

import (
	"context"
	"errors"
	"reflect"
	"slices"
	"strings"
	"testing"

	"example.com/hiersched/algorithms"
	"example.com/hiersched/corpus"
	"example.com/hiersched/fuzz/internal/problem"
	"example.com/hiersched/model"
	"example.com/hiersched/oracle"
)

// methodUsed tells which method a new judge has used, by whose memory is no longer empty.
func methodUsed(j *Judge) string {
	switch {
	case !reflect.ValueOf(j.fast).IsZero():
		return "fast oracle"
	case !reflect.DeepEqual(j.reference, New(j.Context).reference):
		return "reference"
	}
	return "permutations"
}

// copies returns a case with one row of so many jobs, and singles one with so many rows.
func copies(count int64) corpus.Case {
	return corpus.Case{Instance: model.Instance{Jobs: []model.Job{{P: 2, D: 3, Level: 1, Count: count}}}}
}

func singles(count int) corpus.Case { return jobs(slices.Repeat([][3]int64{{2, 3, 1}}, count)...) }

func TestEachCaseGoesToTheMostTrustedMethodThatReachesIt(t *testing.T) {
	for _, test := range []struct {
		c                    corpus.Case
		strict, oracleOnly   bool
		optimum, feasibility string
	}{
		{copies(strictJobs), true, false, "permutations", "permutations"},
		{copies(strictJobs + 1), true, false, "fast oracle", "fast oracle"},
		{copies(2), false, false, "fast oracle", "fast oracle"},
		{singles(9), false, false, "fast oracle", "fast oracle"},
		{singles(10), false, false, "reference", "fast oracle"},
		{copies(fastJobs), false, false, "reference", "fast oracle"},
		{copies(fastJobs + 1), false, false, "reference", "reference"},
		{copies(fastJobs + 1), false, true, "fast oracle", "fast oracle"},
	} {
		in := test.c.Instance
		solving, checking := New(t.Context()), New(t.Context())
		solving.Strict, solving.OracleOnly = test.strict, test.oracleOnly
		checking.Strict, checking.OracleOnly = test.strict, test.oracleOnly
		_, solveErr := solving.Optimum(in, model.TardyJobs)
		_, checkErr := checking.Violation(in, in.RowOrder(), model.ByTardyJobs)
		if err := errors.Join(solveErr, checkErr); err != nil {
			t.Fatal(err)
		}
		if methodUsed(solving) != test.optimum || methodUsed(checking) != test.feasibility {
			t.Errorf("%+v: solved by %s and checked by %s", test, methodUsed(solving), methodUsed(checking))
		}
	}
}

func TestASettledCaseSaysHowItWasSolved(t *testing.T) {
	evenItems := func(count int) corpus.Case { return corpus.Case{Items: slices.Repeat([]int64{2}, count), Target: 3} }
	for _, test := range []struct {
		problem problem.Problem
		c       corpus.Case
		strict  bool
		says    string
	}{
		{tardyJobs, figure5, true, "every order"},
		{tardyJobs, figure5, false, bySearch},
		{subsetSum, evenItems(usualBruteForce), false, "every subset"},
		{subsetSum, evenItems(usualBruteForce + 1), false, bySearch},
		{subsetSum, evenItems(strictBruteForce), true, "every subset"},
		{subsetSum, evenItems(strictBruteForce + 1), true, bySearch},
	} {
		j := New(t.Context())
		j.Strict = test.strict
		if right, err := j.Settle(test.problem, test.c); err != nil || !strings.Contains(right.How, test.says) {
			t.Errorf("%+v: got %q, %v", test, right.How, err)
		}
	}
}

// stoppedJudge returns a strict judge whose time has run out.
func stoppedJudge(t *testing.T) *Judge {
	ctx, stop := context.WithCancel(t.Context())
	stop()
	j := New(ctx)
	j.Strict = true
	return j
}

func TestAJudgeThatCannotFinishNeitherPassesNorAccuses(t *testing.T) {
	in, best, poor := figure5.Instance, model.Order(2, 1, 0), model.Order(0, 1, 2)
	right, err := New(t.Context()).Settle(tardyJobs, figure5)
	if err != nil {
		t.Fatal(err)
	}
	optimum := right.Solution.Solution
	for name, rule := range map[string]func(*Judge) (*corpus.Finding, error){
		"Solution":   func(j *Judge) (*corpus.Finding, error) { return j.Solution(in, best, model.TardyJobs) },
		"Against":    func(j *Judge) (*corpus.Finding, error) { return j.Against(optimum, in, best, model.TardyJobs) },
		"Suboptimal": func(j *Judge) (*corpus.Finding, error) { return j.Suboptimal(optimum, in, poor, model.TardyJobs) },
		"a rejection": func(j *Judge) (*corpus.Finding, error) {
			return j.Verdict(ordered(figure5, 2, 0, 1), model.ByTardyJobs, false, -1)
		},
		"an order": func(j *Judge) (*corpus.Finding, error) {
			return j.Answer(tardyJobs, figure5, right, answer{Has: order, Order: best})
		},
		"the jobs on time": func(j *Judge) (*corpus.Finding, error) {
			return j.Answer(tardyJobs, figure5, right, answer{Has: onTime, Rows: []int{1, 2}})
		},
		"Settle": func(j *Judge) (*corpus.Finding, error) {
			_, err := j.Settle(weighted, heavyOne)
			return nil, err
		},
	} {
		if f, err := rule(stoppedJudge(t)); f != nil || !errors.Is(err, model.ErrUndecided) {
			t.Errorf("%s: got %+v, %v", name, f, err)
		}
	}
}

func TestAnOptimumOutOfReachLeavesAFeasibleScheduleUndecided(t *testing.T) {
	j, in := New(t.Context()), singles(23).Instance
	j.OracleOnly = true
	if f, err := j.Solution(in, in.RowOrder(), model.TardyJobs); f != nil || !errors.Is(err, model.ErrUndecided) {
		t.Errorf("got %+v, %v", f, err)
	}
}

func TestACulpritTooHardToCheckIsNotCalledWrong(t *testing.T) {
	// Rows 1 and 2 could each be on time, but the oracle does not take so many jobs.
	c := jobs([3]int64{1, 0, 1}, [3]int64{1, 1, 1}, [3]int64{1, 1, 1})
	c.Instance.Jobs[0].Count = oracle.MaxListed
	c.Order = c.Instance.RowOrder()
	undecided := 0
	for _, named := range []int{1, 2} {
		f, err := New(t.Context()).Verdict(c, model.ByTardyJobs, false, named)
		if f != nil {
			t.Errorf("row %d: got %+v", named, f)
		}
		if errors.Is(err, model.ErrUndecided) {
			undecided++
		}
	}
	if undecided != 1 {
		t.Errorf("%d answers are undecided; want only the one that the judge did not name itself", undecided)
	}
}

func TestAnInfeasibleOptimumNeverAccusesTheSolver(t *testing.T) {
	// Two short jobs can be on time only if they displace the dominant one.
	in := jobs([3]int64{2, 2, 1}, [3]int64{1, 1, 2}, [3]int64{1, 2, 2}).Instance
	forbidden := model.Order(1, 2, 0)
	optimum := model.Solution{Order: forbidden, Score: in.Measure(forbidden, model.ByTardyJobs)}
	f, err := New(t.Context()).Against(optimum, in, in.RowOrder(), model.TardyJobs)
	if f != nil || !errors.Is(err, ErrContradiction) {
		t.Errorf("got %+v, %v", f, err)
	}
}

func TestAFaultyReferenceSolverSettlesNothing(t *testing.T) {
	c := weighing(singles(9), 1, 2, 3, 4, 5, 6, 7, 8, 9)
	definition := weighted.Definition()
	reference := definition.Reference
	defer func() { definition.Reference = reference }()
	for _, test := range []struct{ returns, want error }{{nil, ErrContradiction}, {model.ErrUndecided, model.ErrUndecided}} {
		definition.Reference = func(context.Context, *algorithms.Solver, corpus.Case) (mismeasured problem.Solution, _ error) {
			mismeasured.Order = c.Instance.RowOrder()
			return mismeasured, test.returns
		}
		if right, err := New(t.Context()).Settle(weighted, c); right.Known() || !errors.Is(err, test.want) {
			t.Errorf("got %+v, %v; want %v", right, err, test.want)
		}
	}
}

func TestPatienceLastsOnlyWhileItIsAskedFor(t *testing.T) {
	j := New(t.Context())
	j.Patient(true)
	patient := j.reference.Limits.Work
	j.Patient(false)
	if usual := j.reference.Limits.Work; patient <= Work || usual != Work {
		t.Errorf("the limits are %d and then %d", patient, usual)
	}
}
