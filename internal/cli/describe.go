package cli

import (
	"errors"
	"os"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"example.com/hiersched/fuzz"
)

// A descriptionFlag is a flag that sets one field of a [fuzz.Description].
type descriptionFlag struct {
	name, usage string
	kind        string // of its value, as the help shows it; "" for a switch

	// A flag has either text or on, which returns the field that it sets.
	text func(*fuzz.Description) *string
	on   func(*fuzz.Description) *bool

	shapesInput bool // it changes the program's input from that of its protocol
	guessed     bool // detect guesses it afresh when verify could read no answer
}

// descriptionFlags lists the flags of a description, in the order in which detect prints them.
var descriptionFlags = []descriptionFlag{
	{
		name: "call", kind: "FILE:NAME", text: func(d *fuzz.Description) *string { return &d.Call },
		usage: "test this function or Class.method of a Python, JavaScript, Java, C++ or Go file, in place of a command",
	},
	{
		name: "fields", kind: "LIST", text: func(d *fuzz.Description) *string { return &d.Fields }, shapesInput: true, guessed: true,
		usage: "the input is n and a line of these for each job, from id, p, d, level, w; what is left out is 1",
	},
	{
		name: "by-column", on: func(d *fuzz.Description) *bool { return &d.ByColumn }, shapesInput: true, guessed: true,
		usage: "the input has a list for each field, not a row for each job",
	},
	{
		name: "line-per", kind: "NAME", text: func(d *fuzz.Description) *string { return &d.LinePer }, shapesInput: true, guessed: true,
		usage: "what has a line of the input to itself (default a job)",
	},
	{
		name: "batch", on: func(d *fuzz.Description) *bool { return &d.Batch }, shapesInput: true, guessed: true,
		usage: "the input starts with a number of cases",
	},
	{
		name: "template", kind: "FILE", text: func(d *fuzz.Description) *string { return &d.Template }, shapesInput: true,
		usage: "any other input, as a Go text/template over .N and .Jobs",
	},
	{
		name: "input-file", kind: "NAME", text: func(d *fuzz.Description) *string { return &d.InputFile },
		usage: "put the input at this relative path in a private folder; {file} in the command stands for it",
	},
	{
		name: "input-args", on: func(d *fuzz.Description) *bool { return &d.InputArgs }, shapesInput: true,
		usage: "pass each line of the input as one more argument of the command",
	},
	{
		name: "answer", kind: "LIST", text: func(d *fuzz.Description) *string { return &d.Answer }, guessed: true,
		usage: "what the output holds, in order, from order (the default), on-time, tardy, value, on-time-value, on-time-count, lateness, " +
			"size, yes-no, subset, subset-values, subsets-values, -; a list of jobs may have columns, as in order:id+start+end",
	},
	{
		name: "base", kind: "N", on: func(d *fuzz.Description) *bool { return &d.FromZero }, guessed: true,
		usage: "the number of the first job in the answer: 0 or 1 (default 1)",
	},
	{
		name: "after", kind: "TEXT", text: func(d *fuzz.Description) *string { return &d.After },
		usage: "read only what follows the last TEXT in the output",
	},
	{
		name: "match", kind: "REGEX", text: func(d *fuzz.Description) *string { return &d.Match },
		usage: "read only the first group of each match in the output",
	},
	{
		name: "strict-due", on: func(d *fuzz.Description) *bool { return &d.StrictDue },
		usage: "on time means ending before the due date",
	},
	{
		name: "fresh", on: func(d *fuzz.Description) *bool { return &d.Fresh },
		usage: "start a new process for each case",
	},
}

// describeFlags declares the flags that say what a program reads and writes.
func describeFlags(cmd *cobra.Command, p *fuzz.Program) {
	choiceFlag(cmd, &p.Protocol, "protocol", []string{"json", "text"}, "how the program is spoken to (default json, unless its input is described)")
	for _, f := range descriptionFlags {
		f.declare(cmd, &p.Description)
	}
}

func (f descriptionFlag) declare(cmd *cobra.Command, d *fuzz.Description) {
	parse := func(text string) error {
		if text == "" {
			return errors.New("it is empty")
		}
		*f.text(d) = text
		return nil
	}
	switch {
	case f.kind == "":
		cmd.Flags().BoolVar(f.on(d), f.name, false, f.usage)
		return
	case f.name == "line-per":
		choiceFlag(cmd, f.text(d), f.name, []string{"number", "list"}, f.usage)
		return
	case f.name == "template":
		parse = func(path string) error {
			data, err := os.ReadFile(path)
			if err == nil && len(data) == 0 {
				return errors.New("the file is empty")
			}
			d.Template = string(data)
			return err
		}
	case f.name == "base":
		parse = func(text string) error {
			if text != "0" && text != "1" {
				return errors.New("it must be 0 or 1")
			}
			d.FromZero = text == "0"
			return nil
		}
	}
	addFlag(cmd, f.name, f.kind, "", f.usage, parse)
}

// copy sets the flag's field of one description to that of another.
func (f descriptionFlag) copy(to *fuzz.Description, from fuzz.Description) {
	if f.text != nil {
		*f.text(to) = *f.text(&from)
	} else {
		*f.on(to) = *f.on(&from)
	}
}

// descriptionFlagNames returns the names of the flags that [describeFlags] declares.
func descriptionFlagNames() []string {
	names := []string{"protocol"}
	for _, f := range descriptionFlags {
		names = append(names, f.name)
	}
	return names
}

// override replaces the parts of a stored description for which flags were given, and
// reports whether one of those gives the program an input of its own.
func override(stored *fuzz.Description, given fuzz.Description, changed func(flag string) bool) (shapesInput bool) {
	if changed("fields") || changed("template") { // each takes the place of the other
		stored.Fields, stored.Template = "", ""
	}
	for _, f := range descriptionFlags {
		if changed(f.name) {
			f.copy(stored, given)
			shapesInput = shapesInput || f.shapesInput
		}
	}
	return shapesInput
}

// addedFlags returns the flags that turn one description into a fuller one.
func addedFlags(from, to fuzz.Description) []string {
	flags := []string{}
	for _, f := range descriptionFlags {
		switch {
		case f.text != nil && *f.text(&from) != *f.text(&to):
			flags = append(flags, "--"+f.name, *f.text(&to))
		case f.text != nil || *f.on(&from) == *f.on(&to):
		case f.name == "base":
			flags = append(flags, "--base", "0")
		default:
			flags = append(flags, "--"+f.name)
		}
	}
	return flags
}

// named returns the words that name a program at the end of a command line.
func named(p fuzz.Program) []string {
	if p.Description.Call != "" {
		return []string{"--call", p.Description.Call}
	}
	return append([]string{"--"}, p.Command...)
}

// present reports whether a command or a function has been given.
func present(p fuzz.Program) bool { return len(p.Command) > 0 || p.Description.Call != "" }

// ownFiles returns the paths that may belong to the program, and so must not be overwritten.
func ownFiles(cmd *cobra.Command, p fuzz.Program) []string {
	file, _, _ := strings.Cut(p.Description.Call, ":")
	return slices.DeleteFunc(append(slices.Clone(p.Command), file, cmd.Flag("template").Value.String()), func(path string) bool { return path == "" })
}
