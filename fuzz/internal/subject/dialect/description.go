package dialect

import (
	"errors"
	"fmt"
	"slices"
	"strings"
)

// A Description says what a program reads and writes. fuzz.Description is defined as this type, and is not an
// alias, which apidiff would report as a breaking change. Corpus entries and campaign plans store it as JSON.
type Description struct {
	Fields    string `json:"fields,omitempty"`     // of each job, as "p,d"; what is left out is fixed at 1
	Batch     bool   `json:"batch,omitempty"`      // the input starts with a number of cases
	Template  string `json:"template,omitempty"`   // the text of a text/template, for any other input
	InputFile string `json:"input_file,omitempty"` // the relative path that it reads, in a private folder
	Call      string `json:"call,omitempty"`       // "FILE:NAME" of a function, in place of a command
	ByColumn  bool   `json:"by_column,omitempty"`  // it takes a list for each field, not a row for each job
	LinePer   string `json:"line_per,omitempty"`   // "number" or "list", if a line of its input is not one job
	Answer    string `json:"answer,omitempty"`     // the parts of its output, as "value,order"
	FromZero  bool   `json:"from_zero,omitempty"`  // it numbers jobs from 0
	After     string `json:"after,omitempty"`      // only what follows the last of this text is read
	Match     string `json:"match,omitempty"`      // only the first group of each match of this regexp is read
	StrictDue bool   `json:"strict_due,omitempty"` // on time means ending before the due date
	Fresh     bool   `json:"fresh,omitempty"`      // each case gets a new process
	InputArgs bool   `json:"input_args,omitempty"` // each line of the input is one more argument of the command
}

// shapesInput reports whether the description defines its own input format, which rules out that of the json
// protocol.
func (d Description) shapesInput() bool {
	return d.Fields != "" || d.Template != "" || d.Batch || d.Call != "" || d.ByColumn || d.LinePer != "" || d.InputArgs
}

// shapesAnswer reports whether the description says how to read the output.
func (d Description) shapesAnswer() bool {
	return d.Answer != "" || d.After != "" || d.Match != "" || d.FromZero
}

// linesPer are the values of LinePer.
var linesPer = []string{"number", "list"}

// validate reports flags that contradict each other or the protocol.
func (d Description) validate(protocol string) error {
	switch {
	case protocol != "" && protocol != "json" && protocol != "text":
		return fmt.Errorf("unknown protocol %q; use json or text", protocol)
	case protocol == "json" && d.shapesInput():
		return errors.New("the json protocol has its own input; leave it out with --fields, --by-column, --line-per, --batch, --template, --input-args or --call")
	case d.Fields != "" && d.Template != "":
		return errors.New("give either --fields or --template")
	case d.Call != "" && (d.Template != "" || d.Batch || d.InputFile != "" || d.LinePer != "" || d.InputArgs):
		return errors.New("a function takes arguments, so --call goes with none of --template, --batch, --line-per, --input-file and --input-args")
	case d.InputArgs && d.InputFile != "":
		return errors.New("the input goes either to the arguments, with --input-args, or to a file, with --input-file or {file}")
	case d.Template != "" && (d.ByColumn || d.LinePer != ""):
		return errors.New("a template lays out the input itself, so it goes with neither --by-column nor --line-per")
	case d.LinePer != "" && !slices.Contains(linesPer, d.LinePer):
		return fmt.Errorf("--line-per is %q; use %s", d.LinePer, strings.Join(linesPer, " or "))
	}
	return nil
}
