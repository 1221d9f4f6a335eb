package cli

import (
	"errors"
	"fmt"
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

The exit status is 0 if the two agree, on YES or on NO, and 1 if they do not.
If the plain solver meets a limit, a YES still stands, since its subset can be
added up. A NO is then shown as unconfirmed, and the exit status is 3.`,
		Example: `  hiersched reduce --target 5 1 2 3
  hiersched reduce --construction two-levels --target 5 1 2 3
  hiersched reduce --target 3 2 2 --algorithm oracle --json`,
		ValidArgsFunction: cobra.NoFileCompletions,
	}
	positiveFlag(cmd, &problem.Target, "target", "the sum to reach")
	choiceFlag(cmd, &construction, "construction", reductions.Constructions(), "which reduction")
	choiceFlag(cmd, &s.algorithm, "algorithm", algorithmNames(true), "how to schedule")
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
		answer, err := construction.DecideWithin(ctx, problem, s.exact(), s.limits)
		bar.stop()
		switch {
		case err == nil || answer.CrossCheck == reductions.NoCrossCheck:
			replay := a.shellCommand([]string{"reduce"}, givenFlags(cmd), args)
			return a.showReduction(reduced{problem, answer, err}, asJSON, replay)
		case errors.Is(err, model.ErrUndecided) && asJSON:
			return errors.Join(err, a.printJSON(undecided(err)))
		}
		return err
	}
	return cmd
}

func badItem(index int, text string) error {
	return fmt.Errorf("item %d is %q; it must be a positive whole number below 2^63", index+1, text)
}

// A reduced is a subset-sum input that scheduling has answered.
type reduced struct {
	reductions.SubsetSum
	reductions.Answer
	unconfirmed error // why the answer NO could not be checked, if it could not
}

func (a *app) showReduction(r reduced, asJSON bool, replay string) error {
	var err error
	if asJSON {
		err = a.printJSON(r.json())
	} else {
		err = r.page(replay).Flush(a.out)
	}
	switch {
	case err != nil:
		return err
	case r.unconfirmed != nil:
		return r.unconfirmed
	case !r.Agrees():
		return statusFault
	}
	return nil
}

type reducedJSON struct {
	*undecidedJSON
	Target     int64   `json:"target"`
	OnTime     int64   `json:"on_time"`
	Subset     []int64 `json:"subset"`
	Direct     []int64 `json:"direct"`
	Agrees     *bool   `json:"agrees"`
	CrossCheck string  `json:"cross_check,omitempty"`
}

func (r reduced) json() reducedJSON {
	out := reducedJSON{Target: r.Target, OnTime: r.OnTime, Subset: itemsAt(r.Items, r.Answer.Subset), Direct: itemsAt(r.Items, r.Direct)}
	out.CrossCheck = map[reductions.CrossCheck]string{reductions.YesOrNoCrossCheck: "yes-or-no", reductions.NoCrossCheck: "none"}[r.CrossCheck]
	if r.unconfirmed != nil {
		out.undecidedJSON = new(undecided(r.unconfirmed))
	} else {
		out.Agrees = new(r.Agrees())
	}
	return out
}

func (r reduced) page(replay string) *explain.Page {
	in := r.Answer.Instance
	page := newPage()
	page.Paragraph(explain.Plain, fmt.Sprintf("The reduction has %s, of which an optimal schedule has %s on time. The target is %s.",
		explain.Count(in.Size(), "job"), explain.Number(r.OnTime), explain.Number(r.Target)))
	proof := "Claim 4.3"
	twoLevels := len(in.Levels()) == 2
	if twoLevels {
		proof = "the two-level theorem"
		page.Paragraph(explain.Plain, twoLevelKey(in, len(r.Items)))
	}
	page.Gap()
	page.Chart(in, r.Order, chart.Options{})
	page.Gap()
	page.Paragraph(explain.Plain, "By scheduling: "+yesOrNo(itemsAt(r.Items, r.Answer.Subset), r.Target))
	if r.CrossCheck == reductions.NoCrossCheck {
		page.Paragraph(explain.Plain, "By subset-sum: no answer within the limits.")
	} else {
		page.Paragraph(explain.Plain, "By subset-sum: "+yesOrNo(itemsAt(r.Items, r.Direct), r.Target))
	}
	switch {
	case r.unconfirmed != nil:
		page.Paragraph(explain.Bold, "The answer NO is unconfirmed.")
	case !r.Agrees():
		page.Paragraph(explain.Red, "The two disagree, contrary to "+proof+".")
		page.Line(explain.Plain, "Replay: "+replay)
	case r.CrossCheck == reductions.NoCrossCheck:
		page.Paragraph(explain.Green, "The subset adds up, which proves the answer YES.")
	case r.CrossCheck == reductions.YesOrNoCrossCheck && !twoLevels:
		page.Paragraph(explain.Green, "The two agree. It was too costly to check that no subset has more items.")
	default:
		page.Paragraph(explain.Green, "The two agree.")
	}
	return page
}

// twoLevelKey describes the numbers of a two-level instance, which its chart is too coarse to show.
func twoLevelKey(in model.Instance, items int) string {
	x, b := in.Jobs[items], in.Jobs[len(in.Jobs)-1]
	return fmt.Sprintf("All are due at %s. On level 1 a job x lasts %s, and a job a that much plus its item. On level 2 a job b lasts %s. Exactly when a subset sums to the target, %d can be on time.",
		explain.Number(x.D), explain.Number(x.P), explain.Number(b.P), items+2)
}
