package detect

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"math"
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
	"example.com/hiersched/model"
)

// A prober holds what stays the same while a program is probed.
type prober struct {
	ctx     context.Context
	problem problem.Problem
	limits  domain.Domain
	program *subject.Program
	guard   subject.Guard
	judge   *judge.Judge

	outputs  map[string]reply // by request
	hangs    int
	answered bool   // some request
	ease     ease   // of the probes
	partial  string // a layout that fits, but only by leaving part of the answer unread
}

// mostHangs bounds the time-outs of a program that never answers.
const mostHangs = 3

type reply struct {
	output []byte
	fault  string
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

// search tries every input and then, while nothing fits, easier probes on those that were answered.
func (pr *prober) search(given Guess) (fits []fit, seen []Exchange, err error) {
	fits, seen, err = pr.tryAll(inputs(pr.problem, given))
	var again []Guess
	for _, e := range seen {
		if e.answered() {
			again = append(again, e.Guess)
		}
	}
	easiest := sorted
	if pr.problem.Criterion == "" && pr.problem.Measure() == model.ByTardyJobs {
		easiest = roomy
	}
	for err == nil && len(fits) == 0 && pr.partial == "" && pr.ease < easiest {
		pr.ease++
		fits, _, err = pr.tryAll(again)
	}
	return fits, seen, err
}

// tryAll returns the fits among some inputs, all of the first shape that has any.
func (pr *prober) tryAll(inputs []Guess) (fits []fit, seen []Exchange, err error) {
	for _, input := range inputs {
		if len(fits) > 0 && (!sameShape(input, fits[0].Guess) || fits[0].dialect.JSON) {
			break
		} else if hopeless(input, seen) {
			continue
		}
		found, first, err := pr.try(input, 1) // most inputs fail at once, and each probe may start a process
		if len(found) > 0 {
			found, first, err = pr.try(input, math.MaxInt)
		}
		if err != nil {
			return nil, nil, err
		}
		fits, seen = append(fits, found...), append(seen, first)
	}
	return fits, seen, nil
}

// hopeless reports whether an input of a rarer shape is not worth a process. A program that
// has answered does not mind where lines end, and one that has failed on two orders of some
// fields is likely to on the rest.
func hopeless(input Guess, seen []Exchange) bool {
	if input.Call != "" || !input.ByColumn && input.LinePer == "" {
		return false
	}
	fields := func(g Guess) []string { return slices.Sorted(strings.SplitSeq(g.Fields, ",")) }
	tried, answered := 0, false
	for _, e := range seen {
		if e.answered() && input.LinePer != "" && e.Guess.LinePer == "" && e.Guess.Fields != "" {
			return true
		} else if sameShape(e.Guess, input) && slices.Equal(fields(e.Guess), fields(input)) {
			tried, answered = tried+1, answered || e.answered()
		}
	}
	return tried >= 2 && !answered && !strings.Contains(input.Fields, "items")
}

// try returns the guesses with one input that fit so many probes, and the first exchange.
func (pr *prober) try(input Guess, most int) (fits []fit, first Exchange, err error) {
	d, bounds, err := pr.dialect(input)
	if err != nil {
		return nil, first, err
	}
	probes := easy(pr.problem, bounds, pr.ease)
	if most == 1 && pr.problem.Input() == domain.Items {
		most = 2 // the words for yes show only beside those for no
	}
	whole := most >= len(probes)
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
	guesses := pr.readings(input, probes, outputs)
	if d.Object() {
		guesses = []Guess{input} // text read as numbers would fit by accident
	}
	for _, g := range guesses {
		d, err := dialect.New(pr.problem, g.Protocol, g.Description)
		if err != nil {
			continue
		}
		f := fit{Guess: g, dialect: d, bounds: bounds}
		if !pr.right(d, probes...) {
			continue
		}
		if whole && pr.ease == roomy && !pr.telling(f, probes) {
			continue
		}
		if whole && input.Answer == "" && pr.problem.Measure() == model.ByTardyJobs && d.Parts != problem.Order && pr.echoes(f, slices.Clone) {
			continue // sorting solves the probes, but few other cases
		}
		if !whole || input.Answer != "" && !g.picks(input) || !pr.hidesAnswer(f, input, probes) {
			fits = append(fits, f)
		} else if pr.partial == "" {
			pr.partial = g.Answer
		}
	}
	return fits, first, nil
}

// telling reports whether being right with no job tardy shows what a fit's answers mean. They
// must differ from case to case, as a constant or an empty list would not, and on harder cases
// keep their form and have no number that is always n, which may be just a size.
func (pr *prober) telling(f fit, probes []corpus.Case) bool {
	answers, size := map[string]bool{}, true
	for _, c := range probes {
		a, _ := pr.read(f.dialect, c)
		answers[fmt.Sprint(a.Order, a.Rows, a.OnTimeValue, a.Count)] = true
	}
	for _, c := range Probes(pr.problem, f.bounds) {
		a, ok := pr.read(f.dialect, c)
		if size = size && (a.OnTimeValue == c.Size() || a.Count == c.Size()); !ok {
			return false
		}
	}
	return len(answers) > 1 && !size && !strings.Contains(f.Answer, "tardy")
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
		first, _, _ := strings.Cut(err.Error(), "\n")
		r.fault = explain.Sentence(first)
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

// right reports whether the program answers all of some cases rightly.
func (pr *prober) right(d *dialect.Dialect, cases ...corpus.Case) bool {
	for _, c := range cases {
		if a, ok := pr.read(d, c); !ok || !pr.passes(c, a) {
			return false
		}
	}
	return true
}

func (pr *prober) passes(c corpus.Case, a problem.Answer) bool {
	right, err := pr.judge.Settle(pr.problem, c)
	if err != nil {
		return false
	}
	f, err := pr.judge.Answer(pr.problem, c, right, a)
	return f == nil && err == nil
}
