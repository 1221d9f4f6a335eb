package cli

import (
	"os/exec"
	"path/filepath"
	"strings"
	"testing"
)

const examples = "../../docs/examples/"

func TestGoExampleSolverPasses(t *testing.T) {
	t.Parallel()
	solver := filepath.Join(t.TempDir(), "solver.exe")
	if out, err := exec.Command("go", "build", "-buildvcs=false", "-o", solver, examples+"go").CombinedOutput(); err != nil {
		t.Fatalf("%v\n%s", err, out)
	}
	run(t, statusOK, "verify", "--objective", "lex-tardiness", "--cases", "300", "--", solver)
	run(t, statusFault, "verify", "--objective", "lex-tardy-jobs", "--cases", "300", "--max-jobs", "5", "--fail-fast", "--", solver)
}

func TestPythonExampleSolversPass(t *testing.T) {
	t.Parallel()
	python := barePython(t)
	if python == "" {
		t.Skip("python3 cannot make a virtual environment here")
	}
	for file, flags := range map[string]string{
		"lex_tardiness.py": "--objective lex-tardiness --cases 200 --max-jobs 40",
		"feasible.py":      "--criterion tardiness --cases 200 --max-jobs 40",
		"moore.py":         "--classical --objective tardy-jobs --protocol text --cases 8",
		"reduction.py":     "--reduction --cases 200",
	} {
		t.Run(file, func(t *testing.T) {
			run(t, statusOK, append(strings.Fields("verify "+flags), "--", python, examples+"python/"+file)...)
		})
	}
}
