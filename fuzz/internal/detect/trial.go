package detect

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"example.com/hiersched/fuzz/internal/subject/dialect"
	"example.com/hiersched/internal/explain"
)

// A reading is a guess under which the solver answers every probe correctly.
type reading struct {
	Guess
	dialect *dialect.Dialect

	checked int       // how many numbers it checks in the answers to the probes
	skipped []skipped // the numbers that it does not check

	tested     int       // how many ordinary cases have been run under it
	failures   int       // how many of those the solver failed
	failure    string    // a sentence on the first
	unreadable *Exchange // the first whose output it cannot read
	why        string    // a sentence on why it cannot
}

// The sizes of a trial. Every reading is compared on the first few ordinary cases, and after
// those a reading is dropped at its first failure.
const (
	ordinaryCount = 200
	firstFew      = 30
)

// doubts returns the skipped numbers that may be part of the answer.
func (r *reading) doubts() []skipped {
	return slices.DeleteFunc(slices.Clone(r.skipped), func(k skipped) bool { return k.harmless != "" })
}

// stricter puts first the reading with the fewest doubts, then that which checks the most, and
// then the simplest.
func stricter(a, b *reading) int {
	return cmp.Or(cmp.Compare(len(a.doubts()), len(b.doubts())), cmp.Compare(b.checked, a.checked), cmp.Compare(a.complexity(), b.complexity()))
}

// complexity ranks the ways of skipping the same numbers. A label is best, since it is found wherever it is in the
// output. The exception is a batch, whose answers are split most reliably by counting.
func (r *reading) complexity() int {
	selects := r.After != "" || r.Match != ""
	skips := r.dialect.Layout.Has(dialect.Skip)
	switch {
	case selects && skips:
		return 3
	case selects && (r.Batch || strings.HasSuffix(r.Match, anyNumber)):
		return 2
	case skips:
		return 1
	}
	return 0
}

// compareFailures puts first the reading under which the solver fails the smaller share of cases.
func compareFailures(a, b *reading) int {
	return cmp.Compare(a.failures*b.tested, b.failures*a.tested)
}

// A verdict is the judgement of one reply under one reading.
type verdict struct {
	fault      string // a sentence; "" for a right answer
	unreadable bool   // there is an output, and the reading does not fit it
}

func (s *session) verdict(d *dialect.Dialect, c *sample) verdict {
	if c.Fault != "" {
		return verdict{fault: c.Fault}
	}
	answer, err := d.Read(c.Case, c.Output)
	if err != nil {
		return verdict{fault: explain.Sentence(err.Error()), unreadable: true}
	}
	finding, err := s.judge.Answer(s.problem, c.Case, c.right, answer)
	switch {
	case err != nil:
		return verdict{fault: explain.Sentence(err.Error())}
	case finding != nil:
		return verdict{fault: finding.Message}
	}
	return verdict{}
}

// test keeps the readings that agree with the printed words, and runs ordinary cases under
// each, the strictest first, until the solver passes under one.
func (s *session) test(a *attempt, readings []*reading) error {
	readings = slices.DeleteFunc(readings, func(r *reading) bool {
		contradiction := s.contradiction(r, a.probes)
		a.contradiction = cmp.Or(a.contradiction, contradiction)
		return contradiction != ""
	})
	if len(readings) == 0 {
		return nil
	}
	a.ordinary = samples(ordinaryCases(s.problem, a.bounds))
	for _, r := range readings {
		if err := s.run(a, r, firstFew, false); err != nil {
			return err
		}
		if a.ease != nobodyTardy || s.tellsSomething(a, r) {
			r.checked, r.skipped = countChecked(r, a.probes), s.skippedBy(a, r)
			a.readings = append(a.readings, r)
		}
	}
	slices.SortStableFunc(a.readings, stricter)
	for _, r := range a.readings {
		if err := s.run(a, r, ordinaryCount, true); err != nil {
			return err
		}
		if r.failures == 0 {
			a.passing = r
			break
		}
	}
	// The wrong format can make a doubtful number look harmless, as when it gives every job the same length. So we
	// prefer a less usual format only if its reading also checks more numbers.
	checksAsMuch := func(earlier *attempt) bool {
		return earlier != a && earlier.passing != nil && earlier.passing.checked >= a.passing.checked
	}
	if a.passing != nil && slices.ContainsFunc(s.attempts, checksAsMuch) {
		a.readings, a.passing = nil, nil
	}
	return nil
}

// testFully runs all the ordinary cases under a reading, and looks again at what it skips.
func (s *session) testFully(a *attempt, r *reading) error {
	err := s.run(a, r, ordinaryCount, false)
	r.skipped = s.skippedBy(a, r)
	return err
}

// run goes on with the ordinary cases under a reading, until so many have been run.
func (s *session) run(a *attempt, r *reading, upTo int, stopAtFailure bool) error {
	for _, c := range a.ordinary[r.tested:min(upTo, len(a.ordinary))] {
		if stopAtFailure && r.failures > 0 || a.hung && !c.asked {
			break
		}
		if err := s.ask(a, c); err != nil {
			return err
		}
		a.hung = a.hung || c.TimedOut
		r.tested++
		v := s.verdict(r.dialect, c)
		if v.fault == "" {
			continue
		}
		r.failures++
		r.failure = cmp.Or(r.failure, v.fault)
		if v.unreadable && r.unreadable == nil && !r.dialect.Object() {
			r.unreadable, r.why = new(a.exchangeOf(c)), v.fault
		}
	}
	return nil
}

func countChecked(r *reading, probes []*sample) (count int) {
	for _, c := range probes {
		numbers, _ := r.dialect.Meanings(c.Case, c.Output)
		for _, n := range numbers {
			if !n.Skipped() {
				count++
			}
		}
	}
	return count
}

// tellsSomething reports whether correct answers on cases with no tardy job show what the answers mean. They do
// not if a constant, an empty list or the number of jobs would be correct too.
func (s *session) tellsSomething(a *attempt, r *reading) bool {
	answers := map[string]bool{}
	for _, c := range a.probes {
		answer, _ := r.dialect.Read(c.Case, c.Output)
		answers[fmt.Sprint(answer.Order, answer.Rows, answer.OnTimeValue, answer.Count)] = true
	}
	notTheSize := func(c *sample) bool {
		answer, err := r.dialect.Read(c.Case, c.Output)
		return err == nil && answer.OnTimeValue != c.Size() && answer.Count != c.Size()
	}
	return len(answers) > 1 && !r.dialect.Layout.Has("tardy") && slices.ContainsFunc(a.ordinary[:r.tested], notTheSize)
}
