package subject

import (
	"context"
	"errors"
	"slices"
	"time"

	"example.com/hiersched/corpus"
	"example.com/hiersched/fuzz/internal/domain"
	"example.com/hiersched/fuzz/internal/problem"
	"example.com/hiersched/fuzz/internal/subject/dialect"
)

// A batch holds the cases that are about to be asked, so that one process can answer all.
type batch struct {
	cases    []corpus.Case
	outcomes []outcome // of the first few of them
}

type outcome struct {
	answer problem.Answer
	fault  *corpus.Finding
}

// A batchRunner gives some cases to one process, which has timeout for all of them. It returns
// an outcome for each, or a fault, or neither if the answers cannot be told apart.
type batchRunner func(cases []corpus.Case, timeout time.Duration) ([]outcome, *corpus.Finding, error)

// take returns the outcome of a case if it is one of the batch. Those before it are dropped.
func (b *batch) take(g *Guard, run batchRunner, c corpus.Case) (o outcome, ok bool, err error) {
	if len(b.cases) == 0 {
		return o, false, nil
	}
	key := domain.Fingerprint(c)
	at := slices.IndexFunc(b.cases, func(c corpus.Case) bool { return domain.Fingerprint(c) == key })
	if at < 0 {
		return o, false, nil
	}
	if at >= len(b.outcomes) {
		b.cases, at = b.cases[at:], 0
		if b.outcomes, err = run.outcomes(g, b.cases); err != nil {
			return o, false, err
		}
	}
	o, b.cases, b.outcomes = b.outcomes[at], b.cases[at+1:], b.outcomes[at+1:]
	return o, true, nil
}

// batchRunner returns the runner that starts the program.
func (p *Program) batchRunner(ctx context.Context, g *Guard) batchRunner {
	return func(cases []corpus.Case, timeout time.Duration) (outcomes []outcome, f *corpus.Finding, err error) {
		f, err = p.Send(ctx, &Guard{Timeout: timeout, Seat: g.Seat}, cases, func(output []byte) error {
			outcomes = nil
			answers, err := p.dialect.ReadBatch(cases, output)
			if errors.Is(err, dialect.ErrNoSplit) {
				return nil
			}
			for _, a := range answers {
				outcomes = append(outcomes, outcome{answer: a})
			}
			return err
		})
		if f != nil {
			f.Input = p.Input(cases...)
		}
		if f != nil || err != nil {
			return nil, f, err
		}
		return outcomes, nil, nil
	}
}

// outcomes returns the outcomes of some cases, or of the first few. If their process fails,
// the blame goes to the cases that fail alone, or else to the one that ends the shortest
// prefix that fails. A failure that does not happen again is added to the guard's incidents.
func (run batchRunner) outcomes(g *Guard, cases []corpus.Case) ([]outcome, error) {
	outcomes, fault, err := run(cases, g.Timeout)
	switch {
	case outcomes != nil || err != nil:
		return outcomes, err
	case len(cases) == 1:
		return []outcome{{fault: fault}}, nil
	}

	start := time.Now()
	outcomes, err = run.singly(cases, g.Timeout)
	if fault == nil || err != nil {
		return outcomes, err
	}
	if slices.ContainsFunc(outcomes, func(o outcome) bool { return o.fault != nil }) {
		crashed := func(o outcome) bool { return o.fault != nil && o.fault.Kind == corpus.Crash }
		if fault.Kind == corpus.Crash && len(outcomes) == len(cases) && !slices.ContainsFunc(outcomes, crashed) {
			g.Incidents = append(g.Incidents, fault)
		}
		return outcomes, nil
	}

	// Each case is entitled to its own time, so the second attempt gets enough for all.
	timeout := g.Timeout + 2*time.Since(start)
	start = time.Now()
	_, again, err := run(cases, timeout)
	merelySlow := fault.Kind == corpus.Timeout && time.Since(start) > g.Timeout/2
	if !merelySlow && (again == nil || again.Kind != fault.Kind) {
		g.Incidents = append(g.Incidents, fault)
	}
	if again == nil {
		return outcomes, err
	}
	last, fault, err := run.shortestFailing(cases, again, timeout)
	outcomes[last] = outcome{fault: fault}
	return outcomes, err
}

// singly gives each case a process of its own, and stops after one that times out.
func (run batchRunner) singly(cases []corpus.Case, timeout time.Duration) (all []outcome, err error) {
	for i := range cases {
		outcomes, fault, err := run(cases[i:i+1], timeout)
		if err != nil {
			return nil, err
		}
		if outcomes == nil {
			outcomes = []outcome{{fault: fault}}
		}
		all = append(all, outcomes[0])
		if fault != nil && fault.Kind == corpus.Timeout {
			break
		}
	}
	return all, nil
}

// shortestFailing finds, by bisection, the last case of the shortest prefix that fails, and
// its fault. The whole batch has failed with the fault that is given.
func (run batchRunner) shortestFailing(cases []corpus.Case, fault *corpus.Finding, timeout time.Duration) (last int, _ *corpus.Finding, err error) {
	passes, fails := 1, len(cases)
	for fails-passes > 1 {
		n := (passes + fails) / 2
		_, f, err := run(cases[:n], timeout)
		switch {
		case err != nil:
			return 0, nil, err
		case f == nil:
			passes = n
		default:
			fails, fault = n, f
		}
	}
	return fails - 1, fault, nil
}
