package cli

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"example.com/hiersched/corpus"
	"example.com/hiersched/fuzz"
	"example.com/hiersched/internal/explain"
)

func (a *app) corpusReplayCommand() *cobra.Command {
	var (
		r       replayer
		ids     []string
		outputs resultOutputs
	)
	cmd := &cobra.Command{
		Use:   "replay [HASH...] [flags] [-- COMMAND... | --call FILE:NAME]",
		Short: "Say which entries are fixed, still fail, or fail in a new way",
		Long: `Test the entries with the given hashes, or all of them, and no other cases.
Entries that verify saved need the program to test, after -- or with --call. They
know how it was described, and a flag given here replaces that part. Nothing is saved.

The exit status is 0 if each entry is fixed, accepted, or refutes a claim that is
on record as false. It is 1 if another one fails, and otherwise 3 if an entry
cannot be replayed or there is none.`,
		Example: `  hiersched corpus replay
  hiersched corpus replay --claim lemma-2.1 --junit replay.xml`,
		DisableFlagsInUseLine: true,
	}
	corpusFlag(cmd, &r.opts.Corpus, readCorpusUsage)
	cmd.Flags().StringArrayVar(&ids, "claim", nil, "replay only the entries of the claim with this `ID`; may be repeated")
	_ = cmd.RegisterFlagCompletionFunc("claim", func(*cobra.Command, []string, string) ([]string, cobra.ShellCompDirective) {
		c, _ := openCorpus(r.opts.Corpus) // if the corpus cannot be read, offer no completions
		return claimsOf(c.entries), cobra.ShellCompDirectiveNoFileComp
	})
	describeFlags(cmd, &r.program)
	cmd.Flags().BoolVar(&r.program.Domain.DueFromLength, "due-from-length", false, "leave out entries with a job that is due before its own length")
	cmd.Flags().BoolVar(&r.program.Domain.Int32, "int32", false, "leave out entries with numbers or sums beyond 32 signed bits")
	caseTimeoutFlag(cmd, &r.opts)
	durationFlag(cmd, &r.opts.Time, "time", "stop after this long in all")
	outputs.register(cmd)

	cmd.RunE = func(cmd *cobra.Command, args []string) error {
		hashes, command := splitAtDash(cmd, args)
		r.app, r.program.Command = a, command
		r.changed, r.overrides = cmd.Flags().Changed, givenFlags(cmd, "corpus", "claim", "case-timeout", "time", "protocol", "call")
		c, err := openCorpus(r.opts.Corpus)
		if err != nil {
			return err
		}
		entries, err := c.pick(hashes)
		if err != nil {
			return err
		}
		if entries, err = ofClaims(entries, ids); err != nil {
			return errors.Join(c.damage, err)
		}
		inputs := ownFiles(cmd, r.program)
		for _, e := range c.entries {
			inputs = append(inputs, corpus.Path(r.opts.Corpus, e))
		}
		if err := outputs.check(inputs...); err != nil {
			return err
		}
		results, err := r.replayAll(cmd.Context(), entries)
		err = a.showResults(outputs, searchReport{
			title: "hiersched corpus replay", results: results, err: errors.Join(c.damage, err),
			again: func(result fuzz.Result) string {
				return a.shellCommand([]string{"corpus", "replay", "--claim", result.Claim}, hashes, givenFlags(cmd, "claim"))
			},
		})
		if err != nil {
			return err
		}
		return r.unfinished(results)
	}
	return cmd
}

// claimsOf returns the ids of the claims that entries refute, in order.
func claimsOf(entries []corpus.Entry) []string {
	var ids []string
	for _, e := range entries {
		ids = append(ids, e.Claim)
	}
	slices.Sort(ids)
	return slices.Compact(ids)
}

// ofClaims returns the entries of the claims with the given ids, or all if there are none.
func ofClaims(entries []corpus.Entry, ids []string) ([]corpus.Entry, error) {
	known := claimsOf(entries)
	for _, id := range ids {
		if len(known) > 0 && !slices.Contains(known, id) {
			return nil, fmt.Errorf("no entry belongs to --claim %q; %s", id, advice(id, known))
		}
	}
	return slices.DeleteFunc(slices.Clone(entries), func(e corpus.Entry) bool { return len(ids) > 0 && !slices.Contains(ids, e.Claim) }), nil
}

// A replayer tests corpus entries against their built-in claims, or against the user's program.
type replayer struct {
	app       *app
	opts      fuzz.Options
	program   fuzz.Program // only the parts that the flags describe
	changed   func(flag string) bool
	overrides []string // the flags that replace part of a stored description
	ran       []string // the claims for which the command was run
}

func (r *replayer) replayAll(ctx context.Context, entries []corpus.Entry) (results []fuzz.Result, err error) {
	ctx, cancel := within(ctx, r.opts.Time)
	defer cancel()
	bar := startProgress("replaying")
	ids := claimsOf(entries)
	for i, id := range ids {
		bar.update("replaying", int64(i), int64(len(ids)))
		var result fuzz.Result
		own, _ := ofClaims(entries, []string{id}) // cannot fail, as the id came from these entries
		for len(own) > 0 && err == nil {
			first := own[0].Origin
			differs := func(e corpus.Entry) bool { return e.Origin.Solver != first.Solver }
			if result, err = r.replay(ctx, id, slices.DeleteFunc(slices.Clone(own), differs)); err == nil {
				results = append(results, result)
			}
			own = slices.DeleteFunc(own, func(e corpus.Entry) bool { return !differs(e) })
		}
	}
	bar.stop()
	r.ran = slices.Compact(r.ran)
	if len(r.ran) > 1 {
		r.app.warn("the same program was tested on the entries of %s; if it does not solve all of those, pick one with --claim", strings.Join(r.ran, " and "))
	}
	return results, err
}

// replay tests entries that have the same claim and the same description of the program.
func (r *replayer) replay(ctx context.Context, id string, entries []corpus.Entry) (result fuzz.Result, err error) {
	run := func(claim fuzz.Claim) (err error) {
		result, err = fuzz.Replay(ctx, claim, entries, r.opts)
		return err
	}
	program, isProgram := fuzz.ProgramFor(id)
	switch claim, unknown := fuzz.Lookup(id); {
	case unknown == nil:
		program, err = fuzz.Program{}, run(claim)
	case explain.IsComparison(id):
		return notReplayed(id, entries, "it needs both versions, so run hiersched compare with --corpus, or the Go test that compares them"), nil
	case !isProgram:
		return notReplayed(id, entries, "the claim is not built in, so run the Go test that declares it"), nil
	case !present(r.program):
		return notReplayed(id, entries, "give the program to test after --, or with --call"), nil
	default:
		r.ran = append(r.ran, id)
		if err = r.describe(&program, entries); err == nil {
			err = withProgram(ctx, program, run)
		}
	}
	for _, list := range [][]fuzz.Counterexample{result.Findings, result.Fixed} {
		for i, c := range list {
			list[i].Replay = r.app.replayCommand(storedHash(c, entries), r.opts, program, r.overrides...)
		}
	}
	return result, err
}

// describe fills in the description of a program. The flags take precedence over what the entries recorded.
func (r *replayer) describe(p *fuzz.Program, entries []corpus.Entry) error {
	given := r.program.Description
	d, err := fuzz.Described(entries[0])
	if d.Call == "" != (given.Call == "") && entries[0].Origin.Solver != "" && len(r.overrides) == 0 {
		return fmt.Errorf("entry %s was found in %s; give the same sort of solver, or describe this one with flags", entries[0].Hash(), cmp.Or(d.Call, "a command"))
	}
	shapesInput := override(&d, given, r.changed)
	d.Call = given.Call
	p.Command, p.Protocol, p.Domain, p.Description = r.program.Command, r.program.Protocol, r.program.Domain, d
	for _, e := range entries {
		if d.Call == "" && !shapesInput {
			p.Protocol = cmp.Or(p.Protocol, e.Origin.Protocol)
		}
	}
	return err
}

// storedHash returns the hash of the entry that gave a counterexample. The two differ
// when the case now fails in another way.
func storedHash(c fuzz.Counterexample, entries []corpus.Entry) string {
	if c.Status == fuzz.New {
		for _, e := range entries {
			c.Finding.Kind = e.Finding.Kind
			if c.Hash() == e.Hash() {
				break
			}
		}
	}
	return c.Hash()
}

func notReplayed(id string, entries []corpus.Entry, why string) fuzz.Result {
	hashes := make([]string, len(entries))
	for i, e := range entries {
		hashes[i] = e.Hash()
	}
	reason := fmt.Sprintf("cannot replay %s: %s", strings.Join(hashes, ", "), why)
	return fuzz.Result{Claim: id, Verdict: fuzz.Undecided, Expected: fuzz.Passed, Reason: reason}
}

// unfinished returns statusUndecided if nothing failed, but there was no entry, the program was never run, or an
// entry could not be replayed.
func (r *replayer) unfinished(results []fuzz.Result) error {
	switch {
	case len(results) == 0:
		r.app.say("there is no entry to replay")
	case present(r.program) && len(r.ran) == 0:
		r.app.say("the program was not run, since no entry was found by testing a program")
	case !slices.ContainsFunc(results, func(result fuzz.Result) bool { return result.Reason != "" }):
		return nil
	}
	return statusUndecided
}
