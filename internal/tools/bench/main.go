// Bench measures the oracle and the reference solvers, beside CBC, HiGHS and CP-SAT,
// and prints the tables of the docs. From the root of the checkout:
//
//	go run ./internal/tools/bench [flags] [SECTION...]
//
// Every ratio compares times taken in the same run. The exit status is 1 if two answers
// disagree or a measurement fails, and 2 for wrong usage.
package main

import (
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
)

// A section measures one kind of work, and prints its tables.
type section struct {
	name, title string
	run         func(*bench, context.Context) error
}

var sections = []section{
	{"oracle", "The oracle's tiers", (*bench).oracle},
	{"exhaustive", "Exhaustive search", (*bench).exhaustive},
	{"sort", "Tardiness and feasibility beside a sort", (*bench).sort},
	{"scaling", "Ten times the jobs, through the command", (*bench).scaling},
	{"lex", "lex-tardy-jobs", (*bench).lex},
	{"orlib", "tardy-jobs on OR-Library", (*bench).orlib},
	{"hard", "tardy-jobs on hard instances", (*bench).hard},
	{"aside", "tardy-jobs on shapes held aside", (*bench).aside},
	{"agree", "tardy-jobs beside a peer, on many small instances", (*bench).agree},
	{"groups", "Large groups", (*bench).groups},
	{"short", "tardy-jobs on short levels", (*bench).shortLevels},
	{"reduce", "Subset-sum through the reduction", (*bench).reduce},
}

// A bench is one run of the benchmark.
type bench struct {
	data     string
	peerList []string
	peerTime time.Duration
	ownTime  time.Duration
	every    int
	shrink   int
	record   record

	out, log      io.Writer
	dir           string // for temporary files
	disagreements int
}

func main() {
	if runChild(os.Args[1:]) {
		return
	}
	ctx, stop := signal.NotifyContext(context.Background(), os.Interrupt)
	status := run(ctx, os.Args[1:], os.Stdout, os.Stderr)
	stop()
	os.Exit(status)
}

func run(ctx context.Context, args []string, out, log io.Writer) int {
	b := &bench{out: out, log: log}
	chosen, err := b.parse(args)
	if errors.Is(err, flag.ErrHelp) {
		return 0
	} else if err != nil {
		return 2
	}
	if err = b.record.load(); err == nil {
		b.dir, err = os.MkdirTemp("", "bench")
	}
	if err != nil {
		b.progress("bench: %v", err)
		return 1
	}
	defer os.RemoveAll(b.dir)

	b.note("Measured by `%s` on %s.", strings.Join(append([]string{"go run ./internal/tools/bench"}, args...), " "), hardware(ctx))
	if b.shrink > 1 {
		b.note("This is a trial run on smaller or fewer instances.")
	}
	status := 0
	for _, s := range chosen {
		b.note("### %s", s.title)
		err := s.run(b, ctx)
		if ctx.Err() != nil {
			b.progress("bench: interrupted")
			return 1
		}
		if err != nil {
			b.progress("bench: %s: %v", s.name, err)
			status = 1
		}
	}
	if b.disagreements > 0 {
		b.progress("bench: %d answers disagree", b.disagreements)
		status = 1
	}
	return status
}

// parse sets the flags and returns the sections to run. It has printed any error.
func (b *bench) parse(args []string) ([]section, error) {
	flags := flag.NewFlagSet("bench", flag.ContinueOnError)
	flags.SetOutput(b.log)
	flags.StringVar(&b.data, "data", "../shared/data", "the `folder` that holds orlib/, hard/ and subset-sum.csv")
	peers := flags.String("peers", "highs,cpsat,cbc", "the peers to run, likeliest to be fastest first, or none")
	flags.DurationVar(&b.peerTime, "peer-time", 15*time.Second, "the cap on each solve by a peer")
	flags.DurationVar(&b.ownTime, "time", 10*time.Minute, "the cap on each of our solves, where a section has no lower one")
	flags.IntVar(&b.every, "every", 1, "take every `K`-th instance of a set; under groups and short, give the peers only those")
	flags.StringVar(&b.record.path, "record", "", "keep the peers' outcomes in this `file`, and reuse those that it holds")
	flags.IntVar(&b.shrink, "shrink", 1, "for a trial run, divide the size or number of random instances by `K`")
	flags.Usage = func() {
		fmt.Fprintln(b.log, "usage: go run ./internal/tools/bench [flags] [SECTION...]\n\nSections, all by default:")
		for _, s := range sections {
			fmt.Fprintf(b.log, "  %-10s %s\n", s.name, s.title)
		}
		fmt.Fprintln(b.log, "\nFlags:")
		flags.PrintDefaults()
	}
	if err := flags.Parse(args); err != nil {
		return nil, err
	}
	misuse := func(format string, a ...any) ([]section, error) {
		err := fmt.Errorf(format, a...)
		b.progress("bench: %v", err)
		flags.Usage()
		return nil, err
	}
	if b.every < 1 || b.shrink < 1 || b.peerTime <= 0 || b.ownTime <= 0 {
		return misuse("-every, -shrink, -peer-time and -time must be positive")
	}
	if *peers != "none" && *peers != "" {
		b.peerList = strings.Split(*peers, ",")
	}
	for _, name := range b.peerList {
		if peerStarters[name] == nil {
			return misuse("unknown peer %q; use cbc, cpsat, highs or none", name)
		}
	}
	if flags.NArg() == 0 {
		return sections, nil
	}
	var chosen []section
	for _, name := range flags.Args() {
		i := slices.IndexFunc(sections, func(s section) bool { return s.name == name })
		if i < 0 {
			return misuse("unknown section %q", name)
		}
		chosen = append(chosen, sections[i])
	}
	return chosen, nil
}

// note prints a paragraph of the results.
func (b *bench) note(format string, a ...any) { fmt.Fprintf(b.out, format+"\n\n", a...) }

// progress prints a line that is not part of the results.
func (b *bench) progress(format string, a ...any) { fmt.Fprintf(b.log, format+"\n", a...) }

// disagree records that two answers differ. The run goes on, and fails at the end.
func (b *bench) disagree(format string, a ...any) {
	b.disagreements++
	b.progress("DISAGREEMENT: "+format, a...)
}

// size returns the number of jobs to use where a full run has n.
func (b *bench) size(n int) int { return max(n/b.shrink, 1) }
