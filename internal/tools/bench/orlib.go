package main

import (
	"context"
	"fmt"
	"path/filepath"
	"slices"
	"strconv"
	"time"

	"example.com/hiersched/model"
	"example.com/hiersched/model/jobfile"
)

const (
	expectedFile = "orlib/expected-3-levels.csv"
	orlibLimit   = 15 * time.Second // for each of our solves
)

// An orlibKey names an instance as the expected values do.
type orlibKey struct{ file, instance string }

// An orlibRun is the work of the section on all its files.
type orlibRun struct {
	*bench
	expected map[orlibKey][]string // a cell for each of expectedObjectives
	compared [len(expectedObjectives)]int
	matched  [len(expectedObjectives)]int
}

var expectedObjectives = [...]model.Objective{model.LexTardiness, model.LexTardyJobs, model.TardyJobs}

// A setResult sums the solves of one file at one number of levels.
type setResult struct {
	instances, proved int
	total, slowest    time.Duration
	slowestNumber     int
	tallies           []tally
}

func (b *bench) orlib(ctx context.Context) error {
	if !b.hasData("orlib/wt40.txt", "orlib/wt50.txt", "orlib/wt100.txt", expectedFile) {
		return nil
	}
	rows, err := b.readData(expectedFile, "file", "instance", "lex_tardiness", "lex_tardy_jobs", "tardy_jobs")
	if err != nil {
		return err
	}
	r := orlibRun{bench: b, expected: map[orlibKey][]string{}}
	for _, row := range rows {
		r.expected[orlibKey{row[0], row[1]}] = row[2:]
	}
	if b.every > 1 {
		b.note("A sample: one instance in every %d of each file, starting with the first.", b.every)
	}
	if err := b.withPeers(ctx, model.TardyJobs, func(peers []peer) error { return r.besidePeers(ctx, peers) }); err != nil {
		return err
	}
	s, err := r.solveSet(ctx, "wt100", 3, nil)
	if err != nil {
		return err
	}
	b.table([][]string{
		{"Set", "Levels", "Proved", "Total time", "Slowest"},
		{"`wt100`", "3", s.provedCell(), duration(s.total), fmt.Sprintf("%s (instance %d)", duration(s.slowest), s.slowestNumber)},
	})
	b.note("With 3 levels, %d of %d values of `tardy-jobs` match `%s`, as do %d of %d of `lex-tardy-jobs` and %d of %d of `lex-tardiness`.",
		r.matched[2], r.compared[2], filepath.Base(expectedFile), r.matched[1], r.compared[1], r.matched[0], r.compared[0])
	return nil
}

func (s *setResult) add(number int, took time.Duration, proved bool) {
	s.instances++
	s.total += took
	if proved {
		s.proved++
	}
	if took > s.slowest {
		s.slowest, s.slowestNumber = took, number
	}
}

func (s *setResult) provedCell() string { return fmt.Sprintf("%d of %d", s.proved, s.instances) }

func (r *orlibRun) besidePeers(ctx context.Context, peers []peer) error {
	rows := [][]string{slices.Concat([]string{"Set", "Levels", "Proved", "Ours"}, peerNames(peers), []string{"Ratio"})}
	all := setResult{tallies: make([]tally, len(peers))}
	for _, set := range []string{"wt40", "wt50"} {
		for _, levels := range []int{2, 3, 5} {
			s, err := r.solveSet(ctx, set, levels, peers)
			if err != nil {
				return err
			}
			cells := versus(s.total, s.proved == s.instances, s.tallies)
			rows = append(rows, slices.Concat([]string{"`" + set + "`", count(levels), s.provedCell(), duration(s.total)}, cells))
			all.instances += s.instances
			all.proved += s.proved
			all.total += s.total
			for i, t := range s.tallies {
				all.tallies[i].time += t.time
				all.tallies[i].unproved += t.unproved
				all.tallies[i].retried += t.retried
			}
		}
	}
	cells := versus(all.total, all.proved == all.instances, all.tallies)
	r.table(append(rows, slices.Concat([]string{"Total", "", all.provedCell(), duration(all.total)}, cells)))
	return nil
}

func (r *orlibRun) solveSet(ctx context.Context, set string, levels int, peers []peer) (setResult, error) {
	r.progress("orlib: %s, %d levels", set, levels)
	s := setResult{tallies: make([]tally, len(peers))}
	file, err := jobfile.ReadFile(filepath.Join(r.data, "orlib", set+".txt"), jobfile.Options{Levels: levels})
	if err != nil {
		return s, err
	}
	for at := 0; at < len(file.Entries); at += r.every {
		in, number := file.Entries[at].Instance, file.Entries[at].Number
		name := fmt.Sprintf("%s instance %d, %d levels", set, number, levels)
		ours, took, err := r.solveWithin(ctx, orlibLimit, name, in, model.TardyJobs)
		if err != nil {
			return s, err
		}
		s.add(number, took, ours.Optimal)
		for i, p := range peers {
			if _, err := r.confirm(ctx, p, &s.tallies[i], r.peerTime, name, in, ours); err != nil {
				return s, err
			}
		}
		if levels == 3 {
			if err := r.compare(ctx, name, in, ours, r.expected[orlibKey{set + ".txt", strconv.Itoa(number)}]); err != nil {
				return s, err
			}
		}
	}
	r.progress("  ours: %s, slowest instance %d in %s; peers: %v", duration(s.total), s.slowestNumber, duration(s.slowest), s.tallies)
	return s, nil
}

// compare checks our optima against the expected cells that are not empty.
func (r *orlibRun) compare(ctx context.Context, name string, in model.Instance, tardyJobs model.Solution, cells []string) error {
	for i, cell := range cells {
		want, err := integers(cell)
		if err != nil {
			return fmt.Errorf("%s, %s: %w", expectedFile, name, err)
		}
		if want == nil {
			continue
		}
		o, ours, got := expectedObjectives[i], tardyJobs, []int64{tardyJobs.Value}
		if o.Lexicographic() {
			if ours, _, err = r.solveWithin(ctx, orlibLimit, name, in, o); err != nil {
				return err
			}
			got = ours.ByLevel
		}
		r.compared[i]++
		if slices.Equal(got, want) {
			r.matched[i]++
		} else if ours.Optimal {
			r.disagree("%s, %s: we have %v, and %s has %v", name, o, got, expectedFile, want)
		}
	}
	return nil
}
