package cli

import (
	"fmt"
	"slices"

	"github.com/spf13/cobra"

	"example.com/hiersched/fuzz"
	"example.com/hiersched/fuzz/campaign"
	"example.com/hiersched/internal/explain"
)

func (a *app) campaignPlanCommand() *cobra.Command {
	var (
		plan    campaign.Plan
		program fuzz.Program
		opts    fuzz.Options
		asJSON  bool
	)
	cmd := &cobra.Command{
		Use:   "plan DIR --shards N [flags] [-- COMMAND...]",
		Short: "Choose what a campaign tests, and estimate its time",
		Long: `Record in DIR what is tested and how it is divided, and estimate the time from a
small sample. The flags are those of audit or, with a program after --, those of
verify. With no --claim and no program, every built-in claim is tested.

Planning the same again changes nothing, and a different plan is never replaced.`,
		Example: `  hiersched campaign plan box4 --shards 8 --claim reference-lex-tardiness --exhaustive jobs=4,length=3,due=7,levels=3
  hiersched campaign plan mine --shards 4 --cases 2000 --objective lex-tardiness -- python3 docs/examples/python/lex_tardiness.py`,
		DisableFlagsInUseLine: true,
	}
	positiveFlag(cmd, &plan.Shards, "shards", "number of parts, which can run anywhere in any order")
	claimsFlag(cmd, &plan.Claims, "test this claim; may be repeated (default: all)")
	programFlags(cmd, &program)
	applyReduction := reductionFlags(cmd, &program)
	caseFlags(cmd, &opts)
	cmd.Flag("corpus").Usage = "the corpus that merge replays, and saves findings in (default DIR/corpus)"
	campaignRunFlags(cmd, &plan.Time, &plan.Workers)
	cmd.Flags().BoolVar(&asJSON, "json", false, "print the same JSON as status --json, in place of text")

	cmd.RunE = func(cmd *cobra.Command, args []string) error {
		own, command := splitAtDash(cmd, args)
		dir, err := campaignFolder(cmd, own)
		if err != nil {
			return err
		}
		if err := required(cmd, "shards"); err != nil {
			return err
		}
		if err := applyReduction(); err != nil {
			return err
		}
		if len(command) > 0 || program.ReducesFrom != "" || slices.ContainsFunc(programFlagNames, cmd.Flags().Changed) {
			plan.Program = &program
			if err := setCommand(&program, command); err != nil && len(plan.Claims) == 0 {
				return err
			}
		}
		plan.Seed, plan.Cases, plan.Box, plan.CaseTimeout, plan.Corpus = opts.Seed, opts.Cases, opts.Box, opts.CaseTimeout, opts.Corpus
		bar := startProgress("timing a sample")
		c, err := campaign.Create(cmd.Context(), dir, plan)
		bar.stop()
		if err != nil && cmd.Context().Err() != nil {
			return cutShort(cmd.Context())
		} else if err != nil {
			return err
		}
		s, err := c.Status()
		if err != nil {
			return err
		}
		if asJSON {
			return a.printJSON(s)
		}
		seconds := s.SecondsSpent + s.SecondsLeft
		fmt.Fprintf(a.out, "Planned %s of %s in %s.\n", explain.Count(s.Total, "case"), describePlan(c.Plan()), explain.Count(int64(plan.Shards), "shard"))
		fmt.Fprintf(a.out, "Estimated time: %s on one core, or %s for each shard.\n", roughly(seconds), roughly(seconds/float64(plan.Shards)))
		fmt.Fprintf(a.out, "Run it here:  %s\nor on Slurm:  %s\n", a.campaignStep("run", dir), a.campaignStep("submit", dir))
		return nil
	}
	return cmd
}
