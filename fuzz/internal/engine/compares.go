package engine

import (
	"context"

	"example.com/hiersched/corpus"
	"example.com/hiersched/fuzz/internal/versus"
)

// Compares returns the Check of the claim that a solver is no worse than its baseline, within
// the pair's limits. It scores each case by its ratio, and notes its [versus.Outcome].
func Compares(pair *versus.Pair) Check {
	return judged(func(t *tools, c corpus.Case) (*corpus.Finding, error) {
		compare := pair.Compare
		if t.timed {
			if pair.Old == nil || pair.MaxSlowdown == 0 && t.Strict {
				return nil, ErrDiscarded // a saved slowdown is tested only against a limit
			}
			compare = pair.Confirm
		}
		o, f, err := compare(t.pairBench(), c)
		t.note.Detail = o
		if o.Ratio != nil {
			t.note.Score, _ = o.Ratio.Float64()
			t.note.Scored = true
		}
		return f, err
	})
}

func (t *tools) pairBench() versus.Bench {
	return versus.Bench{Judge: t.Judge, New: &t.guard, Old: &t.oldGuard}
}

// CheckBaseline returns an error if the pair's baseline does not work at all.
func (s *Engine) CheckBaseline(ctx context.Context, pair *versus.Pair) error {
	w := s.worker(ctx)
	defer s.workers.put(w)
	defer w.begin(nil)
	return pair.CheckBaseline(w.pairBench())
}

// ConfirmSlowdown times both versions on a case with care. The finding is a slowdown past the
// limit. Any other failure is kept like those of the explorer's other cases.
func (x *Explorer) ConfirmSlowdown(c corpus.Case) (versus.Outcome, *corpus.Finding) {
	w := x.w
	w.timed = true
	defer func() { w.timed = false }()
	f, err := w.check(c)
	if f != nil && f.Kind != corpus.Slowdown {
		w.noteSideFailure(c, f)
		return versus.Outcome{}, nil
	}
	if err != nil {
		x.keepError(err)
		return versus.Outcome{}, nil
	}
	o, _ := w.note.Detail.(versus.Outcome)
	return o, f
}
