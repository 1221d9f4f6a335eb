package fuzz

import (
	"cmp"
	"context"
	"errors"
	"time"

	"example.com/hiersched/fuzz/internal/detect"
	"example.com/hiersched/fuzz/internal/subject"
)

// A Detection is what [Detect] has made of a program.
type Detection struct {
	// Fits has the program with its description filled in. It has none if no description
	// explains the answers, and more than one if they disagree on what the answers mean.
	Fits  []Program
	Notes []string   // sentences on what was seen, and on what the first fit leaves unchecked
	Seen  []Exchange // a request for each input that was tried, or only that of the first fit
}

// An Exchange is one request to a program, and what came of it.
type Exchange struct {
	Program               Program // as it was described for the request
	Sent, Received, Fault string
}

// Detect puts a few tiny cases to a program, and works out the parts of its Description
// that are not given: the fields, batch, answer, base and label. Of those that fit it
// takes the one that checks the most. It never sets StrictDue, which would excuse a
// common fault. A timeout of 0 stands for 3 s.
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
	o, err := detect.Detect(ctx, program, spoken.Problem, detect.Guess{Protocol: p.Protocol, Description: spoken.Description}, limits, cmp.Or(timeout, 3*time.Second))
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
		d.Seen = append(d.Seen, Exchange{as(e.Guess), e.Sent, e.Received, e.Fault})
	}
	d.Notes = o.Notes
	return d, err
}
