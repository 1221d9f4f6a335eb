package fuzz

import (
	"cmp"
	"context"
	"fmt"
	"slices"
	"sync"

	"example.com/hiersched/corpus"
	"github.com/leanovate/gopter"
)

// A Sweep is the numbered list of cases that a claim and options stand for. Any
// range of it can be run anywhere, in any order, and the tallies added up. [Search]
// does that on this machine; use a Sweep to spread a search over several.
type Sweep struct {
	claim  Claim
	opts   Options
	bounds bounds
	seed   uint64

	stages []stage
	length int64

	box      *enumeration
	examples []Case // in place of a box
	gen      gopter.Gen

	workers  sync.Pool
	stalls   stalls
	distrust distrust
	shrunk   sync.Map // from a failure's index to its smallest form
}

// A source supplies cases.
type source string

const (
	fromCorpus source = "corpus"
	exhaustive source = "exhaustive"
	fromGopter source = "gopter" // the families through gopter, growing from one job
	random     source = "random" // the families in turn, at all sizes from the start
	native     source = "native"
	added      source = "added"
)

type stage struct {
	source       source
	first, count int64
}

// defaultBox is small enough for a solver in another process.
var defaultBox = Box{Jobs: 3, Length: 2, Due: 3, Levels: 2}

// NewSweep numbers the cases of a search.
func NewSweep(claim Claim, opts Options) (*Sweep, error) {
	if err := cmp.Or(claim.validate(), opts.validate()); err != nil {
		return nil, err
	}
	claim.Expected = cmp.Or(claim.Expected, Passed)
	opts.CaseTimeout = cmp.Or(opts.CaseTimeout, DefaultCaseTimeout)
	s := &Sweep{claim: claim, opts: opts, bounds: claim.Domain.bounds(), seed: uint64(opts.Seed), box: &enumeration{}}
	for _, letter := range claim.ID {
		s.seed = mix(s.seed, uint64(letter))
	}
	switch {
	case claim.Domain.examples != nil:
		s.examples = claim.Domain.examples()
	case claim.Domain.Input == SubsetSums:
		s.examples = slices.DeleteFunc(smallSubsetSums(), func(c Case) bool { return !s.bounds.contains(c) })
	default:
		var err error
		if s.box, err = enumerate(cmp.Or(opts.Box, claim.Box, defaultBox), &s.bounds); err != nil {
			return nil, err
		}
	}
	listed, generated := s.listed(), opts.Cases
	if opts.Box == (Box{}) {
		budget := cmp.Or(opts.Cases, claim.Cases, DefaultCases)
		if listed > budget-budget/32 || claim.origin == harness && listed > budget/2 {
			listed = budget / 4
		}
		generated = budget - listed
	}
	if claim.Domain.examples != nil {
		listed, generated = s.listed(), 0
	}
	if listed+generated == 0 {
		return nil, fmt.Errorf("no case of box %q is in the domain of claim %q", opts.Box, claim.ID)
	}
	s.gen = Gen(claim.Domain)
	grown := min(generated/16, 500)
	s.stages = []stage{{source: random, count: generated - grown}, {source: fromGopter, count: grown}, {source: exhaustive, count: listed}}
	if claim.Expected == Refuted {
		s.stages[0], s.stages[2] = s.stages[2], s.stages[0]
	}
	for i := range s.stages {
		s.stages[i].first = s.length
		s.length += s.stages[i].count
	}
	return s, nil
}

// listed returns the number of cases in the whole box, or in the examples.
func (s *Sweep) listed() int64 { return s.box.cases + int64(len(s.examples)) }

// Len returns the number of cases.
func (s *Sweep) Len() int64 { return s.length }

// build makes a case in the generator's memory. A generated case that is too hard
// to judge is replaced by the next attempt at the same index.
func (s *Sweep) build(g *generator, index int64, attempt uint64) (Case, corpus.Origin) {
	st := s.stages[0]
	for _, st = range s.stages {
		if index < st.first+st.count {
			break
		}
	}
	origin := corpus.Origin{Source: string(st.source), Seed: s.opts.Seed, Index: index}
	at := index - st.first
	var c Case
	switch {
	case st.source == exhaustive && s.examples != nil:
		c = s.examples[at]
	case st.source == exhaustive:
		c = s.box.build(g, at)
	case st.source == fromGopter:
		g.seed(mix(s.seed, ^attempt), uint64(at))
		c, origin.Family = draw(s.gen, g, 1+int(at*gopterFullSize/st.count))
	default:
		g.seed(mix(s.seed, attempt), uint64(at))
		families := familiesOf(s.bounds.Input)
		f := &families[at%int64(len(families))]
		c, origin.Family = g.generate(f), f.name
	}
	return c, origin
}

// Run tests the cases from number from up to, but not including, number to, and
// does not stop at a finding. It is safe for concurrent use if the claim is. If it
// returns an error, the context's included, the range is not done.
func (s *Sweep) Run(ctx context.Context, from, to int64) (Tally, error) {
	if from < 0 || from > to || to > s.length {
		return Tally{}, fmt.Errorf("cases %d to %d are not among the %d of claim %q", from, to, s.length, s.claim.ID)
	}
	w := s.worker(ctx)
	defer s.workers.Put(w)
	return w.run(from, to, false)
}
