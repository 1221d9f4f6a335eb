package cli

import (
	"context"
	"errors"
	"fmt"
	"slices"

	"github.com/spf13/cobra"

	"example.com/hiersched/fuzz"
	"example.com/hiersched/internal/explain"
	"example.com/hiersched/model"
	"example.com/hiersched/model/jobfile"
)

func (a *app) corpusAddCommand() *cobra.Command {
	r := recorder{app: a}
	var (
		ids  []string
		file jobfile.Options
	)
	cmd := &cobra.Command{
		Use:   "add FILE --corpus DIR (--claim ID | --objective O | --criterion C) [flags] [-- COMMAND...]",
		Short: "Shrink a failing case, and save it",
		Long: `Test each instance in a job file against a built-in claim, or against a program
described as for verify. One that fails is shrunk and saved.

The exit status is 0 if every case is now in the corpus, 1 if one does not fail
and so was not added, and 3 if one could not be judged.`,
		Example:               "  hiersched corpus add docs/examples/three-levels.csv --claim algorithm-4-feasible --corpus findings",
		DisableFlagsInUseLine: true,
	}
	pathFlag(cmd, &r.opts.Corpus, "corpus", "DIR", "the corpus to add to, which is created if need be")
	claimsFlag(cmd, &ids, "the built-in claim that the case refutes")
	programFlags(cmd, &r.program)
	caseTimeoutFlag(cmd, &r.opts)
	cmd.Flags().BoolVar(&r.json, "json", false, "print each entry as one line of JSON")
	fileFlags(cmd, &file)

	cmd.RunE = func(cmd *cobra.Command, args []string) (err error) {
		own, command := splitAtDash(cmd, args)
		aboutProgram := len(command) > 0 || slices.ContainsFunc(programFlagNames, cmd.Flags().Changed)
		switch {
		case len(own) != 1:
			err = oneFile(cmd, own)
		case r.opts.Corpus == "":
			err = required(cmd, "corpus")
		case len(ids) > 1 || aboutProgram == (len(ids) == 1):
			err = errors.New("give either one --claim, or the flags of verify and a program after --")
		case aboutProgram:
			err = setCommand(&r.program, command)
		}
		if err != nil {
			return err
		}
		record := func(claim fuzz.Claim) error {
			cases, err := a.readCases(cmd.Context(), own[0], claim.Domain.Input, file)
			if err != nil {
				return err
			}
			return r.recordAll(cmd.Context(), claim, cases)
		}
		if aboutProgram {
			err = withProgram(cmd.Context(), r.program, record)
		} else if claim, unknown := fuzz.Lookup(ids[0]); unknown != nil {
			err = unknown
		} else {
			err = record(claim)
		}
		if err != nil {
			return err
		}
		return r.status.err()
	}
	return cmd
}

// A recorder adds the cases of a job file to a corpus.
type recorder struct {
	app     *app
	opts    fuzz.Options
	program fuzz.Program
	json    bool
	status  status
}

func (r *recorder) recordAll(ctx context.Context, claim fuzz.Claim, cases []fuzz.Given) error {
	for _, given := range cases {
		if ctx.Err() != nil {
			return cutShort(ctx)
		}
		name, c := given.Name, given.Case
		bar := startProgress("shrinking")
		found, err := fuzz.Record(ctx, claim, c, r.opts)
		bar.stop()
		switch {
		case err != nil && found == nil && ctx.Err() != nil:
			return cutShort(ctx)
		case errors.Is(err, model.ErrUndecided):
			r.app.say(name + ": " + err.Error())
			r.status = r.status.worse(statusUndecided)
		case err != nil:
			return fmt.Errorf("%s: %w", name, err)
		case found == nil:
			r.app.say(fmt.Sprintf("%s: %s holds on this case, so it was not added", name, claim.ID))
			r.status = statusFault
		default:
			if err := r.show(*found); err != nil {
				return err
			}
		}
	}
	return nil
}

func (r *recorder) show(found fuzz.Counterexample) error {
	if r.json {
		return errors.Join(r.app.printJSON(found.Entry), r.app.out.Flush())
	}
	state := "added"
	if found.Status != fuzz.New {
		state = "there already"
	}
	page := newPage()
	writeEntry(page, found.Entry, state, r.opts.Corpus)
	page.Line(explain.Plain, "Replay: "+r.app.replayCommand(found.Hash(), r.opts, r.program))
	return errors.Join(page.Flush(r.app.out), r.app.out.Flush())
}
