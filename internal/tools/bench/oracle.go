package main

import (
	"context"
	"fmt"
	"time"

	"example.com/hiersched/algorithms"
	"example.com/hiersched/model"
	"example.com/hiersched/oracle"
)

func (b *bench) oracle(ctx context.Context) error {
	small, large := series(8, b.size(20)), series(20, b.size(5))
	plain, fast, err := b.bothTiers(ctx, small)
	if err != nil {
		return err
	}
	var slowest time.Duration
	for _, r := range large {
		in := r.instance()
		var optima [4]model.Solution
		took, _, err := timed(func() (err error) {
			optima, err = new(oracle.Fast).Optima(ctx, in)
			return err
		})
		if err != nil {
			return err
		}
		slowest = max(slowest, took)
		for i, o := range model.Objectives() {
			s, err := algorithms.Solve(ctx, in, o)
			if err != nil {
				return err
			}
			if o.Compare(s.Score, optima[i].Score) != 0 {
				b.disagree("%v, %s: the fast tier has %v, the reference solver %v", r, o, optima[i].Score, s.Score)
			}
		}
	}
	speedup := ratio(plain, fast)
	b.table([][]string{
		{"All four optima, 3 levels", "Permutation oracle", "Fast tier", "Ratio"},
		{fmt.Sprintf("8 jobs, mean of %d", len(small)), duration(plain), duration(fast), times(speedup)},
		{fmt.Sprintf("20 jobs, slowest of %d", len(large)), "", duration(slowest), ""},
	})
	return nil
}

func series(jobs, n int) []recipe {
	recipes := make([]recipe, n)
	for i := range recipes {
		recipes[i] = standard(jobs, 3)
		recipes[i].Seed += uint64(i)
	}
	return recipes
}

// bothTiers returns the mean time of each tier. The fast one is too quick to time on
// one instance, so it makes a pass over them all after each, and the median pass counts.
func (b *bench) bothTiers(ctx context.Context, recipes []recipe) (plain, fast time.Duration, err error) {
	var instances []model.Instance
	for _, r := range recipes {
		instances = append(instances, r.instance())
	}
	var f oracle.Fast
	var passes []time.Duration
	for at, in := range instances {
		b.progress("oracle: %v", recipes[at])
		start := time.Now()
		want, err := oracle.Optima(ctx, in)
		plain += time.Since(start)
		if err != nil {
			return 0, 0, err
		}
		got, err := f.Optima(ctx, in)
		if err != nil {
			return 0, 0, err
		}
		for i, o := range model.Objectives() {
			if o.Compare(got[i].Score, want[i].Score) != 0 {
				b.disagree("%v, %s: the oracle has %v, its fast tier %v", recipes[at], o, want[i].Score, got[i].Score)
			}
		}
		took, _, err := timed(func() error {
			for _, in := range instances {
				if _, err := f.Optima(ctx, in); err != nil {
					return err
				}
			}
			return nil
		})
		if err != nil {
			return 0, 0, err
		}
		passes = append(passes, took)
	}
	n := time.Duration(len(recipes))
	return plain / n, median(passes) / n, nil
}
