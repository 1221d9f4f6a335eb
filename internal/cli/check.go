package cli

import (
	"context"
	"errors"
	"fmt"
	"slices"

	"github.com/spf13/cobra"

	"example.com/hiersched/algorithms"
	"example.com/hiersched/algorithms/printed"
	"example.com/hiersched/fuzz"
	"example.com/hiersched/model"
	"example.com/hiersched/model/jobfile"
	"example.com/hiersched/oracle"
)

func (a *app) checkCommand() *cobra.Command {
	c := checker{algorithm: "reference"}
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
	choiceFlag(cmd, &c.criterion, "criterion", model.Criteria(), "what a job minds")
	objectiveFlag(cmd, &c.objective, "also test whether it is optimal for this")
	memoryFlag(cmd, &c.limits.Memory)
	choiceFlag(cmd, &c.algorithm, "algorithm", []string{"reference", "printed", "oracle", "fast-oracle"}, "how to test")
	cmd.Flags().StringVar(&order, "order", "", "the schedule, a `LIST` of ids such as a,b,c*5")
	completeFlag(cmd, "order", nil)
	pathFlag(cmd, &run.file.OrderFile, "order-file", "FILE", "take the schedule from this list of ids, table of starts or output of solve")
	run.register(cmd)

	cmd.RunE = func(cmd *cobra.Command, args []string) error {
		if err := c.settle(); err != nil {
			return err
		}
		switch run.file.Schedule = !cmd.Flags().Changed("order"); {
		case run.file.OrderFile != "" && !run.file.Schedule:
			return errors.New("give --order or --order-file, not both")
		case run.file.OrderFile == "-" && args[0] == "-":
			return errors.New("the jobs and --order-file cannot both come from standard input")
		}
		run.file.Weighted = c.objective == fuzz.WeightedTardyJobs
		in, err := a.openSchedules(cmd.Context(), run, args[0])
		if err != nil {
			return err
		}
		for i, e := range in.entries {
			if cmd.Flags().Changed("order") {
				if in.entries[i].Order, err = jobfile.ParseOrder(e.Instance, order); err != nil {
					return fmt.Errorf("%s: --order: %w", in.nameOf(e), err)
				}
			} else if e.Order == nil {
				in.entries[i].Order = e.Instance.RowOrder()
			}
		}
		return a.showSchedules(cmd, run, in, c.answer)
	}
	return cmd
}

// A checker is a feasibility test chosen by name.
type checker struct {
	algorithm string
	criterion model.Criterion // empty for the classical weighted problem, in which any order will do
	objective model.Objective // may be empty
	limits    algorithms.Limits
}

// settle takes the criterion from the objective.
func (c *checker) settle() error {
	switch {
	case c.objective == "" && c.criterion == "":
		return fmt.Errorf("check needs --criterion NAME, one of %v, or --objective NAME to test for the optimum too", model.Criteria())
	case c.objective == "":
	case c.algorithm == "printed":
		return errors.New("--algorithm printed tests feasibility alone; give --criterion in place of --objective")
	case c.criterion != "" && c.criterion != c.objective.Criterion():
		return fmt.Errorf("--objective %s has the criterion %s, not %s; leave out --criterion", c.objective, c.objective.Criterion(), c.criterion)
	case c.objective != fuzz.WeightedTardyJobs:
		c.criterion = c.objective.Criterion()
	case c.algorithm != "reference":
		return fmt.Errorf("--algorithm %s takes no weights; use reference", c.algorithm)
	}
	return nil
}

func (c checker) answer(ctx context.Context, e jobfile.Entry) (o outcome, err error) {
	o = newOutcome(e)
	o.Order, o.Criterion, o.Objective, o.Algorithm, o.Given = e.Order, c.criterion, c.objective, c.algorithm, true
	if o.Starts = e.Starts; c.criterion != "" {
		if o, err = c.testTimed(ctx, e, o); err != nil || c.objective == "" {
			return o, err
		}
	}
	solve := solver{algorithm: c.algorithm, limits: c.limits}.exact(e.Weights...)
	if err = o.rate(ctx, solve); o.Suboptimal {
		o.status = statusFault
	}
	return o, err
}

// testTimed is test for a schedule that may have idle time. The witness has none.
func (c checker) testTimed(ctx context.Context, e jobfile.Entry, o outcome) (_ outcome, err error) {
	rows := len(e.Instance.Jobs)
	if e.Instance, e.Order, err = e.Instance.WithIdle(e.Order, e.Starts); err != nil {
		return o, err
	}
	if o, err = c.test(ctx, e, o); o.Violation != nil {
		o.Violation.Witness = slices.DeleteFunc(o.Violation.Witness, func(r model.Run) bool { return r.Job >= rows })
	}
	return o, err
}

// test finds out whether the schedule is feasible.
func (c checker) test(ctx context.Context, e jobfile.Entry, o outcome) (_ outcome, err error) {
	switch c.algorithm {
	case "oracle":
		o.Violation, err = oracle.Check(ctx, e.Instance, e.Order, c.criterion)
	case "fast-oracle":
		o.Violation, err = await(ctx, func() (*model.Violation, error) { return new(oracle.Fast).Check(e.Instance, e.Order, c.criterion) })
	default:
		o.Violation, err = algorithms.Check(e.Instance, e.Order, c.criterion)
	}
	if truth := o.Violation; err == nil && c.algorithm == "printed" {
		o.Violation, err = await(ctx, func() (*model.Violation, error) { return c.printed(e) })
		switch {
		case err != nil || truth == nil:
		case o.Violation == nil:
			o.warning = fmt.Sprintf("the printed algorithm is wrong here: the schedule is infeasible, since job %s could gain", e.Instance.ID(truth.Job))
			o.Note = o.warning
		case o.Violation.Job == truth.Job:
			o.Violation = truth // which has a witness
		}
	}
	if o.Violation != nil {
		o.status = statusFault
	}
	return o, err
}

// printed returns the verdict of Algorithm 1 or 2, which give no witness.
func (c checker) printed(e jobfile.Entry) (*model.Violation, error) {
	test := printed.Algorithm1
	if c.criterion == model.ByTardyJobs {
		test = printed.Algorithm2
	}
	feasible, job, err := test(e.Instance, e.Order)
	if feasible || err != nil {
		return nil, err
	}
	return &model.Violation{Job: job}, nil
}
