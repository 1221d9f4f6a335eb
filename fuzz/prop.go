package fuzz

import (
	"context"
	"errors"
	"fmt"
	"sync"

	"example.com/hiersched/corpus"
	"example.com/hiersched/fuzz/internal/domain"
	"example.com/hiersched/fuzz/internal/engine"
	"example.com/hiersched/fuzz/internal/generate"
	"example.com/hiersched/model"
	"github.com/leanovate/gopter"
	"github.com/leanovate/gopter/gen"
	"github.com/leanovate/gopter/prop"
)

// Prop returns a claim as a gopter property, on the cases that [Gen] makes for its domain.
// gopter's parameters set the seed, the sizes and the number of cases.
//
// As in a search, a panic or a hang is a failure, and a case that does not meet Claim.Assume is
// replaced. A case that is too hard to judge is discarded. A failure is shrunk to a case of the
// domain with the same kind of finding, unless MaxShrinkCount is 0. That [Case] is the result's
// one argument, and the finding is its label. An invalid claim, or an error from Check, gives
// the status of an error.
//
// Prop reads and writes no corpus, and ignores Claim.Expected: a false claim fails.
func Prop(claim Claim) gopter.Prop { return propWith(claim, Options{}) }

// propWith is [Prop] with the CaseTimeout of some options.
func propWith(claim Claim, opts Options) gopter.Prop {
	s, err := NewSweep(claim, opts)
	if err != nil {
		return prop.ErrorProp(err)
	}
	p := &property{engine: s.engine, cases: casesOf(claim.Domain)}
	if claim.Concurrent {
		return gopter.SaveProp(p.test)
	}
	var oneAtATime sync.Mutex // gopter may have several workers
	return gopter.SaveProp(func(parameters *gopter.GenParameters) *gopter.PropResult {
		oneAtATime.Lock()
		defer oneAtATime.Unlock()
		return p.test(parameters)
	})
}

// casesOf is [Gen], except for a domain that has only a few examples.
func casesOf(d Domain) gopter.Gen {
	b := d.limits().Bounds()
	if b.Examples == nil {
		return Gen(d)
	}
	var examples []any
	for _, c := range b.Examples() {
		examples = append(examples, c)
	}
	return gen.OneConstOf(examples...)
}

// A property is one call of [Prop].
type property struct {
	engine *engine.Engine
	cases  gopter.Gen
}

// drawsPerTest is how many cases in a row may fail the precondition before gopter is told
// of a discard, which makes it ask for larger cases.
const drawsPerTest = 20

// test draws one case, and tests the claim on it.
func (p *property) test(parameters *gopter.GenParameters) *gopter.PropResult {
	for range drawsPerTest {
		drawn := p.cases(parameters)
		c := drawn.Result.(Case)
		found, err := p.engine.Try(context.Background(), c)
		switch {
		case errors.Is(err, engine.ErrDiscarded):
			continue
		case errors.Is(err, model.ErrUndecided):
			return &gopter.PropResult{Status: gopter.PropUndecided}
		case err != nil:
			return &gopter.PropResult{Status: gopter.PropError, Error: err, Args: arguments(drawn, c)}
		case found != nil:
			return p.falsified(drawn, *found, parameters.MaxShrinkCount > 0)
		}
		return &gopter.PropResult{Status: gopter.PropTrue}
	}
	return &gopter.PropResult{Status: gopter.PropUndecided}
}

// falsified shrinks a failure and reports it. The engine does the shrinking, because gopter's
// own loop takes an undecided candidate for the new result, and the run can then pass. It would
// also slide from one kind of failure to another, and wait out every hang in full.
func (p *property) falsified(drawn *gopter.GenResult, found Finding, shrinks bool) *gopter.PropResult {
	c := drawn.Result.(Case)
	origin := corpus.Origin{Source: generate.Gopter, Jobs: c.Size()}
	e := corpus.Entry{Claim: p.engine.ID, Case: c, Finding: found, Origin: origin}
	if shrinks {
		e = p.engine.Shrink(context.Background(), e)
	}
	label := string(e.Finding.Kind) + ": " + e.Finding.Message
	result := &gopter.PropResult{Status: gopter.PropFalse, Labels: []string{label}, Args: arguments(drawn, e.Case)}
	if err := p.engine.Err(); err != nil {
		result.Status, result.Error = gopter.PropError, err
	}
	return result
}

// arguments describes a case that was drawn, and what it was shrunk to. All the shrinking
// counts as one of gopter's steps.
func arguments(drawn *gopter.GenResult, shrunk Case) []*gopter.PropArg {
	original := drawn.Result.(Case)
	steps := 0
	if domain.Fingerprint(shrunk) != domain.Fingerprint(original) {
		steps = 1
	}
	return []*gopter.PropArg{gopter.NewPropArg(drawn, steps, shrunk, fmt.Sprintf("%+v", shrunk), original, fmt.Sprintf("%+v", original))}
}
