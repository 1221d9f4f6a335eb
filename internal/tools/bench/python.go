package main

import (
	"bytes"
	"cmp"
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
)

// A driver is a Python process that stays up between solves. peers/driver.py has its protocol.
type driver struct {
	python, script string
	cmd            *exec.Cmd // nil if it is not running
	requests       io.Writer
	answers        *json.Decoder
	messages       bytes.Buffer
	version        string
}

func startHiGHS(ctx context.Context) (peer, error) {
	return startPython(ctx, "HiGHS", "highs", "highspy")
}

func startCPSAT(ctx context.Context) (peer, error) {
	p, err := startPython(ctx, "CP-SAT", "cpsat", "ortools")
	p.readsJobs = true
	return p, err
}

func startPython(ctx context.Context, name, script, library string) (peer, error) {
	variable := strings.ToUpper(script) + "_PYTHON"
	d := driver{python: cmp.Or(os.Getenv(variable), "python3"), script: filepath.Join("internal/tools/bench/peers", script+".py")}
	if err := d.start(ctx); err != nil {
		lines := strings.Split(err.Error(), "\n")
		return peer{}, fmt.Errorf("%s (%s). Run `pip install %s`, or name a Python that has it in %s, and start from the root of the checkout",
			name, lines[len(lines)-1], library, variable)
	}
	return peer{name: name, version: d.version, solve: d.solve, stop: d.stop}, nil
}

func (d *driver) start(ctx context.Context) error {
	cmd := exec.Command(d.python, "-B", d.script)
	cmd.Env = append(os.Environ(), "OPENBLAS_NUM_THREADS=1")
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

func (d *driver) stop() {
	if d.cmd != nil {
		// Either call fails only to say that the process has ended.
		_ = d.cmd.Process.Kill()
		_ = d.cmd.Wait()
		d.cmd = nil
	}
}

var errTimer = errors.New("the limit on CPU time ended the driver")

// receive reads one answer. If there is none, it stops the process.
func (d *driver) receive(ctx context.Context, answer any) error {
	process := d.cmd.Process
	spare := context.AfterFunc(ctx, func() { _ = process.Kill() })
	err := d.answers.Decode(answer)
	if !spare() {
		err = ctx.Err()
	}
	if err != nil {
		cmd := d.cmd
		d.stop()
		if endedByTimer(cmd.ProcessState) {
			return errTimer
		}
		return fmt.Errorf("the driver did not answer: %w\n%s", err, bytes.TrimSpace(d.messages.Bytes()))
	}
	return nil
}

func (d *driver) solve(ctx context.Context, r request) (outcome, error) {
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
	if err := d.receive(ctx, &answer); errors.Is(err, errTimer) {
		return outcome{}, nil
	} else if err != nil {
		return outcome{}, err
	}
	if answer.Status == "optimal" {
		return outcome{proved: true, value: answer.Value, time: seconds(answer.Seconds)}, nil
	}
	return outcome{time: seconds(answer.Seconds)}, fmt.Errorf("%w: the status is %q", errNoOptimum, answer.Status)
}
