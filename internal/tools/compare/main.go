// Compare runs the fault catalogue under the suite's search, stock gopter and rapid,
// with the same judge and the same budget, and prints the tables of the docs:
//
//	go run -C internal/tools/compare . [-seeds N] [-cases N] [-faults]
package main

import (
	"context"
	"flag"
	"fmt"
	"os"
	"testing"
	"time"

	"example.com/hiersched/fuzz"
	"example.com/hiersched/internal/tools/catalogue"
	"example.com/hiersched/internal/tools/entry/claim"
)

// An outcome is one search for one fault.
type outcome struct {
	found bool
	cases int64         // up to the first finding, or the whole budget
	time  time.Duration // likewise
	jobs  int64         // in the case finally reported
}

// An engine searches for a counterexample to a claim.
type engine struct {
	name   string
	search func(p *probe, seed, budget int64) error
}

var engines = []engine{
	{"hiersched", ours},
	{"gopter, small", withGopter(small)},
	{"gopter, wide", withGopter(wide)},
	{"rapid, small", withRapid(small)},
	{"rapid, wide", withRapid(wide)},
}

// A probe is the judge, with a record of what an engine has asked it.
type probe struct {
	claim   fuzz.Claim
	start   time.Time
	outcome outcome
}

// note records that a case has been judged.
func (p *probe) note(c fuzz.Case, failed bool) {
	o := &p.outcome
	if !o.found {
		o.cases, o.time = o.cases+1, time.Since(p.start)
	}
	if failed {
		// A peer's last failing case is the one that it reports.
		o.found, o.jobs = true, c.Instance.Size()
	}
}

// fails judges a peer's case. One that is too hard to judge passes.
func (p *probe) fails(c fuzz.Case) bool {
	f, _ := p.claim.Check(context.Background(), c)
	p.note(c, f != nil)
	return f != nil
}

func ours(p *probe, seed, budget int64) error {
	watched := p.claim
	watched.Check = func(ctx context.Context, c fuzz.Case) (*fuzz.Finding, error) {
		f, err := p.claim.Check(ctx, c)
		p.note(c, f != nil)
		return f, err
	}
	result, err := fuzz.Search(context.Background(), watched, fuzz.Options{Seed: seed, Cases: budget, FailFast: true})
	if len(result.Findings) > 0 {
		p.outcome.jobs = result.Findings[0].Case.Instance.Size()
	}
	return err
}

func main() {
	flags := flag.NewFlagSet("compare", flag.ExitOnError)
	seeds := flags.Int64("seeds", 3, "searches for each fault by each engine")
	budget := flags.Int64("cases", fuzz.DefaultCases, "the budget of each search")
	each := flags.Bool("faults", false, "also print a row for each fault")
	_ = flags.Parse(os.Args[1:])
	if *seeds < 1 || *budget < 1 || flags.NArg() > 0 {
		fmt.Fprintln(os.Stderr, "compare: -seeds and -cases must be positive, and there are no arguments")
		os.Exit(2)
	}
	// rapid reads the testing package's flags.
	testing.Init()
	_ = flag.CommandLine.Parse(nil)

	faults := catalogue.Faulty()
	results := make(results, len(engines))
	for at, fault := range faults {
		fmt.Fprintf(os.Stderr, "%d/%d %s\n", at+1, len(faults), fault.Name)
		for k, e := range engines {
			var runs []outcome
			for seed := range *seeds {
				p := &probe{claim: claim.For(fault), start: time.Now()}
				if err := e.search(p, 1+seed+int64(at)*(*seeds), *budget); err != nil {
					fmt.Fprintf(os.Stderr, "compare: %s on %s: %v\n", e.name, fault.Name, err)
					os.Exit(1)
				}
				runs = append(runs, p.outcome)
			}
			results[k] = append(results[k], runs)
		}
	}
	results.print(faults)
	if *each {
		results.printEach(faults)
	}
}

// shrinkTime caps a peer's shrinking. Ours is capped by a count, and takes less.
const shrinkTime = time.Second

// overdue reports whether a peer has used up its time for shrinking.
func (p *probe) overdue() bool {
	return p.outcome.found && time.Since(p.start) > p.outcome.time+shrinkTime
}
