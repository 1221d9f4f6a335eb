package cli

import (
	"context"
	"errors"
	"fmt"

	"github.com/spf13/cobra"

	"example.com/hiersched/check"
	"example.com/hiersched/fuzz"
	"example.com/hiersched/model"
	"example.com/hiersched/model/jobfile"
)

func (a *app) checkCommand() *cobra.Command {
	opts := check.Options{Algorithm: "reference"}
	var (
		order string
		run   scheduleRun
	)
	cmd := &cobra.Command{
		Use:   "check FILE (--criterion C | --objective O)",
		Short: "Test whether a schedule is feasible, and optimal",
		Long: `Test one schedule for each instance in a job file, or on standard input if FILE
is -. The schedule is that of --order or --order-file, else the one that the file
states by starts, finishes, positions or a list, else the order of the rows.

A schedule is feasible if no tardy job could gain without harm to a job of its
own or a more dominant level. If one could, the exit status is 1, and the job is
shown with a schedule in which it does.

With --objective the schedule must be optimal too, and a better one is drawn
beside it. The exit status is 3 if a limit leaves that open.

With --algorithm printed the verdict is that of the paper's Algorithm 1 or 2,
with a warning where it is wrong.`,
		Example: `  hiersched check docs/examples/jobs.csv --criterion tardy-jobs --order b,a2,a1
  hiersched check docs/examples/jobs.csv --objective tardy-jobs
  hiersched check docs/examples/three-levels.csv --criterion tardiness --json`,
		Args: oneFile,
	}
	choiceFlag(cmd, &opts.Criterion, "criterion", model.Criteria(), "what counts as a gain or a harm for a job")
	objectiveFlag(cmd, &opts.Objective, "also test whether it is optimal for this")
	memoryFlag(cmd, &opts.Limits.Memory)
	choiceFlag(cmd, &opts.Algorithm, "algorithm", check.Algorithms(), "how to test")
	cmd.Flags().StringVar(&order, "order", "", "the schedule, a `LIST` of ids such as a,b,c*5")
	completeFlag(cmd, "order", nil)
	pathFlag(cmd, &run.file.OrderFile, "order-file", "FILE", "take the schedule from this list of ids, table of starts or output of solve")
	run.register(cmd)

	cmd.RunE = func(cmd *cobra.Command, args []string) error {
		if err := opts.Validate(); err != nil {
			return err
		}
		orderGiven := cmd.Flags().Changed("order")
		switch {
		case run.file.OrderFile != "" && orderGiven:
			return errors.New("give --order or --order-file, not both")
		case run.file.OrderFile == "-" && args[0] == "-":
			return errors.New("the jobs and --order-file cannot both come from standard input")
		}
		run.file.Schedule = !orderGiven
		run.file.Weighted = opts.Objective == fuzz.WeightedTardyJobs
		in, err := a.openSchedules(cmd.Context(), run, args[0])
		if err != nil {
			return err
		}
		for i, e := range in.entries {
			if orderGiven {
				if in.entries[i].Order, err = jobfile.ParseOrder(e.Instance, order); err != nil {
					return fmt.Errorf("%s: --order: %w", in.nameOf(e), err)
				}
			} else if e.Order == nil {
				in.entries[i].Order = e.Instance.RowOrder()
			}
		}
		answer := func(ctx context.Context, e jobfile.Entry) (outcome, error) { return checkEntry(ctx, e, opts) }
		return a.showSchedules(cmd, run, in, answer)
	}
	return cmd
}

// checkEntry returns the outcome of testing the schedule of one instance.
func checkEntry(ctx context.Context, e jobfile.Entry, opts check.Options) (outcome, error) {
	o := newOutcome(e)
	o.Order, o.Starts, o.Given = e.Order, e.Starts, true
	o.Objective, o.Algorithm = opts.Objective, opts.Algorithm
	result, err := check.Schedule(ctx, e, opts)
	if err != nil {
		return o, err
	}
	o.Criterion = result.Criterion
	o.setVerdict(result)
	if o.Suboptimal {
		o.status = statusFault
	}
	return o, nil
}

// setVerdict copies the result of a check into the outcome, and sets its note and exit status. The caller decides
// whether a feasible schedule that is not optimal counts as a fault.
func (o *outcome) setVerdict(r check.Result) {
	o.Violation, o.Optimal, o.Suboptimal = r.Violation, r.Optimal, r.Suboptimal
	switch {
	case r.Missed != nil:
		o.warning = fmt.Sprintf("the printed algorithm is wrong here: the schedule is infeasible, since job %s could gain", o.Instance.ID(r.Missed.Job))
		o.Note = o.warning
	case o.Objective == "":
	case r.Optimal:
		o.Best = o.Order
	case len(r.Best.Order) == 0:
		o.Note = fmt.Sprintf("the optimum is not known (%v).", r.Stopped)
	case r.Best.Optimal:
		o.Best, o.Note = r.Best.Order, "the optimum is "+o.Describe(r.Best.Score)+"."
	default:
		o.Best, o.Bound = r.Best.Order, &r.Best.Bound
		o.Note = fmt.Sprintf("the solver reached %s, but could not prove that optimal (%v).", o.Describe(r.Best.Score), r.Stopped)
	}
	if r.Violation != nil {
		o.status = statusFault
	} else if o.Objective != "" && !r.Optimal && !r.Suboptimal {
		o.status = statusUndecided
	}
}
