package repaired

import (
	"errors"
	"math/rand/v2"
	"slices"
	"testing"

	"example.com/hiersched/model"
	"example.com/hiersched/oracle"
)

func draw(r *rand.Rand) model.Instance {
	var in model.Instance
	for range 1 + r.IntN(6) {
		in.Jobs = append(in.Jobs, model.Job{P: 1 + r.Int64N(3), D: r.Int64N(12) - 1, Level: 1 + r.IntN(5), Count: r.Int64N(3)})
	}
	return in
}

func TestAlgorithm1MatchesOracle(t *testing.T) {
	r := rand.New(rand.NewPCG(1, 1))
	var fast oracle.Fast
	for range 5000 {
		in := draw(r)
		v, err := fast.Check(in, in.RowOrder(), model.ByTardiness)
		if err != nil {
			t.Fatal(err)
		}
		want := -1
		if v != nil {
			want = v.Job
		}
		if feasible, job, err := Algorithm1(in, in.RowOrder()); err != nil || job != want || feasible != (want < 0) {
			t.Fatalf("%v: got %v, %d, %v; want job %d", in, feasible, job, err, want)
		}
	}
}

func TestAlgorithm4MatchesOracle(t *testing.T) {
	r := rand.New(rand.NewPCG(4, 1))
	var fast oracle.Fast
	for range 2000 {
		in := draw(r)
		s, err := Algorithm4(in)
		if err != nil {
			t.Fatal(err)
		}
		if v, err := fast.Check(in, s, model.ByTardiness); v != nil || err != nil {
			t.Fatalf("%v: %v gains in %v (%v)", in, v, s, err)
		}
		best, err := fast.Solve(t.Context(), in, model.LexTardiness)
		if got := in.Measure(s, model.ByTardiness).ByLevel; err != nil || !slices.Equal(got, best.ByLevel) {
			t.Fatalf("%v: got %v, want %v (%v)", in, got, best.ByLevel, err)
		}
	}
}

func TestJobLimit(t *testing.T) {
	for n, want := range map[int64]error{MaxJobs: nil, MaxJobs + 1: model.ErrUndecided} {
		in := model.Instance{Jobs: []model.Job{{P: 1, D: n, Level: 1, Count: n}}}
		_, _, err1 := Algorithm1(in, in.RowOrder())
		_, err4 := Algorithm4(in)
		if !errors.Is(err1, want) || !errors.Is(err4, want) {
			t.Errorf("%d jobs: got %v and %v, want %v", n, err1, err4, want)
		}
	}
}

// BenchmarkAlgorithm4 runs at the job limit, with each dominant job passing each subordinate one.
func BenchmarkAlgorithm4(b *testing.B) {
	in := model.Instance{Jobs: []model.Job{{P: 1, Level: 2, Count: MaxJobs / 2}, {P: 1, Level: 1, Count: MaxJobs / 2}}}
	for b.Loop() {
		if _, err := Algorithm4(in); err != nil {
			b.Fatal(err)
		}
	}
}
