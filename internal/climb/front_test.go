package climb

import (
	"math/rand/v2"
	"testing"

	"example.com/hiersched/corpus"
	"example.com/hiersched/model"
)

func TestTheQuickCountsAgreeWithTheWholeProgram(t *testing.T) {
	r := rand.New(rand.NewPCG(1, 2))
	for range 300 {
		var c corpus.Case
		for range 1 + r.IntN(25) {
			c.Instance.Jobs = append(c.Instance.Jobs, model.Job{P: 1 + r.Int64N(40), D: r.Int64N(300) - 10, Level: 1 + r.IntN(6)})
		}
		const noLimit = 1 << 40
		_, want := front(c, nil, noLimit)
		if got, _ := States(c, noLimit); got != want {
			t.Fatalf("%v has %d states, not %d", c.Instance, want, got)
		}
		if !FrontsExceed(c, want-1) || FrontsExceed(c, want*c.Size()) {
			t.Fatalf("%v has %d states, which FrontsExceed misjudges", c.Instance, want)
		}
	}
}
