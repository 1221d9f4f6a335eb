// Package dialect uses the description of a solver's format to write a case as the solver's input, and to parse
// the solver's output as an answer.
package dialect

import (
	"cmp"
	"errors"
	"fmt"
	"regexp"
	"strings"
	"text/template"

	"example.com/hiersched/fuzz/internal/domain"
	"example.com/hiersched/fuzz/internal/problem"
	"example.com/hiersched/model"
)

// A Dialect is a description that has been checked against a problem.
type Dialect struct {
	Description
	Problem problem.Problem
	JSON    bool          // the input is that of the json protocol
	Parts   problem.Parts // what an answer claims
	Layout  Layout

	template *template.Template
	match    *regexp.Regexp

	zeroIsEmpty bool // a 0 among the on-time jobs is an empty slot
}

// New checks a description. With no protocol, the input is json unless the
// description has an input of its own.
func New(p problem.Problem, protocol string, described Description) (*Dialect, error) {
	if err := cmp.Or(described.validate(protocol), p.Validate()); err != nil {
		return nil, err
	}
	if described.StrictDue && p.Measure() != model.ByTardyJobs {
		return nil, errors.New("--strict-due is for the problems that count tardy jobs")
	}
	d := &Dialect{Description: described, Problem: p}
	d.JSON = protocol == "json" || protocol == "" && !d.shapesInput() && d.InputFile == ""
	if err := d.setInput(); err != nil {
		return nil, err
	}
	if err := d.setAnswer(); err != nil {
		return nil, err
	}
	return d, nil
}

// Protocol names the protocol whose input the solver reads, or that its input is nearest to.
func (d *Dialect) Protocol() string {
	if d.JSON {
		return "json"
	}
	return "text"
}

func (d *Dialect) base() int64 {
	if d.FromZero {
		return 0
	}
	return 1
}

// Narrow restricts the domain so that every field which the solver is not sent is 1. It returns a sentence that
// says so.
func (d *Dialect) Narrow(l *domain.Domain) (string, error) {
	*l = l.With(domain.Private{StrictDue: d.StrictDue})
	if d.StrictDue && l.MaxDue != nil {
		l.MaxDue = new(*l.MaxDue - 1)
		if l.MinDue != nil {
			l.MinDue = new(min(*l.MinDue, *l.MaxDue))
		}
	}
	var fixed []string
	var err error
	fix := func(field, name string, used, contradicted bool, set func()) {
		if !used || d.Tells(field) {
			return
		}
		set()
		if contradicted {
			err = fmt.Errorf("the input leaves out %s, so every %s is 1, and cannot be given other limits", field, name)
		}
		fixed = append(fixed, name)
	}
	jobs := d.Problem.Space().Rows == domain.JobRows
	fix("p", "length", jobs, false, func() { l.MaxLength = 1 })
	fix("d", "due date", jobs, l.MinDue != nil && *l.MinDue > 1, func() { l.MinDue, l.MaxDue = new(int64(1)), new(int64(1)) })
	fix("level", "level", !d.Problem.OneLevel(), false, func() { l.MaxLevels = 1 })
	fix("w", "weight", d.Problem.Space().Weighted, false, func() { l.MaxWeight = 1 })
	if len(fixed) == 0 {
		return "", nil
	}
	return " Every " + strings.Join(fixed, " and ") + " is 1, as the input leaves it out.", err
}

// Object reports whether an answer is a JSON object.
func (d *Dialect) Object() bool { return d.JSON && d.Layout.Answer == nil }

// Verbose reports whether the output may grow faster than the case, as a trace of every
// step, a list of every subset or a reduction's instance does.
func (d *Dialect) Verbose() bool {
	return d.After != "" || d.Match != "" || d.Layout.Has("subsets-values") || d.Parts == problem.Reduced
}
