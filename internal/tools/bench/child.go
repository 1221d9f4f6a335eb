package main

import (
	"bytes"
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"time"
)

// The first arguments with which the benchmark runs itself.
const (
	asLauncher = "-as-launcher" // followed by a file for standard output, and a command
	asWorker   = "-as-worker"   // followed by a task in JSON
)

// runChild does the work of a launcher or a worker, if the arguments ask for one.
func runChild(args []string) bool {
	var result any
	var err error
	switch {
	case len(args) > 2 && args[0] == asLauncher:
		result, err = launch(args[1], args[2:])
	case len(args) == 2 && args[0] == asWorker:
		result, err = work(args[1])
	default:
		return false
	}
	if err == nil {
		err = json.NewEncoder(os.Stdout).Encode(result)
	}
	if err != nil {
		fmt.Fprintln(os.Stderr, err)
		os.Exit(1)
	}
	return true
}

// A usage is what a process cost, from start to exit.
type usage struct {
	Time time.Duration
	Peak int64 // the most bytes resident; 0 where the system does not say
}

// measure runs a command, and decodes the JSON that it prints into result.
//
// On Linux a process starts with the peak memory of its parent, which here may have
// held a million jobs. So the command is started by a fresh copy of this program, a
// launcher, from which it can inherit only the size of this program at rest.
func (b *bench) measure(ctx context.Context, result any, command ...string) (usage, error) {
	self, err := os.Executable()
	if err != nil {
		return usage{}, err
	}
	output := filepath.Join(b.dir, "output.json")
	var messages bytes.Buffer
	// The context does not kill the launcher, which would orphan the command. Ctrl-C
	// reaches both.
	cmd := exec.Command(self, append([]string{asLauncher, output}, command...)...)
	cmd.Stderr = &messages
	report, err := cmd.Output()
	if err = errors.Join(err, ctx.Err()); err != nil {
		return usage{}, fmt.Errorf("%v: %w\n%s", command, err, bytes.TrimSpace(messages.Bytes()))
	}
	printed, err := os.ReadFile(output)
	if err != nil {
		return usage{}, err
	}
	var u usage
	err = errors.Join(json.Unmarshal(report, &u), json.Unmarshal(printed, result))
	return u, err
}

func launch(output string, command []string) (usage, error) {
	file, err := os.Create(output)
	if err != nil {
		return usage{}, err
	}
	defer file.Close()
	cmd := exec.Command(command[0], command[1:]...)
	cmd.Stdout, cmd.Stderr = file, os.Stderr
	start := time.Now()
	if err := cmd.Run(); err != nil {
		return usage{}, err
	}
	return usage{Time: time.Since(start), Peak: peakMemory(cmd.ProcessState)}, nil
}
