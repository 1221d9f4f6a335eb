package main

import (
	"bytes"
	"cmp"
	"context"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"time"
)

const (
	targetPackage = "example.com/hiersched/internal/tools/heldout/score"
	target        = "^FuzzFault$"
	faultVariable = "HIERSCHED_HELDOUT" // tells the target its fault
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

// native fuzzes each fault in an empty folder, and prints what was found. It builds
// the binary that go test -fuzz would, and names a cache for it as go test does.
func (s scorer) native(ctx context.Context, limit time.Duration) error {
	binary := filepath.Join(s.dir, "target.exe")
	if output, err := exec.CommandContext(ctx, "go", "test", "-c", "-fuzz", target, "-o", binary, targetPackage).CombinedOutput(); err != nil {
		return fmt.Errorf("building the target, which must be done inside the module: %w\n%s", err, output)
	}
	var (
		missed         []string
		broke          int
		total, stalled time.Duration
	)
	for _, f := range s.faults {
		dir, err := os.MkdirTemp(s.dir, "fuzz")
		if err != nil {
			return err
		}
		cmd := exec.CommandContext(ctx, binary, "-test.run=^$", "-test.fuzz="+target,
			"-test.fuzztime="+limit.String(), "-test.fuzzcachedir="+filepath.Join(dir, "cache"))
		cmd.Dir = dir
		cmd.Env = append(cmd.Environ(), faultVariable+"="+f.Name, "HIERSCHED_CORPUS="+filepath.Join(dir, "corpus"))
		output, err := cmd.CombinedOutput()
		if cmd.ProcessState == nil || ctx.Err() != nil {
			return cmp.Or(ctx.Err(), err)
		}
		o := readOutcome(output, err != nil)
		switch {
		case o.broke:
			broke++
			missed = append(missed, f.Name+" (failed with no finding)")
		case !o.found:
			missed = append(missed, f.Name)
		}
		total, stalled = total+o.time, stalled+o.stalled
	}
	fmt.Fprintf(s.out, "native, %v each: found %d/%d; stood still (0/sec) for %v of %v (%.0f%%)\n",
		limit, len(s.faults)-len(missed), len(s.faults), stalled, total, 100*stalled.Seconds()/max(1, total.Seconds()))
	if broke > 0 {
		fmt.Fprintf(s.out, "  runs that failed with no finding, counted as missed: %d\n", broke)
	}
	s.list(missed)
	return nil
}
