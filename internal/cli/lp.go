package cli

import (
	"context"
	"fmt"
	"io"
	"slices"
	"time"

	"github.com/spf13/cobra"

	"example.com/hiersched/algorithms"
	"example.com/hiersched/fuzz"
	"example.com/hiersched/model"
	"example.com/hiersched/model/jobfile"
	"example.com/hiersched/model/lp"
)

func (a *app) lpCommand() *cobra.Command {
	var (
		objective model.Objective
		level     int
		limit     time.Duration
		limits    algorithms.Limits
		file      jobfile.Options
		out       = "-"
	)
	cmd := &cobra.Command{
		Use:   "lp FILE --objective O [--level K]",
		Short: "Write an instance as an integer program, for CBC or HiGHS",
		Long: `Write one instance as an integer program in the CPLEX LP format. Its optimum is
a number of tardy jobs or, for weighted-tardy-jobs, their weight.

For lex-tardy-jobs there is one program for each level: it minimizes the tardy
jobs of --level, given the optimal counts of the more dominant levels, which the
reference solver finds. For the other objectives one program gives the answer.`,
		Example: `  hiersched lp docs/examples/jobs.csv --objective tardy-jobs
  hiersched lp docs/examples/jobs.csv --objective lex-tardy-jobs --level 2 --out level2.lp`,
		Args: oneFile,
	}
	choiceFlag(cmd, &objective, "objective", []model.Objective{model.LexTardyJobs, model.TardyJobs, fuzz.WeightedTardyJobs}, "what to minimize")
	positiveFlag(cmd, &level, "level", "for lex-tardy-jobs, the level to minimize (default: the most dominant)")
	pathFlag(cmd, &out, "out", "FILE", "write here in place of standard output")
	durationFlag(cmd, &limit, "time", "time allowed for settling the more dominant levels")
	memoryFlag(cmd, &limits.Memory)
	fileFlags(cmd, &file)

	cmd.RunE = func(cmd *cobra.Command, args []string) error {
		if err := required(cmd, "objective"); err != nil {
			return err
		}
		if level != 0 && objective != model.LexTardyJobs {
			return fmt.Errorf("--level is for %s; one program covers all levels of %s", model.LexTardyJobs, objective)
		}
		if err := checkOutputs(args, out); err != nil {
			return err
		}
		file.Weighted = objective == fuzz.WeightedTardyJobs
		in, err := a.readInput(cmd.Context(), args[0], file)
		if err != nil {
			return err
		}
		if err := in.single("lp"); err != nil {
			return err
		}
		e := in.entries[0]
		if file.Weighted {
			return a.writeWeightedLP(out, in.nameOf(e), e)
		}
		ctx, cancel := within(cmd.Context(), limit)
		defer cancel()
		settled, err := settleAbove(ctx, e.Instance, level, limits)
		if err != nil {
			return fmt.Errorf("%s: %w", in.nameOf(e), err)
		}
		if warning := lp.Warning(e.Instance, objective, settled); warning != "" {
			a.warn("%s: %s", in.nameOf(e), warning)
		}
		return a.writeFile(out, func(w io.Writer) error { return lp.Write(w, e.Instance, objective, settled) })
	}
	return cmd
}

func (a *app) writeWeightedLP(out, name string, e jobfile.Entry) error {
	if warning := lp.WeightedWarning(e.Instance, e.Weights); warning != "" {
		a.warn("%s: %s", name, warning)
	}
	if e.WeightScale > 1 {
		a.warn("%s: the weights were made whole, so divide the program's optimum by %d", name, e.WeightScale)
	}
	return a.writeFile(out, func(w io.Writer) error { return lp.WriteWeighted(w, e.Instance, e.Weights, e.WeightScale) })
}

// settleAbove returns the optimal tardy counts of the levels more dominant than a
// given one, which the others cannot change. Level 0 has none above it.
func settleAbove(ctx context.Context, in model.Instance, level int, limits algorithms.Limits) ([]int64, error) {
	if levels := in.Levels(); level != 0 && !slices.Contains(levels, level) {
		return nil, fmt.Errorf("no job has --level %d; the levels run from %d to %d", level, levels[0], levels[len(levels)-1])
	}
	above := in.Clone()
	above.Jobs = slices.DeleteFunc(above.Jobs, func(j model.Job) bool { return j.Level >= level })
	if len(above.Jobs) == 0 {
		return nil, nil
	}
	bar := startProgress("settling the dominant levels")
	defer bar.stop()
	solution, err := algorithms.SolveWithin(ctx, above, model.LexTardyJobs, limits)
	return solution.ByLevel, err
}
