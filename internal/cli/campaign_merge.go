package cli

import (
	"cmp"
	"os"
	"path/filepath"

	"github.com/spf13/cobra"

	"example.com/hiersched/fuzz"
	"example.com/hiersched/fuzz/campaign"
)

func (a *app) campaignMergeCommand() *cobra.Command {
	var (
		corpusDir string
		outputs   resultOutputs
	)
	cmd := &cobra.Command{
		Use:   "merge DIR",
		Short: "Add up a campaign's shards to one report and one corpus",
		Long: `Add up the shards, shrink and save the findings, and report as audit or verify
does. It can be used at any time, and again.

A shard that is missing, unfinished, damaged, or from another plan or build is
listed, and then no claim passes. The exit status is 1 for a finding that is
neither on record nor accepted, else 3 for such a shard, else as for audit or verify.`,
		Example: `  hiersched campaign merge box4
  hiersched campaign merge box4 --report box4.html --junit box4.xml`,
	}
	pathFlag(cmd, &corpusDir, "corpus", "DIR", "replay this corpus, and save findings in it (default: the plan's, or DIR/corpus)")
	outputs.register(cmd)

	cmd.RunE = func(cmd *cobra.Command, args []string) error {
		c, err := openCampaign(cmd, args)
		if err != nil {
			return err
		}
		if err := outputs.check(filepath.Join(args[0], "plan.json")); err != nil {
			return err
		}
		bar := startProgress("merging")
		results, s, err := c.Merge(cmd.Context(), corpusDir)
		bar.stop()
		if cmd.Context().Err() != nil {
			return cutShort(cmd.Context())
		}
		plan := c.Plan()
		// Leave replay commands out of the JSON. They hold paths, and the JSON must be the same from any folder.
		if !outputs.json {
			a.setCampaignReplays(results, plan)
		}
		err = a.showResults(outputs, searchReport{title: "hiersched campaign: " + describePlan(plan), results: results, single: plan.Program != nil, err: err})
		for _, problem := range s.Problems {
			a.warn("%s", problem)
			err = cmp.Or(err, statusUndecided.err())
		}
		return err
	}
	return cmd
}

// setCampaignReplays gives each saved counterexample the command that shows it again.
func (a *app) setCampaignReplays(results []fuzz.Result, plan campaign.Plan) {
	var opts fuzz.Options
	if plan.CaseTimeout != fuzz.DefaultCaseTimeout {
		opts.CaseTimeout = plan.CaseTimeout
	}
	program := *cmp.Or(plan.Program, &fuzz.Program{})
	here, _ := os.Getwd() // if this fails, assume that the program ran in another folder
	elsewhere := plan.Program != nil && program.Dir != here
	replays := 0
	for _, r := range results {
		for _, list := range [][]fuzz.Counterexample{r.Findings, r.Fixed} {
			for i, found := range list {
				if found.Path == "" {
					continue
				}
				opts.Corpus = filepath.Dir(found.Path)
				if elsewhere {
					opts.Corpus = resolve(opts.Corpus)
				}
				list[i].Replay = a.replayCommand(found.Hash(), opts, program)
				replays++
			}
		}
	}
	if elsewhere && replays > 0 {
		a.say("run the replay commands in " + program.Dir + ", as the campaign ran the program there")
	}
}
