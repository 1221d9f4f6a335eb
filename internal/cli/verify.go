package cli

import (
	"fmt"

	"github.com/spf13/cobra"

	"example.com/hiersched/fuzz"
	"example.com/hiersched/internal/explain"
	"example.com/hiersched/internal/shellwords"
	"example.com/hiersched/model/chart"
)

func (a *app) verifyCommand() *cobra.Command {
	var program fuzz.Program
	var search verifySearch
	cmd := &cobra.Command{
		Use:   "verify (--objective O | --criterion C | --reduction) [flags] (-- COMMAND... | --call FILE:NAME)",
		Short: "Test a solver or a feasibility test written in any language",
		Long: `Send cases to a program, judge its answers, and show the smallest case of each
kind of fault. Any feasible, optimal schedule passes, however it breaks ties.

Test it as it is: --fields, --answer and the flags near them say what it reads and
writes, and hiersched detect finds them for you. See docs/reference/solvers.md.

With none of those, and --protocol json, the program stays up, and answers each line:
  in   {"jobs":[{"id":"1","p":2,"d":2,"level":1},{"id":"2","p":1,"d":1,"level":2}]}
  out  {"order":["1","2"]}
With --protocol text it runs once for each case, reads n and then n lines
"p d level", and prints the job numbers in order. See docs/reference/solvers.md.

The exit status is 0 if there is no finding or all are accepted, 1 for any other
finding, 2 if the command cannot start, and 3 if the search is undecided: it was
cut short, no answer could be read, or a timeout or crash could not be repeated.`,
		Example: `  hiersched verify --objective tardy-jobs --classical --call docs/examples/python/courses.py:most_courses --answer on-time-value
  hiersched verify --objective lex-tardiness -- go run ./docs/examples/go
  hiersched verify --criterion tardiness --max-jobs 20 -- python3 docs/examples/python/feasible.py
  hiersched verify --classical --objective tardy-jobs --protocol text --cases 200 -- python3 docs/examples/python/moore.py`,
		DisableFlagsInUseLine: true,
	}
	programFlags(cmd, &program)
	search.register(cmd)
	applyReduction := reductionFlags(cmd, &program)

	cmd.RunE = func(cmd *cobra.Command, args []string) error {
		if err := applyReduction(); err != nil {
			return err
		}
		if own, command := splitAtDash(cmd, args); program.ReducesFrom != "" && len(own) == 0 {
			return a.verifyReduction(cmd, command, program, search)
		}
		if err := takeCommand(cmd, &program, args); err != nil {
			return err
		}
		opts, err := a.prepareSearch(cmd, program, search)
		if err != nil {
			return err
		}
		bar := startProgress("verifying")
		opts.Progress = bar.update
		opts.Found = func(c fuzz.Counterexample) {
			bar.notice(func() { a.say(announcement(c)) })
		}
		var result fuzz.Result
		err = withProgram(cmd.Context(), program, func(claim fuzz.Claim) (err error) {
			result, err = fuzz.Search(cmd.Context(), claim, opts)
			return err
		})
		bar.stop()
		if err != nil && result.Cases == 0 && len(result.Findings) == 0 {
			return err
		}

		again := a.searchCommand(cmd, program, search)
		a.setReplays(&result, opts, program, again)
		for i, c := range result.Findings {
			if c.Path == "" && opts.Corpus != "" { // the corpus has no entry to replay
				result.Findings[i].Replay = again
			}
		}
		title := "hiersched verify: " + shellwords.Join(named(program)[1:]...)
		err = a.showResults(search.outputs, searchReport{title: title, results: []fuzz.Result{result}, single: true, err: err})
		a.suggestLonger(cmd, opts, result)
		if result.Mismatch {
			if fit := a.suggest(cmd, program); fit != "" && a.out.Flush() == nil {
				a.say("its answers fit this command: " + fit)
			}
		}
		return err
	}
	return cmd
}

// announcement returns the line that reports a failure while the search is still running.
func announcement(c fuzz.Counterexample) string {
	if c.Status != fuzz.New {
		return fmt.Sprintf("a case fails as %s, as the corpus entry %s did", c.Finding.Kind, c.Hash())
	}
	return fmt.Sprintf("case %d fails (%s, %s): %s", c.Origin.Index+1, c.Finding.Kind, explain.Size(c.Case), chart.Printable(c.Finding.Message))
}
