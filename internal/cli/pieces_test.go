package cli

import (
	"bufio"
	"errors"
	"io"
	"strings"
	"testing"

	"github.com/spf13/cobra"

	"example.com/hiersched/reductions"
)

func TestEveryCommandHasExamplesThatParse(t *testing.T) {
	newRoot := func() *cobra.Command { return (&app{out: bufio.NewWriter(io.Discard)}).root() }
	var visit func(*cobra.Command)
	visit = func(cmd *cobra.Command) {
		if !strings.Contains(cmd.Example, "hiersched ") {
			t.Errorf("%s has no example", cmd.CommandPath())
		}
		for line := range strings.Lines(cmd.Example) {
			for part := range strings.SplitSeq(line, " | ") {
				if words := strings.Fields(part); len(words) > 0 && words[0] == "hiersched" {
					found, rest, err := newRoot().Find(words[1:])
					if err = errors.Join(err, found.ParseFlags(rest)); err != nil {
						t.Errorf("%s: %v", part, err)
					}
				}
			}
		}
		for _, sub := range cmd.Commands() {
			visit(sub)
		}
	}
	visit(newRoot())
}

func TestInvocation(t *testing.T) {
	cached := "/cache/go-build/ab/" + strings.Repeat("ab", 32) + "-d/hiersched"
	for _, c := range []struct{ dir, arg0, want string }{
		{"../..", "hiersched", "hiersched"},
		{"../..", "./exe/hiersched", "./exe/hiersched"},
		{"../..", "/tmp/go-build123/b001/exe/hiersched", "go run ./cmd/hiersched"},
		{"../..", cached, "go run ./cmd/hiersched"},
		{".", cached, "go run example.com/hiersched/cmd/hiersched"},
	} {
		t.Run(c.want, func(t *testing.T) {
			t.Chdir(c.dir)
			if got := strings.Join(invocation(c.arg0), " "); got != c.want {
				t.Errorf("invocation(%q) = %q, want %q", c.arg0, got, c.want)
			}
		})
	}
}

func TestMemoryFlag(t *testing.T) {
	const refused = 0
	for text, want := range map[string]int64{
		"512": 512, "64k": 64 << 10, "256MB": 256 << 20, "1.5 GiB": 3 << 29,
		"": refused, "0": refused, "-1GB": refused, "MB": refused, "1XB": refused, "9999999999TB": refused,
	} {
		var got int64
		cmd := new(cobra.Command)
		memoryFlag(cmd, &got)
		if err := cmd.Flags().Set("memory", text); got != want || (err != nil) != (want == refused) {
			t.Errorf("--memory %q gives %d, %v; want %d", text, got, err, want)
		}
	}
}

func TestProgressIsDrawnAndCleared(t *testing.T) {
	var screen strings.Builder
	p := &progress{w: &screen}
	p.update("lemma-2.2", 50, 200)
	if !p.draw() || !strings.Contains(screen.String(), "lemma-2.2  25%") {
		t.Errorf("the bar is %q", &screen)
	}
	p.update("lemma-2.2", 200, 200)
	p.draw()
	p.stop()
	left := screen.String()
	if last := left[strings.LastIndex(strings.TrimSuffix(left, "\r"), "\r"):]; strings.TrimSpace(last) != "" {
		t.Errorf("the line is left as %q", last)
	}
	if p.draw() || screen.String() != left {
		t.Error("the bar is drawn after it was stopped")
	}
}

// No solver on offer disagrees with subset-sum, so this answer is made up.
func TestDisagreeingReductionIsAFault(t *testing.T) {
	p := reductions.SubsetSum{Items: []int64{2, 3}, Target: 5}
	in, err := p.Instance()
	if err != nil {
		t.Fatal(err)
	}
	var out strings.Builder
	a := &app{out: bufio.NewWriter(&out)}
	answer := reductions.Answer{Instance: in, Order: in.RowOrder(), OnTime: 2, Direct: []int{0, 1}}
	err = a.showReduction(reduced{SubsetSum: p, Answer: answer}, false, "again")
	if a.out.Flush(); statusOfError(err) != statusFault || !strings.HasSuffix(out.String(), "disagree, contrary to Claim 4.3.\nReplay: again\n") {
		t.Errorf("got %v and\n%s", err, &out)
	}
}
