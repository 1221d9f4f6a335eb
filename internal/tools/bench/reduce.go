package main

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"strconv"
	"time"

	"example.com/hiersched/reductions"
)

const subsetSumFile = "subset-sum.csv"

func (b *bench) reduce(ctx context.Context) error {
	if !b.hasData(subsetSumFile) {
		return nil
	}
	inputs, err := b.readData(subsetSumFile, "name", "target", "items", "largest_subset")
	if err != nil {
		return err
	}
	var right int
	var largest, peak int64
	var total, slowest time.Duration
	for _, row := range inputs {
		b.progress("reduce: %s", row[0])
		sum, sumErr := strconv.ParseInt(row[1], 10, 64)
		items, itemsErr := integers(row[2])
		want, wantErr := strconv.Atoi(cmp.Or(row[3], "0"))
		if err := errors.Join(sumErr, itemsErr, wantErr); err != nil {
			return fmt.Errorf("%s, %s: %w", subsetSumFile, row[0], err)
		}
		r, err := b.delegate(ctx, task{Reduce: &reductions.SubsetSum{Items: items, Target: sum}})
		if err != nil {
			return err
		}
		if r.Undecided == "" && r.Fault == "" {
			if len(r.Subset) == want {
				right++
			} else {
				b.disagree("%s: the subset has %d items, and %s says %d", row[0], len(r.Subset), subsetSumFile, want)
			}
		}
		largest, peak = max(largest, sum), max(peak, r.peak)
		total, slowest = total+r.Time, max(slowest, r.Time)
	}
	b.table([][]string{
		{"Right", "Largest target", "Total time", "Slowest", "Peak memory"},
		{fmt.Sprintf("%d of %d", right, len(inputs)), count(largest), duration(total), duration(slowest), megabytes(peak)},
	})
	b.note("Times and memory include solving subset-sum directly, to compare.")
	return nil
}
