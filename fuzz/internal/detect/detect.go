// Package detect works out how to speak to a program, from its answers to a few tiny cases.
package detect

import (
	"bytes"
	"cmp"
	"context"
	"errors"
	"fmt"
	"math"
	"math/bits"
	"slices"
	"strings"
	"time"

	"example.com/hiersched/corpus"
	"example.com/hiersched/fuzz/internal/domain"
	"example.com/hiersched/fuzz/internal/judge"
	"example.com/hiersched/fuzz/internal/problem"
	"example.com/hiersched/fuzz/internal/subject"
	"example.com/hiersched/fuzz/internal/subject/dialect"
	"example.com/hiersched/internal/explain"
)

// An Exchange is one request to a program, and what came of it.
type Exchange struct {
	Guess                 Guess
	Sent, Received, Fault string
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

// A prober holds what stays the same while a program is probed.
type prober struct {
	ctx     context.Context
	problem problem.Problem
	limits  domain.Limits
	program *subject.Program
	guard   subject.Guard
	judge   *judge.Judge

	outputs  map[string]reply // by request
	hangs    int
	answered bool   // some request
	sorted   bool   // the probes list their jobs in the right order
	partial  string // a layout that fits, but only by leaving part of the answer unread
}

// mostHangs bounds the time-outs of a program that never answers.
const mostHangs = 3

type reply struct {
	output []byte
	fault  string
}

// A fit is a guess that explains the answer to every probe.
type fit struct {
	Guess
	dialect *dialect.Dialect
	bounds  domain.Bounds
	score   int // tie-breakers answered rightly
}

// Detect probes a program. What is given is kept, and the rest is worked out.
func Detect(ctx context.Context, program *subject.Program, p problem.Problem, given Guess, limits domain.Limits, timeout time.Duration) (o Outcome, err error) {
	pr := &prober{ctx: ctx, problem: p, limits: limits, program: program, guard: subject.Seated(timeout), judge: judge.New(ctx), outputs: map[string]reply{}}
	fits, seen, err := pr.tryAll(given)
	if o.Seen, pr.sorted = seen, len(fits) == 0 && pr.partial == "" && p.Measure() != ""; pr.sorted && err == nil {
		fits, _, err = pr.tryAll(given)
	}
	if err != nil {
		return Outcome{}, err
	} else if len(fits) == 0 && pr.partial != "" {
		o.Notes = []string{fmt.Sprintf("Part of its output is right as --answer %s. The rest looks like more of the answer, and fits no reading, so it may be wrong.", pr.partial)}
	}
	slices.SortStableFunc(o.Seen, func(a, b Exchange) int { return a.reach() - b.reach() })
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

// better puts first the fit that is most often right, varies the most and checks the most.
func better(a, b fit) int {
	checks := func(f fit) int { return bits.OnesCount8(uint8(f.dialect.Parts)) }
	return cmp.Or(cmp.Compare(b.score, a.score), cmp.Compare(b.bounds.MaxLength, a.bounds.MaxLength), checks(b)-checks(a), len(a.fields())-len(b.fields()))
}

func sameInput(a, b Guess) bool {
	return a.Fields == b.Fields && a.Batch == b.Batch && a.ByColumn == b.ByColumn
}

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

func (pr *prober) dialect(g Guess) (*dialect.Dialect, domain.Bounds, error) {
	d, err := dialect.New(pr.problem, g.Protocol, g.Description)
	if err != nil {
		return nil, domain.Bounds{}, err
	}
	limits := pr.limits
	_, err = d.Narrow(&limits)
	return d, limits.Bounds(), err
}

func (pr *prober) tryAll(given Guess) (fits []fit, seen []Exchange, err error) {
	for _, input := range inputs(pr.problem, given) {
		if len(fits) > 0 && (input.Batch != fits[0].Batch || input.ByColumn != fits[0].ByColumn) {
			break
		}
		found, first, err := pr.try(input, 1) // most inputs fail at once, and each probe may start a process
		if len(found) > 0 {
			found, first, err = pr.try(input, math.MaxInt)
		}
		if err != nil {
			return nil, nil, err
		}
		if fits, seen = append(fits, found...), append(seen, first); len(found) > 0 && found[0].dialect.JSON {
			break
		}
	}
	return fits, seen, nil
}

// try returns the guesses with one input that fit so many probes, and the first exchange.
func (pr *prober) try(input Guess, most int) (fits []fit, first Exchange, err error) {
	d, bounds, err := pr.dialect(input)
	if err != nil {
		return nil, first, err
	}
	probes := easy(pr.problem, bounds, pr.sorted)
	probes = probes[:min(len(probes), most)]
	var outputs [][]byte
	for _, c := range probes {
		r, err := pr.ask(d, c)
		if err != nil {
			return nil, first, err
		}
		if outputs == nil || r.fault != "" {
			first = Exchange{input, pr.program.In(d).Input(c), explain.Excerpt(r.output), r.fault}
		}
		if outputs = append(outputs, r.output); r.fault != "" {
			return nil, first, nil
		}
	}
	if len(probes) == 0 {
		return nil, first, errors.New("the limits leave no room for the tiny cases that probe a program")
	}
	guesses := readings(pr.problem, input, outputs)
	if d.Object() {
		guesses = []Guess{input} // text read as numbers would fit by accident
	}
	for _, g := range guesses {
		d, _, err := pr.dialect(g)
		if err != nil {
			continue
		}
		f := fit{Guess: g, dialect: d, bounds: bounds}
		if slices.ContainsFunc(probes, func(c corpus.Case) bool { return !pr.right(d, c) }) {
			continue
		}
		if most == 1 || input.Answer != "" && g.After == input.After && g.Match == input.Match || !pr.hidesAnswer(f, input, probes) {
			fits = append(fits, f)
		} else if pr.partial == "" {
			pr.partial = g.Answer
		}
	}
	return fits, first, nil
}

// ask returns the program's output for a case.
func (pr *prober) ask(d *dialect.Dialect, c corpus.Case) (r reply, err error) {
	request, err := d.Request(c)
	if r, ok := pr.outputs[string(request)]; ok || err != nil {
		return r, err
	}
	guard, program := pr.guard, pr.program.In(d)
	if pr.hangs > 0 {
		guard.Timeout = min(guard.Timeout, time.Second) // the wrong input leaves many a program waiting
	}
	if pr.hangs >= mostHangs && !pr.answered {
		return reply{fault: "It was not asked, as it has answered nothing in time."}, nil
	}
	keep := func(output []byte) error {
		r.output = slices.Clone(output)
		return nil
	}
	var f *corpus.Finding
	if d.Object() && !pr.answered {
		f, err = program.Once().Send(pr.ctx, &guard, []corpus.Case{c}, keep)
	}
	if err == nil && (!d.Object() || pr.answered || bytes.HasPrefix(bytes.TrimSpace(r.output), []byte("{"))) {
		f, err = program.Send(pr.ctx, &guard, []corpus.Case{c}, keep)
	}
	pr.answered = pr.answered || f == nil && err == nil && (!d.Object() || bytes.Contains(r.output, []byte("{")))
	switch {
	case errors.Is(err, subject.ErrMismatch):
		r.fault, _, _ = strings.Cut(explain.Sentence(err.Error()), "\n")
	case err != nil:
		return r, err
	case f != nil:
		if r.fault, r.output = strings.TrimSpace(f.Message+"\n"+f.Detail), []byte(f.Output); f.Kind == corpus.Timeout {
			pr.hangs++
		}
	}
	pr.outputs[string(request)] = r
	return r, nil
}

func (pr *prober) read(d *dialect.Dialect, c corpus.Case) (problem.Answer, bool) {
	r, err := pr.ask(d, c)
	if err != nil || r.fault != "" {
		return problem.Answer{}, false
	}
	a, err := d.Read(c, r.output)
	return a, err == nil
}

func (pr *prober) right(d *dialect.Dialect, c corpus.Case) bool {
	a, ok := pr.read(d, c)
	return ok && pr.passes(c, a)
}

func (pr *prober) passes(c corpus.Case, a problem.Answer) bool {
	right, err := pr.judge.Settle(pr.problem, c)
	if err != nil {
		return false
	}
	f, err := pr.judge.Answer(pr.problem, c, right, a)
	return f == nil && err == nil
}

// remark adds what the user should know of the best fit, and any doubt about it.
func (pr *prober) remark(o *Outcome, best fit, given Guess) {
	note := func(format string, args ...any) { o.Notes = append(o.Notes, fmt.Sprintf(format, args...)) }
	if best.After != given.After {
		note("What it prints before %q is not checked.", best.After)
	} else if best.Match != given.Match {
		note("Only the number that --match picks out is checked, and nothing else that it prints.")
	}
	if pr.sorted {
		note("It was right only when the jobs came sorted, which verify will not do for it.")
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
			swapped := best.Guess
			fields[p], fields[d] = "d", "p"
			swapped.Fields = strings.Join(fields, ",")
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
	return f.dialect.Parts != problem.Order || slices.ContainsFunc(tieBreakers(pr.problem, f.bounds), func(c corpus.Case) bool {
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
