package cli

import (
	"errors"
	"os"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"example.com/hiersched/fuzz"
)

// describeFlags declares the flags that say what a program reads and writes.
func describeFlags(cmd *cobra.Command, p *fuzz.Program) {
	d := &p.Description
	choiceFlag(cmd, &p.Protocol, "protocol", []string{"json", "text"}, "how the program is spoken to (default json, unless its input is described)")
	text := func(to *string, name, kind, usage string) {
		addFlag(cmd, name, kind, "", usage, func(text string) error {
			if *to = text; text == "" {
				return errors.New("it is empty")
			}
			return nil
		})
	}
	text(&d.Call, "call", "FILE:NAME", "test this function or Class.method of a Python, JavaScript, Java or C++ file, in place of a command")
	text(&d.Fields, "fields", "LIST", "the input is n and a line of these for each job, from id, p, d, level, w; what is left out is 1")
	cmd.Flags().BoolVar(&d.ByColumn, "by-column", false, "the input has a list for each field, not a row for each job")
	choiceFlag(cmd, &d.LinePer, "line-per", []string{"number", "list"}, "what has a line of the input to itself (default a job)")
	cmd.Flags().BoolVar(&d.Batch, "batch", false, "the input starts with a number of cases")
	addFlag(cmd, "template", "FILE", "", "any other input, as a Go text/template over .N and .Jobs", func(path string) error {
		data, err := os.ReadFile(path)
		if d.Template = string(data); err == nil && len(data) == 0 {
			return errors.New("the file is empty")
		}
		return err
	})
	text(&d.InputFile, "input-file", "NAME", "put the input at this relative path in a private folder; {file} in the command stands for it")
	text(&d.Answer, "answer", "LIST", "what the output holds, in order, from order (the default), on-time, tardy, value, on-time-value, on-time-count, lateness, size, yes-no, subset, subset-values, subsets-values, -; a list of jobs may have columns, as in order:id+start+end")
	addFlag(cmd, "base", "N", "", "the number of the first job in the answer: 0 or 1 (default 1)", func(text string) error {
		if d.FromZero = text == "0"; text != "0" && text != "1" {
			return errors.New("it must be 0 or 1")
		}
		return nil
	})
	text(&d.After, "after", "TEXT", "read only what follows the last TEXT in the output")
	text(&d.Match, "match", "REGEX", "read only the first group of each match in the output")
	cmd.Flags().BoolVar(&d.StrictDue, "strict-due", false, "on time means ending before the due date")
	cmd.Flags().BoolVar(&d.Fresh, "fresh", false, "start a new process for each case")
}

// describeFlagNames are the flags that [describeFlags] declares.
var describeFlagNames = []string{"protocol", "call", "fields", "by-column", "line-per", "batch", "template", "input-file", "answer", "base", "after", "match", "strict-due", "fresh"}

// addedFlags returns the flags that turn one description into a fuller one.
func addedFlags(from, to fuzz.Description) []string {
	flags := []string{}
	add := func(differs bool, words ...string) {
		if differs {
			flags = append(flags, words...)
		}
	}
	add(to.Fields != from.Fields, "--fields", to.Fields)
	add(to.ByColumn != from.ByColumn, "--by-column")
	add(to.LinePer != from.LinePer, "--line-per", to.LinePer)
	add(to.Batch != from.Batch, "--batch")
	add(to.Answer != from.Answer, "--answer", to.Answer)
	add(to.FromZero != from.FromZero, "--base", "0")
	add(to.After != from.After, "--after", to.After)
	add(to.Match != from.Match, "--match", to.Match)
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

// ownFiles returns the paths that may be the program's, and so must not be written over.
func ownFiles(cmd *cobra.Command, p fuzz.Program) []string {
	file, _, _ := strings.Cut(p.Description.Call, ":")
	return slices.DeleteFunc(append(slices.Clone(p.Command), file, cmd.Flag("template").Value.String()), func(path string) bool { return path == "" })
}
