package main

import (
	"context"
	"fmt"
	"slices"
	"time"

	"example.com/hiersched/model"
)

const familyInstances = 10

func (b *bench) groups(ctx context.Context) error {
	return b.families(ctx, tunedGroups, asideGroups)
}

func (b *bench) shortLevels(ctx context.Context) error {
	return b.families(ctx, tunedLevels, asideLevels)
}

// families solves instances of each family. The peers get a sample of them, and every one that
// we leave open.
func (b *bench) families(ctx context.Context, tuned, aside []family) error {
	// CP-SAT's model lists every copy, and withPeers leaves it out for lex-tardy-jobs.
	return b.withPeers(ctx, model.LexTardyJobs, func(peers []peer) error {
		var results grouped
		var asked, wrong int
		for i, f := range slices.Concat(tuned, aside) {
			label := fmt.Sprintf("`%s`, %s", f.objective, f.name)
			if i >= len(tuned) {
				label += " (held aside)"
			}
			for number := 0; number < b.size(familyInstances); number++ {
				in, name := f.instance(number), fmt.Sprintf("%s, instance %d", label, number)
				ours, took, err := b.solveWithin(ctx, proofLimit, name, in, f.objective)
				if err != nil {
					return err
				}
				var race raceResult
				if (number+i)%b.every == 0 || !ours.Optimal {
					race = b.raceOnGroups(ctx, peers, name, in, f.objective, ours)
					asked, wrong = asked+1, wrong+race.wrong
				}
				b.progress("%s: ours %s, from %d to %d; %s %s", name, duration(took), ours.Bound, ours.Value, race.winner, duration(race.time))
				for _, s := range results.of(label) {
					s.add(number, took, ours.Optimal)
					s.addPeer(race.winner, race.time, took, ours.Optimal)
				}
			}
		}
		rows := [][]string{{"Instances", "Proved", "Total time", "A peer proves", "Only a peer", "Fastest peer on those", "Ours on those", "Ratio"}}
		for label, s := range results.all {
			row := []string{label, s.provedCell(), duration(s.total), count(s.peerProved), count(s.onlyPeer), "", "", ""}
			if s.peerProved > 0 {
				copy(row[5:], []string{duration(s.theirs), duration(s.ours), times(ratio(s.theirs, s.ours))})
			}
			rows = append(rows, row)
		}
		b.table(rows)
		if len(peers) > 0 {
			b.note("The peers got %d instances. %d of their answers were worse than our checked schedule, or no answer; those count as unproved. "+
				"A peer is faster than we are on %d.", asked, wrong, results.total.lost)
		}
		return nil
	})
}

// A raceResult names the peer that proves an optimum soonest, if any does.
type raceResult struct {
	winner string
	time   time.Duration
	wrong  int // peers that failed, or whose optimum our schedule refutes
}

// raceOnGroups gives each peer an instance, for at most the best time so far. Large numbers
// strain a peer's tolerances, so an optimum that our schedule beats is the peer's fault, and
// only one below our bound is a disagreement.
func (b *bench) raceOnGroups(ctx context.Context, peers []peer, name string, in model.Instance, o model.Objective, ours model.Solution) (race raceResult) {
	limit := b.peerTime
	for _, p := range peers {
		values, took, err := b.peerOptimum(ctx, p, limit, in, o)
		reached, least := ours.ByLevel, ours.ByLevel
		if o == model.TardyJobs {
			reached, least = []int64{ours.Value}, []int64{ours.Bound}
		} else if !ours.Optimal {
			least = nil
		}
		switch {
		case err != nil || slices.Compare(values, reached) > 0:
			b.progress("  %s is wrong: %v (%v)", p.name, values, err)
			race.wrong++
		case values == nil:
		case slices.Compare(values, least) < 0:
			b.disagree("%s: we have %v, and %s has %v", name, reached, p.name, values)
		default:
			race.winner, race.time, limit = p.name, took, max(took, time.Millisecond)
		}
	}
	return race
}

// peerOptimum returns the optimum of each of an objective's programs, or nil if the peer does not
// prove them all within the limit.
func (b *bench) peerOptimum(ctx context.Context, p peer, limit time.Duration, in model.Instance, o model.Objective) (values []int64, took time.Duration, err error) {
	programs := 1
	if o == model.LexTardyJobs {
		programs = len(in.Levels())
	}
	var t tally
	for range programs {
		value, proved, err := b.ask(ctx, p, &t, limit-t.time, in, o, values, func(int64) bool { return true })
		if !proved || t.time >= limit {
			return nil, 0, err
		}
		values = append(values, value)
	}
	return values, t.time, nil
}
