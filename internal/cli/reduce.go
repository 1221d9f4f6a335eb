package cli

import (
	"errors"
	"fmt"
	"strconv"
	"strings"
	"time"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"

	"example.com/hiersched/internal/explain"
	"example.com/hiersched/model"
	"example.com/hiersched/model/chart"
	"example.com/hiersched/reductions"
)

func (a *app) reduceCommand() *cobra.Command {
	s := solver{algorithm: "reference"}
	construction := reductions.Paper
	var (
		problem reductions.SubsetSum
		limit   time.Duration
		asJSON  bool
	)
	cmd := &cobra.Command{
		Use:   "reduce --target T ITEM...",
		Short: "Decide subset-sum by scheduling",
		Long: `Build a scheduling instance from a subset-sum input, solve it for tardy-jobs
with a general solver, and compare with a plain subset-sum solver.

The construction paper is that of Theorem 4.2, on four levels: more than T jobs
are on time exactly when a subset sums to T. In two-levels, n items make 2n+3
jobs with one due date, and n+2 are on time exactly when a subset sums to T.

The exit status is 0 if the two agree, on YES or on NO, and 1 if they do not.`,
		Example: `  hiersched reduce --target 5 1 2 3
  hiersched reduce --construction two-levels --target 5 1 2 3
  hiersched reduce --target 3 2 2 --algorithm oracle --json`,
		ValidArgsFunction: cobra.NoFileCompletions,
	}
	positiveFlag(cmd, &problem.Target, "target", "the sum to reach")
	choiceFlag(cmd, &construction, "construction", reductions.Constructions(), "which reduction")
	choiceFlag(cmd, &s.algorithm, "algorithm", []string{"reference", "oracle", "fast-oracle"}, "how to schedule")
	durationFlag(cmd, &limit, "time", "time allowed")
	memoryFlag(cmd, &s.limits.Memory)
	cmd.Flags().BoolVar(&asJSON, "json", false, "print one JSON object in place of text")
	cmd.SetFlagErrorFunc(func(cmd *cobra.Command, err error) error {
		if unknown, ok := errors.AsType[*pflag.NotExistError](err); ok && strings.IndexAny(unknown.GetSpecifiedShortnames(), "0123456789.") == 0 {
			return badItem(len(cmd.Flags().Args()), "-"+unknown.GetSpecifiedShortnames())
		}
		return explainFlagError(cmd, err)
	})

	cmd.RunE = func(cmd *cobra.Command, args []string) error {
		if err := required(cmd, "target"); err != nil {
			return err
		}
		for i, text := range args {
			item, err := wholeNumber(text)
			if err != nil || item < 1 {
				return badItem(i, text)
			}
			problem.Items = append(problem.Items, item)
		}
		ctx, cancel := within(cmd.Context(), limit)
		defer cancel()
		bar := startProgress("reduce")
		answer, err := construction.Decide(ctx, problem, s.exact())
		bar.stop()
		if errors.Is(err, model.ErrUndecided) && asJSON {
			return errors.Join(err, a.printJSON(undecided(err)))
		} else if err != nil {
			return err
		}
		return a.showReduction(problem, answer, asJSON, a.shellCommand([]string{"reduce"}, givenFlags(cmd), args))
	}
	return cmd
}

func badItem(index int, text string) error {
	return fmt.Errorf("item %d is %q; it must be a positive whole number below 2^63", index+1, text)
}

func (a *app) showReduction(p reductions.SubsetSum, answer reductions.Answer, asJSON bool, replay string) (err error) {
	subset, direct := itemsAt(p, answer.Subset), itemsAt(p, answer.Direct)
	if asJSON {
		err = a.printJSON(struct {
			Target int64   `json:"target"`
			OnTime int64   `json:"on_time"`
			Subset []int64 `json:"subset"`
			Direct []int64 `json:"direct"`
			Agrees bool    `json:"agrees"`
		}{p.Target, answer.OnTime, subset, direct, answer.Agrees()})
	} else {
		page := newPage()
		page.Paragraph(explain.Plain, fmt.Sprintf("The reduction has %s, of which an optimal schedule has %s on time. The target is %s.",
			explain.Count(answer.Instance.Size(), "job"), explain.Number(answer.OnTime), explain.Number(p.Target)))
		proof := "Claim 4.3"
		if len(answer.Instance.Levels()) == 2 {
			proof = "the two-level theorem"
			page.Paragraph(explain.Plain, twoLevelKey(answer.Instance, len(p.Items)))
		}
		page.Gap()
		page.Chart(answer.Instance, answer.Order, chart.Options{})
		page.Gap()
		page.Paragraph(explain.Plain, "By scheduling: "+yesOrNo(subset, p.Target))
		page.Paragraph(explain.Plain, "By subset-sum: "+yesOrNo(direct, p.Target))
		if answer.Agrees() {
			page.Paragraph(explain.Green, "The two agree.")
		} else {
			page.Paragraph(explain.Red, "The two disagree, contrary to "+proof+".")
			page.Line(explain.Plain, "Replay: "+replay)
		}
		err = page.Flush(a.out)
	}
	if err == nil && !answer.Agrees() {
		return statusFault
	}
	return err
}

// twoLevelKey gives the numbers that a drawing is too coarse to show.
func twoLevelKey(in model.Instance, items int) string {
	x, b := in.Jobs[items], in.Jobs[len(in.Jobs)-1]
	return fmt.Sprintf("All are due at %s. On level 1 a job x lasts %s, and a job a that much plus its item. On level 2 a job b lasts %s. Exactly when a subset sums to the target, %d can be on time.",
		explain.Number(x.D), explain.Number(x.P), explain.Number(b.P), items+2)
}

// itemsAt returns the values of a subset, or nil if there is none.
func itemsAt(p reductions.SubsetSum, subset []int) []int64 {
	var items []int64
	for _, i := range subset {
		items = append(items, p.Items[i])
	}
	return items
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
