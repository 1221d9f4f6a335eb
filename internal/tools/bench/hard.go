package main

import (
	"context"
	"fmt"
	"path/filepath"
	"strconv"
	"strings"
	"time"

	"example.com/hiersched/model"
	"example.com/hiersched/model/jobfile"
)

const (
	hardFile     = "hard/instances.jsonl"
	hardExpected = "hard/expected.csv"
	proofLimit   = 10 * time.Second // for each of our solves
	glanceLimit  = 100 * time.Millisecond
)

// A standing sums our solves of some instances, and those of the fastest peer for each.
type standing struct {
	setResult
	early        int            // schedules that are optimal within glanceLimit
	won          map[string]int // the instances on which each peer is the fastest
	widestGap    int64          // between a value and its bound
	peerProved   int
	onlyPeer     int           // proved by a peer and not by us
	lost         int           // proved by a peer sooner than by us
	ours, theirs time.Duration // on the instances that a peer proves
}

func (s *standing) addPeer(winner string, theirs, ours time.Duration, proved bool) {
	if winner == "" {
		return
	}
	if s.won == nil {
		s.won = map[string]int{}
	}
	s.won[winner]++
	s.peerProved++
	s.ours, s.theirs = s.ours+ours, s.theirs+theirs
	if !proved {
		s.onlyPeer++
	}
	if !proved || theirs < ours {
		s.lost++
	}
}

func (b *bench) hard(ctx context.Context) error {
	if !b.hasData(hardFile, hardExpected) {
		return nil
	}
	expected, err := b.readData(hardExpected, "instance", "family", "jobs", "levels", "optimum", "confirmed")
	if err != nil {
		return err
	}
	file, err := jobfile.ReadFile(filepath.Join(b.data, hardFile), jobfile.Options{})
	if err != nil {
		return err
	}
	if len(file.Entries) != len(expected) {
		return fmt.Errorf("%s has %d instances, and %s has %d", hardFile, len(file.Entries), hardExpected, len(expected))
	}
	return b.withPeers(ctx, model.TardyJobs, func(peers []peer) error {
		var sets grouped
		for at := 0; at < len(expected); at += b.every {
			in, name := file.Entries[at].Instance, fmt.Sprint("hard instance ", at+1)
			optimum, err := strconv.ParseInt(expected[at][4], 10, 64)
			if err != nil {
				return fmt.Errorf("%s: %w", hardExpected, err)
			}
			glance, _, err := b.solveWithin(ctx, glanceLimit, name, in, model.TardyJobs)
			if err != nil {
				return err
			}
			ours, took, err := b.solveWithin(ctx, proofLimit, name, in, model.TardyJobs)
			if err != nil {
				return err
			}
			if optimum < ours.Bound || optimum > ours.Value {
				b.disagree("%s: we have %d, with a bound of %d, and %s has %d", name, ours.Value, ours.Bound, hardExpected, optimum)
			}
			winner, theirs, err := b.fastest(ctx, peers, name, in, ours)
			if err != nil {
				return err
			}
			b.progress("%s: ours %s; %s %s", name, duration(took), winner, duration(theirs))
			for _, s := range sets.of(count(len(in.Jobs))) {
				s.add(at+1, took, ours.Optimal)
				s.addPeer(winner, theirs, took, ours.Optimal)
				if glance.Value == optimum {
					s.early++
				}
			}
		}
		rows := [][]string{{"Jobs", "Proved", "Total time", "Slowest", "Optimal after 0.1 s", "A peer proves", "Fastest peer on those", "Ours on those", "Ratio"}}
		for label, s := range sets.all {
			lead := ""
			if s.peerProved > 0 && s.onlyPeer == 0 {
				lead = times(ratio(s.theirs, s.ours))
			}
			rows = append(rows, []string{label, s.provedCell(), duration(s.total), duration(s.slowest), count(s.early),
				count(s.peerProved), duration(s.theirs), duration(s.ours), lead})
		}
		b.table(rows)
		var wins []string
		for _, p := range peers {
			wins = append(wins, fmt.Sprintf("%s on %d", p.name, sets.total.won[p.name]))
		}
		if len(peers) > 0 {
			b.note("The fastest peer is %s. It is faster than we are on %d.", strings.Join(wins, ", "), sets.total.lost)
		}
		return nil
	})
}

// A grouped holds a standing for each label, in the order of first use, and one for all.
type grouped struct {
	labels []string
	each   map[string]*standing
	total  standing
}

// of returns the standings to which an instance with this label counts.
func (g *grouped) of(label string) []*standing {
	if g.each == nil {
		g.each = map[string]*standing{}
	}
	if g.each[label] == nil {
		g.labels, g.each[label] = append(g.labels, label), new(standing)
	}
	return []*standing{g.each[label], &g.total}
}

func (g *grouped) all(yield func(string, *standing) bool) {
	for _, label := range g.labels {
		if !yield(label, g.each[label]) {
			return
		}
	}
	yield("All", &g.total)
}
