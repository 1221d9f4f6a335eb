package cli

import (
	"errors"
	"fmt"
	"io"
	"slices"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"

	"example.com/hiersched/fuzz"
	"example.com/hiersched/fuzz/report"
	"example.com/hiersched/internal/shellwords"
)

// reductionFlagNames are the flags of verify that apply to a reduction.
var reductionFlagNames = []string{
	"reduction", "from", "protocol", "max-jobs", "max-length", "seed", "cases", "exhaustive", "instances", "corpus",
	"case-timeout", "time", "for", "workers", "fail-fast", "json", "report", "junit",
}

// reductionFlags declares --reduction and --from. Call the function that it returns once the flags are parsed. It
// marks the program as a reduction if --reduction was given.
func reductionFlags(cmd *cobra.Command, p *fuzz.Program) (apply func() error) {
	on := cmd.Flags().Bool("reduction", false, `test a reduction to tardy jobs, which answers {"items":[1,2],"target":3} with {"jobs":[…],"on_time":4}`)
	from := fuzz.SubsetSum
	choiceFlag(cmd, &from, "from", fuzz.Sources(), "the problem that the reduction starts from")
	return func() error {
		if *on {
			p.ReducesFrom = from
		} else if cmd.Flags().Changed("from") {
			return errors.New("--from is for a reduction, and needs --reduction")
		}
		return nil
	}
}

// verifyReduction tests the command as a reduction, within the domain of program.
func (a *app) verifyReduction(cmd *cobra.Command, command []string, program fuzz.Program, search verifySearch) error {
	var stray error
	cmd.Flags().Visit(func(f *pflag.Flag) {
		if !slices.Contains(reductionFlagNames, f.Name) || f.Name == "protocol" && program.Protocol != "json" {
			stray = fmt.Errorf("--%s does not go with --reduction, which sends items to a program on the json protocol", f.Name)
		}
	})
	if stray != nil {
		return stray
	}
	if len(command) == 0 {
		return errors.New("give the reduction to test after --, as in: -- python3 reduction.py")
	}
	program.Command = command
	opts, err := a.prepareSearch(cmd, program, search)
	if err != nil {
		return err
	}
	bar := startProgress("verifying")
	opts.Progress = bar.update
	reduction := fuzz.Reduction{Command: command, From: program.ReducesFrom, MaxItems: program.Domain.MaxJobs, MaxItem: program.Domain.MaxLength}
	result, searchErr := reduction.Search(cmd.Context(), opts)
	bar.stop()
	if searchErr != nil && len(result.Findings) == 0 {
		return searchErr
	}
	for _, warning := range result.Warnings {
		a.warn("%s", warning)
	}
	for i := range result.Findings {
		result.Findings[i].Replay = a.searchCommand(cmd, program, search)
	}
	return a.showResults(search.outputs, searchReport{
		title: "hiersched verify --reduction: " + shellwords.Join(command...), results: []fuzz.Result{result.Result}, err: searchErr,
		text: func(w io.Writer) error { return report.ReductionText(w, result, style()) },
		json: func(w io.Writer) error { return report.ReductionJSON(w, result) },
	})
}
