package cli

import (
	"fmt"
	"os"

	"github.com/spf13/cobra"

	"example.com/hiersched/fuzz/campaign"
	"example.com/hiersched/internal/explain"
	"example.com/hiersched/internal/shellwords"
)

func (a *app) campaignSubmitCommand() *cobra.Command {
	opts := campaign.SubmitOptions{Output: os.Stdout} // unbuffered, so that the job's id appears before --wait ends
	cmd := &cobra.Command{
		Use:   "submit DIR [flags] [-- SBATCH-OPTION...]",
		Short: "Send a campaign's unfinished shards to Slurm",
		Long: `Send the shards that are not finished to Slurm as one job array, and pass the
options after -- to sbatch. DIR must have the same path on every node. Submit again
after tasks have failed or run out of time: they go on from where they were.

With --wait the exit status is 0 if every shard is then finished, and otherwise 3.`,
		Example: `  hiersched campaign submit box4 --dry-run
  hiersched campaign submit box4 --wait -- --time=4:00:00 --cpus-per-task=2`,
		DisableFlagsInUseLine: true,
	}
	cmd.Flags().BoolVar(&opts.Wait, "wait", false, "return when every task has ended")
	cmd.Flags().BoolVar(&opts.DryRun, "dry-run", false, "print the sbatch command and its script, and write and send nothing")
	positiveFlag(cmd, &opts.MaxTasks, "max-tasks", "most tasks in the array, which then run several shards each (default: the cluster's limit)")

	cmd.RunE = func(cmd *cobra.Command, args []string) error {
		args, opts.Args = splitAtDash(cmd, args)
		c, err := openCampaign(cmd, args)
		if err != nil {
			return err
		}
		sent, err := c.Submit(cmd.Context(), opts)
		switch {
		case cmd.Context().Err() != nil:
			a.say("interrupted; any job that was submitted keeps running; use scancel to end it")
			return statusUndecided
		case err != nil:
			return err
		case sent.Tasks == 0:
			fmt.Fprintf(a.out, "Every shard is finished, so there is nothing to submit. Next: %s\n", a.campaignStep("merge", args[0]))
			return nil
		case opts.DryRun:
			fmt.Fprintf(a.out, "%s\n\n%s", shellwords.Join(sent.Command...), sent.Script)
			return nil
		case sent.Job == "":
			fmt.Fprintln(a.out, "Nothing was sent: sbatch did not print a job id.")
			if opts.Wait {
				return statusUndecided
			}
			return nil
		}
		fmt.Fprintf(a.out, "Sent %s as %s.\n", explain.Count(int64(len(sent.Shards)), "shard"), explain.Count(int64(sent.Tasks), "task"))
		if !opts.Wait {
			fmt.Fprintf(a.out, "Follow them with: %s\n", a.campaignStep("status", args[0]))
			return nil
		}
		s, err := c.Status()
		if err != nil {
			return err
		}
		a.printCampaign(c, s, args[0])
		if s.Finished < len(s.Shards) {
			a.say("some tasks did not finish; see their logs in the campaign's folder \"slurm\", and submit again")
			return statusUndecided
		}
		return nil
	}
	return cmd
}
