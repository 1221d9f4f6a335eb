package campaign

import (
	"bufio"
	"errors"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/google/go-cmp/cmp"
)

// TestSlurm drives the real command on a real cluster:
//
//	.ci/with-slurm env HIERSCHED_TEST_SLURM=1 go test -count=1 -run '^TestSlurm$' ./fuzz/campaign
func TestSlurm(t *testing.T) {
	if os.Getenv("HIERSCHED_TEST_SLURM") != "1" {
		t.Skip("it submits jobs, so it runs only with HIERSCHED_TEST_SLURM=1; .ci/with-slurm starts a cluster for it")
	}
	must(exec.LookPath("sbatch"))(t)
	home := t.TempDir()
	binary := filepath.Join(home, "hiersched")
	if out, err := exec.Command("go", "build", "-o", binary, "example.com/hiersched/cmd/hiersched").CombinedOutput(); err != nil {
		t.Fatalf("%v: %s", err, out)
	}
	campaign := func(want int, args ...string) string {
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
	local, cluster := filepath.Join(home, "local"), filepath.Join(home, "it's 100% $odd %j")
	for _, dir := range []string{local, cluster} {
		campaign(0, "plan", dir, "--shards", "6", "--exhaustive", "jobs=3,length=3,due=4,levels=2", "--case-timeout", "1h",
			"--objective", "lex-tardiness", "--", self(t), "play", "solver", "edd")
	}
	campaign(0, "run", local)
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

	if out := campaign(0, "submit", cluster, "--wait"); !strings.Contains(out, "Sent 2 shards as 2 tasks") {
		t.Errorf("the second submit said:\n%s", out)
	}
	if diff := cmp.Diff(campaign(1, "merge", local, "--json"), campaign(1, "merge", cluster, "--json")); diff != "" {
		t.Errorf("(-local +Slurm):\n%s", diff)
	}
	if a, b := hashes(t, filepath.Join(local, "corpus")), hashes(t, c.corpusDir()); !slices.Equal(a, b) {
		t.Errorf("the corpus has %v, and after a local run %v", b, a)
	}
}
