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

// arrayLimits are the limits that a cluster puts on a Slurm job array.
type arrayLimits struct {
	size  int // one more than the highest task number allowed
	tasks int // the greatest number of tasks; never more than size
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
	config, _ := cmd.Output() // if scontrol fails, fall back on the caller's limit or Slurm's default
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

// quietOption matches sbatch's --quiet and its abbreviations, and -Q on its own or combined with other one-letter
// options that take no value.
const quietOption = `^--qu(?:i|ie|iet)?$|^(-[HOsvW]*)Q+(.*)$`

// withoutQuiet removes --quiet from sbatch's arguments. With that option sbatch does not print the job's id, which
// is our only way to know that a job was queued.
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

// jobLine matches the line in which sbatch prints the job's id, with or without --parsable.
const jobLine = `(?m)^(?:.*Submitted batch job (\d+)|(\d+)(?:;\S+)?\s*$)`

// sbatch runs a command, and returns the id of the job that it queued, if any.
func sbatch(ctx context.Context, command []string, wait bool, output io.Writer) (job string, err error) {
	cmd := exec.CommandContext(ctx, command[0], command[1:]...)
	var stdout, stderr bytes.Buffer
	cmd.Stdout, cmd.Stderr, cmd.WaitDelay = io.MultiWriter(&stdout, output), &stderr, time.Second
	err = cmd.Run()
	if match := regexp.MustCompile(jobLine).FindStringSubmatch(stdout.String()); match != nil {
		job = match[1] + match[2]
	}
	// With --wait, sbatch exits with the highest status of its tasks. That is not a failure to submit.
	if _, exited := errors.AsType[*exec.ExitError](err); exited && wait && job != "" {
		err = nil
	}
	switch {
	case ctx.Err() != nil:
		return job, ctx.Err()
	case err != nil:
		return job, fmt.Errorf("sbatch failed (%w): %s", err, cmp.Or(strings.TrimSpace(stderr.String()), "it gave no reason"))
	}
	_, err = stderr.WriteTo(output)
	return job, err
}
