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

// take returns the outcome of a case if it is one of the batch. Those before it are dropped.
func (b *batch) take(ctx context.Context, p *Program, g *Guard, c corpus.Case) (o outcome, ok bool, err error) {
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
		if b.outcomes, err = p.pin(ctx, *g, b.cases); err != nil {
			return o, false, err
		}
	}
	o, b.cases, b.outcomes = b.outcomes[at], b.cases[at+1:], b.outcomes[at+1:]
	return o, true, nil
}

// together gives some cases to one process, and returns no outcomes unless it answers all.
func (p *Program) together(ctx context.Context, g Guard, cases []corpus.Case) (outcomes []outcome, f *corpus.Finding, err error) {
	f, err = p.Send(ctx, &g, cases, func(output []byte) error {
		answers, err := p.dialect.ReadBatch(cases, output)
		if outcomes = nil; errors.Is(err, dialect.ErrNoSplit) {
			return nil
		}
		for _, a := range answers {
			outcomes = append(outcomes, outcome{answer: a})
		}
		return err
	})
	if f != nil || err != nil {
		return nil, f, err
	}
	return outcomes, nil, nil
}

// pin returns the outcomes of some cases, or of the first few. If their process fails,
// the fault goes to those that fail alone, or else to the one that ends the shortest
// run that fails.
func (p *Program) pin(ctx context.Context, g Guard, cases []corpus.Case) ([]outcome, error) {
	outcomes, fault, err := p.together(ctx, g, cases)
	switch {
	case outcomes != nil || err != nil:
		return outcomes, err
	case len(cases) == 1:
		return []outcome{{fault: fault}}, nil
	}
	start := time.Now()
	for i := range cases {
		alone, err := p.pin(ctx, g, cases[i:i+1])
		if err != nil {
			return nil, err
		}
		if outcomes = append(outcomes, alone[0]); alone[0].fault == nil {
			continue
		} else if fault = nil; alone[0].fault.Kind == corpus.Timeout {
			break
		}
	}
	if fault == nil {
		return outcomes, nil
	}
	g.Timeout += 2 * time.Since(start) // each case has its own time
	if _, fault, err = p.together(ctx, g, cases); fault == nil {
		return outcomes, err
	}
	passes, fails := 1, len(cases)
	for fails-passes > 1 {
		n := (passes + fails) / 2
		if _, f, err := p.together(ctx, g, cases[:n]); err != nil {
			return nil, err
		} else if f == nil {
			passes = n
		} else {
			fails, fault = n, f
		}
	}
	outcomes[fails-1] = outcome{fault: fault}
	return outcomes, nil
}
