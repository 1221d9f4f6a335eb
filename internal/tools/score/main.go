// Score measures which faults of a set the search finds, and prints a line for each:
//
//	go run ./internal/tools/score -set catalogue                # fuzz.Search with the seeds 1 to 3
//	go run ./internal/tools/score -set first -seeds 0 -fuzz 30s # go test -fuzz, so long for each
//
// The sets are catalogue, and the held-out sets first and second. The command uses only
// the public API of fuzz, so that internal/tools can be copied into an older release to
// score that.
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
	"reflect"
	"time"

	"example.com/hiersched/fuzz"
	"example.com/hiersched/internal/tools/entry"
	"example.com/hiersched/internal/tools/entry/claim"
)

func main() {
	ctx, stop := signal.NotifyContext(context.Background(), os.Interrupt)
	err := run(ctx, os.Args[1:], os.Stdout)
	stop()
	if err != nil {
		fmt.Fprintln(os.Stderr, "score:", err)
		os.Exit(1)
	}
}

func run(ctx context.Context, args []string, out io.Writer) error {
	flags := flag.NewFlagSet("score", flag.ExitOnError)
	set := flags.String("set", "", "the faults to look for: "+setNames)
	only := flags.String("only", "", "score only these entries, as `name,name`")
	seeds := flags.Int64("seeds", 3, "run the default search with the seeds 1 to `N`")
	searchTime := flags.Duration("for", 0, "let each search go on for this long, as Options.For does")
	fuzzTime := flags.Duration("fuzz", 0, "also run go test -fuzz for up to this long on each entry")
	_ = flags.Parse(args) // it exits on an error
	switch {
	case flags.NArg() > 0:
		return fmt.Errorf("unexpected argument %q: the command takes only flags", flags.Arg(0))
	case *seeds < 0 || *fuzzTime < 0 || *searchTime < 0:
		return errors.New("-seeds, -for and -fuzz cannot be negative")
	case *seeds == 0 && *fuzzTime == 0:
		return errors.New("with -seeds 0 and no -fuzz there is nothing to run")
	}
	dir, err := os.MkdirTemp("", "score")
	if err != nil {
		return err
	}
	defer os.RemoveAll(dir)

	s := scorer{set: *set, only: *only, dir: dir, out: out}
	for seed := int64(1); seed <= *seeds; seed++ {
		if err := s.score(ctx, fmt.Sprint("seed ", seed), search(seed, *searchTime)); err != nil {
			return err
		}
	}
	if *fuzzTime > 0 {
		return s.scoreNative(ctx, *fuzzTime)
	}
	return nil
}

type scorer struct {
	set, only string
	dir       string // for everything that a run writes
	out       io.Writer
}

// An engine looks for the fault of one entry. It may write in dir, which is empty.
type engine func(ctx context.Context, e entry.Entry, dir string) (found bool, detail string, err error)

// score runs an engine on a fresh copy of each entry, and prints each outcome and the total.
func (s scorer) score(ctx context.Context, label string, look engine) error {
	entries, err := pick(s.set, s.only)
	if err != nil {
		return err
	}
	total := 0
	for _, e := range entries {
		dir, err := os.MkdirTemp(s.dir, "entry")
		if err != nil {
			return err
		}
		found, detail, err := look(ctx, e, dir)
		if err := cmp.Or(ctx.Err(), err); err != nil {
			return fmt.Errorf("%s, %s: %w", label, e.Name, err)
		}
		word := "missed"
		if found {
			word = "found"
			total++
		}
		fmt.Fprintf(s.out, "%s: %-6s %s (%s)\n", label, word, e.Name, detail)
	}
	fmt.Fprintf(s.out, "%s: %d of %d found\n", label, total, len(entries))
	return nil
}

// search is fuzz.Search with its default budget and an empty corpus. It stops at the first
// failing case, since shrinking some faults takes minutes. The detail names the kind of
// failure, so that a timeout on a busy machine can be told from a wrong answer.
func search(seed int64, duration time.Duration) engine {
	return func(ctx context.Context, e entry.Entry, dir string) (bool, string, error) {
		ctx, stop := context.WithCancel(ctx)
		defer stop()
		var first string
		opts := fuzz.Options{Seed: seed, FailFast: true, Corpus: dir, Found: func(c fuzz.Counterexample) {
			first = cmp.Or(first, fmt.Sprintf("%s at case %d", c.Finding.Kind, c.Origin.Index))
			stop()
		}}
		if err := setFor(&opts, duration); err != nil {
			return false, "", err
		}
		result, err := fuzz.Search(ctx, claim.For(e), opts)
		if first != "" {
			return true, first, nil
		}
		return result.Verdict == fuzz.Refuted, fmt.Sprintf("%s after %d cases", result.Verdict, result.Cases), err
	}
}

// setFor sets Options.For by its name, so that this command compiles in releases without it.
func setFor(opts *fuzz.Options, duration time.Duration) error {
	if duration == 0 {
		return nil
	}
	field := reflect.ValueOf(opts).Elem().FieldByName("For")
	if !field.IsValid() {
		return errors.New("-for needs Options.For, which this release does not have")
	}
	field.SetInt(int64(duration))
	return nil
}
