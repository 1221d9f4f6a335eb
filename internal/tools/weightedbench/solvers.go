//go:build unix

package main

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"math"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strconv"
	"strings"
	"syscall"
	"time"

	"example.com/hiersched/algorithms"
	"example.com/hiersched/model"
	"example.com/hiersched/model/jobfile"
	"example.com/hiersched/model/lp"
)

// An outcome is what a solver made of an instance.
type outcome struct {
	proved bool  // it says that its schedule is optimal
	value  int64 // the tardy weight of that schedule, measured here
	time   time.Duration
}

func cpuTime() time.Duration {
	var used syscall.Rusage
	_ = syscall.Getrusage(syscall.RUSAGE_SELF, &used) // fails only on a bad argument
	return time.Duration(used.Utime.Nano() + used.Stime.Nano())
}

// solveOurs reads a job file and solves it, within a limit of CPU time.
func solveOurs(text string, limit time.Duration) (jobfile.Entry, outcome, error) {
	start := cpuTime()
	ctx, cancel := context.WithCancel(context.Background())
	defer cancel()
	go func() {
		for ctx.Err() == nil && cpuTime()-start < limit {
			time.Sleep(50 * time.Millisecond)
		}
		cancel()
	}()
	file, err := jobfile.Read(strings.NewReader(text), "jobs.csv", jobfile.Options{Weighted: true})
	if err != nil {
		return jobfile.Entry{}, outcome{}, err
	}
	e := file.Entries[0]
	solution, err := new(algorithms.Solver).SolveWeighted(ctx, e.Instance, e.Weights)
	if err != nil && !errors.Is(err, model.ErrUndecided) {
		return e, outcome{}, err
	}
	o := outcome{proved: solution.Optimal, time: cpuTime() - start}
	o.value = tardyWeight(e, solution.Order)
	if o.value < solution.Bound || o.proved && o.value != solution.Bound {
		return e, o, fmt.Errorf("our schedule has the tardy weight %d, and our bound is %d", o.value, solution.Bound)
	}
	return e, o, e.Instance.ValidateSchedule(solution.Order)
}

func tardyWeight(e jobfile.Entry, order model.Schedule) (weight int64) {
	for slot := range e.Instance.Timeline(order) {
		weight += slot.Tardy * e.Weights[slot.Job]
	}
	return weight
}

// peerArguments make each peer solve model.lp on one thread, to a gap of zero, and write answer.txt.
var peerArguments = map[string][]string{
	"cbc":   {"model.lp", "ratio", "0", "solve", "solu", "answer.txt"},
	"highs": {"--model_file", "model.lp", "--options_file", "options.txt", "--solution_file", "answer.txt"},
}

var (
	optimalStatus = regexp.MustCompile(`\A(Optimal - |Model status\nOptimal\n)`)
	tardyVariable = regexp.MustCompile(`(?m)(?:^| )t(\d+) +(\S+)`)
)

// solveByPeer runs a peer on the program that `hiersched lp` exports.
func solveByPeer(peer string, e jobfile.Entry, limit time.Duration) (outcome, error) {
	dir, err := os.MkdirTemp("", "weightedbench")
	if err != nil {
		return outcome{}, err
	}
	defer os.RemoveAll(dir)
	var program bytes.Buffer
	err = errors.Join(
		lp.WriteWeighted(&program, e.Instance, e.Weights, e.WeightScale),
		os.WriteFile(filepath.Join(dir, "model.lp"), program.Bytes(), 0o600),
		os.WriteFile(filepath.Join(dir, "options.txt"), []byte("threads = 1\nmip_rel_gap = 0\n"), 0o600))
	if err != nil {
		return outcome{}, err
	}

	// The peers' own limits go by the wall clock, or are checked too seldom. The shell's limit
	// is coarse, so it is set a fifth higher.
	script := fmt.Sprintf(`ulimit -t %d && exec "$@"`, int(math.Ceil(1.2*limit.Seconds())))
	cmd := exec.Command("sh", append([]string{"-c", script, "sh", peer}, peerArguments[peer]...)...)
	cmd.Dir = dir
	log, err := cmd.CombinedOutput()
	if cmd.ProcessState == nil {
		return outcome{}, err
	}
	o := outcome{time: cmd.ProcessState.UserTime() + cmd.ProcessState.SystemTime()}
	if !cmd.ProcessState.Exited() || o.time > limit {
		return o, nil
	}
	answer, err := os.ReadFile(filepath.Join(dir, "answer.txt"))
	if err != nil {
		return o, fmt.Errorf("%s wrote no answer: %w\n%s", peer, err, log)
	}
	if !optimalStatus.Match(answer) {
		return o, nil
	}
	o.proved = true
	o.value, err = measureAnswer(e, string(answer))
	return o, err
}

// measureAnswer returns the tardy weight of the schedule that a peer's variables stand for.
func measureAnswer(e jobfile.Entry, answer string) (int64, error) {
	onTime := make([]int64, len(e.Instance.Jobs))
	for row, j := range e.Instance.Jobs {
		onTime[row] = min(j.Copies(), max(j.D, 0)/j.P)
	}
	primal, _, _ := strings.Cut(answer, "# Dual")
	for _, match := range tardyVariable.FindAllStringSubmatch(primal, -1) {
		number, numberErr := strconv.Atoi(match[1])
		tardy, valueErr := strconv.ParseFloat(match[2], 64)
		if err := errors.Join(numberErr, valueErr); err != nil {
			return 0, err
		}
		onTime[number-1] -= int64(math.Round(tardy))
	}
	edd, err := algorithms.EDD(e.Instance)
	if err != nil {
		return 0, err
	}
	var order model.Schedule
	for _, run := range edd {
		order = order.Append(run.Job, onTime[run.Job])
	}
	for row, j := range e.Instance.Jobs {
		order = order.Append(row, j.Copies()-onTime[row])
	}
	return tardyWeight(e, order), e.Instance.ValidateSchedule(order)
}
