package fuzz

import (
	"cmp"
	"context"
	"errors"
	"time"

	"example.com/hiersched/fuzz/internal/detect"
	"example.com/hiersched/fuzz/internal/subject"
	"example.com/hiersched/internal/explain"
)

// A Detection is the result of [Detect].
type Detection struct {
	// Fits has the program with its description filled in. It has none if no description
	// explains the answers, and more than one if only the user can say which is meant.
	Fits  []Program
	Notes []string   // sentences on what was seen, and on what the first fit leaves unchecked
	Seen  []Exchange // a request for each input that was tried, or only that of the first fit

	// Reading says in one sentence what the only fit takes the input and the output to be.
	Reading string
	// Doubtful is set, in place of a fit, for a description that explains only part of the
	// output or only some cases. The notes say what it leaves open.
	Doubtful *Program
}

// An Exchange is one request to a program, and its result.
type Exchange struct {
	Program               Program // as it was described for the request
	Sent, Received, Fault string
}

// Detect works out the parts of a program's Description that are not given: the fields,
// batch, answer, base and label. It finds the descriptions that explain the answers to a
// few tiny cases, and tests them on 200 ordinary ones; docs/reference/solvers.md has the rules. It
// never sets StrictDue, which would excuse a common fault. A timeout of 0 stands for 3 s.
func Detect(ctx context.Context, p Program, timeout time.Duration) (d Detection, err error) {
	spoken, program, err := p.open(ctx)
	if err != nil {
		return d, err
	}
	defer func() { err = errors.Join(err, program.Close()) }()
	limits := p.limits(claimOf(spoken.Problem, program))
	if err := limits.Validate(); err != nil {
		return d, err
	}
	solver := detect.Program(program, cmp.Or(timeout, 3*time.Second))
	o, err := detect.Detect(ctx, solver, spoken.Problem, detect.Guess{Protocol: p.Protocol, Description: spoken.Description}, limits)
	as := func(g detect.Guess) Program {
		q := p
		q.Description = Description(g.Description)
		if subject.TakesFile(p.Command) {
			q.Description.InputFile = p.Description.InputFile
		}
		return q
	}
	for _, g := range o.Fits {
		d.Fits = append(d.Fits, as(g))
	}
	for _, e := range o.Seen {
		d.Seen = append(d.Seen, Exchange{as(e.Guess), e.Sent, explain.Excerpt(e.Output), e.Fault})
	}
	if o.Doubtful != nil {
		d.Doubtful = new(as(*o.Doubtful))
	}
	d.Reading, d.Notes = o.Reading, o.Notes
	return d, err
}
