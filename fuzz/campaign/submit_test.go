//go:build unix

package campaign

import (
	"bytes"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"testing"
)

// fakeSlurm leaves on the PATH only shell scripts with the given names and bodies.
func fakeSlurm(t *testing.T, commands map[string]string) {
	dir := t.TempDir()
	for name, body := range commands {
		check(t, os.WriteFile(filepath.Join(dir, name), []byte("#!/bin/sh\n"+body+"\n"), 0o777))
	}
	t.Setenv("PATH", dir)
}

func TestSubmitSendsWhatIsUnfinished(t *testing.T) {
	fakeSlurm(t, map[string]string{"sbatch": `printf '%s\n' "$@"`})
	c := planned(t, small(6))
	check(t, c.Run(t.Context(), RunOptions{Shards: []int{0, 2}}))
	var out bytes.Buffer
	s := must(c.Submit(t.Context(), SubmitOptions{Args: []string{"--comment=two words"}, Wait: true, Output: &out}))(t)
	args := strings.Split(strings.TrimSpace(out.String()), "\n")
	if !slices.Contains(args, "--array=1,3-5") || !slices.Contains(args, "--wait") || args[len(args)-2] != "--comment=two words" {
		t.Errorf("sbatch was given %q", args)
	}
	if script := string(must(os.ReadFile(args[len(args)-1]))(t)); script != s.Script || strings.Contains(script, "TASK_COUNT") {
		t.Errorf("the script is:\n%s", script)
	}
	// The copy is this build, or it would refuse to run the campaign.
	if out, err := exec.Command(filepath.Join(c.dir, keptExecutable), "play", "run", c.dir).CombinedOutput(); err != nil {
		t.Fatalf("the kept executable: %v: %s", err, out)
	}
	fakeSlurm(t, nil)
	if s := must(c.Submit(t.Context(), SubmitOptions{}))(t); s.Tasks != 0 {
		t.Errorf("a finished campaign is sent as %d tasks", s.Tasks)
	}
}

func TestTheScriptRunsEachShardOnce(t *testing.T) {
	dir := filepath.Join(t.TempDir(), "it's 100% $odd \"`x`\" é")
	check(t, os.MkdirAll(filepath.Join(dir, "slurm"), 0o777))
	check(t, os.WriteFile(filepath.Join(dir, keptExecutable), []byte("#!/bin/sh\nprintf '%s|' \"$@\""), 0o777))
	for _, test := range []struct {
		why    string
		shards []int
		limit  int
		array  string
		tasks  map[int]string
	}{
		{"a task has its shard's number", []int{1, 3}, 1001, "1,3", map[int]string{1: "1", 3: "3"}},
		{"a number is past the limit", []int{1, 1001}, 1001, "0,1", map[int]string{0: "1", 1: "1001"}},
		{"there are too many shards", []int{0, 1, 2, 3, 5, 6, 7}, 2, "0,1", map[int]string{0: "0-2", 1: "3,5-7"}},
	} {
		s := newSubmission(dir, test.shards, arrayLimits{test.limit, test.limit}.taskNumbers(test.shards), SubmitOptions{})
		if !slices.Contains(s.Command, "--array="+test.array) || !strings.Contains(strings.Join(s.Command, " "), "100%% $odd") {
			t.Errorf("%s: the command is %q", test.why, s.Command)
		}
		for task := range 4 {
			cmd := exec.Command("sh", "-c", s.Script)
			cmd.Env = append(os.Environ(), fmt.Sprint("SLURM_ARRAY_TASK_ID=", task))
			out, err := cmd.Output()
			if shards, ok := test.tasks[task]; ok != (err == nil) || ok && string(out) != "campaign|run|"+dir+"|--shard|"+shards+"|" {
				t.Errorf("%s: task %d runs %q, and ends with %v", test.why, task, out, err)
			}
		}
	}
}

func TestSubmitKeepsToTheArrayLimits(t *testing.T) {
	c := planned(t, small(2500))
	for _, test := range []struct {
		config     string
		most, want int
	}{
		{"", 0, 1001},
		{"", 2000, 2000},
		{"MaxArraySize            = 40", 0, 40},
		{"MaxArraySize            = 40", 30, 30},
		{"MaxArraySize            = 40", 50, 40},
		{"MaxArraySize = 4000\nSchedulerParameters = bf_continue,Max_Array_Tasks=25,defer", 0, 25},
		{"MaxArraySize = 40\nSchedulerParameters = max_array_tasks=1000", 0, 40},
	} {
		fakeSlurm(t, map[string]string{"scontrol": "echo '" + test.config + "'"})
		s := must(c.Submit(t.Context(), SubmitOptions{DryRun: true, MaxTasks: test.most}))(t)
		if s.Tasks != test.want || len(s.Shards) != 2500 || !slices.Contains(s.Command, fmt.Sprint("--array=0-", test.want-1)) {
			t.Errorf("%+v: %d shards go as %q", test, len(s.Shards), s.Command)
		}
	}
	if exists(filepath.Join(c.dir, "slurm")) {
		t.Error("a dry run wrote files")
	}
}

func TestSubmitFindsTheJob(t *testing.T) {
	c := planned(t, small(2))
	for said, want := range map[string]string{
		"Submitted batch job 7": "7", "Welcome\nSubmitted batch job 71 on cluster a": "71", "8": "8", "8;a": "8",
		"": "", "slurm 22.05.8": "", "20 hours are left": "",
	} {
		fakeSlurm(t, map[string]string{"sbatch": "echo '" + said + "'"})
		if got := must(c.Submit(t.Context(), SubmitOptions{}))(t).Job; got != want {
			t.Errorf("%q names the job %q, want %q", said, got, want)
		}
	}
}

func TestQuietIsKeptFromSbatch(t *testing.T) {
	for args, want := range map[string]string{
		"--quiet --hold": "--hold", "--qui": "", "-Q": "", "-HQ": "-H", "-QN1": "-N1", "--qos=Q -JQ -pQ": "--qos=Q -JQ -pQ",
	} {
		if got, quiet := withoutQuiet(strings.Fields(args)); strings.Join(got, " ") != want || quiet != (args != want) {
			t.Errorf("%s becomes %q, and quiet is %v", args, got, quiet)
		}
	}
}

func TestSubmitWhenSlurmFails(t *testing.T) {
	c := planned(t, small(2))
	submit := func(commands map[string]string) error {
		fakeSlurm(t, commands)
		_, err := c.Submit(t.Context(), SubmitOptions{Wait: true})
		return err
	}
	wantError(t, "no Slurm", submit(nil), "campaign run")
	wantError(t, "the job is refused", submit(map[string]string{"sbatch": "echo invalid partition >&2; exit 1"}), "invalid partition")
	wantError(t, "it is refused after a greeting", submit(map[string]string{"sbatch": "echo Welcome; echo no account >&2; exit 1"}), "no account")
	if err := submit(map[string]string{"sbatch": "echo Submitted batch job 7; exit 137"}); err != nil {
		t.Errorf("a task that is killed gives the error %v", err)
	}
	c.build = "later"
	wantError(t, "another build", submit(nil), keptExecutable)
}
