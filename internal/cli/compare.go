package cli

import (
	"context"
	"errors"
	"fmt"
	"io"
	"math/big"
	"strconv"
	"strings"

	"github.com/spf13/cobra"

	"example.com/hiersched/fuzz"
	"example.com/hiersched/fuzz/report"
	"example.com/hiersched/internal/shellwords"
)

func (a *app) compareCommand() *cobra.Command {
	var (
		program    fuzz.Program
		search     verifySearch
		old        baselineFlags
		comparison fuzz.Comparison
	)
	cmd := &cobra.Command{
		Use:   "compare --objective O [flags] [--old COMMAND | --old-call FILE:NAME | --old-rev REV] (-- COMMAND... | --call FILE:NAME)",
		Short: "Say what a change to a solver did, or how far a heuristic is from the optimum",
		Long: `Run a solver and a baseline on the same cases. Count the answers that are the same,
equally good, better and worse, search for the worst ratio, and look for a slowdown.
With none of --old, --old-call and --old-rev, the baseline is the optimum.

The flags that describe a solver are those of verify, and apply to both versions.

The exit status is 1 if the new version is worse than --max-ratio or slower than
--max-slowdown allows, or gives an invalid answer. It is 2 if the baseline does not
work, 3 if the search is undecided, and otherwise 0.`,
		Example: `  hiersched compare --objective tardy-jobs --classical --call solver.py:solve --old-rev main
  hiersched compare --objective tardy-jobs --max-jobs 20 -- python3 heuristic.py`,
		DisableFlagsInUseLine: true,
	}
	programFlags(cmd, &program)
	search.register(cmd)
	old.register(cmd)
	limitFlags(cmd, &comparison)

	cmd.RunE = func(cmd *cobra.Command, args []string) (err error) {
		if program.Objective == "" {
			return errors.New("give --objective, whose value is compared")
		}
		if err := takeCommand(cmd, &program, args); err != nil {
			return err
		}
		opts, err := a.prepareSearch(cmd, program, search)
		if err != nil {
			return err
		}
		baseline, remove, err := a.baseline(cmd.Context(), old, program)
		if err != nil {
			return err
		}
		defer func() { err = errors.Join(err, remove()) }()

		bar := startProgress("comparing")
		opts.Progress = bar.update
		opts.Found = func(c fuzz.Counterexample) {
			bar.notice(func() { a.say(announcement(c)) })
		}
		result, err := runComparison(cmd.Context(), comparison, program, baseline, opts)
		bar.stop()
		if err != nil && len(result.Findings) == 0 {
			return err
		}
		for i := range result.Findings {
			result.Findings[i].Replay = a.searchCommand(cmd, program, search)
		}
		err = a.showComparison(search.outputs, "hiersched compare: "+shellwords.Join(named(program)[1:]...), result, err)
		a.suggestLonger(cmd, opts, result.Result)
		return err
	}
	return cmd
}

// limitFlags declares the flags that say what a comparison measures and allows.
func limitFlags(cmd *cobra.Command, c *fuzz.Comparison) {
	choices := []string{"value", "on-time-value"}
	addFlag(cmd, "ratio-of", "NAME", "value", "value, for the new value over the baseline's, or on-time-value, for the baseline's jobs or weight on time over the new", func(text string) error {
		if text != choices[0] && text != choices[1] {
			return errors.New(advice(text, choices))
		}
		c.OnTimeRatio = text == choices[1]
		return nil
	})
	completeFlag(cmd, "ratio-of", choices)
	addFlag(cmd, "max-ratio", "R", "", "a higher ratio is a finding (default 1 against an old version, and no limit against the optimum)", func(text string) error {
		const longest = 40 // an exponent of many digits would take all memory
		ratio, ok := new(big.Rat), false
		if len(text) <= longest && !strings.ContainsAny(text, "eEpP") {
			_, ok = ratio.SetString(text)
		}
		if !ok {
			return errors.New("it must be a number such as 1.5 or 4/3")
		}
		c.MaxRatio = ratio
		return nil
	})
	addFlag(cmd, "max-slowdown", "X", "", "a case that takes over X times as long as before is a finding (default: a slowdown is only reported)", func(text string) (err error) {
		c.MaxSlowdown, err = strconv.ParseFloat(text, 64)
		if err != nil || c.MaxSlowdown <= 1 {
			return errors.New("it must be a number above 1")
		}
		return nil
	})
}

// runComparison starts both programs, of which the baseline may be nil, and compares them.
func runComparison(ctx context.Context, c fuzz.Comparison, program fuzz.Program, baseline *fuzz.Program, opts fuzz.Options) (result fuzz.ComparisonResult, err error) {
	err = withProgram(ctx, program, func(claim fuzz.Claim) (err error) {
		c.New = claim
		if baseline != nil {
			old, processes, openErr := baseline.ClaimContext(ctx)
			if openErr != nil && ctx.Err() != nil {
				return cutShort(ctx)
			} else if openErr != nil {
				return fmt.Errorf("the baseline: %w", openErr)
			}
			defer func() { err = errors.Join(err, processes.Close()) }()
			c.Old = &old
		}
		result, err = c.Search(ctx, opts)
		return err
	})
	return result, err
}

// showComparison is [app.showResults] for a comparison.
func (a *app) showComparison(o resultOutputs, title string, r fuzz.ComparisonResult, searchErr error) error {
	return a.showResults(o, searchReport{
		results: []fuzz.Result{r.Result}, err: searchErr,
		text:  func(w io.Writer) error { return report.ComparisonText(w, r, style()) },
		json:  func(w io.Writer) error { return report.ComparisonJSON(w, r) },
		html:  func(w io.Writer) error { return report.ComparisonHTML(w, title, r) },
		junit: func(w io.Writer) error { return report.ComparisonJUnit(w, r) },
	})
}
