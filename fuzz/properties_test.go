package fuzz_test

import (
	"cmp"
	"os"
	"strconv"
	"strings"
	"testing"

	"example.com/hiersched/algorithms/printed"
	"example.com/hiersched/corpus"
	"example.com/hiersched/fuzz/internal/domain"
	"example.com/hiersched/fuzz/internal/gens"
	"example.com/hiersched/model"
	"example.com/hiersched/oracle"
	"example.com/hiersched/reductions"
	"github.com/leanovate/gopter"
	"github.com/leanovate/gopter/prop"
)

// The paper's results as gopter properties. Each one compares an algorithm, as printed, with
// the permutation oracle, which tries every order of the jobs. To see gopter's reports, run
//
//	go test ./fuzz -run TestProperty -v
//
// HIERSCHED_SEED sets another seed.

// The generators. Their cases are small, since the oracle tries all n! orders.

func instancesOn(levels int) gopter.Gen {
	return gens.Instance(domain.Domain{MaxJobs: 6, MaxLevels: levels}.Bounds())
}

func schedules() gopter.Gen {
	return gens.Case(domain.Domain{Input: domain.Schedules, MaxJobs: 6, MaxLevels: 4}.Bounds())
}

func subsetSumInputs(items int, largest int64) gopter.Gen {
	return gens.Case(domain.Domain{Input: domain.Items, MaxJobs: items, MaxLength: largest}.Bounds())
}

// Section II: the feasibility tests.

// Lemma 2.1 is false: Algorithm 1 accepts some infeasible schedules.
func TestPropertyAlgorithm1AgreesWithDefinition21(t *testing.T) {
	isFalsified(t, 2, prop.ForAll(func(c corpus.Case) (bool, error) {
		accepted, _, err := printed.Algorithm1(c.Instance, c.Order)
		return accepted == isFeasible(t, c.Instance, c.Order, model.ByTardiness), err
	}, schedules()))
}

// The other half of Lemma 2.1 is true.
func TestPropertyAlgorithm1AcceptsEveryFeasibleSchedule(t *testing.T) {
	holds(t, 200, prop.ForAll(func(c corpus.Case) (bool, error) {
		accepted, _, err := printed.Algorithm1(c.Instance, c.Order)
		return accepted || !isFeasible(t, c.Instance, c.Order, model.ByTardiness), err
	}, schedules()))
}

// Lemma 2.2.
func TestPropertyAlgorithm2AgreesWithDefinition22(t *testing.T) {
	holds(t, 200, prop.ForAll(func(c corpus.Case) (bool, error) {
		accepted, _, err := printed.Algorithm2(c.Instance, c.Order)
		return accepted == isFeasible(t, c.Instance, c.Order, model.ByTardyJobs), err
	}, schedules()))
}

// Section III: maximum tardiness.

// Theorem 3.1.
func TestPropertyAlgorithm3IsFeasibleAndOptimalOnTwoLevels(t *testing.T) {
	holds(t, 200, prop.ForAll(func(in model.Instance) (bool, error) {
		s, err := printed.Algorithm3(in)
		return err == nil && isFeasible(t, in, s, model.ByTardiness) && isOptimal(t, in, s, model.LexTardiness), err
	}, instancesOn(2)))
}

// From three levels on, Algorithm 4's schedule can be infeasible.
func TestPropertyAlgorithm4IsFeasible(t *testing.T) {
	isFalsified(t, 3, prop.ForAll(func(in model.Instance) (bool, error) {
		s, err := printed.Algorithm4(in)
		return err == nil && isFeasible(t, in, s, model.ByTardiness), err
	}, instancesOn(4)))
}

// Nor is it always optimal level by level.
func TestPropertyAlgorithm4IsOptimalLevelByLevel(t *testing.T) {
	isFalsified(t, 3, prop.ForAll(func(in model.Instance) (bool, error) {
		s, err := printed.Algorithm4(in)
		return err == nil && isOptimal(t, in, s, model.LexTardiness), err
	}, instancesOn(4)))
}

// Theorem 3.6 is false.
func TestPropertyAlgorithm4HasTheLeastMaximumTardiness(t *testing.T) {
	isFalsified(t, 4, prop.ForAll(func(in model.Instance) (bool, error) {
		s, err := printed.Algorithm4(in)
		return err == nil && isOptimal(t, in, s, model.MaxTardiness), err
	}, instancesOn(4)))
}

// Section IV: the number of tardy jobs.

// Theorem 4.1 is true on two levels.
func TestPropertyAlgorithm5IsFeasibleAndOptimalOnTwoLevels(t *testing.T) {
	holds(t, 200, prop.ForAll(func(in model.Instance) (bool, error) {
		s, err := printed.Algorithm5(t.Context(), in)
		return err == nil && isFeasible(t, in, s, model.ByTardyJobs) && isOptimal(t, in, s, model.LexTardyJobs), err
	}, instancesOn(2)))
}

// On more it is false: a job can weigh less than the levels below it together.
func TestPropertyAlgorithm5IsOptimalLevelByLevel(t *testing.T) {
	couldBeOnTime := domain.Domain{MaxJobs: 5, MaxLevels: 3, DueFromLength: true}
	isFalsified(t, 4, prop.ForAll(func(in model.Instance) (bool, error) {
		s, err := printed.Algorithm5(t.Context(), in)
		return err == nil && isOptimal(t, in, s, model.LexTardyJobs), err
	}, gens.Instance(couldBeOnTime.Bounds())))
}

// Claim 4.3: the paper's reduction from subset-sum, which uses four levels. Its instance has
// two jobs for each unit of the target, so the oracle can take only small targets.
func TestPropertyThePapersReductionIsSound(t *testing.T) {
	holds(t, 60, prop.ForAll(func(c corpus.Case) (bool, error) {
		return keepsTheAnswer(t, reductions.Paper, c)
	}, subsetSumInputs(3, 3).SuchThat(func(c corpus.Case) bool { return c.Target <= 3 })))
}

// The reduction of docs/appendix/hardness.md, which needs only two.
func TestPropertyTheTwoLevelReductionIsSound(t *testing.T) {
	holds(t, 25, prop.ForAll(func(c corpus.Case) (bool, error) {
		return keepsTheAnswer(t, reductions.TwoLevels, c)
	}, subsetSumInputs(3, 20)))
}

// What the oracle says.

func isFeasible(t *testing.T, in model.Instance, s model.Schedule, c model.Criterion) bool {
	t.Helper()
	violation, err := oracle.Check(t.Context(), in, s, c)
	if err != nil {
		t.Fatal(err)
	}
	return violation == nil
}

// isOptimal reports whether no feasible schedule is better than s.
func isOptimal(t *testing.T, in model.Instance, s model.Schedule, o model.Objective) bool {
	t.Helper()
	optimum, err := oracle.Solve(t.Context(), in, o)
	if err != nil {
		t.Fatal(err)
	}
	return o.Compare(in.Measure(s, o.Criterion()), optimum.Score) <= 0
}

// keepsTheAnswer reports whether a feasible schedule of the reduction's instance reaches the
// threshold exactly when a subset of the items sums to the target.
func keepsTheAnswer(t *testing.T, reduction reductions.Construction, c corpus.Case) (bool, error) {
	t.Helper()
	subset, err := oracle.SubsetSum(t.Context(), c.Items, c.Target)
	if err != nil {
		return false, err
	}
	in, threshold, err := reduction.Reduce(reductions.SubsetSum{Items: c.Items, Target: c.Target})
	if err != nil {
		return false, err
	}
	optimum, err := oracle.Solve(t.Context(), in, model.TardyJobs)
	onTime := in.Size() - optimum.Value
	return (subset != nil) == (onTime >= threshold), err
}

// Running a property.

// holds requires a property to pass on so many cases.
func holds(t *testing.T, cases int, property gopter.Prop) {
	t.Helper()
	if result := runProperty(t, property, cases); !result.Passed() {
		t.Error("the property does not hold")
	}
}

// isFalsified requires gopter to find a counterexample, and to shrink it to so many jobs.
func isFalsified(t *testing.T, jobs int64, property gopter.Prop) {
	t.Helper()
	result := runProperty(t, property, 20_000)
	if result.Status != gopter.TestFailed {
		t.Fatal("the property was not falsified")
	}
	shrunk := result.Args[0].Arg.(interface{ Size() int64 })
	if shrunk.Size() != jobs {
		t.Errorf("the counterexample has %d jobs, want %d", shrunk.Size(), jobs)
	}
}

// runProperty has gopter test a property on up to so many cases, and logs its report. Each property
// starts from the same seed, so adding one does not change the cases of another.
func runProperty(t *testing.T, property gopter.Prop, cases int) *gopter.TestResult {
	t.Helper()
	seed, err := strconv.ParseInt(cmp.Or(os.Getenv("HIERSCHED_SEED"), "1"), 10, 64)
	if err != nil {
		t.Fatal(err)
	}
	parameters := gopter.DefaultTestParametersWithSeed(seed)
	parameters.MinSuccessfulTests = cases
	parameters.MinSize = 10
	result := property.Check(parameters)

	var report strings.Builder
	gopter.NewFormatedReporter(true, 120, &report).ReportTestResult(t.Name(), result)
	t.Log(report.String())
	return result
}
