package cli

import (
	"errors"
	"fmt"

	"github.com/spf13/cobra"

	"example.com/hiersched/fuzz"
	"example.com/hiersched/model"
)

// programFlagNames are the flags that [programFlags] declares.
var programFlagNames = []string{"objective", "criterion", "classical", "protocol", "max-jobs", "max-levels", "max-length", "min-due", "max-due"}

// programFlags declares the flags that describe a user's program and its domain.
// [setCommand] completes the description.
func programFlags(cmd *cobra.Command, p *fuzz.Program) {
	choiceFlag(cmd, &p.Objective, "objective", model.Objectives(), "test a solver for this objective")
	choiceFlag(cmd, &p.Criterion, "criterion", model.Criteria(), "test a feasibility test for this criterion")
	cmd.Flags().BoolVar(&p.Classical, "classical", false, "send one level and judge the value alone, as for 1||Tmax and 1||ΣU")
	protocolFlag(cmd, p)
	domainFlags(cmd, &p.Domain)
}

func protocolFlag(cmd *cobra.Command, p *fuzz.Program) {
	p.Protocol = "json"
	choiceFlag(cmd, &p.Protocol, "protocol", []string{"json", "text"}, "how the program is spoken to")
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
	positiveFlag(cmd, &d.MaxLevels, "max-levels", usage("highest level number", d.MaxLevels, fuzz.DefaultMaxLevels))
	positiveFlag(cmd, &d.MaxLength, "max-length", "greatest length of a job; due dates scale with it")
	integerFlag(cmd, "min-due", "earliest due date, which may be negative", func(n int64) { d.MinDue = &n })
	integerFlag(cmd, "max-due", "latest due date", func(n int64) { d.MaxDue = &n })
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
	switch p.Command = command; {
	case (p.Objective == "") == (p.Criterion == ""):
		return errors.New("give either --objective, to test a solver, or --criterion, to test a feasibility test")
	case len(command) == 0:
		return errors.New("give the program to test after --, as in: -- python3 solver.py")
	}
	return nil
}

// withProgram calls use with the claim that p is right, and then ends every process
// that was started for it.
func withProgram(p fuzz.Program, use func(fuzz.Claim) error) (err error) {
	claim, processes, err := p.Claim()
	if err != nil {
		return err
	}
	defer func() { err = errors.Join(err, processes.Close()) }()
	return use(claim)
}
