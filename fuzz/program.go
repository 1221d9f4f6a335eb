package fuzz

import (
	"cmp"
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"io"

	"example.com/hiersched/corpus"
	"example.com/hiersched/fuzz/internal/domain"
	"example.com/hiersched/fuzz/internal/gotest"
	"example.com/hiersched/fuzz/internal/problem"
	"example.com/hiersched/fuzz/internal/subject"
	"example.com/hiersched/fuzz/internal/subject/dialect"
	"example.com/hiersched/model"
)

// A Program is a solver or a feasibility test in any language. Exactly one of Objective
// and Criterion is set. With no Description it speaks a protocol of docs/reference/solvers.md.
type Program struct {
	Command   []string        `json:"command"`
	Dir       string          `json:"dir,omitempty"`      // where it runs; "" for the current folder
	Protocol  string          `json:"protocol,omitempty"` // "json", the default unless an input is described, or "text"
	Objective model.Objective `json:"objective,omitempty"`
	Criterion model.Criterion `json:"criterion,omitempty"`
	Classical bool            `json:"classical,omitempty"` // as for [Classical]

	// ReducesFrom makes the program a [Reduction] from this problem, in place of a solver.
	ReducesFrom model.Objective `json:"reduces_from,omitempty"`

	// Domain narrows the jobs, levels, times and weights. Its other fields are ignored.
	Domain Domain `json:"domain,omitzero"`

	Description Description `json:"description,omitzero"`
}

// A Description says what a program reads and writes, so that it can be tested as it
// is. Each field is a flag of verify, and docs/reference/solvers.md has the details.
//
//	Fields    string // of each job, as "p,d"; what is left out is fixed at 1
//	Batch     bool   // the input starts with a number of cases
//	Template  string // the text of a text/template, for any other input
//	InputFile string // the relative path that it reads, in a private folder
//	InputArgs bool   // each line of the input is one more argument of the command
//	Call      string // "FILE:NAME" of a function, in place of a command
//	ByColumn  bool   // it takes a list for each field, not a row for each job
//	LinePer   string // "number" or "list", if a line of its input is not one job
//	Answer    string // the parts of its output, as "value,order"
//	FromZero  bool   // it numbers jobs from 0
//	After     string // only what follows the last of this text is read
//	Match     string // only the first group of each match of this regexp is read
//	StrictDue bool   // on time means ending before the due date
//	Fresh     bool   // each case gets a new process
type Description dialect.Description

// DefaultTextCases is the budget of a program that is started anew for each case.
const DefaultTextCases = subject.CasesAlone // 2000

// Claim returns the claim that the program is right. Closing the second result ends
// every process that testing it has started. A command that cannot start, or a function
// that does not compile, is an error, here or from the search, and never a finding.
func (p Program) Claim() (Claim, io.Closer, error) { return p.ClaimContext(context.Background()) }

// ClaimContext is [Program.Claim] with a context that can cut compiling short.
func (p Program) ClaimContext(ctx context.Context) (Claim, io.Closer, error) {
	d, program, err := p.open(ctx)
	if err != nil {
		return Claim{}, nil, err
	}
	claim := claimOf(d.Problem, program)
	limits := p.limits(claim)
	fixed, err := d.Narrow(&limits)
	typed, typeErr := program.KeepToTypes(ctx, &limits)
	claim.Domain, claim.Statement, claim.protocol = Domain(limits), claim.Statement+fixed+typed, d.Protocol()
	if p.ReducesFrom != "" && limits.Validate() == nil {
		claim = reductionClaim(d.Problem, program, claim.Domain)
		claim.protocol = d.Protocol()
	}
	if p.Description != (Description{}) {
		text, _ := json.Marshal(p.Description) // strings and truth values
		claim.described = string(text)
	}
	if err := cmp.Or(err, typeErr, claim.validate()); err != nil {
		return Claim{}, nil, errors.Join(err, program.Close())
	}
	return claim, program, nil
}

// limits narrows the domain of the program's claim.
func (p Program) limits(claim Claim) domain.Domain {
	applied, _ := p.withoutInapplicable()
	d, own := applied.Domain, claim.Domain
	d.Input, d.Criterion, d.Groups = own.Input, own.Criterion, false
	d.MaxLevels = cmp.Or(d.MaxLevels, own.MaxLevels)
	return d.limits()
}

func (p Program) problem() problem.Problem {
	return problem.Problem{Objective: p.Objective, Criterion: p.Criterion, ReducesFrom: p.ReducesFrom, Classical: p.Classical}
}

// Objectives lists those that a solver can be tested for: the paper's four, and those of the
// problems that it builds on.
func Objectives() []model.Objective { return problem.Objectives() }

// Input returns the type of input that the program is sent.
func (p Program) Input() Input { return p.problem().Input() }

// Warnings has a sentence for each setting that does not apply to the program's problem,
// and is therefore ignored. It names the setting by its flag of verify.
func (p Program) Warnings() []string {
	_, warnings := p.withoutInapplicable()
	return warnings
}

// withoutInapplicable clears the limits that mean nothing for the program's problem, and
// returns a warning for each setting that is ignored.
func (p Program) withoutInapplicable() (_ Program, warnings []string) {
	solves := p.problem()
	solves.Classical = false
	if solves.Validate() != nil {
		return p, nil
	}
	name := cmp.Or(string(p.Objective), string(p.ReducesFrom), "a feasibility test")
	warn := func(given bool, flag, lacks string) {
		if given {
			warnings = append(warnings, fmt.Sprintf("--%s is ignored, since %s has no %s", flag, name, lacks))
		}
	}
	d := &p.Domain
	if solves.OneLevel() {
		warn(p.Classical, "classical", "levels")
		warn(d.MaxLevels != 0, "max-levels", "levels")
		d.MaxLevels = 0
	}
	if !solves.Space().Weighted {
		warn(d.MaxWeight != 0, "max-weight", "weights")
		d.MaxWeight = 0
	}
	if solves.Space().Rows == domain.ItemRows {
		warn(d.MinDue != nil, "min-due", "due dates")
		warn(d.MaxDue != nil, "max-due", "due dates")
		warn(d.DueFromLength, "due-from-length", "due dates")
		warn(p.Description.ByColumn, "by-column", "rows to turn into columns")
		warn(d.Class != "", "class", "jobs")
		d.MinDue, d.MaxDue, d.DueFromLength, d.Class = nil, nil, false, ""
	}
	return p, warnings
}

func (p Program) open(ctx context.Context) (*dialect.Dialect, *subject.Program, error) {
	gotest.Uncached()
	p, _ = p.withoutInapplicable()
	switch {
	case p.ReducesFrom == "" && (p.Objective == "") == (p.Criterion == ""):
		return nil, nil, errors.New("give either an objective, for a solver, or a criterion, for a feasibility test")
	case p.Classical && p.Domain.MaxLevels > 1:
		return nil, nil, fmt.Errorf("--classical sends one level, so it cannot go with --max-levels %d", p.Domain.MaxLevels)
	}
	if subject.TakesFile(p.Command) {
		p.Description.InputFile = cmp.Or(p.Description.InputFile, subject.DefaultFile)
	}
	d, err := dialect.New(p.problem(), p.Protocol, dialect.Description(p.Description))
	if err != nil {
		return nil, nil, err
	}
	program, err := subject.Open(ctx, d, p.Command, p.Dir)
	return d, program, err
}

// ProgramFor returns a Program, without a command, for the problem that a claim's id refers to. It reports false
// for any id that [Program.Claim] does not give.
func ProgramFor(id string) (Program, bool) {
	p, ok := problem.Of(id)
	return Program{Objective: p.Objective, Criterion: p.Criterion, ReducesFrom: p.ReducesFrom, Classical: p.Classical}, ok
}

// Described returns the description of the program that an entry was found with.
func Described(e corpus.Entry) (d Description, err error) {
	if e.Origin.Solver != "" && json.Unmarshal([]byte(e.Origin.Solver), &d) != nil {
		err = fmt.Errorf("entry %s does not describe its solver in a way that this release can read", e.Hash())
	}
	return d, err
}
