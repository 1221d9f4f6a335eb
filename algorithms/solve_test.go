package algorithms

import (
	"context"
	"errors"
	"math"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"example.com/hiersched/algorithms/internal/price"
	"example.com/hiersched/algorithms/internal/search"
	"example.com/hiersched/internal/method"
	"example.com/hiersched/model"
	"example.com/hiersched/oracle"
	"github.com/google/go-cmp/cmp"
)

func TestKnownOptima(t *testing.T) {
	const l, most = 1_000_000_000, math.MaxInt64 - 1
	for _, c := range []struct {
		reason    string
		in        model.Instance
		objective model.Objective
		want      model.Score
	}{
		{"no jobs", jobs(), model.TardyJobs, model.Score{}},
		{"no jobs", jobs(), model.LexTardiness, model.Score{}},
		{"Figure 5", jobs([]int64{2, 2, 1}, []int64{3, 4, 1}, []int64{1, 1, 2}), model.LexTardyJobs, model.Score{ByLevel: []int64{1, 0}}},
		{"Figure 1, with a billion jobs", jobs([]int64{l, 2 * l, 1, 2}, []int64{l + 1, 2 * l, 1}, []int64{1, 2 * l, 2, l - 1}), model.TardyJobs, model.Score{Value: 2}},
		{"Figure 1, level by level", jobs([]int64{l, 2 * l, 1, 2}, []int64{l + 1, 2 * l, 1}, []int64{1, 2 * l, 2, l - 1}), model.LexTardyJobs, model.Score{ByLevel: []int64{1, l - 1}}},
		{"a group is split around a job that can wait", jobs([]int64{1, 0, 2, l}, []int64{1, l / 2, 1}), model.LexTardiness, model.Score{ByLevel: []int64{0, l + 1}}},
		{"the longest schedule", jobs([]int64{most - 1, math.MaxInt64, 1}, []int64{1, 0, 2}), model.LexTardiness, model.Score{ByLevel: []int64{0, 1}}},
		{"the longest schedule", jobs([]int64{most - 2, most - 1, 1}, []int64{1, 1, 2, 2}), model.TardyJobs, model.Score{Value: 1}},
		{"the greatest lateness", jobs([]int64{1, 1 - most, 1}), model.MaxTardiness, model.Score{Value: most}},
	} {
		t.Run(c.reason, func(t *testing.T) { requireOptimal(t, "", c.in, c.objective, c.want) })
	}
}

func TestSolversAgreeWithOracle(t *testing.T) {
	r := rand.New(rand.NewPCG(1, 1))
	var fast oracle.Fast
	for i := range 4000 {
		in := contested(r, 1+r.IntN(10), 1)
		if i%3 == 0 {
			in = contested(r, 2+r.IntN(4), 1+r.Int64N(7))
		}
		optima, err := fast.Optima(t.Context(), in)
		if err != nil {
			t.Fatal(err)
		}
		for k, o := range model.Objectives() {
			for _, forced := range searches {
				if forced == "" || o == model.TardyJobs || o == model.LexTardyJobs && forced == method.Prices {
					requireOptimal(t, forced, in, o, optima[k].Score)
				}
			}
		}
	}
}

// Here an edge that suits the least load at its node does not suit the load of the path
// that is walked. Random instances almost never have one.
func TestLexTardyJobsFollowsAPathThatFits(t *testing.T) {
	var fast oracle.Fast
	for _, in := range []model.Instance{
		jobs([]int64{2, 2, 1}, []int64{4, 5, 1}, []int64{1, 1, 2}, []int64{2, 5, 2}, []int64{2, 6, 2}, []int64{3, 8, 2}),
		jobs([]int64{4, 16, 1, 4}, []int64{8, 31, 1, 2}, []int64{1, 7, 2}, []int64{4, 31, 2, 3}, []int64{4, 40, 2, 4}, []int64{6, 50, 2, 2}),
	} {
		want, err := fast.Solve(t.Context(), in, model.LexTardyJobs)
		if err != nil {
			t.Fatal(err)
		}
		requireOptimal(t, "", in, model.LexTardyJobs, want.Score)
	}
}

// The weights of the proof of Theorem 4.1 give a second method, with no bound or
// pruning rule in common with the first.
func TestLexTardyJobsAgreesWithDominatingWeights(t *testing.T) {
	r := rand.New(rand.NewPCG(2, 1))
	for i := range 400 {
		in := contested(r, 15+r.IntN(50), 1)
		if i%4 == 0 {
			in = contested(r, 3+r.IntN(8), 40)
		} else if i%100 == 1 {
			in = contested(r, 300, 1)
		}
		weights, below := make([]int64, len(in.Jobs)), int64(0)
		for _, level := range slices.Backward(in.Levels()) {
			weight := below + 1
			for row, j := range in.Jobs {
				if j.Level == level {
					weights[row] = weight
					below += weight * j.Copies()
				}
			}
		}
		s, _, err := WeightedTardyJobs(t.Context(), in, weights)
		if err != nil {
			t.Fatal(err)
		}
		requireOptimal(t, "", in, model.LexTardyJobs, in.Measure(s, model.ByTardyJobs))
	}
}

// stretch scales an instance up to the limit of the ticks, and makes its lengths irregular.
func stretch(r *rand.Rand, in model.Instance) {
	unit := (math.MaxInt64 - 1) / in.Length()
	for k := range in.Jobs {
		j := &in.Jobs[k]
		j.P, j.D = j.P*unit-r.Int64N(unit/4), min(max(j.D, 0), math.MaxInt64/unit)*unit
	}
}

// The three searches have no rule in common but the definitions of room and blocking.
func TestTheSearchesAgree(t *testing.T) {
	r := rand.New(rand.NewPCG(10, 1))
	for i := range 300 {
		in := contested(r, 15+r.IntN(15), 1)
		switch from := r.Float64() * 0.3; i % 3 {
		case 0:
			in = uniform(r, 15+r.IntN(15), 2+r.IntN(6), 1e9, 1, from, from+0.3)
		case 1:
			in = contested(r, 4+r.IntN(6), 50)
		}
		if i%4 == 0 {
			stretch(r, in)
		}
		listed, _ := in.Listed(nil)
		want, err := Solve(method.Force(t.Context(), method.Room), listed, model.TardyJobs)
		if err != nil {
			t.Fatal(err)
		}
		for _, forced := range searches {
			requireOptimal(t, forced, in, model.TardyJobs, want.Score)
		}
	}
}

// The dynamic program uses no floats, so it checks the prices where floats lose whole jobs.
func TestPricesAgreeWithTheDynamicProgramOnHugeGroups(t *testing.T) {
	r := rand.New(rand.NewPCG(3, 1))
	for i := range 300 {
		from := r.Float64() * 0.4
		in := uniform(r, 4+r.IntN(8), 2+r.IntN(3), 12, []int64{1e3, 1e9, 1e16}[i%3], from, from+0.3)
		var w workspace
		if err := w.load(in); err != nil {
			t.Fatal(err)
		}
		w.budget.reset(t.Context(), Limits{})
		if err := w.lex.solve(&w); err != nil {
			t.Fatal(err)
		}
		requireOptimal(t, method.Prices, in, model.LexTardyJobs, model.Score{ByLevel: w.countTardy(nil, w.onTime)})
	}
}

// The groups of equal length on level 1 can trade jobs in hundreds of millions of ways, which
// splits on single rows would try one by one.
func TestGroupsOfEqualLengthAreNotSearchedJobByJob(t *testing.T) {
	in := jobs(
		[]int64{19, 160523332896, 1, 386887106}, []int64{74, 203501628654, 1, 19698787},
		[]int64{66, 219949584819, 1, 318425152}, []int64{63, 225246564017, 1, 803099432},
		[]int64{60, 227483644531, 1, 708681891}, []int64{94, 235741716526, 1, 799192318},
		[]int64{74, 238734940943, 1, 719846682}, []int64{94, 260927362476, 1, 668474284},
		[]int64{7, 116086706193, 2, 722178942}, []int64{13, 120935653931, 2, 75327248},
		[]int64{43, 160298859307, 2, 344620358}, []int64{40, 185953301037, 2, 664708325},
		[]int64{83, 229910383818, 2, 400484370}, []int64{100, 240412871699, 2, 572929524},
		[]int64{88, 266539658041, 2, 413673045},
	)
	requireOptimal(t, method.Prices, in, model.TardyJobs, model.Score{Value: 3696558012})
}

func TestEachKindOfInstanceGetsItsSearch(t *testing.T) {
	var m methods
	level := func(rows int, copies int64) (p search.Problem) {
		p.Room, p.Ends = []int64{1 << 40}, []int{rows, rows + 1}
		p.Rows = slices.Repeat([]search.Row{{Length: 1, Copies: copies}}, rows+1)
		return p
	}
	for _, c := range []struct {
		reason  string
		problem search.Problem
		want    [3]search.Method
	}{
		{"few jobs", level(tinyLevel, 1), [3]search.Method{&m.sweep, &m.room}},
		{"many jobs", level(tinyLevel+1, 1), [3]search.Method{&m.room, &m.sweep}},
		{"small groups", level(2, smallGroup), [3]search.Method{&m.sweep, &m.room, &m.prices}},
		{"large groups", level(2, wideGroup), [3]search.Method{&m.prices, &m.room}},
		{"a lone group has no choice", level(1, 1e9), [3]search.Method{&m.sweep, &m.room}},
		{"too many groups for dense tables", level(price.MostRows, wideGroup), [3]search.Method{&m.room}},
	} {
		p := m.choose(c.problem, "")
		if got := [3]search.Method{p.lead, p.partners[0].method, p.partners[1].method}; got != c.want {
			t.Errorf("%s: got %T, %T and %T", c.reason, got[0], got[1], got[2])
		}
	}
}

func TestLimitsGiveAFeasibleScheduleAndABound(t *testing.T) {
	in := uniform(rand.New(rand.NewPCG(4, 2)), 60, 2, 100, 1, 0.1, 0.3)
	moore, _ := Moore(in)
	classical := in.Measure(moore, model.ByTardyJobs).Value
	cancelled, cancel := context.WithCancel(t.Context())
	cancel()
	for _, o := range []model.Objective{model.LexTardyJobs, model.TardyJobs} {
		optimum, err := Solve(t.Context(), in, o)
		if err != nil {
			t.Fatal(err)
		}
		for _, c := range []struct {
			ctx    context.Context
			limits Limits
			says   string
		}{
			{t.Context(), Limits{Work: 30}, "within 30 steps"},
			{t.Context(), Limits{Memory: 256}, "within 0.0002441 MiB"},
			{cancelled, Limits{}, "context canceled"},
		} {
			got, err := SolveWithin(c.ctx, in, o, c.limits)
			if !errors.Is(err, model.ErrUndecided) || !strings.Contains(err.Error(), c.says) || got.Optimal || got.Bound > optimum.Value || got.Bound < classical {
				t.Errorf("%s within %+v: got %+v, %v; the optimum is %d", o, c.limits, got, err, optimum.Value)
			}
			requireFeasible(t, in, o, got)
		}
	}
}

func TestBoundsHoldWhereverASearchStops(t *testing.T) {
	r := rand.New(rand.NewPCG(5, 1))
	stopped := map[method.Name]int{}
	for i := range 1000 {
		in, o := contested(r, 8+r.IntN(12), 1+r.Int64N(3)), model.TardyJobs
		if i%5 == 0 {
			o = model.LexTardyJobs
		}
		optimum, _ := Solve(t.Context(), in, o)
		limits := Limits{Work: 1 + r.Int64N(4000)}
		if i%3 == 0 {
			limits = Limits{Memory: 1 + r.Int64N(40_000)}
		}
		for _, forced := range searches {
			got, err := SolveWithin(method.Force(t.Context(), forced), in, o, limits)
			if got.Bound > optimum.Value || got.Optimal != (err == nil) || got.Optimal && o.Compare(got.Score, optimum.Score) != 0 {
				t.Fatalf("%v by %q: got %+v, %v; the optimum is %d", in.Jobs, forced, got, err, optimum.Value)
			}
			if errors.Is(err, model.ErrUndecided) {
				stopped[forced]++
			} else if err != nil {
				t.Fatal(err)
			}
			requireFeasible(t, in, o, got)
		}
	}
	for _, forced := range searches {
		if stopped[forced] < 10 {
			t.Errorf("%q was stopped only %d times", forced, stopped[forced])
		}
	}
}

func TestBadInputIsAnError(t *testing.T) {
	good, bad := jobs([]int64{1, 1, 1}), jobs([]int64{0, 1, 1})
	check := func(in model.Instance, s model.Schedule, c model.Criterion) error {
		v, err := Check(in, s, c)
		if _, again := new(Solver).Check(in, s, c); v != nil || (again == nil) != (err == nil) {
			t.Errorf("got %v, %v and %v", v, err, again)
		}
		return err
	}
	weigh := func(in model.Instance, weights ...int64) error {
		_, _, err := WeightedTardyJobs(t.Context(), in, weights)
		return err
	}
	for _, c := range []struct {
		err  error
		says string
	}{
		{second(Solve(t.Context(), bad, model.TardyJobs)), "length is 0"},
		{second(Solve(t.Context(), good, "speed")), "unknown objective"},
		{second(EDD(bad)), "length is 0"},
		{second(Moore(bad)), "length is 0"},
		{second(MoorePerLevel(bad)), "length is 0"},
		{check(bad, model.Order(0), model.ByTardiness), "length is 0"},
		{check(bad, model.Order(0), model.ByTardyJobs), "length is 0"},
		{check(good, model.Order(0, 0), model.ByTardyJobs), "repeats"},
		{check(good, model.Order(0), "speed"), "unknown criterion"},
		{weigh(bad, 1), "length is 0"},
		{weigh(good), "0 weights"},
		{weigh(good, -1), "negative"},
		{weigh(jobs([]int64{1, 1, 1}, []int64{1, 1, 1, 2}), 2, math.MaxInt64/2), "overflow"},
	} {
		if c.err == nil || !strings.Contains(c.err.Error(), c.says) || errors.Is(c.err, model.ErrUndecided) {
			t.Errorf("got %v, want an error that says %q", c.err, c.says)
		}
	}
	if err := weigh(jobs([]int64{1, 1, 1}, []int64{1, 1, 1, 2}), 1, math.MaxInt64/2); err != nil {
		t.Errorf("weights that just fit: %v", err)
	}
}

func second[T any](_ T, err error) error { return err }

func TestChecksAgreeWithOracle(t *testing.T) {
	r := rand.New(rand.NewPCG(6, 1))
	var fast oracle.Fast
	var solver Solver
	verdicts := map[bool]int{}
	for i := range 8000 {
		in, o := contested(r, 1+r.IntN(9), 1+r.Int64N(4)), model.Objectives()[i%4]
		best, _ := Solve(t.Context(), in, o)
		s := best.Order
		a, b := r.IntN(len(s)), r.IntN(len(s))
		s[a], s[b] = s[b], s[a]
		want, _ := fast.Check(in, s, o.Criterion())
		got, err := Check(in, s, o.Criterion())
		reused, _ := solver.Check(in, s, o.Criterion())
		if err != nil || (got == nil) != (want == nil) || !cmp.Equal(got, reused) {
			t.Fatalf("%v, %v by %s: got %v and %v (%v), want %v", in.Jobs, s, o.Criterion(), got, reused, err, want)
		}
		if verdicts[got == nil]++; got != nil {
			if err := oracle.Confirm(in, s, o.Criterion(), *got); err != nil {
				t.Fatalf("%v, %v by %s: %v: %v", in.Jobs, s, o.Criterion(), got, err)
			}
		}
	}
	if min(verdicts[true], verdicts[false]) < 1000 {
		t.Errorf("the verdicts are lopsided: %v", verdicts)
	}
}

func TestEDDKeepsTiesInRowOrder(t *testing.T) {
	r := rand.New(rand.NewPCG(7, 1))
	for _, rows := range []int{5, 255, 256, 3000} {
		for _, dues := range [][]int64{{7}, {-3, 2, 2047, 2048, 1 << 22}, {-1 << 62, -1, 0, 1 << 40, math.MaxInt64}} {
			var in model.Instance
			for range rows {
				in.Jobs = append(in.Jobs, model.Job{P: 1, D: dues[r.IntN(len(dues))], Level: 1})
			}
			var want model.Schedule
			for _, d := range dues {
				for row, j := range in.Jobs {
					if j.D == d {
						want = want.Append(row, 1)
					}
				}
			}
			if got, err := EDD(in); err != nil || !slices.Equal(got, want) {
				t.Errorf("%d rows due at %v: got %v, %v", rows, dues, got, err)
			}
		}
	}
}

func TestMooreIgnoresLevelsAndMoorePerLevelObeysThem(t *testing.T) {
	r := rand.New(rand.NewPCG(8, 1))
	var fast oracle.Fast
	for range 1000 {
		in := contested(r, 1+r.IntN(5), 3)
		flat := in.Clone()
		for i := range flat.Jobs {
			flat.Jobs[i].Level = 1
		}
		s, err := Moore(in)
		if want, _ := fast.Solve(t.Context(), flat, model.TardyJobs); err != nil || in.Measure(s, model.ByTardyJobs).Value != want.Value {
			t.Fatalf("Moore on %v: got %v, %v; want %d tardy", in.Jobs, s, err, want.Value)
		}
		s, _ = MoorePerLevel(in)
		score := in.Measure(s, model.ByTardyJobs)
		requireFeasible(t, in, model.TardyJobs, model.Solution{Order: s, Score: score})
		if want, _ := fast.Solve(t.Context(), in, model.LexTardyJobs); score.ByLevel[0] != want.ByLevel[0] {
			t.Fatalf("MoorePerLevel on %v: got %v, want %v to start alike", in.Jobs, score, want.Score)
		}
	}
}

func TestASolverAllocatesNothingOnceWarm(t *testing.T) {
	in := uniform(rand.New(rand.NewPCG(9, 1)), 12, 3, 20, 1, 0.1, 0.4)
	order := in.RowOrder()
	var solver Solver
	if allocs := testing.AllocsPerRun(5, func() {
		for _, o := range model.Objectives() {
			_, _ = solver.Solve(context.Background(), in, o)
			_, _ = solver.Check(in, order, o.Criterion())
		}
	}); allocs != 0 {
		t.Errorf("%v allocations", allocs)
	}
}
