package main

import (
	"context"
	"fmt"
	"runtime"
	"time"

	"example.com/hiersched/fuzz"
)

// exhaustive covers one box on one core and on two, in turns.
func (b *bench) exhaustive(ctx context.Context) error {
	defer runtime.GOMAXPROCS(runtime.GOMAXPROCS(0))
	box := fuzz.Box{Jobs: 4, Length: 3, Due: b.size(7), Levels: 3}
	rows := [][]string{{fmt.Sprintf("Claim, on `%v`", box), "Instances a second, one core", "Two cores", "Ratio"}}
	for _, id := range []string{"reference-lex-tardiness", "reference-tardy-jobs"} {
		claim, err := fuzz.Lookup(id)
		if err != nil {
			return err
		}
		var took [2][]time.Duration
		for turn := range 10 {
			runtime.GOMAXPROCS(1 + turn%2)
			result, err := fuzz.Search(ctx, claim, fuzz.Options{Box: box})
			if err != nil || ctx.Err() != nil {
				return err
			}
			if result.Verdict != fuzz.Passed || result.Covered != box.Size().Int64() {
				b.disagree("%s is %s, with %d instances covered", id, result.Verdict, result.Covered)
			}
			took[turn%2] = append(took[turn%2], result.Elapsed)
		}
		one, two := median(took[0]), median(took[1])
		rate := func(d time.Duration) string { return count(int64(float64(box.Size().Int64())/d.Seconds()/1000) * 1000) }
		rows = append(rows, []string{"`" + id + "`", rate(one), rate(two), fmt.Sprintf("%.2f×", ratio(one, two))})
	}
	b.table(rows)
	return nil
}
