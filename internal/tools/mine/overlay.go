package main

import (
	"encoding/json"
	"os"
	"os/exec"
	"path/filepath"
	"strings"

	"example.com/hiersched/internal/tools/mutant"
)

const mutatedVariable = "HIERSCHED_MINE_MUTATED"

func mutated() bool { return os.Getenv(mutatedVariable) != "" }

// rerunMutated runs this command again, built with switches in the designs.
func rerunMutated() error {
	scratch, err := os.MkdirTemp("", "mine")
	if err != nil {
		return err
	}
	defer func() { _ = os.RemoveAll(scratch) }()
	folder, err := filepath.Abs(filepath.Join("internal", "tools", "designs"))
	if err != nil {
		return err
	}
	files, err := os.ReadDir(folder)
	if err != nil {
		return err
	}
	replace, sites := map[string]string{}, 0
	for _, file := range files {
		if !strings.HasSuffix(file.Name(), ".go") || strings.HasSuffix(file.Name(), "_test.go") {
			continue
		}
		from, to := filepath.Join(folder, file.Name()), filepath.Join(scratch, file.Name())
		source, err := os.ReadFile(from)
		if err == nil {
			source, sites, err = mutant.Rewrite(source, sites)
		}
		if err == nil {
			replace[from], err = to, os.WriteFile(to, source, 0o600)
		}
		if err != nil {
			return err
		}
	}
	overlay := filepath.Join(scratch, "overlay.json")
	text, _ := json.Marshal(map[string]any{"Replace": replace}) // strings always marshal
	if err := os.WriteFile(overlay, text, 0o600); err != nil {
		return err
	}
	again := exec.Command("go", append([]string{"run", "-overlay", overlay, "./internal/tools/mine"}, os.Args[1:]...)...)
	again.Env, again.Stdout, again.Stderr = append(os.Environ(), mutatedVariable+"=1"), os.Stdout, os.Stderr
	return again.Run()
}
