// Package detect works out the input and output format of a program, and tests its guess before it suggests it. A
// probe is an easy test case, and a reading is one way to interpret the program's output.
//
// For each likely input format it takes four steps:
//
//  1. It sends a few easy probes, and lists the readings under which all answers are right.
//  2. It drops those that contradict a name: of a parameter, or printed beside a number.
//  3. It sorts the numbers that each reading skips into the harmless, such as an echo of the
//     input, and the doubtful, which may be part of the answer.
//  4. It runs ordinary cases under each reading, the strictest first, until one passes.
//
// A reading is suggested on its own only if it skips nothing doubtful.
package detect

import (
	"bytes"
	"cmp"
	"context"
	"slices"

	"example.com/hiersched/fuzz/internal/domain"
	"example.com/hiersched/fuzz/internal/judge"
	"example.com/hiersched/fuzz/internal/problem"
	"example.com/hiersched/fuzz/internal/subject/dialect"
	"example.com/hiersched/model"
)

// A Guess is a possible input and output format of a program.
type Guess struct {
	Protocol string
	dialect.Description
}

// An Exchange is one request to a program, and its result.
type Exchange struct {
	Guess Guess
	Sent  string
	Reply
}

// An Outcome is what probing has shown.
type Outcome struct {
	// Fits has one guess if the format is clear, and more if the user must pick.
	Fits []Guess
	// Doubtful is a guess that we do not suggest, for a reason that the notes give.
	Doubtful *Guess
	// Reading says in one sentence what the only fit takes the input and output to be.
	Reading string
	Notes   []string   // sentences
	Seen    []Exchange // the most informative first
}

// A session holds what is known while one program is probed.
type session struct {
	ctx     context.Context
	solver  Solver
	problem problem.Problem
	limits  domain.Domain
	given   Guess
	judge   *judge.Judge

	ease     ease             // of the probes that are in use
	replies  map[string]Reply // by request
	attempts []*attempt       // the inputs that have been tried
	names    []string         // the last names that ruled out an input
}

// Detect probes a solver. It keeps the parts of the format that are given, and works out the rest.
func Detect(ctx context.Context, solver Solver, p problem.Problem, given Guess, limits domain.Domain) (Outcome, error) {
	s := &session{ctx: ctx, solver: solver, problem: p, limits: limits, given: given, judge: judge.New(ctx), replies: map[string]Reply{}}
	if err := s.search(); err != nil {
		return Outcome{}, err
	}
	o, err := s.conclude()
	return o, cmp.Or(err, ctx.Err())
}

// search tries every input format. If no reading fits, it retries with easier probes the formats that got an
// answer.
func (s *session) search() error {
	if err := s.tryInputs(inputs(s.problem, s.given)); err != nil {
		return err
	}
	var answered []Guess
	for _, a := range s.attempts {
		if a.answered && a.input.FromZero == s.given.FromZero {
			answered = append(answered, a.input)
		}
	}
	easiest := sorted
	if s.problem.Allows()&problem.OnTime != 0 {
		easiest = nobodyTardy
	}
	for s.bestAttempt() == nil && s.ease < easiest {
		s.ease++
		if err := s.tryInputs(answered); err != nil {
			return err
		}
	}
	return nil
}

// tryInputs tries some inputs in turn, until the solver passes under a reading that skips
// nothing doubtful.
func (s *session) tryInputs(inputs []Guess) error {
	for _, input := range inputs {
		if s.unlikely(input) {
			continue
		}
		a, err := s.try(input)
		if err == nil && a != nil && a.answered && !a.settled() && !input.FromZero && !a.dialect.Object() {
			input.FromZero = true
			a, err = s.try(input)
		}
		if err != nil || a != nil && a.settled() {
			return err
		}
	}
	return nil
}

// bestAttempt returns the attempt whose readings do best, or nil if none has any.
func (s *session) bestAttempt() *attempt {
	fitting := slices.DeleteFunc(slices.Clone(s.attempts), func(a *attempt) bool { return len(a.readings) == 0 })
	if len(fitting) == 0 {
		return nil
	}
	return slices.MinFunc(fitting, func(a, b *attempt) int {
		if a.passing != nil && b.passing != nil {
			return stricter(a.passing, b.passing)
		}
		return cmp.Or(compareFailures(a.leastFailing(), b.leastFailing()), stricter(a.choice(), b.choice()))
	})
}

// conclude chooses a reading, or says why it cannot.
func (s *session) conclude() (Outcome, error) {
	a := s.bestAttempt()
	if a == nil {
		return s.nothingFits(), nil
	}
	best := a.choice()
	if err := s.testFully(a, best); err != nil {
		return Outcome{}, err
	}
	o := Outcome{Seen: []Exchange{a.exchange}}
	doubts := best.doubts()
	strict, swapped := s.failingButStricter(a), s.sortsByLengthInstead(a, best)
	switch {
	case best.unreadable != nil:
		o.Doubtful, o.Seen = &best.Guess, []Exchange{*best.unreadable}
		o.Notes = []string{unreadableNote(best)}
	case len(doubts) > 0 && strict != nil:
		o.Fits = []Guess{strict.Guess, best.Guess}
		o.Notes = []string{stricterNote(doubts, strict)}
	case len(doubts) > 0:
		o.Doubtful = &best.Guess
		o.Notes = []string{doubtsNote(best, doubts)}
	case a.ease != usual && best.failures > 0 && s.ignoresDueDates(a):
		o.Doubtful = &best.Guess
		o.Notes = []string{ignoredNote}
	case swapped != nil:
		o.Fits = []Guess{best.Guess, swapped.Guess}
		o.Notes = []string{swappedNote(best)}
	default:
		o.Fits, o.Reading = []Guess{best.Guess}, s.sentence(best)
		o.Notes = s.remarks(a, best)
	}
	return o, nil
}

// nothingFits returns the first exchange of each input, those that got furthest first.
func (s *session) nothingFits() (o Outcome) {
	for _, a := range s.attempts {
		if a.ease == usual && a.input.FromZero == s.given.FromZero {
			o.Seen = append(o.Seen, a.exchange)
		}
	}
	distance := func(e Exchange) int {
		if e.NotCalled {
			return 2
		}
		return min(len(e.Fault), 1)
	}
	slices.SortStableFunc(o.Seen, func(a, b Exchange) int { return distance(a) - distance(b) })
	if s.names != nil {
		o.Notes = append(o.Notes, namesNote(s.names))
	}
	for _, a := range s.attempts {
		if a.contradiction != "" {
			o.Notes = append(o.Notes, a.contradiction)
			break
		}
	}
	return o
}

// ignoresDueDates reports whether the solver's output stays the same when the due dates change. Such a solver may be
// faulty. It may also read its due dates from another place in the input, and have passed the easiest probes by luck.
func (s *session) ignoresDueDates(a *attempt) bool {
	if s.problem.Space().Rows == domain.ItemRows {
		return false
	}
	for _, c := range a.ordinary[:min(firstFew, len(a.ordinary))] {
		if !c.asked {
			return false
		}
		changed := &sample{Case: c.Clone()}
		jobs := changed.Instance.Jobs
		for i := range jobs {
			jobs[i].D = c.Instance.Jobs[len(jobs)-1-i].D
		}
		if a.bounds.Contains(changed.Case) && (s.ask(a, changed) != nil || !bytes.Equal(changed.Output, c.Output)) {
			return false
		}
	}
	return true
}

// failingButStricter looks for a stricter reading of an attempt's format: one that skips nothing doubtful, but
// under which the solver fails, although it passes under another. It returns nil if there is none.
func (s *session) failingButStricter(a *attempt) *reading {
	var failing []*reading
	for _, other := range s.attempts {
		if other.input.Fields != a.input.Fields || !sameShape(other.input, a.input) {
			continue
		}
		for _, r := range other.readings {
			if r.failures > 0 && len(r.doubts()) == 0 {
				failing = append(failing, r)
			}
		}
	}
	if a.passing == nil || failing == nil {
		return nil
	}
	return slices.MinFunc(failing, compareFailures)
}

// sortsByLengthInstead handles a solver that only sorts its jobs. It returns the reading under which that solver
// sorts by length, or nil. No test can tell such a faulty solver from a correct one that expects the due date
// first, and it is more usual to put the length first.
func (s *session) sortsByLengthInstead(a *attempt, best *reading) *reading {
	layout := best.dialect.Layout
	showsLengths := best.dialect.Parts != problem.Order || layout.HasColumn("start", "end", "lateness", "tardiness")
	length, due := slices.Index(layout.Fields, "p"), slices.Index(layout.Fields, "d")
	onlySorts := s.problem.Measure() == model.ByTardiness && s.problem.OneLevel()
	if a.passing == nil || showsLengths || !onlySorts || due < 0 || length < due {
		return nil
	}
	swapped := slices.Clone(layout.Fields)
	swapped[length], swapped[due] = "d", "p"
	for _, other := range s.attempts {
		if len(other.readings) > 0 && sameShape(other.input, a.input) && slices.Equal(other.dialect.Layout.Fields, swapped) {
			return other.choice()
		}
	}
	return nil
}
