package campaign

import (
	"bytes"
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"os/exec"
	"regexp"
	"strconv"
	"strings"
	"time"
)

const (
	defaultArraySize = 1001
	longestArrayText = 4096 // slurmctld refuses a longer --array
)

// arrayLimits are what a job array has to keep to.
type arrayLimits struct {
	size  int // one more than the highest number of a task
	tasks int // the most tasks, at most size
}

const (
	maxArraySize  = `(?m)^MaxArraySize\s*=\s*(\d+)`
	maxArrayTasks = `(?mi)^SchedulerParameters\s*=.*\bmax_array_tasks=(\d+)`
)

// clusterLimits returns the cluster's limits, lowered to most if that is positive.
func clusterLimits(ctx context.Context, most int) arrayLimits {
	ctx, cancel := context.WithTimeout(ctx, 3*time.Second)
	defer cancel()
	cmd := exec.CommandContext(ctx, "scontrol", "show", "config")
	cmd.WaitDelay = time.Second
	config, _ := cmd.Output() // with no answer, the caller's word or Slurm's default is the best guess
	setting := func(pattern string) (n int) {
		if match := regexp.MustCompile(pattern).FindSubmatch(config); match != nil {
			n, _ = strconv.Atoi(string(match[1]))
		}
		return n
	}
	size := cmp.Or(setting(maxArraySize), most, defaultArraySize)
	size = min(size, cmp.Or(most, size))
	return arrayLimits{size: size, tasks: min(size, cmp.Or(setting(maxArrayTasks), size))}
}

// taskNumbers gives each task the number of its shard where the limits allow, and
// otherwise counts the tasks from 0.
func (l arrayLimits) taskNumbers(shards []int) []int {
	if len(shards) <= l.tasks && shards[len(shards)-1] < l.size && len(ranges(shards)) <= longestArrayText {
		return shards
	}
	ids := make([]int, min(len(shards), l.tasks))
	for i := range ids {
		ids[i] = i
	}
	return ids
}

// quietOption matches --quiet as far as it may be cut short, and -Q among the other
// letters that take no value.
const quietOption = `^--qu(?:i|ie|iet)?$|^(-[HOsvW]*)Q+(.*)$`

// withoutQuiet takes out the option that keeps sbatch from naming its job, which is the
// only sign that there is one.
func withoutQuiet(args []string) (rest []string, quiet bool) {
	option := regexp.MustCompile(quietOption)
	for _, arg := range args {
		if match := option.FindStringSubmatch(arg); match != nil {
			arg, quiet = match[1]+match[2], true
			if len(arg) < 2 {
				continue
			}
		}
		rest = append(rest, arg)
	}
	return rest, quiet
}

// jobLine matches the usual form, and that of --parsable.
const jobLine = `(?m)^(?:.*Submitted batch job (\d+)|(\d+)(?:;\S+)?\s*$)`

// sbatch runs a command, and returns the id of the job that it queued, if any.
func sbatch(ctx context.Context, command []string, wait bool, output io.Writer) (job string, err error) {
	cmd := exec.CommandContext(ctx, command[0], command[1:]...)
	var said, complaint bytes.Buffer
	cmd.Stdout, cmd.Stderr, cmd.WaitDelay = io.MultiWriter(&said, output), &complaint, time.Second
	err = cmd.Run()
	if match := regexp.MustCompile(jobLine).FindStringSubmatch(said.String()); match != nil {
		job = match[1] + match[2]
	}
	// With --wait, sbatch exits as its worst task did.
	if _, exited := errors.AsType[*exec.ExitError](err); exited && wait && job != "" {
		err = nil
	}
	switch {
	case ctx.Err() != nil:
		return job, ctx.Err()
	case err != nil:
		return job, fmt.Errorf("sbatch failed (%w): %s", err, cmp.Or(strings.TrimSpace(complaint.String()), "it gave no reason"))
	}
	_, err = complaint.WriteTo(output)
	return job, err
}
