package campaign

import (
	"bytes"
	"context"
	"fmt"
	"io"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"

	"example.com/hiersched/internal/shellwords"
)

// SubmitOptions say how to hand a campaign to Slurm.
type SubmitOptions struct {
	Args   []string // for sbatch, such as "--partition=long"; they override Submit's own
	Wait   bool     // return only when every task has ended
	DryRun bool     // write and send nothing; this needs no Slurm

	// MaxTasks limits the size of the job array; each task then runs several shards. The cluster's MaxArraySize
	// and max_array_tasks always apply as well.
	MaxTasks int

	Output io.Writer // for what sbatch prints; nil discards it
}

// A Submission describes the job array that [Campaign.Submit] made.
type Submission struct {
	Shards  []int // the unfinished shards; if there are none, nothing is sent
	Tasks   int
	Command []string // sbatch and its arguments
	Script  string

	// Job is Slurm's id of the array. It is empty if nothing was queued, as in a dry
	// run or with sbatch's --test-only.
	Job string
}

// Submit sends the shards that are not finished to Slurm as one job array. A task
// that fails is not an error: its shards stay unfinished, for the next Submit.
//
// The campaign's folder must have the same path on every node. Tasks run a copy of
// this executable that is kept there, with the arguments
//
//	campaign run DIR --shard 0-3,7
//
// so a program other than hiersched must handle those arguments by calling [Campaign.Run].
func (c *Campaign) Submit(ctx context.Context, opts SubmitOptions) (Submission, error) {
	if opts.MaxTasks < 0 {
		return Submission{}, fmt.Errorf("the limit on the number of tasks is %d; it must be positive", opts.MaxTasks)
	}
	if err := c.checkBuild(); err != nil {
		return Submission{}, err
	}
	status, err := c.Status()
	if err != nil {
		return Submission{}, err
	}
	shards := numbers(slices.DeleteFunc(status.Shards, func(s Shard) bool { return s.State == Finished }))
	if len(shards) == 0 {
		return Submission{}, nil
	}
	if _, err := exec.LookPath("sbatch"); err != nil && !opts.DryRun {
		return Submission{}, fmt.Errorf("there is no Slurm here, as sbatch is not on the PATH; to work on this machine, use `%s`",
			shellwords.Join("hiersched", "campaign", "run", c.dir))
	}
	dir, err := filepath.Abs(c.dir)
	if err != nil {
		return Submission{}, err
	}
	var quiet bool
	opts.Args, quiet = withoutQuiet(opts.Args)
	if quiet || opts.Output == nil {
		opts.Output = io.Discard
	}
	s := newSubmission(dir, shards, clusterLimits(ctx, opts.MaxTasks).taskNumbers(shards), opts)
	if opts.DryRun {
		return s, nil
	}
	if err := c.keepExecutable(); err != nil {
		return Submission{}, err
	}
	if err := c.put(s.Command[len(s.Command)-1], []byte(s.Script)); err != nil {
		return Submission{}, err
	}
	s.Job, err = sbatch(ctx, s.Command, opts.Wait, opts.Output)
	return s, err
}

// newSubmission builds the script and the sbatch command for tasks with the given ids. The script lists each
// task's shards, so it still works if the user asks Slurm to run only some of the tasks.
func newSubmission(dir string, shards, ids []int, opts SubmitOptions) Submission {
	tasks := len(ids)
	var script strings.Builder
	script.WriteString("#!/bin/sh\n# One task of a hiersched campaign. It may be killed, and run again, at any time.\ncase $SLURM_ARRAY_TASK_ID in\n")
	for task := range tasks {
		first, end := int64(task)*int64(len(shards))/int64(tasks), int64(task+1)*int64(len(shards))/int64(tasks)
		fmt.Fprintf(&script, "%d) shards=%s ;;\n", ids[task], ranges(shards[first:end]))
	}
	script.WriteString("*) echo \"task '$SLURM_ARRAY_TASK_ID' has no shards\" >&2; exit 2 ;;\nesac\n")
	fmt.Fprintf(&script, "exec %s --shard \"$shards\"\n", shellwords.Join(filepath.Join(dir, keptExecutable), "campaign", "run", dir))

	folder := filepath.Join(dir, filepath.Dir(keptExecutable))
	command := []string{"sbatch", "--job-name=hiersched", "--array=" + ranges(ids)}
	// Slurm expands % in this path, and has no way to escape a backslash.
	if !strings.Contains(folder, `\`) {
		command = append(command, "--output="+strings.ReplaceAll(folder, "%", "%%")+"/%A_%a.log")
	}
	if opts.Wait {
		command = append(command, "--wait")
	}
	path := filepath.Join(folder, digest([]byte(script.String()))+".sh")
	return Submission{Shards: shards, Tasks: tasks, Command: slices.Concat(command, opts.Args, []string{path}), Script: script.String()}
}

// keepExecutable copies this executable into the folder. The original may be gone
// before a task starts: `go run` deletes it, and a rebuild replaces it.
func (c *Campaign) keepExecutable() error {
	path := filepath.Join(c.dir, keptExecutable)
	// Do not replace a copy that is correct, as tasks on other nodes may be running it.
	if kept, err := os.ReadFile(path); err != nil || digest(kept) != c.build {
		var data bytes.Buffer
		if err := copyExecutable(&data); err != nil {
			return err
		}
		if err := c.put(path, data.Bytes()); err != nil {
			return err
		}
	}
	info, err := os.Stat(path)
	if err != nil || info.Mode()&0o100 != 0 {
		return err
	}
	return os.Chmod(path, info.Mode()|info.Mode()&0o444>>2)
}
