package fuzz

import (
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"
	"unicode/utf8"

	"example.com/hiersched/corpus"
)

// TestKitInAnotherModule runs the tests in testdata/user with go test, as their author would.
func TestKitInAnotherModule(t *testing.T) {
	if testing.Short() {
		t.Skip("it builds a test binary")
	}
	t.Parallel()
	module := newUserModule(t)
	for name, scenario := range map[string]func(*user){
		"the job-file reader is not linked":   testImports,
		"every setup has its teardown":        testTeardown,
		"a failure fits one screen":           testOneScreen,
		"a large failure has a diff":          testLargeFailure,
		"m.Run twice is never cached":         testRunTwice,
		"a re-run reaches the second m.Run":   testSecondRun,
		"a program is never cached":           testProgramUncached,
		"a re-run keeps a flag.Func":          testFlagFunc,
		"a slow solver is undecided in time":  testSlowSolver,
		"a slow solver passes under -fuzz":    testSlowSolverFuzzed,
		"a single timeout is shown":           testSingleTimeout,
		"only Value may change its input":     testChangedInput,
		"a failure may need earlier requests": testEarlierRequests,
	} {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			dir := t.TempDir()
			scenario(&user{T: t, module: module, dir: dir, corpus: filepath.Join(dir, "corpus")})
		})
	}
}

func testTeardown(u *user) {
	u.fails("-run=TestWrong$")
	setups := u.events("setup")
	if setups < 2 {
		u.Fatal("the failure was not confirmed in a re-run")
	}
	for _, event := range []string{"test", "cleanup", "teardown"} {
		if got := u.events(event); got != setups {
			u.Errorf("%q ran %d times, and the setup %d times", event, got, setups)
		}
	}
}

func testOneScreen(u *user) {
	out := u.fails("-run=Wrong$")
	u.wantText(out, "--- FAIL: TestWrong", "--- FAIL: FuzzWrong", "Better order:", "same counterexample that TestWrong reports")
	u.wantScreen(out)
	if strings.Count(out, "Given order:") != 1 || strings.Contains(out, "gotest.") {
		u.Errorf("the finding is not shown exactly once, in the user's terms:\n%s", out)
	}
}

func testLargeFailure(u *user) {
	out := u.fails("-run=TestWrongFrom20Jobs")
	u.wantText(out, "Given order:", "The orders differ here (-want +got)")
	u.wantScreen(out)
}

func testRunTwice(u *user) {
	// A corpus inside the package shows that go test would cache these runs.
	outside := u.corpus
	u.corpus, u.env = "inside-corpus", []string{"RUN_TWICE=1"}
	u.passes("-run=TestCorrect")
	u.wantText(u.passes("-run=TestCorrect"), "(cached)")
	u.corpus = outside
	u.passes("-run=TestCorrect")
	if out := u.passes("-run=TestCorrect"); strings.Contains(out, "(cached)") {
		u.Errorf("a test with a corpus outside its module was cached:\n%s", out)
	}
}

func testSecondRun(u *user) {
	u.env = []string{"RUN_TWICE=1"}
	u.fails("-run=TestWrongInSecondRun")
	u.wantConfirmedFindings()
}

func testProgramUncached(u *user) {
	if _, err := exec.LookPath("python3"); err != nil {
		u.Skip("it needs python3")
	}
	u.corpus, u.env = "program-corpus", []string{"SOLVER_DIR=" + u.dir}
	writeFile(u.T, filepath.Join(u.dir, "solver.py"), "import rule\ndef solve(jobs): return sorted(range(len(jobs)), key=lambda i: jobs[i][rule.FIELD])")
	writeFile(u.T, filepath.Join(u.dir, "rule.py"), "FIELD = 1")
	u.passes("-run=TestProgram")
	writeFile(u.T, filepath.Join(u.dir, "rule.py"), "FIELD = 0 # the length")
	u.wantText(u.fails("-run=TestProgram"), "suboptimal")
}

func testFlagFunc(u *user) {
	out := u.fails("-run=TestChosen", "-args", "-solver", "row order")
	u.wantText(out, "go test -run '^TestChosen$' -args -solver 'row order'")
	u.wantConfirmedFindings()
}

func testSlowSolver(u *user) {
	out := u.fails("-run=TestSlow", "-v", "-timeout=3s")
	early, _, undecided := strings.Cut(out, "is undecided")
	if !undecided || strings.Contains(out, "panic") {
		u.Fatalf("the test did not stop in time:\n%s", out)
	}
	if !regexp.MustCompile(`\d+ of 200 cases after .*\n.*Domain.MaxJobs to [2-8]\b`).MatchString(early) {
		u.Errorf("no progress and advice came before the verdict:\n%s", out)
	}
	u.wantText(out, "-timeout")
}

func testSlowSolverFuzzed(u *user) {
	// These flags are what -fuzz sets. It would also compile every package again, for coverage.
	u.passes("-run=^$", "-args", "-test.fuzz=FuzzSlow", "-test.fuzztime=100x", "-test.parallel=1", "-test.fuzzcachedir="+u.dir)
	if u.events("slow") == 0 {
		u.Error("no case was slow")
	}
	if entries := u.entries(); len(entries) > 0 {
		u.Errorf("a correct solver has the entries %+v", entries)
	}
}

func testSingleTimeout(u *user) {
	u.wantText(u.fails("-run=TestStallsOnce"), "timeout in 1 more request: It did not return within 500ms", "is undecided")
}

func testChangedInput(u *user) {
	out := u.fails("-run=ChangesInput", "-v")
	u.wantText(out, "--- PASS: TestValueChangesInput", "--- FAIL: TestSolverChangesInput", string(corpus.ChangedInput))
}

func testEarlierRequests(u *user) {
	u.wantText(u.fails("-run=TestCache"), "needs earlier requests")
	if entries := u.entries(); len(entries) != 1 || len(entries[0].Earlier) != 1 {
		u.Fatalf("the corpus has %+v", entries)
	}
	u.wantText(u.fails("-run=TestCache"), "still-fails")
}

// newUserModule makes a module that requires this one, and builds its test binary.
func newUserModule(t *testing.T) string {
	root, err := filepath.Abs("..")
	if err != nil {
		t.Fatal(err)
	}
	module := t.TempDir()
	if err := os.CopyFS(module, os.DirFS(filepath.Join("testdata", "user"))); err != nil {
		t.Fatal(err)
	}
	for _, name := range []string{"go.mod", "go.sum"} {
		data, err := os.ReadFile(filepath.Join(root, name))
		if err != nil {
			t.Fatal(err)
		}
		writeFile(t, filepath.Join(module, name), string(data))
	}
	for _, args := range [][]string{
		{"mod", "edit", "-module=example.org/user", "-require=example.com/hiersched@v0.0.0", "-replace=example.com/hiersched=" + root},
		slices.Concat(goTest, []string{"-c"}),
	} {
		if out, err := goCommand(t, module, args...).CombinedOutput(); err != nil {
			t.Fatalf("go %v: %v\n%s", args, err, out)
		}
	}
	return module
}

// goTest starts each go test command. With -o, it reuses the binary and does not link again.
var goTest = []string{"test", "-vet=off", "-o=" + filepath.Join("bin", "user.test"), "."}

func goCommand(t *testing.T, module string, args ...string) *exec.Cmd {
	cmd := exec.CommandContext(t.Context(), "go", args...)
	cmd.Dir = module
	cmd.Env = slices.DeleteFunc(cmd.Environ(), func(setting string) bool { return strings.HasPrefix(setting, "HIERSCHED_") })
	cmd.Env = append(cmd.Env, "GOWORK=off")
	return cmd
}

func writeFile(t *testing.T, path, text string) {
	t.Helper()
	if err := os.WriteFile(path, []byte(text), 0o600); err != nil {
		t.Fatal(err)
	}
}

// A user runs go test in the module, with a corpus and a scratch folder of their own.
type user struct {
	*testing.T
	module, dir, corpus string
	env                 []string
}

func (u *user) passes(args ...string) string { u.Helper(); return u.run(true, args) }
func (u *user) fails(args ...string) string  { u.Helper(); return u.run(false, args) }

func (u *user) run(wantPass bool, args []string) string {
	u.Helper()
	cmd := goCommand(u.T, u.module, slices.Concat(goTest, args)...)
	cmd.Env = slices.Concat(cmd.Env, u.env, []string{"HIERSCHED_CORPUS=" + u.corpus, "EVENTS=" + filepath.Join(u.dir, "events")})
	out, err := cmd.CombinedOutput()
	if passed := err == nil; passed != wantPass {
		u.Fatalf("go test %v ends with the error %v:\n%s", args, err, out)
	}
	text := strings.ReplaceAll(string(out), u.corpus, "CORPUS")
	u.Log(text)
	return text
}

// events counts how often the user's tests have recorded an event.
func (u *user) events(event string) int {
	data, err := os.ReadFile(filepath.Join(u.dir, "events"))
	if err != nil {
		u.Fatal(err)
	}
	return strings.Count(string(data), event+"\n")
}

func (u *user) entries() []corpus.Entry {
	entries, err := corpus.Load(u.corpus)
	if err != nil {
		u.Fatal(err)
	}
	return entries
}

// wantConfirmedFindings checks that the re-runs tested the solver that had failed.
func (u *user) wantConfirmedFindings() {
	u.Helper()
	entries := u.entries()
	if len(entries) == 0 || u.events("setup") < 2 {
		u.Fatalf("there are %d entries after %d runs", len(entries), u.events("setup"))
	}
	for _, e := range entries {
		if e.Origin.Unrepeated {
			u.Errorf("a re-run did not repeat the failure: %s", e.Finding.Message)
		}
	}
}

func (u *user) wantText(out string, texts ...string) {
	u.Helper()
	for _, text := range texts {
		if !strings.Contains(out, text) {
			u.Errorf("the output lacks %q", text)
		}
	}
}

func (u *user) wantScreen(out string) {
	u.Helper()
	const height, width = 45, 120
	lines := strings.Split(strings.TrimSpace(out), "\n")
	if len(lines) > height {
		u.Errorf("the output has %d lines", len(lines))
	}
	for _, line := range lines {
		if utf8.RuneCountInString(line) > width {
			u.Errorf("this line is too long: %s", line)
		}
	}
}

func testImports(u *user) {
	out, err := goCommand(u.T, u.module, "list", "-deps", "-test", ".").CombinedOutput()
	if err != nil {
		u.Fatalf("go list: %v\n%s", err, out)
	}
	for _, unwanted := range []string{"hiersched/model/jobfile", "hiersched/internal/reading/format\n", "golang.org/x/text/encoding", "archive/zip"} {
		if strings.Contains(string(out), unwanted) {
			u.Errorf("a user's test links %s", unwanted)
		}
	}
}
