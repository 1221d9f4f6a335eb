package cli

import (
	"errors"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strconv"
	"strings"
	"testing"

	"github.com/rogpeppe/go-internal/testscript"
)

// TestMain puts two programs on PATH: hiersched, and the solver of solver_test.go.
func TestMain(m *testing.M) {
	if os.Getenv("GORACE") == "" {
		os.Setenv("GORACE", "atexit_sleep_ms=0") // or each run of a program would take a second
	}
	testscript.Main(m, map[string]func(){
		"hiersched": func() { os.Exit(Main()) },
		"solver":    solverMain,
	})
}

// TestScripts runs testdata/script. Besides the usual commands, the scripts have
//
//	exits STATUS PROGRAM ARG…   run a program, which must exit with that status
//	paste STATUS                the same for the last "Replay:" line, through sh
func TestScripts(t *testing.T) {
	python := barePython(t)
	testscript.Run(t, testscript.Params{
		Setup: func(env *testscript.Env) error {
			if own, rest, _ := strings.Cut(env.Getenv("PATH"), string(os.PathListSeparator)); python != "" {
				env.Setenv("PATH", strings.Join([]string{own, filepath.Dir(python), rest}, string(os.PathListSeparator)))
			}
			return nil
		},
		Dir:                 "testdata/script",
		RequireExplicitExec: true,
		Cmds:                map[string]func(*testscript.TestScript, bool, []string){"exits": exits, "paste": paste},
	})
}

// barePython returns the path of a python3 in an empty virtual environment, or "" if there is none.
// It starts several times faster than one that has a version manager or packages to load.
func barePython(t *testing.T) string {
	folder := t.TempDir()
	if exec.CommandContext(t.Context(), "python3", "-m", "venv", "--without-pip", folder).Run() != nil {
		return ""
	}
	python, _ := exec.LookPath(filepath.Join(folder, "bin", "python3"))
	return python
}

func exits(ts *testscript.TestScript, negated bool, args []string) {
	if negated || len(args) < 2 {
		ts.Fatalf("usage: exits STATUS PROGRAM ARG…")
	}
	got, err := exitCode(ts.Exec(args[1], args[2:]...))
	ts.Check(err)
	if strconv.Itoa(got) != args[0] || strings.Contains(ts.ReadFile("stderr"), "goroutine ") {
		ts.Fatalf("exit status %d, want %s and no panic", got, args[0])
	}
}

func paste(ts *testscript.TestScript, negated bool, args []string) {
	lines := regexp.MustCompile(`(?m)^Replay: (.*)$`).FindAllStringSubmatch(ts.ReadFile("stdout"), -1)
	if len(lines) == 0 || len(args) != 1 {
		ts.Fatalf("paste takes a status, and needs a replay command on standard output")
	}
	exits(ts, negated, []string{args[0], "sh", "-c", lines[len(lines)-1][1]})
}

// exitCode returns an error only for a program that did not run.
func exitCode(err error) (int, error) {
	if exit, ok := errors.AsType[*exec.ExitError](err); ok {
		return exit.ExitCode(), nil
	}
	return 0, err
}

// run runs hiersched, which must exit with a given status, and returns its standard output.
func run(t *testing.T, want status, args ...string) string {
	t.Helper()
	var stdout, stderr strings.Builder
	cmd := exec.Command("hiersched", args...)
	cmd.Stdout, cmd.Stderr = &stdout, &stderr
	if got, err := exitCode(cmd.Run()); err != nil || got != int(want) {
		t.Fatalf("hiersched %q: exit status %d, %v; want %d\n%.2000s\n%s", args, got, err, int(want), &stdout, &stderr)
	}
	return stdout.String()
}
