package main

import (
	"context"
	"fmt"
	"time"

	"example.com/hiersched/model"
)

const (
	asideInstances = 200
	largeInstances = 20
	agreeInstances = 2000
)

// aside solves instances of the shapes, and gives the peers those that we leave open.
func (b *bench) aside(ctx context.Context) error {
	return b.withPeers(ctx, model.TardyJobs, func(peers []peer) error {
		var byShape, bySize grouped
		for number := 0; number < asideInstances+largeInstances; number += b.every {
			s, jobs, asked := shapes[number%len(shapes)], []int{100, 200, 400, 700, 1000}[number/(4*len(shapes))%5], peers
			instance := number
			if number >= asideInstances {
				// Take lengths up to 100 and up to 10^9.
				jobs, asked, instance = 5000, nil, number+2*len(shapes)*((number-asideInstances)/len(shapes))
			}
			in, name := s.instance(instance, b.size(jobs)), fmt.Sprintf("instance %d (%s)", number, s.name)
			ours, took, err := b.solveWithin(ctx, proofLimit, name, in, model.TardyJobs)
			if err != nil {
				return err
			}
			winner := ""
			if !ours.Optimal {
				if winner, _, err = b.fastest(ctx, asked, name, in, ours); err != nil {
					return err
				}
				b.progress("%s, %d jobs, %d levels: from %d to %d; proved by %q", name, len(in.Jobs), len(in.Levels()), ours.Bound, ours.Value, winner)
			}
			standings := bySize.of(count(len(in.Jobs)))[:1]
			if number < asideInstances {
				standings = append(standings, byShape.of(s.name)...)
			}
			for _, st := range standings {
				st.add(number, took, ours.Optimal)
				st.addPeer(winner, 0, took, ours.Optimal)
				st.widestGap = max(st.widestGap, ours.Value-ours.Bound)
			}
		}
		b.table(asideRows("Shape", &byShape))
		rows := asideRows("Jobs", &bySize)
		b.table(rows[:len(rows)-1])
		return nil
	})
}

func asideRows(heading string, g *grouped) [][]string {
	rows := [][]string{{heading, "Proved", "Total time", "Slowest", "Widest gap left", "Only a peer proves"}}
	for label, s := range g.all {
		rows = append(rows, []string{label, s.provedCell(), duration(s.total), duration(s.slowest), count(s.widestGap), count(s.onlyPeer)})
	}
	return rows
}

// agree holds our optima to the first peer's, on many instances of 25 to 200 jobs. Their
// lengths are at most 1,000, since a peer's tolerances make it no judge of long ones.
func (b *bench) agree(ctx context.Context) error {
	return b.withPeers(ctx, model.TardyJobs, func(peers []peer) error {
		if len(peers) == 0 {
			b.note("Skipped: there is no peer.")
			return nil
		}
		var sets grouped
		var t tally
		for i := 0; i < b.size(agreeInstances); i += b.every {
			// Sizes cycle, and three in four are at most 100.
			kinds := 3 * len(shapes)
			number, jobs, label := i/kinds*4*len(shapes)+i%kinds, 25+i*7%76, "25–100"
			if i/kinds%4 == 3 {
				jobs, label = 101+i*7%100, "101–200"
			}
			in, name := shapes[number%len(shapes)].instance(number, jobs), fmt.Sprint("instance ", i)
			ours, took, err := b.solveWithin(ctx, proofLimit, name, in, model.TardyJobs)
			if err != nil {
				return err
			}
			before := t.time
			proved, err := b.confirm(ctx, peers[0], &t, b.peerTime, name, in, ours)
			if err != nil {
				return err
			}
			for _, s := range sets.of(label) {
				s.add(i, took, ours.Optimal)
				if proved {
					s.addPeer(peers[0].name, t.time-before, took, ours.Optimal)
				}
			}
			if i%100 == 0 {
				b.progress("agree: %d, in %s of %s", i, t.time.Round(time.Second), peers[0].name)
			}
		}
		rows := [][]string{{"Jobs", "We prove", peers[0].name + " proves", "Its time on those", "Ours on those", "It is faster on"}}
		for label, s := range sets.all {
			rows = append(rows, []string{label, s.provedCell(), count(s.peerProved), duration(s.theirs), duration(s.ours), count(s.lost)})
		}
		b.table(rows)
		b.note("%d optima disagree. %d were asked for again without presolve.", b.disagreements, t.retried)
		return nil
	})
}
