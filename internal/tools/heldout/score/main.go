// Score measures how many of the held-out faults a search finds. It uses only the
// public API of fuzz, so that it can be copied into an older tree.
//
//	go run ./internal/tools/heldout/score -seeds 3     # fuzz.Search at its default budget
//	go run ./internal/tools/heldout/score -native 30s  # go test -fuzz, so long for each fault
//
// Faults are named only under -names, and -only chooses some of them.
package main

import (
	"cmp"
	"context"
	"errors"
	"flag"
	"fmt"
	"io"
	"os"
	"os/signal"
	"slices"
	"strings"
	"time"

	"example.com/hiersched/fuzz"
	"example.com/hiersched/internal/tools/heldout"
)

func main() {
	if err := run(); err != nil {
		fmt.Fprintln(os.Stderr, "score:", err)
		os.Exit(1)
	}
}

func run() error {
	seeds := flag.Int64("seeds", 3, "search with the seeds 1 to `N`")
	native := flag.Duration("native", 0, "run go test -fuzz for this long on each fault, in place of the search")
	only := flag.String("only", "", "score only these faults, by `name,name` or by number from 1")
	names := flag.Bool("names", false, "list the faults that were missed")
	flag.Parse()
	if flag.NArg() > 0 || *seeds < 1 || *native < 0 {
		return errors.New("want only flags, with -seeds and -native positive")
	}
	entries, err := pick(*only)
	if err != nil {
		return err
	}
	dir, err := os.MkdirTemp("", "heldout")
	if err != nil {
		return err
	}
	defer os.RemoveAll(dir)
	ctx, stop := signal.NotifyContext(context.Background(), os.Interrupt)
	defer stop()

	s := scorer{entries, dir, *names, os.Stdout}
	if *native > 0 {
		return s.native(ctx, *native)
	}
	for seed := range *seeds {
		if err := s.search(ctx, seed+1); err != nil {
			return err
		}
	}
	return nil
}

// A fault is an entry with its number, which can be shown in place of its name.
type fault struct {
	heldout.Entry
	number string
}

// pick returns the faults in a list of names or numbers, or all for an empty list.
func pick(list string) ([]fault, error) {
	var all, picked []fault
	for i, e := range heldout.Entries() {
		all = append(all, fault{e, fmt.Sprint(i + 1)})
	}
	if list == "" {
		return all, nil
	}
	for name := range strings.SplitSeq(list, ",") {
		i := slices.IndexFunc(all, func(f fault) bool { return name == f.Name || name == f.number })
		if i < 0 {
			return nil, fmt.Errorf("no fault is called %q: give a name, or a number from 1 to %d", name, len(all))
		}
		picked = append(picked, all[i])
	}
	return picked, nil
}

// claim returns the claim that a fresh copy of the entry is right within its limits.
func (f fault) claim() (c fuzz.Claim) {
	if f.Classical {
		c = fuzz.Classical(f.Objective, f.New())
	} else {
		c = fuzz.Solver(f.Objective, f.New())
	}
	c.Domain.MaxJobs = cmp.Or(f.MaxJobs, c.Domain.MaxJobs)
	c.Domain.MaxLevels = cmp.Or(f.MaxLevels, c.Domain.MaxLevels)
	c.Domain.MaxLength = cmp.Or(f.MaxLength, c.Domain.MaxLength)
	return c
}

type scorer struct {
	faults []fault
	dir    string // for everything that a run writes
	names  bool
	out    io.Writer
}

func (s scorer) label(f fault) string {
	if s.names {
		return f.Name
	}
	return "fault " + f.number
}

// search prints how many faults one seed refutes.
func (s scorer) search(ctx context.Context, seed int64) error {
	start := time.Now()
	var missed []string
	for _, f := range s.faults {
		corpus, err := os.MkdirTemp(s.dir, "corpus")
		if err != nil {
			return err
		}
		result, err := fuzz.Search(ctx, f.claim(), fuzz.Options{Seed: seed, FailFast: true, Corpus: corpus})
		if err := cmp.Or(err, ctx.Err()); err != nil {
			return fmt.Errorf("seed %d, %s: %w", seed, s.label(f), err)
		}
		if result.Verdict != fuzz.Refuted {
			missed = append(missed, fmt.Sprintf("%s (%s)", f.Name, result.Verdict))
		}
	}
	fmt.Fprintf(s.out, "seed %d: found %d/%d in %.0f s\n", seed, len(s.faults)-len(missed), len(s.faults), time.Since(start).Seconds())
	s.list(missed)
	return nil
}

func (s scorer) list(missed []string) {
	if s.names && len(missed) > 0 {
		fmt.Fprintln(s.out, "  missed:", strings.Join(missed, ", "))
	}
}
