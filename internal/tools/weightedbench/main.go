//go:build unix

// Weightedbench measures the solver for weighted-tardy-jobs, beside CBC and HiGHS:
//
//	go run ./internal/tools/weightedbench [flags] (usual | aside | JOB-FILE)...
//
// Times are CPU time on one thread, and include reading the input. Every schedule is measured
// again here. The exit status is 1 if a peer beats a schedule that we called optimal, or a
// measurement fails.
package main

import (
	"flag"
	"fmt"
	"os"
	"regexp"
	"runtime"
	"strings"
	"time"
)

// A bench is one run of the benchmark.
type bench struct {
	limit time.Duration
	peers []string
	every int

	instances, proved int
	ourTime           time.Duration // on those that we proved

	// These count the instances that the peers were given.
	raced, peersProved, onlyPeersProved, peersWrong int
	ourRaceTime, peersRaceTime                      time.Duration // on those that a peer proved
}

func main() {
	var b bench
	flag.DurationVar(&b.limit, "time", 10*time.Second, "CPU time for each solver on each instance")
	flag.IntVar(&b.every, "every", 1, "give the peers only one instance in this many, and those that we do not prove")
	seed := flag.Uint64("seed", 1, "the seed of the instances")
	peers := flag.String("peers", "", "programs on PATH to compare with: cbc, highs, or both with a comma")
	only := flag.String("only", "", "take only the shapes whose names match this regular expression")
	flag.Parse()
	runtime.GOMAXPROCS(1)
	b.peers = strings.FieldsFunc(*peers, func(r rune) bool { return r == ',' })
	if err := b.run(flag.Args(), *seed, *only); err != nil {
		fmt.Fprintln(os.Stderr, "weightedbench:", err)
		os.Exit(1)
	}
}

func (b *bench) run(names []string, seed uint64, only string) error {
	wanted, err := regexp.Compile(only)
	if err != nil {
		return err
	}
	for _, peer := range b.peers {
		if peerArguments[peer] == nil {
			return fmt.Errorf("unknown peer %q; use cbc or highs", peer)
		}
	}
	for _, name := range names {
		if sets[name] == nil {
			text, err := os.ReadFile(name)
			if err != nil {
				return err
			}
			if err := b.measure(name, string(text)); err != nil {
				return fmt.Errorf("%s: %w", name, err)
			}
		}
		for _, s := range sets[name] {
			if !wanted.MatchString(s.String()) {
				continue
			}
			if err := b.measure(s.String(), s.draw(seed)); err != nil {
				return fmt.Errorf("%s: %w", s, err)
			}
		}
	}
	b.summarize()
	return nil
}

// measure prints one line for an instance.
func (b *bench) measure(name, text string) error {
	runtime.GC()
	e, ours, err := solveOurs(text, b.limit)
	if err != nil {
		return err
	}
	fmt.Printf("%-44s %14d  ours %s", name, ours.value, ours)
	defer fmt.Println()
	b.instances++
	if ours.proved {
		b.proved++
		b.ourTime += ours.time
	}
	sampled := (b.instances-1)%max(b.every, 1) == 0
	if len(b.peers) == 0 || ours.proved && !sampled {
		return nil
	}

	var fastest outcome
	for _, peer := range b.peers {
		theirs, err := solveByPeer(peer, e, b.limit)
		if err != nil {
			return err
		}
		fmt.Printf("  %s %s", peer, theirs)
		switch {
		case !theirs.proved:
		case theirs.value > ours.value:
			fmt.Printf(" (wrong: its schedule has %d)", theirs.value)
			b.peersWrong++
		case theirs.value < ours.value && ours.proved:
			return fmt.Errorf("%s has a schedule of tardy weight %d, below our optimum", peer, theirs.value)
		case !fastest.proved || theirs.time < fastest.time:
			fastest = theirs
		}
	}
	b.raced++
	if fastest.proved {
		b.peersProved++
		b.peersRaceTime += fastest.time
		b.ourRaceTime += ours.time
		if !ours.proved {
			b.onlyPeersProved++
		}
	}
	return nil
}

func (o outcome) String() string {
	if !o.proved {
		return fmt.Sprintf("%8.4f s, open", o.time.Seconds())
	}
	return fmt.Sprintf("%8.4f s      ", o.time.Seconds())
}

func (b *bench) summarize() {
	fmt.Printf("\nWe proved %d of %d, in %.2f s together.\n", b.proved, b.instances, b.ourTime.Seconds())
	if b.raced > 0 {
		fmt.Printf("The peers were given %d and proved %d, of which we missed %d. %d of their optima were wrong.\n",
			b.raced, b.peersProved, b.onlyPeersProved, b.peersWrong)
	}
	if b.peersProved > 0 {
		fmt.Printf("On those the faster peer took %.2f s, and we %.3f s: a ratio of %.0f.\n",
			b.peersRaceTime.Seconds(), b.ourRaceTime.Seconds(), b.peersRaceTime.Seconds()/b.ourRaceTime.Seconds())
	}
}
