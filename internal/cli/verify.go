package cli

import (
	"errors"
	"fmt"
	"io/fs"
	"os"

	"github.com/spf13/cobra"

	"example.com/hiersched/fuzz"
	"example.com/hiersched/internal/shellwords"
)

func (a *app) verifyCommand() *cobra.Command {
	var (
		program fuzz.Program
		opts    = fuzz.Options{Workers: 1} // a solver may use fixed scratch files
		outputs resultOutputs
	)
	cmd := &cobra.Command{
		Use:   "verify (--objective O | --criterion C | --reduction) [flags] -- COMMAND...",
		Short: "Test a solver or a feasibility test written in any language",
		Long: `Send cases to a program, judge its answers, and show the smallest case of each
kind of fault. Any feasible, optimal schedule passes, however it breaks ties.

With --protocol json the program stays up, and answers each line with a line:
  in   {"jobs":[{"id":"1","p":2,"d":2,"level":1},{"id":"2","p":1,"d":1,"level":2}]}
  out  {"order":["1","2"]}
With --protocol text it runs once for each case, reads n and then n lines
"p d level", and prints the job numbers in order. See docs/protocol.md.

The exit status is 0 if there is no finding or all are accepted, 1 for any other
finding, 2 if the command cannot start, and 3 if the search was cut short.`,
		Example: `  hiersched verify --objective lex-tardiness -- go run ./docs/examples/go
  hiersched verify --criterion tardiness --max-jobs 20 -- python3 docs/examples/python/feasible.py
  hiersched verify --classical --objective tardy-jobs --protocol text --cases 200 -- python3 docs/examples/python/moore.py`,
		DisableFlagsInUseLine: true,
	}
	programFlags(cmd, &program)
	searchFlags(cmd, &opts)
	outputs.register(cmd)
	reduction := reductionFlag(cmd)

	cmd.RunE = func(cmd *cobra.Command, args []string) error {
		own, command := splitAtDash(cmd, args)
		if len(own) > 0 {
			return fmt.Errorf("put the program after --, as in: -- %s", shellwords.Join(own...))
		}
		if *reduction {
			return a.verifyReduction(cmd, command, program, opts, outputs)
		}
		if err := setCommand(&program, command); err != nil {
			return err
		}
		if err := outputs.check(command...); err != nil {
			return err
		}
		if _, err := os.Stat(opts.Corpus); opts.Corpus != "" && errors.Is(err, fs.ErrNotExist) {
			a.warn("the corpus %s does not exist yet, so there is nothing to replay", opts.Corpus)
		}
		bar := startProgress("verifying")
		opts.Progress = bar.update
		var result fuzz.Result
		err := withProgram(program, func(claim fuzz.Claim) (err error) {
			result, err = fuzz.Search(cmd.Context(), claim, opts)
			return err
		})
		bar.stop()
		if err != nil && result.Cases == 0 && len(result.Findings) == 0 {
			return err
		}

		again := a.shellCommand([]string{"verify"}, searchArgs(cmd, opts), []string{"--"}, command)
		a.setReplays(&result, opts, program, again)
		title := "hiersched verify: " + shellwords.Join(command...)
		return a.showResults(outputs, searchReport{title: title, results: []fuzz.Result{result}, single: true, err: err})
	}
	return cmd
}
