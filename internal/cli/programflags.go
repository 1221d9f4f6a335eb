package cli

import (
	"context"
	"errors"
	"fmt"

	"github.com/spf13/cobra"

	"example.com/hiersched/fuzz"
	"example.com/hiersched/internal/shellwords"
	"example.com/hiersched/model"
)

// programFlagNames are the flags that [programFlags] declares.
var programFlagNames = append([]string{"objective", "criterion", "classical", "max-jobs", "min-jobs", "class", "max-levels", "max-length", "min-due", "max-due", "max-weight", "due-from-length", "int32"}, descriptionFlagNames()...)

// programFlags declares the flags that describe a user's program and its domain, and
// warns of those that do not apply to its problem. [setCommand] completes the description.
func programFlags(cmd *cobra.Command, p *fuzz.Program) {
	choiceFlag(cmd, &p.Objective, "objective", fuzz.Objectives(), "test a solver for this objective")
	choiceFlag(cmd, &p.Criterion, "criterion", model.Criteria(), "test a feasibility test for this criterion")
	cmd.Flags().BoolVar(&p.Classical, "classical", false, "send one level and judge the value alone, as for 1||Tmax and 1||ΣU")
	describeFlags(cmd, p)
	domainFlags(cmd, &p.Domain)
	positiveFlag(cmd, &p.Domain.MaxWeight, "max-weight", "greatest weight of a job")
	cmd.PreRun = func(cmd *cobra.Command, _ []string) {
		for _, warning := range p.Warnings() {
			cmd.PrintErrln("hiersched: warning:", warning)
		}
	}
}

// domainFlags declares the flags that narrow the cases. Limits that d has already
// are their defaults.
func domainFlags(cmd *cobra.Command, d *fuzz.Domain) {
	usage := func(text string, initial, otherwise int) string {
		if initial != 0 {
			return text
		}
		return fmt.Sprintf("%s (default %d)", text, otherwise)
	}
	positiveFlag(cmd, &d.MaxJobs, "max-jobs", usage("most jobs in a case", d.MaxJobs, fuzz.DefaultMaxJobs))
	positiveFlag(cmd, &d.MinJobs, "min-jobs", "fewest jobs in a case, even after shrinking")
	choiceFlag(cmd, &d.Class, "class", fuzz.Classes(), "send only instances of this class")
	positiveFlag(cmd, &d.MaxLevels, "max-levels", usage("highest level number", d.MaxLevels, fuzz.DefaultMaxLevels))
	positiveFlag(cmd, &d.MaxLength, "max-length", "greatest length of a job; due dates scale with it")
	integerFlag(cmd, "min-due", "earliest due date, which may be negative", func(n int64) { d.MinDue = &n })
	integerFlag(cmd, "max-due", "latest due date", func(n int64) { d.MaxDue = &n })
	cmd.Flags().BoolVar(&d.DueFromLength, "due-from-length", false, "no job is due before its own length")
	cmd.Flags().BoolVar(&d.Int32, "int32", false, "every number, and every sum that a solver needs, fits 32 signed bits")
}

// splitAtDash returns the arguments before "--" and the command after it.
func splitAtDash(cmd *cobra.Command, args []string) (own, command []string) {
	if at := cmd.ArgsLenAtDash(); at >= 0 {
		return args[:at], args[at:]
	}
	return args, nil
}

// setCommand gives p its command, and checks that the flags say what it computes.
func setCommand(p *fuzz.Program, command []string) error {
	p.Command = command
	switch {
	case p.ReducesFrom == "" && (p.Objective == "") == (p.Criterion == ""):
		return errors.New("give either --objective, to test a solver, or --criterion, to test a feasibility test")
	case !present(*p):
		return errors.New("give the program to test after --, as in: -- python3 solver.py, or a function, as in: --call solver.py:solve")
	}
	return nil
}

// takeCommand is setCommand for a command whose only arguments are the program's.
func takeCommand(cmd *cobra.Command, p *fuzz.Program, args []string) error {
	own, command := splitAtDash(cmd, args)
	if len(own) > 0 {
		return fmt.Errorf("put the program after --, as in: -- %s", shellwords.Join(own...))
	}
	return setCommand(p, command)
}

// withProgram calls use with the claim that p is right, and then ends every process
// that was started for it.
func withProgram(ctx context.Context, p fuzz.Program, use func(fuzz.Claim) error) (err error) {
	claim, processes, err := p.ClaimContext(ctx)
	if err != nil && ctx.Err() != nil {
		return cutShort(ctx)
	} else if err != nil {
		return err
	}
	defer func() { err = errors.Join(err, processes.Close()) }()
	return use(claim)
}
