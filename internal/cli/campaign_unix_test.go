//go:build unix

package cli

import (
	"os"
	"os/exec"
	"strings"
	"syscall"
	"testing"

	"example.com/hiersched/fuzz/campaign"
	"example.com/hiersched/internal/explain"
)

func TestASignalStopsACampaignWithItsProgressSaved(t *testing.T) {
	t.Parallel()
	dir := t.TempDir()
	run(t, statusOK, "campaign", "plan", dir, "--shards", "1", "--claim", "baseline-edd", "--cases", "1000000000000")
	c, err := campaign.Open(dir)
	if err != nil {
		t.Fatal(err)
	}
	done := func() int64 {
		s, err := c.Status()
		if err != nil {
			t.Fatal(err)
		}
		return s.Done
	}
	for _, signal := range []os.Signal{syscall.SIGTERM, os.Interrupt} {
		before := done()
		var stderr strings.Builder
		cmd := exec.CommandContext(t.Context(), "hiersched", "campaign", "run", dir, "--workers", "1")
		cmd.Stderr = &stderr
		if err := cmd.Start(); err != nil {
			t.Fatal(err)
		}
		eventually(t, "the run has saved", func() bool { return done() > before })
		if err := cmd.Process.Signal(signal); err != nil {
			t.Fatal(err)
		}
		wantExit(t, cmd.Wait(), statusUndecided)
		if want := "stopped after " + explain.Number(done()) + " of"; !strings.Contains(stderr.String(), want) {
			t.Errorf("at %v the run said %q, and the file has it %s", signal, &stderr, want)
		}
	}
}
