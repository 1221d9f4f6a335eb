package shrink

import (
	"testing"

	"example.com/hiersched/corpus"
	"example.com/hiersched/fuzz/internal/domain"
	"example.com/hiersched/model"
	"github.com/google/go-cmp/cmp"
)

func crowd() (c corpus.Case) {
	for i := range int64(40) {
		c.Instance.Jobs = append(c.Instance.Jobs, model.Job{P: 1<<33 - 77*i, D: 1<<36 - i*i, Level: int(1 + i%7)})
	}
	return c
}

func TestKnownMinima(t *testing.T) {
	for reason, c := range map[string]struct {
		fails func([]model.Job) bool
		want  []model.Job
	}{
		"a threshold and an order of rows": {
			func(jobs []model.Job) bool { return len(jobs) > 1 && jobs[0].P >= 1<<31 && jobs[0].D > jobs[1].D },
			[]model.Job{{ID: "1", P: 1 << 31, D: 1, Level: 1}, {ID: "2", P: 1, Level: 1}},
		},
		"three levels": {
			func(jobs []model.Job) bool { return len(model.Instance{Jobs: jobs}.Levels()) > 2 },
			[]model.Job{{ID: "1", P: 1, Level: 1}, {ID: "2", P: 1, Level: 2}, {ID: "3", P: 1, Level: 3}},
		},
	} {
		got := Shrink(crowd(), domain.Domain{}.Bounds(), Effort{Tries: 10_000, Escape: 1000}, func(k corpus.Case) (bool, bool) { return c.fails(k.Instance.Jobs), true })
		if diff := cmp.Diff(c.want, got.Instance.Jobs); diff != "" {
			t.Errorf("%s:\n%s", reason, diff)
		}
	}
}

func TestShrinkingStopsWhenTold(t *testing.T) {
	for _, c := range []struct{ tries, enough, want int }{{1000, 3, 3}, {5, 1000, 6}} {
		calls := 0
		Shrink(crowd(), domain.Domain{}.Bounds(), Effort{Tries: c.tries, Escape: c.tries}, func(corpus.Case) (bool, bool) { calls++; return false, calls < c.enough })
		if calls > c.want {
			t.Errorf("%+v: %d calls", c, calls)
		}
	}
}
