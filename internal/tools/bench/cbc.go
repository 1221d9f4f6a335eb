package main

import (
	"context"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"os/exec"
	"regexp"
	"strconv"
	"strings"
	"time"
)

var (
	cbcVersion = regexp.MustCompile(`Version: (\S+)`)
	// The first of these lines is the solve's. Where presolve did it all, there may be
	// only the total.
	cbcTime = regexp.MustCompile(`(?m)^(?:Time|Total time) \(CPU seconds\):\s+([0-9.]+)`)
)

func startCBC(ctx context.Context) (peer, error) {
	banner, err := exec.CommandContext(ctx, "cbc", "-quit").Output()
	if err != nil {
		return peer{}, fmt.Errorf("CBC (%w). Install it with `apt-get install coinor-cbc` or `brew install cbc`", err)
	}
	p := peer{name: "CBC", version: "(version unknown)", solve: solveCBC}
	if m := cbcVersion.FindSubmatch(banner); m != nil {
		p.version = string(m[1])
	}
	return p, nil
}

func solveCBC(ctx context.Context, r request) (outcome, error) {
	answerFile := r.file + ".answer"
	if err := os.Remove(answerFile); err != nil && !errors.Is(err, fs.ErrNotExist) {
		return outcome{}, err
	}
	// CBC has one thread unless it is given more.
	args := []string{r.file, "sec", fmt.Sprint(r.limit.Seconds()), "ratio", "0"}
	if !r.presolve {
		args = append(args, "presolve", "off", "preprocess", "off")
	}
	log, err := exec.CommandContext(ctx, "cbc", append(args, "solve", "solu", answerFile)...).Output()
	if err != nil {
		return outcome{}, err
	}
	answer, err := os.ReadFile(answerFile)
	if err != nil {
		return outcome{}, fmt.Errorf("%w, after\n%s", err, log)
	}
	return readCBC(string(log), string(answer), r.limit)
}

// readCBC goes by the status in the answer, since CBC exits with 0 whatever happened.
func readCBC(log, answer string, limit time.Duration) (outcome, error) {
	m := cbcTime.FindStringSubmatch(log)
	if m == nil {
		return outcome{}, fmt.Errorf("there is no time in the log:\n%s", log)
	}
	s, err := strconv.ParseFloat(m[1], 64)
	if err != nil {
		return outcome{}, err
	}
	status, _, _ := strings.Cut(answer, "\n")
	if value, found := strings.CutPrefix(status, "Optimal - objective value"); found {
		v, err := strconv.ParseFloat(strings.TrimSpace(value), 64)
		return outcome{proved: err == nil, value: v, time: seconds(s)}, err
	}
	// When the time runs out in preprocessing, CBC calls the program infeasible.
	if strings.HasPrefix(status, "Stopped on time") || seconds(s) >= limit*9/10 {
		return outcome{}, nil
	}
	return outcome{time: seconds(s)}, fmt.Errorf("%w: the status is %q", errNoOptimum, status)
}
