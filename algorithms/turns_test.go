package algorithms

import (
	"errors"
	"strings"
	"testing"

	"example.com/hiersched/algorithms/internal/search"
	"example.com/hiersched/model"
)

// A plodder takes so many steps, and then proves the optimum or runs out of memory.
type plodder struct {
	steps, taken int
	proves       bool
}

func (p *plodder) Run(_ search.Problem, progress *search.Progress, limits search.Limits) error {
	for ; p.taken < p.steps; p.taken += 1024 {
		if err := limits.Spend(1024); err != nil {
			return err
		}
	}
	if !p.proves {
		return search.ErrMemory
	}
	progress.Bound = progress.Best
	return nil
}

func TestSearchesTakeTurnsUntilOneProvesOrAllGiveUp(t *testing.T) {
	const some, endless = 1 << 20, 1 << 30
	for _, c := range []struct {
		reason                string
		first, second         plodder
		firstTook, secondTook int
		says                  string
	}{
		{"the head start is enough", plodder{steps: headStart, proves: true}, plodder{steps: endless}, headStart, 0, ""},
		{"the second proves it", plodder{steps: endless}, plodder{steps: some, proves: true}, headStart + some/2, some, ""},
		{"the first gives up", plodder{}, plodder{steps: some, proves: true}, 0, some, ""},
		{"the second gives up", plodder{steps: some, proves: true}, plodder{}, some, 0, ""},
		{"both give up", plodder{steps: some}, plodder{steps: some}, some, some, "MiB of memory"},
		{"the work runs out", plodder{steps: endless}, plodder{steps: endless}, some + headStart, 2 * some, "steps"},
	} {
		var b budget
		b.reset(t.Context(), Limits{Work: headStart + 3*some})
		p := plan{&c.first, [2]partner{{method: new(plodder), share: 1}, {method: &c.second, share: 2}}} // one gives up at once
		err := new(turns).run(p, search.Problem{}, &search.Progress{Bound: 1}, &b)
		if (err == nil) != (c.says == "") || err != nil && (!errors.Is(err, model.ErrUndecided) || !strings.Contains(err.Error(), c.says)) {
			t.Errorf("%s: got %v", c.reason, err)
		}
		if max(c.first.taken-c.firstTook, c.firstTook-c.first.taken, c.second.taken-c.secondTook, c.secondTook-c.second.taken) > turnSteps {
			t.Errorf("%s: they took %d and %d steps", c.reason, c.first.taken, c.second.taken)
		}
	}
}
