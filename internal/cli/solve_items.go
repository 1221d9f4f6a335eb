package cli

import (
	"context"
	"errors"
	"fmt"
	"os"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"

	"example.com/hiersched/algorithms"
	"example.com/hiersched/fuzz"
	"example.com/hiersched/internal/exact"
	"example.com/hiersched/model"
	"example.com/hiersched/reductions"
)

// An itemsRun is what solve was told for subset-sum or partition.
type itemsRun struct {
	objective model.Objective
	target    int64 // 0 leaves each input its own
	limits    algorithms.Limits
	time      time.Duration
	json      bool
}

// solveItems is solve for subset-sum and partition.
func (a *app) solveItems(cmd *cobra.Command, path string, run itemsRun) error {
	if err := checkItemFlags(cmd, run.objective); err != nil {
		return err
	}
	inputs, err := readItemFile(cmd.Context(), path)
	if err != nil {
		return err
	}
	names := make([]string, len(inputs))
	for i := range inputs {
		names[i] = input{path: path}.name()
		if len(inputs) > 1 {
			names[i] += fmt.Sprintf(", instance %d", i+1)
		}
		switch {
		case run.objective == fuzz.Partition && inputs[i].Target != 0:
			a.warn("%s: its target was ignored, since partition aims at half the total", names[i])
		case run.target != 0:
			inputs[i].Target = run.target
		case run.objective != fuzz.Partition && inputs[i].Target == 0:
			return fmt.Errorf("%s has no target; give one with --target", names[i])
		}
	}

	exit := statusOK
	for i, p := range inputs {
		if i > 0 && cmd.Context().Err() != nil {
			return cutShort(cmd.Context())
		}
		subset, err := run.solve(cmd.Context(), p)
		switch {
		case errors.Is(err, model.ErrUndecided):
			exit = statusUndecided
			err = a.showUndecided(names[i], err, run.json)
		case err != nil:
			return fmt.Errorf("%s: %w", names[i], err)
		case run.json:
			err = a.printJSON(map[string][]int64{"subset": subset})
		default:
			_, err = fmt.Fprintf(a.out, "%s: %s\n", names[i], run.describe(p, subset))
		}
		if err := errors.Join(err, a.out.Flush()); err != nil {
			return err
		}
	}
	return exit.err()
}

func (a *app) showUndecided(name string, reason error, asJSON bool) error {
	a.say(name + ": " + reason.Error())
	if asJSON {
		return a.printJSON(undecided(reason))
	}
	return nil
}

// checkItemFlags refuses the flags of solve that are about jobs.
func checkItemFlags(cmd *cobra.Command, objective model.Objective) (err error) {
	cmd.Flags().Visit(func(f *pflag.Flag) {
		applies := slices.Contains([]string{"objective", "target", "time", "memory", "json"}, f.Name)
		isDefault := f.Name == "algorithm" && f.Value.String() == "reference"
		if !applies && !isDefault {
			err = fmt.Errorf("--%s does not apply to %s", f.Name, objective)
		}
	})
	return err
}

// readItemFile reads the subset-sum inputs of a file, or of standard input if the path is -.
func readItemFile(ctx context.Context, path string) ([]reductions.SubsetSum, error) {
	return await(ctx, func() ([]reductions.SubsetSum, error) {
		source := os.Stdin
		if path != "-" {
			file, err := os.Open(path)
			if err != nil {
				return nil, err
			}
			defer file.Close()
			source = file
		}
		inputs, err := reductions.ReadSubsetSums(source)
		if err != nil {
			return nil, fmt.Errorf("%s: %w", input{path: path}.name(), err)
		}
		return inputs, nil
	})
}

// solve returns the values of a subset, or nil if there is none.
func (run itemsRun) solve(ctx context.Context, p reductions.SubsetSum) ([]int64, error) {
	ctx, cancel := within(ctx, run.time)
	defer cancel()
	bar := startProgress("solve")
	defer bar.stop()
	var subset []int
	var err error
	if run.objective == fuzz.Partition {
		subset, err = algorithms.Partition(ctx, p.Items, run.limits)
	} else {
		subset, err = algorithms.SubsetSum(ctx, p.Items, p.Target, run.limits)
	}
	if err != nil && ctx.Err() != nil {
		return nil, cutShort(ctx)
	}
	return itemsAt(p.Items, subset), err
}

func (run itemsRun) describe(p reductions.SubsetSum, subset []int64) string {
	switch {
	case run.objective != fuzz.Partition:
		return yesOrNo(subset, p.Target)
	case subset == nil:
		return "NO, the items cannot be split into two halves of equal sum."
	case len(subset) == 0:
		return "YES, both halves are empty."
	}
	return yesOrNo(subset, exact.Sum(subset)) + " The other items have the same sum."
}

// itemsAt returns the values of a subset, or nil if there is none.
func itemsAt(items []int64, subset []int) []int64 {
	if subset == nil {
		return nil
	}
	values := make([]int64, len(subset))
	for i, index := range subset {
		values[i] = items[index]
	}
	return values
}

func yesOrNo(items []int64, target int64) string {
	if items == nil {
		return fmt.Sprintf("NO, no subset sums to %d.", target)
	}
	terms := make([]string, len(items))
	for i, item := range items {
		terms[i] = strconv.FormatInt(item, 10)
	}
	return fmt.Sprintf("YES, %s = %d.", strings.Join(terms, " + "), target)
}
