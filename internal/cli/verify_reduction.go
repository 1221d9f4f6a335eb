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
	"reduction", "protocol", "max-jobs", "max-length", "seed", "cases", "case-timeout", "time", "workers", "fail-fast", "json", "report", "junit",
}

// reductionFlag declares --reduction. If it is set, the command is [app.verifyReduction].
func reductionFlag(cmd *cobra.Command) *bool {
	return cmd.Flags().Bool("reduction", false, `test a reduction from subset-sum, which answers {"items":[1,2],"target":3} with {"jobs":[…],"on_time":4}; see docs/hardness.md`)
}

// verifyReduction tests the command as a reduction, within the domain of program.
func (a *app) verifyReduction(cmd *cobra.Command, command []string, program fuzz.Program, opts fuzz.Options, outputs resultOutputs) error {
	var stray error
	cmd.Flags().Visit(func(f *pflag.Flag) {
		if !slices.Contains(reductionFlagNames, f.Name) || f.Name == "protocol" && program.Protocol != "json" {
			stray = fmt.Errorf("--%s does not go with --reduction, which tests a program on the json protocol with inputs of its own", f.Name)
		}
	})
	if stray != nil {
		return stray
	} else if len(command) == 0 {
		return errors.New("give the reduction to test after --, as in: -- python3 reduction.py")
	} else if err := outputs.check(command...); err != nil {
		return err
	}
	bar := startProgress("verifying")
	opts.Progress = bar.update
	result, err := fuzz.Reduction{Command: command, MaxItems: program.Domain.MaxJobs, MaxItem: program.Domain.MaxLength}.Search(cmd.Context(), opts)
	bar.stop()
	if err != nil {
		return err
	}
	for _, warning := range result.Warnings {
		a.warn("%s", warning)
	}
	for i := range result.Findings {
		result.Findings[i].Replay = a.shellCommand([]string{"verify"}, searchArgs(cmd, opts), []string{"--"}, command)
	}
	if outputs.json {
		err = report.ReductionJSON(a.out, result)
	} else if !takesStdout(outputs.html, outputs.junit) {
		err = report.ReductionText(a.out, result, style())
	}
	results := []fuzz.Result{result.Result}
	if err = errors.Join(err,
		a.writeFile(outputs.html, func(w io.Writer) error {
			return report.HTML(w, "hiersched verify --reduction: "+shellwords.Join(command...), results)
		}),
		a.writeFile(outputs.junit, func(w io.Writer) error { return report.JUnit(w, results) }),
	); err != nil {
		return errors.Join(err, statusUsage)
	}
	return statusOfResults(results).err()
}
