package campaign

import (
	"bufio"
	"bytes"
	"cmp"
	"context"
	"encoding/json"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"testing"
	"time"

	"example.com/hiersched/corpus"
	"example.com/hiersched/fuzz"
	"example.com/hiersched/fuzz/report"
	"example.com/hiersched/model"
)

// TestMain lets the test binary play a solver, and another process at work on a campaign.
func TestMain(m *testing.M) {
	if len(os.Args) < 4 || os.Args[1] != "play" {
		os.Exit(m.Run())
	}
	var err error
	if role := os.Args[2]; role == "solver" {
		err = playSolver(os.Args[3])
	} else {
		err = playRun(role, os.Args[3], os.Args[4:])
	}
	if err != nil {
		fmt.Fprintln(os.Stderr, err)
		os.Exit(1)
	}
}

// playSolver answers in EDD order, which is right on one level only. With the habit
// "crash" it exits at a case of two jobs, and with "crash-once" at the first case of all.
// In the Slurm task that STALL_TASK names, it hangs at its twentieth case.
func playSolver(habit string) error {
	type job struct {
		ID string
		D  int64
	}
	task, inSlurm := os.LookupEnv("SLURM_ARRAY_TASK_ID")
	for in, n := json.NewDecoder(os.Stdin), 1; in.More(); n++ {
		if n == 20 && inSlurm && task == os.Getenv("STALL_TASK") {
			time.Sleep(time.Hour)
		}
		var question struct{ Jobs []job }
		if err := in.Decode(&question); err != nil {
			return err
		}
		if habit == "crash-once" && os.Mkdir("crashed", 0o700) == nil || habit == "crash" && len(question.Jobs) == 2 {
			return fmt.Errorf("process %d gives up", os.Getpid())
		}
		slices.SortStableFunc(question.Jobs, func(a, b job) int { return cmp.Compare(a.D, b.D) })
		var order []string
		for _, j := range question.Jobs {
			order = append(order, j.ID)
		}
		if err := json.NewEncoder(os.Stdout).Encode(map[string]any{"order": order}); err != nil {
			return err
		}
	}
	return nil
}

// playRun prints a line, and starts work when its input ends. It saves nearly all the
// time, so that a kill is likely to land in a write. Given a corpus, it merges too.
func playRun(role, dir string, corpusDir []string) error {
	c, err := Open(dir)
	if err != nil {
		return err
	}
	c.saveEvery = time.Millisecond
	if role == "lockless" {
		c.tryLock = noLocks
	}
	fmt.Println("ready")
	bufio.NewScanner(os.Stdin).Scan()
	if err = c.Run(context.Background(), RunOptions{Workers: 2}); err == nil && len(corpusDir) > 0 {
		_, _, err = c.Merge(context.Background(), corpusDir[0])
	}
	return err
}

func noLocks(string) (func(), bool) { return func() {}, true }

func self(t testing.TB) string {
	t.Helper()
	return must(os.Executable())(t)
}

// together starts a process in each role, and lets them go once all are ready.
func together(t *testing.T, roles ...[]string) (all []*exec.Cmd) {
	t.Helper()
	for _, role := range roles {
		cmd := exec.CommandContext(t.Context(), self(t), append([]string{"play"}, role...)...)
		cmd.Stderr, cmd.Env = new(bytes.Buffer), append(os.Environ(), "TMPDIR="+t.TempDir()) // a killed one leaves its files
		in, out := must(cmd.StdinPipe())(t), must(cmd.StdoutPipe())(t)
		defer in.Close()
		check(t, cmd.Start())
		if !bufio.NewScanner(out).Scan() {
			t.Fatalf("%v did not start: %v: %s", role, cmd.Wait(), cmd.Stderr)
		}
		all = append(all, cmd)
	}
	return all
}

func check(t testing.TB, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

func must[T any](value T, err error) func(testing.TB) T {
	return func(t testing.TB) T {
		t.Helper()
		check(t, err)
		return value
	}
}

const (
	trueClaim  = "reference-lex-tardiness"
	falseClaim = "algorithm-4-feasible"
)

// small is a plan that takes a few milliseconds, and has a finding.
func small(shards int) Plan {
	return Plan{Shards: shards, Claims: []string{trueClaim, falseClaim}, Box: fuzz.Box{Jobs: 3, Length: 3, Due: 4, Levels: 2}, Cases: 100, Seed: 5}
}

func program(t *testing.T, habit string) Plan {
	return Plan{Shards: 3, Cases: 150, Program: &fuzz.Program{
		Command: []string{self(t), "play", "solver", habit}, Objective: model.LexTardiness, Domain: fuzz.Domain{MaxJobs: 4},
	}}
}

func planned(t testing.TB, p Plan) *Campaign {
	t.Helper()
	return must(Create(t.Context(), t.TempDir(), p))(t)
}

func finished(t testing.TB, p Plan) *Campaign {
	t.Helper()
	c := planned(t, p)
	check(t, c.Run(t.Context(), RunOptions{}))
	return c
}

func merged(t testing.TB, c *Campaign) []fuzz.Result {
	t.Helper()
	results, _, err := c.Merge(t.Context(), "")
	check(t, err)
	return results
}

func asJSON(t testing.TB, results []fuzz.Result) string {
	t.Helper()
	var out bytes.Buffer
	check(t, report.AuditJSON(&out, results))
	return out.String()
}

func hashes(t testing.TB, corpusDir string) (all []string) {
	t.Helper()
	for _, e := range must(corpus.Load(corpusDir))(t) {
		all = append(all, e.Hash())
	}
	return all
}

func (c *Campaign) corpusDir() string { return filepath.Join(c.dir, "corpus") }

// rewrite changes a stored file, and gives it a checksum that matches.
func rewrite[T any](t *testing.T, path string, change func(*T)) {
	t.Helper()
	var content T
	check(t, unseal(must(os.ReadFile(path))(t), &content))
	change(&content)
	check(t, os.WriteFile(path, must(seal(content))(t), 0o666))
}
