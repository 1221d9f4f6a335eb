package subject

import (
	"bytes"
	"cmp"
	"context"
	"errors"
	"slices"
	"time"

	"example.com/hiersched/corpus"
	"example.com/hiersched/fuzz/internal/domain"
	"example.com/hiersched/fuzz/internal/problem"
	"example.com/hiersched/fuzz/internal/subject/dialect"
	"example.com/hiersched/internal/explain"
)

// A batch holds the cases that are about to be sent, so that one process can answer them all.
type batch struct {
	cases    []corpus.Case
	outcomes []outcome // the outcomes of the first few cases
}

type outcome struct {
	answer problem.Answer
	fault  *corpus.Finding
}

// A batchRunner sends some cases to one process. The timeout is for all of them together.
type batchRunner func(cases []corpus.Case, timeout time.Duration) (batchResult, error)

// A batchResult has an outcome for each case, or a fault, or neither if the answers cannot be
// told apart in the output.
type batchResult struct {
	outcomes []outcome
	fault    *corpus.Finding
	lines    int            // the number of lines in the output; under --after, the number of times its label occurs
	cutShort corpus.Finding // the fault to report if there turn out to be too few lines
}

// take returns the outcome of a case if it is in the batch, and drops the cases before it.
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
	return func(cases []corpus.Case, timeout time.Duration) (r batchResult, err error) {
		r.fault, err = p.Send(ctx, &Guard{Timeout: timeout, Seat: g.Seat}, cases, func(output []byte) error {
			r = batchResult{lines: bytes.Count(output, []byte(cmp.Or(p.dialect.After, "\n")))}
			answers, err := p.dialect.ReadBatch(cases, output)
			if errors.Is(err, dialect.ErrNoSplit) {
				const message = "The solver exited before it had answered every case of its input."
				r.cutShort = corpus.Finding{Kind: corpus.Crash, Message: message, Input: p.Input(cases...), Output: explain.Excerpt(output)}
				return nil
			}
			for _, a := range answers {
				r.outcomes = append(r.outcomes, outcome{answer: a})
			}
			return err
		})
		if r.fault != nil {
			r.outcomes, r.fault.Input = nil, p.Input(cases...)
		}
		return r, err
	}
}

// outcomes returns the outcomes of some cases, or of the first few. If their process fails, we run each case
// alone, and blame those that fail. If none does, we blame the last case of the shortest prefix that fails. A
// failure that does not happen again is added to the guard's incidents.
func (run batchRunner) outcomes(g *Guard, cases []corpus.Case) ([]outcome, error) {
	first, err := run(cases, g.Timeout)
	switch {
	case err != nil:
		return nil, err
	case first.outcomes != nil:
		return first.outcomes, nil
	case len(cases) == 1:
		return []outcome{{fault: first.fault}}, nil
	}

	start := time.Now()
	outcomes, lines, err := run.singly(cases, g.Timeout)
	if err != nil {
		return nil, err
	}
	if slices.ContainsFunc(outcomes, func(o outcome) bool { return o.fault != nil }) {
		crashed := func(o outcome) bool { return isCrash(o.fault) }
		if isCrash(first.fault) && len(outcomes) == len(cases) && !slices.ContainsFunc(outcomes, crashed) {
			g.Incidents = append(g.Incidents, first.fault)
		}
		return outcomes, nil
	}

	// The timeout is meant for one case, so further attempts at the whole batch get enough time for all of them.
	retry := batchRetry{run: run, cases: cases, lines: lines, timeout: g.Timeout + 2*time.Since(start)}
	fault := retry.faultOf(first, len(cases))
	if fault == nil {
		return outcomes, retry.err
	}
	start = time.Now()
	again := retry.prefix(len(cases))
	merelySlow := fault.Kind == corpus.Timeout && time.Since(start) > g.Timeout/2
	if !merelySlow && (again == nil || again.Kind != fault.Kind) {
		g.Incidents = append(g.Incidents, fault)
	}
	if again != nil {
		last, fault := retry.shortestFailing(again)
		outcomes[last] = outcome{fault: fault}
	}
	return outcomes, retry.err
}

func isCrash(f *corpus.Finding) bool { return f != nil && f.Kind == corpus.Crash }

// singly gives each case a process of its own, and stops after one that times out.
func (run batchRunner) singly(cases []corpus.Case, timeout time.Duration) (outcomes []outcome, lines []int, err error) {
	for i := range cases {
		r, err := run(cases[i:i+1], timeout)
		if err != nil {
			return nil, nil, err
		}
		if r.outcomes == nil {
			r.outcomes = []outcome{{fault: r.fault}}
		}
		outcomes = append(outcomes, r.outcomes[0])
		lines = append(lines, r.lines)
		if r.fault != nil && r.fault.Kind == corpus.Timeout {
			break
		}
	}
	return outcomes, lines, nil
}

// A batchRetry runs parts of a batch again, when each of its cases has passed alone. It keeps
// the first error, after which every part seems to pass.
type batchRetry struct {
	run     batchRunner
	cases   []corpus.Case
	lines   []int // the number of lines that each case printed when run alone
	timeout time.Duration
	err     error
}

// prefix runs the first n cases together, and returns their fault.
func (b *batchRetry) prefix(n int) *corpus.Finding { return b.faultOf(b.runPrefix(n), n) }

func (b *batchRetry) runPrefix(n int) (r batchResult) {
	if b.err == nil {
		r, b.err = b.run(b.cases[:n], b.timeout)
	}
	return r
}

// faultOf returns the fault of a run of the first n cases. If the output cannot be split into answers, that is a
// fault only if at least one whole answer's worth of lines is missing.
func (b *batchRetry) faultOf(r batchResult, n int) *corpus.Finding {
	if r.fault != nil || r.outcomes != nil || b.err != nil {
		return r.fault
	}
	missing := -r.lines
	for _, lines := range b.lines[:n] {
		missing += lines
	}
	if missing <= 0 {
		return nil
	}
	// Some lines, such as a heading, are printed once for each process. Run two cases together to count them.
	pair := b.runPrefix(2)
	if pair.fault != nil || b.err != nil {
		return pair.fault
	}
	heading := max(b.lines[0]+b.lines[1]-pair.lines, 0)
	if missing-(n-1)*heading < max(b.lines[n-1]-heading, 1) {
		return nil
	}
	return &r.cutShort
}

// shortestFailing finds, by bisection, the last case of the shortest prefix that fails, and
// its fault. The whole batch has failed with the fault that is given.
func (b *batchRetry) shortestFailing(fault *corpus.Finding) (last int, _ *corpus.Finding) {
	passes, fails := 1, len(b.cases)
	for fails-passes > 1 {
		n := (passes + fails) / 2
		if f := b.prefix(n); f == nil {
			passes = n
		} else {
			fails, fault = n, f
		}
	}
	return fails - 1, fault
}
