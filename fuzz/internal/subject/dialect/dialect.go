// Package dialect turns a description of a solver into the text that it reads, and
// what it writes into an answer.
package dialect

import (
	"cmp"
	"errors"
	"fmt"
	"math/bits"
	"regexp"
	"slices"
	"strings"
	"text/template"

	"example.com/hiersched/fuzz/internal/domain"
	"example.com/hiersched/fuzz/internal/problem"
	"example.com/hiersched/model"
)

// A Description is how a solver is spoken to. The fields are those of fuzz.Description.
type Description struct {
	Fields    string
	Batch     bool
	Template  string
	InputFile string
	Call      string
	ByColumn  bool
	LinePer   string
	Answer    string
	FromZero  bool
	After     string
	Match     string
	StrictDue bool
	Fresh     bool
}

// A Dialect is a description that has been checked against a problem.
type Dialect struct {
	Description
	Problem problem.Problem
	JSON    bool          // the input is that of the json protocol
	Parts   problem.Parts // what an answer claims

	fields   []string
	template *template.Template
	layout   []string          // of the answer; nil for that of the protocol
	tables   map[string]*table // by the list's word in the layout
	open     bool              // the layout has a list that takes whatever numbers are left
	match    *regexp.Regexp
}

// New checks a description. With no protocol, the input is json unless the
// description speaks of it.
func New(p problem.Problem, protocol string, described Description) (*Dialect, error) {
	d := &Dialect{Description: described, Problem: p}
	shaped := d.Fields != "" || d.Template != "" || d.Batch || d.Call != "" || d.ByColumn || d.LinePer != ""
	d.JSON = protocol == "json" || protocol == "" && !shaped && d.InputFile == ""
	switch {
	case protocol != "" && protocol != "json" && protocol != "text":
		return nil, fmt.Errorf("unknown protocol %q; use json or text", protocol)
	case d.JSON && shaped:
		return nil, errors.New("the json protocol has its own input; leave it out with --fields, --by-column, --line-per, --batch, --template or --call")
	case d.Fields != "" && d.Template != "":
		return nil, errors.New("give either --fields or --template")
	case d.Call != "" && (d.Template != "" || d.Batch || d.InputFile != "" || d.LinePer != ""):
		return nil, errors.New("a function takes arguments, so --call goes with none of --template, --batch, --line-per and --input-file")
	case d.Template != "" && (d.ByColumn || d.LinePer != ""):
		return nil, errors.New("a template lays out the input itself, so it goes with neither --by-column nor --line-per")
	case d.LinePer != "" && !slices.Contains(linesPer, d.LinePer):
		return nil, fmt.Errorf("--line-per is %q; use %s", d.LinePer, strings.Join(linesPer, " or "))
	case d.StrictDue && p.Measure() != model.ByTardyJobs:
		return nil, errors.New("--strict-due is for the problems that count tardy jobs")
	}
	if err := p.Validate(); err != nil {
		return nil, err
	}
	if err := cmp.Or(d.setInput(), d.setAnswer(shaped || d.InputFile != "" && !d.JSON)); err != nil {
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

// words splits a list that a flag takes, and refuses a word that is not known.
func words(flag, list string, known []string) ([]string, error) {
	all := strings.Split(list, ",")
	for i, word := range all {
		if all[i] = strings.TrimSpace(word); !slices.Contains(known, all[i]) {
			return nil, fmt.Errorf("%s has %q; for this problem it takes %s", flag, word, strings.Join(known, ", "))
		} else if all[i] != skip && all[i] != size && slices.Index(all, all[i]) < i {
			return nil, fmt.Errorf("%s has %q twice", flag, word)
		}
	}
	return all, nil
}

// Narrow fixes at 1 whatever the solver is not told, and says so in a sentence.
func (d *Dialect) Narrow(l *domain.Limits) (string, error) {
	if l.StrictDue = d.StrictDue; d.StrictDue && l.MaxDue != nil {
		l.MaxDue = new(*l.MaxDue - 1)
		if l.MinDue != nil {
			l.MinDue = new(min(*l.MinDue, *l.MaxDue))
		}
	}
	var fixed []string
	var err error
	fix := func(field, name string, used, contradicted bool, set func()) {
		if !used || d.tells(field) {
			return
		}
		if set(); contradicted {
			err = fmt.Errorf("the input leaves out %s, so every %s is 1, and cannot be given other limits", field, name)
		}
		fixed = append(fixed, name)
	}
	jobs := d.Problem.Input() != domain.Items
	fix("p", "length", jobs, false, func() { l.MaxLength = 1 })
	fix("d", "due date", jobs, l.MinDue != nil && *l.MinDue > 1, func() { l.MinDue, l.MaxDue = new(int64(1)), new(int64(1)) })
	fix("level", "level", !d.Problem.OneLevel(), false, func() { l.MaxLevels = 1 })
	fix("w", "weight", d.Problem.Input() == domain.Weighted, false, func() { l.MaxWeight = 1 })
	if len(fixed) == 0 {
		return "", nil
	}
	return " Every " + strings.Join(fixed, " and ") + " is 1, as the input leaves it out.", err
}

// Checks returns how many sorts of figure an answer is checked for. A list counts twice.
func (d *Dialect) Checks() int {
	n := bits.OnesCount8(uint8(d.Parts)) + bits.OnesCount8(uint8(d.Parts&(problem.Order|problem.OnTime|problem.Subset)))
	for _, t := range d.tables {
		n += len(t.columns) - 1
	}
	return n
}

// Object reports whether an answer is a JSON object.
func (d *Dialect) Object() bool { return d.JSON && d.layout == nil }
