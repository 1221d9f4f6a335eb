package subject

import (
	"slices"
	"testing"
	"testing/synctest"
	"time"

	"example.com/hiersched/corpus"
	"example.com/hiersched/model"
)

// oneJob returns a case that its length identifies.
func oneJob(length int64) corpus.Case {
	return corpus.Case{Instance: model.Instance{Jobs: []model.Job{{ID: "1", P: length, D: 9, Level: 1}}}}
}

// A fakeBatch is a run of a solver that takes batches, on some of eight cases with lengths 0 to 7.
type fakeBatch struct {
	number  int // of the process, from 1
	lengths []int64
}

// A behaviour says how a fake solver's run ends. The zero value is a quick, readable answer.
type behaviour struct {
	fault        corpus.Kind
	takes        time.Duration
	unsplit      bool // its output has two lines for each case
	heading      int  // lines before the answers
	answersShort int  // how many answers it leaves out at the end
}

func fakeRunner(behave func(fakeBatch) behaviour) batchRunner {
	number := 0
	return func(cases []corpus.Case, timeout time.Duration) (batchResult, error) {
		number++
		run := fakeBatch{number: number}
		for _, c := range cases {
			run.lengths = append(run.lengths, c.Instance.Jobs[0].P)
		}
		b := behave(run)
		time.Sleep(min(b.takes, timeout))
		r := batchResult{lines: b.heading + 2*(len(cases)-b.answersShort), cutShort: corpus.Finding{Kind: corpus.Crash}}
		switch {
		case b.takes > timeout:
			r.fault = &corpus.Finding{Kind: corpus.Timeout}
		case b.fault != "":
			r.fault = &corpus.Finding{Kind: b.fault}
		case !b.unsplit || len(cases) == 1:
			r.outcomes = make([]outcome, len(cases))
		}
		return r, nil
	}
}

func TestEveryFailureOfABatchIsBlamedOnACaseOrIsAnIncident(t *testing.T) {
	type rule = func(fakeBatch) behaviour
	when := func(holds func(fakeBatch) bool, b behaviour) rule {
		return func(run fakeBatch) behaviour {
			if holds(run) {
				return b
			}
			return behaviour{unsplit: b.unsplit, heading: b.heading}
		}
	}
	once := func(run fakeBatch) bool { return run.number == 1 }
	hasCase5 := func(run fakeBatch) bool { return slices.Contains(run.lengths, 5) }
	overThree := func(run fakeBatch) bool { return len(run.lengths) > 3 }
	crash, hang := behaviour{fault: corpus.Crash}, behaviour{takes: time.Hour}
	earlyExit := behaviour{unsplit: true, heading: 1, answersShort: 1}

	for name, test := range map[string]struct {
		behave   rule
		blamed   int64 // the case, or 0 for none
		kind     corpus.Kind
		incident corpus.Kind
	}{
		"right":                   {behave: when(once, behaviour{})},
		"right, in several lines": {behave: when(once, behaviour{unsplit: true})},
		"right, after a heading":  {behave: when(once, behaviour{unsplit: true, heading: 3})},
		"slow only in total": {behave: func(run fakeBatch) behaviour {
			return behaviour{takes: time.Duration(len(run.lengths)) * time.Second / 2}
		}},
		"crashes on one case":      {behave: when(hasCase5, crash), blamed: 5, kind: corpus.Crash},
		"hangs on one case":        {behave: when(hasCase5, hang), blamed: 5, kind: corpus.Timeout},
		"crashes after three":      {behave: when(overThree, crash), blamed: 3, kind: corpus.Crash},
		"exits 0 after three":      {behave: when(overThree, earlyExit), blamed: 3, kind: corpus.Crash},
		"crashes once":             {behave: when(once, crash), incident: corpus.Crash},
		"hangs once":               {behave: when(once, hang), incident: corpus.Timeout},
		"exits 0 once":             {behave: when(once, earlyExit), incident: corpus.Crash},
		"prints rubbish only once": {behave: when(once, behaviour{fault: corpus.Malformed}), incident: corpus.Malformed},
		"crashes once, beside another fault": {blamed: 5, kind: corpus.Malformed, incident: corpus.Crash, behave: func(run fakeBatch) behaviour {
			if once(run) {
				return crash
			}
			return when(hasCase5, behaviour{fault: corpus.Malformed})(run)
		}},
	} {
		synctest.Test(t, func(t *testing.T) {
			g, run := &Guard{Timeout: time.Second}, fakeRunner(test.behave)
			for length := range int64(8) {
				g.batch.cases = append(g.batch.cases, oneJob(length))
			}
			for length := range int64(8) {
				var got, want corpus.Kind
				o, ok, err := g.batch.take(g, run, oneJob(length))
				if o.fault != nil {
					got = o.fault.Kind
				}
				if length == test.blamed {
					want = test.kind
				}
				if !ok || err != nil || got != want {
					t.Errorf("%s, case %d: got %q, %v, %v; want %q", name, length, got, ok, err, want)
				}
			}
			if n := len(g.Incidents); n > 1 || (n == 1) != (test.incident != "") || n == 1 && g.Incidents[0].Kind != test.incident {
				t.Errorf("%s: the incidents are %v, want %q", name, g.Incidents, test.incident)
			}
		})
	}
}
