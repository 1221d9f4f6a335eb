package subject

import (
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"path/filepath"
	"slices"
	"strings"

	"example.com/hiersched/corpus"
	"example.com/hiersched/fuzz/internal/problem"
	"example.com/hiersched/fuzz/internal/subject/dialect"
	"example.com/hiersched/fuzz/internal/subject/driver"
	"example.com/hiersched/fuzz/internal/subject/process"
	"example.com/hiersched/internal/explain"
	"example.com/hiersched/internal/tempdir"
)

// A Program is a solver in another process: a command, or a function that a driver calls.
type Program struct {
	dialect *dialect.Dialect
	solver  *process.Solver
	driver  *driver.Driver // nil for a command
	once    bool           // the input ends after one request, even under the json protocol
}

// DefaultFile is the input file of a command that has {file} in it and names no other.
const DefaultFile = "input.txt"

// TakesFile reports whether a command has a place for the name of its input file.
func TakesFile(command []string) bool {
	return slices.ContainsFunc(command, func(word string) bool { return strings.Contains(word, process.FileWord) })
}

// Open prepares a command to run in dir, or builds the driver for the function that the dialect names. The caller
// must close the program.
func Open(ctx context.Context, d *dialect.Dialect, command []string, dir string) (p *Program, err error) {
	tempdir.RemoveAbandoned()
	p = &Program{dialect: d}
	if d.Call != "" {
		at := strings.LastIndex(strings.ReplaceAll(d.Call, "::", ".."), ":")
		if len(command) > 0 {
			return nil, errors.New("give either --call or a command, not both")
		} else if at <= 0 {
			return nil, fmt.Errorf("--call is %q; write FILE:NAME, as in solver.py:solve or Main.java:Solution.solve", d.Call)
		}
		file := d.Call[:at]
		if !filepath.IsAbs(file) {
			file = filepath.Join(dir, file)
		}
		if p.driver, err = driver.Build(ctx, file, strings.ReplaceAll(d.Call[at+1:], "::", ".")); err != nil {
			return nil, explain.Lines(err)
		}
		command = p.driver.Command
	}
	p.solver, err = process.New(command, dir)
	if err == nil && d.InputFile != "" {
		err = p.solver.UseFile(d.InputFile)
	}
	if err != nil {
		return nil, errors.Join(err, p.Close())
	}
	return p, nil
}

// In returns the same program with another dialect, which must have the same Call and InputFile. Close only the
// original.
func (p *Program) In(d *dialect.Dialect) *Program {
	return &Program{dialect: d, solver: p.solver, driver: p.driver}
}

// Once returns the same program with its input closed after each request, for a solver that reads until the end of
// its input.
func (p *Program) Once() *Program { return &Program{p.dialect, p.solver, p.driver, true} }

// Close ends every process, and removes every file, that was made for the program.
func (p *Program) Close() (err error) {
	if p.solver != nil {
		err = p.solver.Close()
	}
	if p.driver != nil {
		err = errors.Join(err, p.driver.Close())
	}
	return err
}

// byLine reports whether a process answers one request after another.
func (p *Program) byLine() bool {
	return p.driver != nil || p.dialect.JSON && p.dialect.InputFile == "" && !p.once
}

// Convention implements [Subject].
func (p *Program) Convention() Convention {
	d := p.dialect
	m := Convention{Parts: d.Parts, External: true, Cases: CasesAlone, ShrinkTries: triesPerProcess}
	switch {
	case d.Fresh:
	case d.Batch:
		m.Persistent, m.Batch, m.Cases = true, true, 0
	case p.byLine():
		m.Persistent, m.Cases, m.ShrinkTries = true, 0, triesPersistent
	}
	return m
}

// Begin implements [Subject].
func (p *Program) Begin(g *Guard, cases []corpus.Case) {
	p.solver.Reset(g.Seat)
	g.batch = batch{}
	if p.Convention().Batch {
		g.batch.cases = cases
	}
}

// Input implements [Subject].
func (p *Program) Input(cases ...corpus.Case) string {
	var text []byte
	for len(cases) > 0 {
		n := 1
		if p.dialect.Batch {
			n = len(cases)
		}
		input, _ := p.dialect.Input(cases[:n]...) // cannot fail, as these cases were already sent
		text, cases = append(text, input...), cases[n:]
		if p.driver != nil {
			text = append(text, '\n')
		}
	}
	return string(text)
}

// Ask implements [Subject].
func (p *Program) Ask(ctx context.Context, g *Guard, c corpus.Case) (problem.Answer, *corpus.Finding, error) {
	o, inBatch, err := g.batch.take(g, p.batchRunner(ctx, g), c)
	wrongOrder := false
	if !inBatch && err == nil {
		o.fault, err = p.Send(ctx, g, []corpus.Case{c}, func(output []byte) (err error) {
			o.answer, err = p.dialect.Read(c, output)
			wrongOrder = err != nil && p.dialect.Object() && ordersKnownJobs(c, output)
			return err
		})
	}
	if o.fault != nil && !wrongOrder {
		g.NotUnderstood = true
	}
	return o.answer, o.fault, err
}

// ordersKnownJobs reports whether some output is a JSON object whose "order" names only jobs of
// the case. We understand such an answer, even if it repeats a job or leaves one out.
func ordersKnownJobs(c corpus.Case, output []byte) bool {
	var object map[string]json.RawMessage
	var order []json.RawMessage
	if json.Unmarshal(output, &object) != nil || json.Unmarshal(object["order"], &order) != nil {
		return false
	}
	rows, _ := c.Instance.Index() // the case was sent, so it is valid
	for _, id := range order {
		if _, known := rows[strings.Trim(string(id), `"`)]; !known {
			return false
		}
	}
	return true
}

// ErrMismatch says that a function cannot be called as it is described.
var ErrMismatch = errors.New("the function does not fit its description")

// Send makes one request, and hands its output to read. An error from read is a finding.
func (p *Program) Send(ctx context.Context, g *Guard, cases []corpus.Case, read func(output []byte) error) (*corpus.Finding, error) {
	r := process.Request{Timeout: g.Timeout, Read: read, Seat: g.Seat, Object: p.dialect.Object(), AnyStatus: p.dialect.Description != dialect.Description{}}
	for _, c := range cases {
		r.Limit += 1<<20 + 256*int(c.Size())
	}
	if p.dialect.Verbose() {
		r.Limit = 64 << 20 // a trace of every step, or a list of every subset, grows faster than the case
	}
	var err error
	if r.Input, err = p.dialect.Request(cases...); err != nil {
		return nil, err
	}
	if p.dialect.InputArgs {
		r.Args, r.Input = p.dialect.CommandArguments(r.Input), nil
	}
	var reply driver.Reply
	var driverErr error
	if p.driver != nil {
		r.Driver, r.Read = true, func(line []byte) error {
			reply, driverErr = driver.ParseReply(line)
			return nil // an error in our own driver is not the solver's fault
		}
	}
	if p.byLine() {
		err = p.solver.Line(ctx, r)
	} else {
		err = p.solver.Once(ctx, r)
	}
	g.Took = reply.Took
	if p.dialect.Fresh {
		p.solver.Reset(g.Seat)
	}
	if driverErr != nil {
		return nil, explain.Lines(driverErr)
	}
	if fault, ok := errors.AsType[*process.Fault](err); ok {
		f := &corpus.Finding{Kind: fault.Kind, Message: explain.Sentence(fault.Message), Detail: fault.Stderr}
		if p.driver == nil {
			f.Output = fault.Stdout
		}
		return f, nil
	} else if err != nil || p.driver == nil {
		return nil, err
	}
	return p.returned(cases[0], reply, read)
}

// returned reads the driver's reply to one call of a function.
func (p *Program) returned(c corpus.Case, reply driver.Reply, read func([]byte) error) (*corpus.Finding, error) {
	switch {
	case reply.Mismatch != "":
		return nil, explain.Lines(fmt.Errorf("%w: %s\nits arguments were %s\nsee --fields and --by-column, or let hiersched detect find the flags", ErrMismatch, reply.Mismatch, explain.Quote([]byte(p.Input(c)))))
	case reply.Narrow:
		return nil, fmt.Errorf("the function cannot be called with %s, as a number does not fit the type of its parameter", explain.Quote([]byte(p.Input(c))))
	case reply.Raised != "":
		return &corpus.Finding{Kind: corpus.Crash, Message: "The function failed instead of returning.", Detail: reply.Raised}, nil
	}
	err := read([]byte(reply.Text))
	switch {
	case err == nil:
		return nil, nil
	case reply.Silent:
		return &corpus.Finding{Kind: corpus.Malformed, Message: driver.SilentHint}, nil
	}
	return &corpus.Finding{Kind: corpus.Malformed, Message: explain.Sentence(err.Error()), Output: explain.Excerpt([]byte(reply.Text))}, nil
}
