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

const highsDir = "internal/tools/bench/highs"

// A highsDriver is a node process that stays up between solves, because compiling
// HiGHS takes seconds.
type highsDriver struct {
	cmd      *exec.Cmd // nil if it is not running
	requests io.Writer
	answers  *json.Decoder
	messages bytes.Buffer
	version  string
}

func startHiGHS(ctx context.Context) (peer, error) {
	var d highsDriver
	_, err := os.Stat(filepath.Join(highsDir, "node_modules", "highs"))
	if err == nil {
		err = d.start(ctx)
	}
	if err != nil {
		return peer{}, fmt.Errorf("HiGHS (%w). It needs Node.js 18 or later; from the root of the checkout, run `npm install --no-package-lock --prefix %s`", err, highsDir)
	}
	return peer{name: "HiGHS", version: d.version + " (WebAssembly)", solve: d.solve, stop: d.stop}, nil
}

func (d *highsDriver) start(ctx context.Context) error {
	cmd := exec.Command("node", filepath.Join(highsDir, "solve.mjs"))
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

func (d *highsDriver) stop() {
	if d.cmd != nil {
		// Either call fails only to say that the process has ended.
		_ = d.cmd.Process.Kill()
		_ = d.cmd.Wait()
		d.cmd = nil
	}
}

// receive reads one answer. If there is none, it stops the process.
func (d *highsDriver) receive(ctx context.Context, answer any) error {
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

func (d *highsDriver) solve(ctx context.Context, r request) (outcome, error) {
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
