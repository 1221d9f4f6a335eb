package main

import (
	"bytes"
	"context"
	"encoding/json"
	"fmt"
	"io"
	"os"
	"os/exec"
	"path/filepath"
)

// A nodeDriver is a node process that stays up between solves, because compiling a
// solver's WebAssembly takes seconds.
type nodeDriver struct {
	dir      string    // of solve.mjs
	cmd      *exec.Cmd // nil if it is not running
	requests io.Writer
	answers  *json.Decoder
	messages bytes.Buffer
	version  string
}

func startHiGHS(ctx context.Context) (peer, error) { return startNode(ctx, "HiGHS", "highs") }

func startCPSAT(ctx context.Context) (peer, error) {
	p, err := startNode(ctx, "CP-SAT", "cpsat")
	p.readsJobs = true
	return p, err
}

func startNode(ctx context.Context, name, folder string) (peer, error) {
	d := nodeDriver{dir: "internal/tools/bench/" + folder}
	_, err := os.Stat(filepath.Join(d.dir, "node_modules"))
	if err == nil {
		err = d.start(ctx)
	}
	if err != nil {
		return peer{}, fmt.Errorf("%s (%w). It needs Node.js 20 or later; from the root of the checkout, run `npm install --no-package-lock --prefix %s`", name, err, d.dir)
	}
	return peer{name: name, version: d.version + " (WebAssembly)", solve: d.solve, stop: d.stop}, nil
}

func (d *nodeDriver) start(ctx context.Context) error {
	cmd := exec.Command("node", filepath.Join(d.dir, "solve.mjs"))
	d.messages.Reset()
	cmd.Stderr = &d.messages
	requests, err := cmd.StdinPipe()
	if err != nil {
		return err
	}
	answers, err := cmd.StdoutPipe()
	if err != nil {
		return err
	}
	if err := cmd.Start(); err != nil {
		return err
	}
	d.cmd, d.requests, d.answers = cmd, requests, json.NewDecoder(answers)
	return d.receive(ctx, &d.version)
}

func (d *nodeDriver) stop() {
	if d.cmd != nil {
		// Either call fails only to say that the process has ended.
		_ = d.cmd.Process.Kill()
		_ = d.cmd.Wait()
		d.cmd = nil
	}
}

// receive reads one answer. If there is none, it stops the process.
func (d *nodeDriver) receive(ctx context.Context, answer any) error {
	process := d.cmd.Process
	spare := context.AfterFunc(ctx, func() { _ = process.Kill() })
	err := d.answers.Decode(answer)
	if !spare() {
		err = ctx.Err()
	}
	if err != nil {
		d.stop()
		return fmt.Errorf("the driver did not answer: %w\n%s", err, bytes.TrimSpace(d.messages.Bytes()))
	}
	return nil
}

func (d *nodeDriver) solve(ctx context.Context, r request) (outcome, error) {
	if d.cmd == nil {
		if err := d.start(ctx); err != nil {
			return outcome{}, err
		}
	}
	if err := json.NewEncoder(d.requests).Encode(map[string]any{"file": r.file, "seconds": r.limit.Seconds(), "presolve": r.presolve}); err != nil {
		return outcome{}, err
	}
	var answer struct {
		Status         string
		Value, Seconds float64
	}
	if err := d.receive(ctx, &answer); err != nil {
		return outcome{}, err
	}
	switch answer.Status {
	case "optimal":
		return outcome{proved: true, value: answer.Value, time: seconds(answer.Seconds)}, nil
	case "timeLimit":
		return outcome{}, nil
	}
	return outcome{time: seconds(answer.Seconds)}, fmt.Errorf("%w: the status is %q", errNoOptimum, answer.Status)
}
