package main

import (
	"cmp"
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"math"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"time"

	"example.com/hiersched/model"
	"example.com/hiersched/model/lp"
)

// A peer is a general solver.
type peer struct {
	name, version string
	// readsJobs says that its file is the jobs in JSON, from which it builds its own
	// program for tardy-jobs. The others read an LP file.
	readsJobs bool
	// solve minimizes a file's program on one thread, to a gap of zero. It may overrun the
	// limit, but ends with the context.
	solve func(context.Context, request) (outcome, error)
	stop  func() // nil if nothing runs between solves
}

type request struct {
	file     string
	limit    time.Duration
	presolve bool
}

// An outcome is a proved optimum, or else says that the time ran out.
type outcome struct {
	proved bool
	value  float64
	time   time.Duration // CPU time, without starting or reading the file
}

func (o outcome) rounded() int64 { return int64(math.Round(o.value)) }

var peerStarters = map[string]func(context.Context) (peer, error){"cbc": startCBC, "highs": startHiGHS, "cpsat": startCPSAT}

// withPeers runs work with the peers that were asked for, are installed and know the objective.
func (b *bench) withPeers(ctx context.Context, o model.Objective, work func([]peer) error) error {
	var peers []peer
	var versions []string
	for _, name := range b.peerList {
		if name == "cpsat" && o != model.TardyJobs {
			continue
		}
		p, err := peerStarters[name](ctx)
		if err != nil {
			b.note("Left out: %v.", err)
			continue
		}
		if p.stop != nil {
			defer p.stop()
		}
		peers, versions = append(peers, p), append(versions, p.name+" "+p.version)
	}
	if err := work(peers); err != nil || len(peers) == 0 {
		return err
	}
	b.note("Peers: %s, with one thread and a gap of zero. Their times are CPU time, and leave out starting and reading the program. "+
		"A solve that is unproved after %v counts as that long, which makes the ratio a lower bound. "+
		"One that differs from ours is retried without presolve, untimed, and must then agree.", strings.Join(versions, ", "), b.peerTime)
	if b.record.reused > 0 {
		b.note("%d of their solves are from an earlier run, by `-record`.", b.record.reused)
		b.record.reused = 0
	}
	return nil
}

// A tally sums the solves of one peer.
type tally struct {
	time     time.Duration
	unproved int
	retried  int // solves that were repeated without presolve
}

// errNoOptimum is a peer's claim that a program has no optimum. Every one of ours has.
var errNoOptimum = errors.New("it reports no optimum")

// ask has a peer solve one program, and adds the cost to its tally.
//
// A peer's presolve can be wrong, so an answer that is not expected is asked for again
// without it. Only the first try is timed, so that this never adds to our lead.
func (b *bench) ask(ctx context.Context, p peer, t *tally, limit time.Duration, in model.Instance, o model.Objective, settled []int64, expected func(int64) bool) (value int64, proved bool, err error) {
	file := filepath.Join(b.dir, "model.lp")
	write := func(w io.Writer) error { return lp.Write(w, in, o, settled) }
	if p.readsJobs {
		listed, _ := in.Listed(nil)
		write = func(w io.Writer) error { return json.NewEncoder(w).Encode(listed.Jobs) }
	}
	if err := writeFile(file, write); err != nil {
		return 0, false, err
	}
	result, err := b.try(ctx, p, request{file, limit, true})
	took := result.time
	if errors.Is(err, errNoOptimum) || result.proved && !expected(result.rounded()) {
		t.retried++
		if result, err = b.try(ctx, p, request{file, b.peerTime, false}); err == nil && !result.proved {
			err = errors.New("its answer is not ours, and without presolve it runs out of time")
		}
	}
	if err != nil {
		return 0, false, fmt.Errorf("%s: %w", p.name, err)
	}
	if !result.proved {
		took = limit
		t.unproved++
	}
	t.time += took
	return result.rounded(), result.proved, nil
}

// try ends a solve that overruns its limit, since no peer looks at its clock in every phase.
// The limit is CPU time, so this leaves room for a busy machine.
func (b *bench) try(ctx context.Context, p peer, r request) (outcome, error) {
	return b.record.recall(p, r, func() (outcome, error) {
		patience, cancel := context.WithTimeout(ctx, 50*r.limit+time.Minute)
		defer cancel()
		result, err := p.solve(patience, r)
		if err != nil && patience.Err() != nil && ctx.Err() == nil {
			b.progress("  %s was stopped by the wall clock", p.name)
			return outcome{}, nil
		}
		return result, err
	})
}

func writeFile(path string, write func(io.Writer) error) error {
	file, err := os.Create(path)
	if err != nil {
		return err
	}
	return errors.Join(write(file), file.Close())
}

func peerNames(peers []peer) (names []string) {
	for _, p := range peers {
		names = append(names, p.name)
	}
	return names
}

func (t tally) String() string {
	text := duration(t.time)
	if t.unproved > 0 {
		text = fmt.Sprintf("≥ %s (%d unproved)", text, t.unproved)
	}
	if t.retried > 0 {
		text += fmt.Sprintf(" (%d retried)", t.retried)
	}
	return text
}

// versus returns a cell for each peer, and one for our lead over the fastest. That is
// empty if there is no peer, or if we did not prove every optimum.
func versus(ours time.Duration, proved bool, tallies []tally) (cells []string) {
	for _, t := range tallies {
		cells = append(cells, t.String())
	}
	if len(tallies) == 0 || !proved {
		return append(cells, "")
	}
	fastest := slices.MinFunc(tallies, func(a, b tally) int { return cmp.Compare(a.time, b.time) })
	lead := times(ratio(fastest.time, ours))
	if fastest.unproved > 0 {
		lead = "≥ " + lead
	}
	return append(cells, lead)
}
