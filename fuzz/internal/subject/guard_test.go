package subject

import (
	"context"
	"testing"
	"testing/synctest"
	"time"

	"example.com/hiersched/corpus"
)

func TestATimeoutStandsOnlyIfItHappensTwice(t *testing.T) {
	for name, test := range map[string]struct {
		seconds  []time.Duration // that each call takes; the timeout is 10
		timesOut bool
	}{
		"quick":                       {[]time.Duration{1}, false},
		"slow once":                   {[]time.Duration{15, 1}, false},
		"slow twice":                  {[]time.Duration{15, 15}, true},
		"still running, so not rerun": {[]time.Duration{25}, true},
	} {
		synctest.Test(t, func(t *testing.T) {
			g, calls := &Guard{Timeout: 10 * time.Second}, 0
			f, err := g.Twice(t.Context(), func(bool) (*corpus.Finding, error) {
				takes := test.seconds[calls] * time.Second
				calls++
				return g.Run(t.Context(), func() { time.Sleep(takes) })
			})
			if (f != nil) != test.timesOut || err != nil || calls != len(test.seconds) {
				t.Errorf("%s: got %v, %v after %d calls", name, f, err, calls)
			}
			time.Sleep(time.Minute) // for the abandoned call to end
		})
	}
}

func TestAnInterruptedCallIsNoFinding(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		for _, after := range []time.Duration{5 * time.Second, 15 * time.Second} { // in the call, and in the wait for it
			ctx, cancel := context.WithTimeout(t.Context(), after)
			g := &Guard{Timeout: 10 * time.Second}
			f, err := g.Twice(ctx, func(bool) (*corpus.Finding, error) { return g.Run(ctx, func() { time.Sleep(time.Minute) }) })
			if f != nil || err == nil {
				t.Errorf("after %v: got %v, %v", after, f, err)
			}
			cancel()
		}
		time.Sleep(time.Minute)
	})
}
