package subject

import (
	"testing"
	"testing/synctest"
	"time"

	"example.com/hiersched/corpus"
	"example.com/hiersched/fuzz/internal/problem"
	"example.com/hiersched/model"
)

func TestWhatAFunctionDoesWrongIsAFinding(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		for want, misbehave := range map[corpus.Kind]func(corpus.Case){
			corpus.Crash:        func(corpus.Case) { panic("a slip") },
			corpus.ChangedInput: func(c corpus.Case) { c.Instance.Jobs[0].D++ },
			corpus.Timeout:      func(corpus.Case) { time.Sleep(90 * time.Second) },
		} {
			c, g := corpus.Case{Instance: model.Instance{Jobs: []model.Job{{P: 1, Level: 1}}}}, &Guard{Timeout: time.Minute}
			_, f, err := Function{Call: func(c corpus.Case) (a problem.Answer, _ error) { misbehave(c); return a, nil }}.Ask(t.Context(), g, c)
			if err != nil || f == nil || f.Kind != want || c.Instance.Jobs[0].D != 0 || !g.recovers(t.Context()) {
				t.Errorf("want %s, got %+v, %v", want, f, err)
			}
		}
	})
}
