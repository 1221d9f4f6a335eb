package main

import (
	"bytes"
	"context"
	"fmt"
	"os/exec"
	"path/filepath"
	"regexp"
	"strings"
	"time"

	"example.com/hiersched/internal/tools/entry"
)

const (
	targetPackage = "example.com/hiersched/internal/tools/score"
	target        = "^FuzzFault$"

	// These tell the target which entry to test.
	setVariable   = "HIERSCHED_SCORE_SET"
	entryVariable = "HIERSCHED_SCORE_ENTRY"
)

var (
	progressLine = regexp.MustCompile(`(?m)^fuzz: elapsed: (\w+), execs: \d+ \((\d+)/sec\)`)
	workerLost   = regexp.MustCompile(`fuzzing process (hung or )?terminated|context deadline exceeded`)
)

// An outcome is what one run of go test -fuzz printed.
type outcome struct {
	found         bool
	broke         bool          // the run failed, but not because the target reported a finding
	time, stalled time.Duration // what the progress lines cover, and those that show 0/sec
}

func readOutcome(output []byte, failed bool) (o outcome) {
	o.found = failed && bytes.Contains(output, []byte("--- FAIL: FuzzFault")) && !workerLost.Match(output)
	o.broke = failed && !o.found
	for _, line := range progressLine.FindAllSubmatch(output, -1) {
		elapsed, err := time.ParseDuration(string(line[1]))
		if err != nil {
			continue
		}
		if string(line[2]) == "0" {
			o.stalled += elapsed - o.time
		}
		o.time = elapsed
	}
	return o
}

// awaitFailure waits until a fuzzing worker leaves a failure for its coordinator, in a test's
// temporary folder under dir, and returns its kind. The run can stop there, since shrinking
// may take minutes. If the context ends first, it returns "".
func awaitFailure(ctx context.Context, dir string) string {
	for {
		if files, _ := filepath.Glob(filepath.Join(dir, "*", "*", "*.failure")); len(files) > 0 {
			return strings.TrimSuffix(filepath.Base(files[0]), ".failure")
		}
		select {
		case <-ctx.Done():
			return ""
		case <-time.After(100 * time.Millisecond):
		}
	}
}

// scoreNative scores go test -fuzz, which starts with an empty cache for each entry. It
// builds once the binary that go test would build, and runs it as go test does.
func (s scorer) scoreNative(ctx context.Context, limit time.Duration) error {
	binary := filepath.Join(s.dir, "target.exe")
	build := exec.CommandContext(ctx, "go", "test", "-c", "-fuzz", target, "-o", binary, targetPackage)
	if output, err := build.CombinedOutput(); err != nil {
		return fmt.Errorf("building the target, which must be done inside the module: %w\n%s", err, output)
	}
	var total, stalled time.Duration
	label := fmt.Sprint("fuzz ", limit)
	err := s.score(ctx, label, func(ctx context.Context, e entry.Entry, dir string) (bool, string, error) {
		ctx, stop := context.WithCancel(ctx)
		defer stop()
		start := time.Now()
		handedOver := make(chan string, 1)
		go func() {
			handedOver <- awaitFailure(ctx, dir)
			stop()
		}()
		cmd := exec.CommandContext(ctx, binary, "-test.run=^$", "-test.fuzz="+target,
			"-test.fuzztime="+limit.String(), "-test.fuzzcachedir="+filepath.Join(dir, "cache"))
		cmd.Dir = dir
		cmd.Env = append(cmd.Environ(), "TMPDIR="+dir, "GOTMPDIR="+dir, setVariable+"="+s.set, entryVariable+"="+e.Name, "HIERSCHED_CORPUS="+filepath.Join(dir, "corpus"))
		output, err := cmd.CombinedOutput()
		if cmd.ProcessState == nil {
			return false, "", err
		}
		stop()
		if kind := <-handedOver; kind != "" {
			return true, fmt.Sprint(kind, " after ", time.Since(start).Round(time.Second)), nil
		}
		o := readOutcome(output, err != nil)
		total += o.time
		stalled += o.stalled
		if o.broke {
			return false, "the run failed with no finding", nil
		}
		return o.found, fmt.Sprint("after ", o.time), nil
	})
	if err == nil {
		fmt.Fprintf(s.out, "%s: stood still (0/sec) for %v of %v\n", label, stalled, total)
	}
	return err
}
