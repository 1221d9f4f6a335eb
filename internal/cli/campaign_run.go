package cli

import (
	"context"
	"errors"
	"fmt"
	"strconv"
	"strings"
	"time"

	"github.com/spf13/cobra"

	"example.com/hiersched/fuzz/campaign"
	"example.com/hiersched/internal/explain"
)

func (a *app) campaignRunCommand() *cobra.Command {
	var (
		opts   campaign.RunOptions
		ranges [][2]int
	)
	cmd := &cobra.Command{
		Use:   "run DIR [--shard K]",
		Short: "Work on a campaign's shards on this machine",
		Long: `Work on the shards named, or on all that are unfinished, from where each was
last saved. Progress is saved every second, and at Ctrl-C or SIGTERM. A shard whose
file is damaged, foreign or from another build is named and run again.

The exit status is 0 if the shards are finished, and 3 if the run was cut short.
Findings do not change it: merge gives the verdict.`,
		Example: `  hiersched campaign run box4
  hiersched campaign run box4 --shard 3
  hiersched campaign run box4 --shard 0-3,7 --time 50m`,
	}
	addFlag(cmd, "shard", "K", "", "run this shard only, counting from 0, or a list such as 0-3,7", func(text string) error {
		more, err := parseShards(text)
		ranges = append(ranges, more...)
		return err
	})
	campaignRunFlags(cmd, &opts.Time, &opts.Workers)

	cmd.RunE = func(cmd *cobra.Command, args []string) error {
		c, err := openCampaign(cmd, args)
		if err != nil {
			return err
		}
		for _, r := range ranges {
			// Do not expand a range beyond the plan's shards. Its end is still added, so that Run reports the
			// error.
			for shard, last := r[0], min(r[1], c.Plan().Shards); shard < last; shard++ {
				opts.Shards = append(opts.Shards, shard)
			}
			opts.Shards = append(opts.Shards, r[1])
		}
		bar := startProgress("running")
		var done, total int64
		opts.Progress = func(d, t int64) {
			done, total = d, t
			bar.update("running", d, t)
		}
		opts.Notice = func(message string) { _ = bar.aside(func() error { a.say(message); return nil }) }
		err = c.Run(cmd.Context(), opts)
		bar.stop()
		switch {
		case errors.Is(err, context.Canceled) || errors.Is(err, context.DeadlineExceeded):
			a.say(fmt.Sprintf("stopped after %s of %s; progress is saved, and the same command resumes from there", explain.Number(done), explain.Count(total, "case")))
			return statusUndecided
		case err != nil:
			return err
		case len(ranges) > 0: // skip the status, or every task on a cluster would read every shard's file
			fmt.Fprintf(a.out, "Finished %s.\n", explain.Count(total, "case"))
			return nil
		}
		s, err := c.Status()
		if err == nil {
			a.printCampaign(c, s, args[0])
		}
		return err
	}
	return cmd
}

// campaignRunFlags declares the flags of run, for which plan can set defaults.
func campaignRunFlags(cmd *cobra.Command, limit *time.Duration, workers *int) {
	durationFlag(cmd, limit, "time", "stop a run after this long, with its progress saved")
	positiveFlag(cmd, workers, "workers", "cases that a run tests at once (default: one for each core, or 1 for a program)")
}

// parseShards reads a list such as "0-3,7", and returns the ends of each range.
func parseShards(text string) (ranges [][2]int, err error) {
	for part := range strings.SplitSeq(text, ",") {
		from, to, isRange := strings.Cut(part, "-")
		if !isRange {
			to = from
		}
		first, firstErr := strconv.Atoi(from)
		last, lastErr := strconv.Atoi(to)
		if firstErr != nil || lastErr != nil || first > last {
			return nil, errors.New("it must be a shard's number, counting from 0, or a list such as 0-3,7")
		}
		ranges = append(ranges, [2]int{first, last})
	}
	return ranges, nil
}
