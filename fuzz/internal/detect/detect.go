// Package detect works out how to speak to a program, from its answers to a few tiny cases.
package detect

import (
	"cmp"
	"context"
	"fmt"
	"regexp"
	"slices"
	"strings"
	"time"

	"example.com/hiersched/corpus"
	"example.com/hiersched/fuzz/internal/domain"
	"example.com/hiersched/fuzz/internal/judge"
	"example.com/hiersched/fuzz/internal/problem"
	"example.com/hiersched/fuzz/internal/subject"
	"example.com/hiersched/fuzz/internal/subject/dialect"
)

// An Exchange is one request to a program, and what came of it.
type Exchange struct {
	Guess                 Guess
	Sent, Received, Fault string
}

// answered reports whether something came back that could hold an answer.
func (e Exchange) answered() bool {
	return e.Fault == "" && (strings.ContainsAny(e.Received, "0123456789") || e.Received != "" && strings.Contains(e.Guess.Fields, "items"))
}

// reach is least for an exchange that got furthest.
func (e Exchange) reach() int {
	if strings.HasPrefix(strings.ToLower(e.Fault), subject.ErrMismatch.Error()) {
		return 2
	}
	return min(len(e.Fault), 1)
}

// An Outcome is what probing has shown.
type Outcome struct {
	Fits  []Guess    // one if the program is understood, and more if they disagree
	Notes []string   // sentences
	Seen  []Exchange // the most telling first
}

// A fit is a guess that explains the answer to every probe.
type fit struct {
	Guess
	dialect *dialect.Dialect
	bounds  domain.Bounds
	score   int // tie-breakers answered rightly
}

// Detect probes a program. What is given is kept, and the rest is worked out.
func Detect(ctx context.Context, program *subject.Program, p problem.Problem, given Guess, limits domain.Domain, timeout time.Duration) (o Outcome, err error) {
	pr := &prober{ctx: ctx, problem: p, limits: limits, program: program, guard: subject.Seated(timeout), judge: judge.New(ctx), outputs: map[string]reply{}}
	fits, seen, err := pr.search(given)
	o.Seen = seen
	if err != nil {
		return Outcome{}, err
	} else if len(fits) == 0 && pr.partial != "" {
		o.Notes = []string{fmt.Sprintf("Part of its output is right as --answer %s. The rest looks like more of the answer, and fits no reading, so it may be wrong.", pr.partial)}
	}
	slices.SortStableFunc(o.Seen, func(a, b Exchange) int { return a.reach() - b.reach() })
	// Harder cases must not favour a reading for passing over the part that is wrong.
	fits = slices.DeleteFunc(slices.Clone(fits), func(f fit) bool {
		return slices.ContainsFunc(fits, func(g fit) bool {
			return sameInput(f.Guess, g.Guess) && f.picks(given) && f.dialect.Checks() < g.dialect.Checks()
		})
	})
	for i := 0; i < len(fits) && len(fits) > 1; i++ {
		for _, c := range tieBreakers(p, fits[i].bounds) {
			if pr.right(fits[i].dialect, c) {
				fits[i].score++
			}
		}
	}
	if len(fits) == 0 || ctx.Err() != nil {
		return o, ctx.Err()
	}
	slices.SortStableFunc(fits, better)
	best := fits[0]
	at := slices.IndexFunc(o.Seen, func(e Exchange) bool { return sameInput(e.Guess, best.Guess) })
	o.Seen, o.Fits = o.Seen[at:at+1], []Guess{best.Guess}
	for _, other := range fits[1:] {
		if better(best, other) == 0 && disagree(best, other) {
			o.Fits = append(o.Fits, other.Guess)
		}
	}
	pr.remark(&o, best, given)
	return o, ctx.Err()
}

func (f fit) fields() []string { return strings.Split(f.Fields, ",") }

// timed reports whether the answer has a table with times, which show the lengths.
func (f fit) timed() bool {
	return strings.Contains(f.Answer, "start") || strings.Contains(f.Answer, "end")
}

// better puts first the fit that is most often right, varies the most and checks the most.
func better(a, b fit) int {
	return cmp.Or(cmp.Compare(b.score, a.score), cmp.Compare(b.bounds.MaxLength, a.bounds.MaxLength), b.dialect.Checks()-a.dialect.Checks(), len(a.fields())-len(b.fields()))
}

func sameShape(a, b Guess) bool {
	return a.Batch == b.Batch && a.ByColumn == b.ByColumn && a.LinePer == b.LinePer
}

func sameInput(a, b Guess) bool { return a.Fields == b.Fields && sameShape(a, b) }

// disagree reports whether two fits give the program's numbers different meanings.
func disagree(a, b fit) bool {
	meant := func(f fit) []string {
		return slices.DeleteFunc(f.fields(), func(field string) bool { return field != "p" && field != "d" })
	}
	// One that gives back the ids that it is sent fits either base, and a count beside a list is its size.
	base := a.FromZero != b.FromZero && !slices.Contains(a.fields(), "id")
	parts := (a.dialect.Parts^b.dialect.Parts)&^problem.Count != 0
	return sameInput(a.Guess, b.Guess) && a.After == b.After && a.Match == b.Match && (parts || base) || !slices.Equal(meant(a), meant(b))
}

// remark adds what the user should know of the best fit, and any doubt about it.
func (pr *prober) remark(o *Outcome, best fit, given Guess) {
	note := func(format string, args ...any) { o.Notes = append(o.Notes, fmt.Sprintf(format, args...)) }
	if best.After != given.After {
		note("What it prints before %q is not checked.", best.After)
	} else if best.Match != given.Match {
		note("Only what --match picks out is checked, and nothing else that it prints.")
	}
	switch pr.ease {
	case usual:
	case sorted:
		note("It was right only when its input came sorted, which verify will not do for it.")
	case roomy:
		note("It was right only when no job was tardy. Unless it solves another problem, it is wrong on easy cases.")
	}
	if slices.ContainsFunc(tieBreakers(pr.problem, best.bounds), func(c corpus.Case) bool {
		r, _ := pr.ask(best.dialect, c)
		_, err := best.dialect.Read(c, r.output)
		return r.fault == "" && err != nil
	}) {
		note("On a harder case its output could not be read in this way. Check that --answer says what it means.")
	}
	if slip := pr.slip(best.dialect, best.bounds); slip != "" && given.Answer == "" {
		if others := pr.withoutSlip(best); others != nil {
			note("On a harder case one column is wrong, or means something else. %s", slip)
			o.Fits = append(o.Fits, others...)
		}
	}
	fields := best.fields()
	p, d := slices.Index(fields, "p"), slices.Index(fields, "d")
	switch {
	case given.Fields != "" || d < 0:
	case p < 0:
		note("Its answers fit jobs that all have length 1, so no other length will be tested.")
	case !pr.heedsLengths(best):
		// Sorting by due date and sorting by length differ only in which number is which.
		if note("Its answers depend on number %d of each job alone. They are right if that is the due date, and wrong if it is the length.", d+1); d < p {
			swapped, word := best.Guess, regexp.MustCompile(`\b[pd]\b`)
			swap := strings.NewReplacer("p", "d", "d", "p").Replace
			swapped.Fields, swapped.Answer = word.ReplaceAllStringFunc(best.Fields, swap), word.ReplaceAllStringFunc(best.Answer, swap)
			o.Fits = append(o.Fits, swapped)
		}
	}
	for _, c := range justInTime(pr.problem, best.bounds) {
		sooner := c.Clone()
		for i := range sooner.Instance.Jobs {
			sooner.Instance.Jobs[i].D--
		}
		if a, ok := pr.read(best.dialect, c); ok && !best.StrictDue && !pr.passes(c, a) && pr.passes(sooner, a) {
			note("It took a job that ends exactly at its due date to be tardy. That is a common fault, which verify will report. Only if it is what you mean, add --strict-due.")
		}
	}
}

// heedsLengths reports whether an answer that is an order alone changes with the lengths.
func (pr *prober) heedsLengths(f fit) bool {
	return f.dialect.Parts != problem.Order || f.timed() || slices.ContainsFunc(tieBreakers(pr.problem, f.bounds), func(c corpus.Case) bool {
		unit := c.Clone()
		for i := range unit.Instance.Jobs {
			unit.Instance.Jobs[i].P, unit.Instance.Jobs[i].D, c.Instance.Jobs[i].D = 1, 8*c.Instance.Jobs[i].D+int64(i), 8*c.Instance.Jobs[i].D+int64(i)
			c.Instance.Jobs[i].P *= 8
		}
		a, _ := pr.read(f.dialect, c)
		b, _ := pr.read(f.dialect, unit)
		return !slices.Equal(a.Order, b.Order)
	})
}
