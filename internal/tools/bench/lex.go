package main

import (
	"context"
	"slices"
	"time"

	"example.com/hiersched/model"
)

const lexRounds = 3

func (b *bench) lex(ctx context.Context) error {
	err := b.withPeers(ctx, model.LexTardyJobs, func(peers []peer) error { return b.lexBesidePeers(ctx, peers) })
	if err != nil {
		return err
	}
	return b.lexAlone(ctx)
}

// dueRanges are the standard due dates, tighter ones and looser ones.
func dueRanges(jobs, levels int) []recipe {
	usual := standard(jobs, levels)
	tight, loose := usual, usual
	tight.Due, loose.Due = [2]float64{0, 0.4}, [2]float64{0.4, 0.8}
	return []recipe{usual, tight, loose}
}

func (b *bench) lexBesidePeers(ctx context.Context, peers []peer) error {
	jobs := b.size(10_000)
	rows := [][]string{slices.Concat([]string{"Levels", "Due dates", "Ours", "Peak memory"}, peerNames(peers), []string{"Ratio"})}
	for _, r := range slices.Concat(dueRanges(jobs, 3), dueRanges(jobs, 10)) {
		ours, err := b.ourLex(ctx, r, lexRounds)
		if err != nil {
			return err
		}
		solved := ours.Undecided == ""
		tallies := make([]tally, len(peers))
		for i, p := range peers {
			counts, err := b.peerLex(ctx, p, &tallies[i], r.instance(), ours.ByLevel)
			if err != nil {
				return err
			}
			b.progress("  %s: %v in %v", p.name, counts, tallies[i])
			if solved && !slices.Equal(counts, ours.ByLevel[:len(counts)]) {
				b.disagree("%v: we have %v, and %s has %v", r, ours.ByLevel, p.name, counts)
			}
		}
		cells := versus(ours.Time, solved, tallies)
		rows = append(rows, slices.Concat([]string{count(r.Levels), r.dueDates(), ours.cell(), megabytes(ours.peak)}, cells))
	}
	b.table(rows)
	b.note("%s jobs, with due dates as parts of the total length. Our time is the median of %d, each in a new process. "+
		"A peer solves one program for each level, and stops at the first that it leaves unproved.", count(jobs), lexRounds)
	return nil
}

func (b *bench) ourLex(ctx context.Context, r recipe, rounds int) (result taskResult, err error) {
	b.progress("lex: %v", r)
	var took []time.Duration
	var peak int64
	for range rounds {
		if result, err = b.delegate(ctx, task{Lex: &r}); err != nil || result.Undecided != "" {
			return result, err
		}
		took, peak = append(took, result.Time), max(peak, result.peak)
	}
	result.Time, result.peak = median(took), peak
	b.progress("  ours: %v in %s", result.ByLevel, result.cell())
	return result, nil
}

// peerLex returns the tardy counts that a peer proves, up to the first that is not ours.
func (b *bench) peerLex(ctx context.Context, p peer, t *tally, in model.Instance, ours []int64) ([]int64, error) {
	var counts []int64
	for rank := range in.Levels() {
		expected := func(value int64) bool { return ours == nil || value == ours[rank] }
		value, proved, err := b.ask(ctx, p, t, b.peerTime, in, model.LexTardyJobs, counts, expected)
		if !proved {
			return counts, err
		}
		counts = append(counts, value)
		if !expected(value) {
			break
		}
	}
	return counts, nil
}

func (b *bench) lexAlone(ctx context.Context) error {
	recipes := dueRanges(b.size(100_000), 3)
	for _, r := range []recipe{standard(b.size(10_000), 3), standard(b.size(10_000), 10), recipes[0]} {
		r.Longest = 2e9
		recipes = append(recipes, r)
	}
	rows := [][]string{{"Jobs", "Levels", "Lengths", "Due dates", "Ours", "Peak memory"}}
	for _, r := range recipes {
		ours, err := b.ourLex(ctx, r, 1)
		if err != nil {
			return err
		}
		rows = append(rows, []string{count(r.Jobs), count(r.Levels), "1–" + count(r.Longest), r.dueDates(), ours.cell(), megabytes(ours.peak)})
	}
	b.table(rows)
	b.note("These have no peer. Each schedule is checked to be feasible and to have the counts claimed.")
	return nil
}
