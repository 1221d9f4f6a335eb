package campaign

import (
	"bufio"
	"errors"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/google/go-cmp/cmp"
)

// onSlurm builds the real command for a test on a real cluster:
//
//	.ci/with-slurm env HIERSCHED_TEST_SLURM=1 go test -count=1 -run '^TestSlurm' ./fuzz/campaign
//
// Its function runs a campaign command, which must end with a given status.
func onSlurm(t *testing.T) (binary string, campaign func(t *testing.T, want int, args ...string) string) {
	if os.Getenv("HIERSCHED_TEST_SLURM") != "1" {
		t.Skip("it submits jobs, so it runs only with HIERSCHED_TEST_SLURM=1; .ci/with-slurm starts a cluster for it")
	}
	must(exec.LookPath("sbatch"))(t)
	binary = filepath.Join(t.TempDir(), "hiersched")
	if out, err := exec.Command("go", "build", "-o", binary, "example.com/hiersched/cmd/hiersched").CombinedOutput(); err != nil {
		t.Fatalf("%v: %s", err, out)
	}
	return binary, func(t *testing.T, want int, args ...string) string {
		t.Helper()
		cmd := exec.CommandContext(t.Context(), binary, append([]string{"campaign"}, args...)...)
		var stderr strings.Builder
		cmd.Stderr = &stderr
		out, err := cmd.Output()
		if cmd.ProcessState.ExitCode() != want {
			t.Fatalf("%q ended with %v, want status %d:\n%s%s", args, err, want, out, &stderr)
		}
		return string(out)
	}
}

func TestSlurm(t *testing.T) {
	binary, campaign := onSlurm(t)
	home := t.TempDir()
	local, cluster := filepath.Join(home, "local"), filepath.Join(home, "it's 100% $odd %j")
	for _, dir := range []string{local, cluster} {
		campaign(t, 0, "plan", dir, "--shards", "6", "--exhaustive", "jobs=3,length=3,due=4,levels=2", "--case-timeout", "1h",
			"--objective", "lex-tardiness", "--", self(t), "play", "solver", "edd")
	}
	campaign(t, 0, "run", local)
	c := must(Open(cluster))(t)

	// Task 1 has shards 1 and 2, and its solver hangs in the first of them.
	submit := exec.CommandContext(t.Context(), binary, "campaign", "submit", cluster, "--wait", "--max-tasks", "4", "--", "--parsable", "--export=ALL,STALL_TASK=1")
	submit.Stderr = os.Stderr
	said := bufio.NewScanner(must(submit.StdoutPipe())(t))
	check(t, submit.Start())
	if !said.Scan() {
		t.Fatalf("nothing was submitted: %v", submit.Wait())
	}
	job, _, _ := strings.Cut(said.Text(), ";")
	defer func() { _ = exec.Command("scancel", job).Run() }() // only a failed test leaves any of it
	for deadline := time.Now().Add(5 * time.Minute); c.load(1).State != Started; time.Sleep(50 * time.Millisecond) {
		if time.Now().After(deadline) {
			t.Fatalf("shard 1 never started: the shards are %v", states(t, c))
		}
	}
	check(t, exec.Command("scancel", job+"_1").Run())
	for said.Scan() {
		t.Log(said.Text())
	}
	if exit, ok := errors.AsType[*exec.ExitError](submit.Wait()); !ok || exit.ExitCode() != 3 {
		t.Fatalf("submit --wait ended with %v, want status 3", exit)
	}
	if got, want := states(t, c), []State{Finished, Started, Missing, Finished, Finished, Finished}; !slices.Equal(got, want) {
		t.Fatalf("after the kill the shards are %v, want %v", got, want)
	}
	if !exists(filepath.Join(cluster, "slurm", job+"_1.log")) {
		t.Error("the task's log is not in the campaign's folder")
	}

	if out := campaign(t, 0, "submit", cluster, "--wait"); !strings.Contains(out, "Sent 2 shards as 2 tasks") {
		t.Errorf("the second submit said:\n%s", out)
	}
	if diff := cmp.Diff(campaign(t, 1, "merge", local, "--json"), campaign(t, 1, "merge", cluster, "--json")); diff != "" {
		t.Errorf("(-local +Slurm):\n%s", diff)
	}
	if a, b := hashes(t, filepath.Join(local, "corpus")), hashes(t, c.corpusDir()); !slices.Equal(a, b) {
		t.Errorf("the corpus has %v, and after a local run %v", b, a)
	}
}

// TestSlurmOptions passes the options that change what sbatch says.
func TestSlurmOptions(t *testing.T) {
	_, campaign := onSlurm(t)
	dir := t.TempDir()
	campaign(t, 0, "plan", dir, "--shards", "2", "--claim", "baseline-edd", "--cases", "10000")
	t.Run("test-only", func(t *testing.T) {
		for status, flags := range map[int]string{0: "-- --test-only", 3: "--wait -- -Q --test"} {
			if out := campaign(t, status, append([]string{"submit", dir}, strings.Fields(flags)...)...); strings.Contains(out, "Sent") || !strings.Contains(out, "Nothing was sent") {
				t.Errorf("with %s, submit said:\n%s", flags, out)
			}
		}
	})
	t.Run("quiet", func(t *testing.T) {
		campaign(t, 2, "submit", dir, "--wait", "--", "--quiet", "--partition=absent")
		// Task 9 has no shards, and so fails.
		if out := campaign(t, 3, "submit", dir, "--wait", "--", "--quiet", "--array=0,9"); strings.Contains(out, "Submitted batch job") {
			t.Errorf("submit said:\n%s", out)
		}
		campaign(t, 0, "submit", dir, "--wait", "--", "-Q")
	})
}

// TestSlurmLimits needs those of .ci/with-slurm: 1,100 tasks, with numbers below 4,000.
func TestSlurmLimits(t *testing.T) {
	_, campaign := onSlurm(t)
	// everyOther returns the shards to finish, so that so many from 1000 on are left apart.
	everyOther := func(left int) string {
		list := "0-999"
		for i := range left - 1 {
			list += fmt.Sprint(",", 1001+2*i)
		}
		return list
	}
	for name, test := range map[string]struct{ shards, finished, array string }{
		"max_array_tasks":       {"1101", "", "0-1099"},
		"MaxArraySize":          {"4001", "0-3997", "0-2"},
		"the longest list":      {"2637", everyOther(819), "1000-2636:2"},
		"a list that is longer": {"2639", everyOther(820), "0-819"},
	} {
		t.Run(name, func(t *testing.T) {
			dir := t.TempDir()
			campaign(t, 0, "plan", dir, "--shards", test.shards, "--claim", "baseline-edd", "--cases", "10000")
			if test.finished != "" {
				campaign(t, 0, "run", dir, "--shard", test.finished)
			}
			job, _, _ := strings.Cut(campaign(t, 0, "submit", dir, "--", "--hold", "--parsable"), "\n")
			job, _, _ = strings.Cut(job, ";")
			defer func() { check(t, exec.Command("scancel", job).Run()) }()
			queued := must(exec.Command("squeue", "--noheader", "--format=%K", "--job="+job).Output())(t)
			if got := strings.TrimSpace(string(queued)); got != test.array {
				t.Errorf("the tasks are %s, want %s", got, test.array)
			}
		})
	}
}
