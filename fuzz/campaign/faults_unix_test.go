//go:build unix

package campaign

import (
	"os/exec"
	"strings"
	"testing"
)

// A limit on the size of files cuts a real write short, even for root.
func TestAWriteCutShort(t *testing.T) {
	c := planned(t, small(3))
	check(t, c.Run(t.Context(), RunOptions{Shards: []int{0}}))
	before := sound(t, c, Status{})
	out, err := exec.Command("sh", "-c", `ulimit -f 1 && exec "$@"`, "sh", self(t), "play", "run", c.dir).CombinedOutput()
	if err == nil || !strings.Contains(string(out), "saving shard 1: cannot write") {
		t.Fatalf("the run ended with %v: %s", err, out)
	}
	sound(t, c, before)
	check(t, c.Run(t.Context(), RunOptions{}))
	sameAs(t, finished(t, small(1)))(c)
}
