package detect

import (
	"bytes"
	"cmp"
	"errors"
	"iter"
	"slices"

	"example.com/hiersched/corpus"
	"example.com/hiersched/fuzz/internal/domain"
	"example.com/hiersched/fuzz/internal/judge"
	"example.com/hiersched/fuzz/internal/problem"
	"example.com/hiersched/fuzz/internal/subject/dialect"
)

// An attempt is the result of trying one input format on the solver.
type attempt struct {
	input   Guess
	dialect *dialect.Dialect
	bounds  domain.Bounds
	ease    ease

	exchange Exchange // the first, or the one that the solver failed to answer
	answered bool     // the first probe got something that could be an answer

	probes   []*sample
	ordinary []*sample
	hung     bool // an ordinary case timed out, so no more are sent

	readings      []*reading // those under which every probe is answered correctly, the strictest first
	passing       *reading   // the first of them under which the solver passes, or nil
	contradiction string     // explains why a word in the output ruled out a reading
}

// A sample is a case, with the solver's reply once it has been sent.
type sample struct {
	corpus.Case
	Reply
	asked   bool
	right   judge.Settled
	numbers []printed // of the output

	solution *solution // of a probe, once a layout has been looked for
}

func samples(cases []corpus.Case) []*sample {
	all := make([]*sample, len(cases))
	for i, c := range cases {
		all[i] = &sample{Case: c}
	}
	return all
}

// settled reports whether there is no need to try another input.
func (a *attempt) settled() bool { return a.passing != nil && len(a.passing.doubts()) == 0 }

// leastFailing returns the reading under which the solver does best.
func (a *attempt) leastFailing() *reading {
	if a.passing != nil {
		return a.passing
	}
	return slices.MinFunc(a.readings, compareFailures)
}

// choice returns the reading to suggest for this input format. If the solver fails under all of them, it picks one
// with the fewest doubts, and of those the one with the fewest failures.
func (a *attempt) choice() *reading {
	if a.passing != nil {
		return a.passing
	}
	return slices.MinFunc(a.readings, func(x, y *reading) int {
		return cmp.Or(cmp.Compare(len(x.doubts()), len(y.doubts())), compareFailures(x, y))
	})
}

// try tests one input and records the attempt. It returns nil for an input that contradicts
// the names of the function's parameters.
func (s *session) try(input Guess) (*attempt, error) {
	d, err := dialect.New(s.problem, input.Protocol, input.Description)
	if err != nil {
		return nil, err
	}
	limits := s.limits
	if _, err := d.Narrow(&limits); err != nil {
		return nil, err
	}
	names, err := s.solver.Names(s.ctx, d)
	if err != nil {
		return nil, err
	}
	if s.given.Fields == "" && !namesAllow(names, d.Layout.Fields) {
		s.names = names
		return nil, nil
	}
	a := &attempt{input: input, dialect: d, bounds: limits.Bounds(), ease: s.ease}
	a.probes = samples(easyCases(s.problem, a.bounds, s.ease))
	if len(a.probes) == 0 {
		return nil, errors.New("the limits leave no room for the tiny cases that probe a program")
	}
	s.attempts = append(s.attempts, a)

	// Most formats fail at once, and each probe may start a process, so send only two probes at first. One alone
	// would fit far too many layouts, and would not show the words for both yes and no.
	first := min(2, len(a.probes))
	var readings []*reading
	for _, probes := range [][]*sample{a.probes[:first], a.probes} {
		if ok, err := s.askProbes(a, probes); !ok || err != nil {
			return a, err
		}
		readings = s.fittingReadings(a, probes, len(probes) < len(a.probes))
		if len(readings) == 0 {
			return a, nil
		}
	}
	return a, s.test(a, readings)
}

// askProbes reports whether the solver answers all of some probes.
func (s *session) askProbes(a *attempt, probes []*sample) (bool, error) {
	for i, probe := range probes {
		if err := s.ask(a, probe); err != nil {
			return false, err
		}
		if i == 0 || probe.Fault != "" {
			a.exchange = a.exchangeOf(probe)
		}
		if probe.Fault != "" {
			return false, nil
		}
		wordsMayAnswer := s.problem.Allows()&problem.Verdict != 0 && len(bytes.TrimSpace(probe.Output)) > 0
		a.answered = a.answered || len(probe.numbers) > 0 || wordsMayAnswer
	}
	return true, nil
}

func (a *attempt) exchangeOf(c *sample) Exchange {
	sent, _ := a.dialect.Input(c.Case) // cannot fail, as this case was already sent
	if a.input.Call != "" {
		sent = append(sent, '\n')
	}
	return Exchange{Guess: a.input, Sent: string(sent), Reply: c.Reply}
}

// ask fills in the reply to a sample, and its right answer. No request is sent twice.
func (s *session) ask(a *attempt, c *sample) error {
	if c.asked {
		return nil
	}
	request, err := a.dialect.Request(c.Case)
	if err != nil {
		return err
	}
	reply, known := s.replies[string(request)]
	if !known {
		if reply, err = s.solver.Ask(s.ctx, a.dialect, c.Case); err != nil {
			return err
		}
		reply.Output = dialect.WithoutColours(reply.Output)
		s.replies[string(request)] = reply
	}
	if c.right, err = s.judge.Settle(s.problem, c.Case); err != nil {
		return err
	}
	// The judge reuses its memory for the next case.
	c.right.Order, c.right.ByLevel = slices.Clone(c.right.Order), slices.Clone(c.right.ByLevel)
	c.Reply, c.numbers, c.asked = reply, labelNumbers(reply.Output), true
	return nil
}

// fittingReadings returns the readings under which the answers to some probes are correct. If oneIsEnough is set,
// it stops at the first.
func (s *session) fittingReadings(a *attempt, probes []*sample, oneIsEnough bool) (fitting []*reading) {
	for g := range s.guesses(a, probes) {
		d, err := dialect.New(s.problem, g.Protocol, g.Description)
		if err != nil {
			continue // such as a table that does not say which job a line means
		}
		wrong := func(c *sample) bool { return s.verdict(d, c).fault != "" }
		if slices.ContainsFunc(probes, wrong) {
			continue
		}
		fitting = append(fitting, &reading{Guess: g, dialect: d})
		if oneIsEnough {
			break
		}
	}
	return fitting
}

// guesses yields the ways of reading the answers to some probes, the plainest first.
func (s *session) guesses(a *attempt, probes []*sample) iter.Seq[Guess] {
	return func(yield func(Guess) bool) {
		if a.dialect.Object() {
			yield(a.input) // do not try to read JSON as plain numbers, which could fit by accident
			return
		}
		for _, g := range s.selections(a, probes) {
			if s.ctx.Err() != nil {
				return
			}
			answers := []string{g.Answer}
			if g.Answer == "" {
				answers = s.layouts(g, probes)
			}
			for _, g.Answer = range answers {
				baseIsIdle := g.FromZero != s.given.FromZero && !numbersJobs(dialect.ParseLayout(g.Fields, g.Answer))
				if !baseIsIdle && !yield(g) {
					return
				}
			}
		}
	}
}

// numbersJobs reports whether an answer can depend on the number of the first job.
func numbersJobs(l dialect.Layout) bool {
	isPlainList := func(p dialect.Part) bool {
		return !p.IsTable() && slices.Contains([]string{"order", "on-time", "tardy", "subset"}, p.Word)
	}
	return l.HasColumn("id", "place") || slices.ContainsFunc(l.Answer, isPlainList)
}
