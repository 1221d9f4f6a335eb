package cli

import (
	"context"
	"fmt"
	"os"
	"path/filepath"
	"strconv"
	"strings"

	"github.com/spf13/cobra"

	"example.com/hiersched/internal/shellwords"
	"example.com/hiersched/model/jobfile"
)

// fileFlagNames are the flags that [fileFlags] declares.
var fileFlagNames = []string{"format", "size", "instance", "levels", "columns", "sheet", "encoding", "delimiter", "decimal", "due-factor",
	"table", "start", "date-order", "unit"}

// fileFlags declares a flag for each option of reading a job file.
func fileFlags(cmd *cobra.Command, o *jobfile.Options) {
	formats := append([]string{"auto"}, jobfile.Formats()...)
	choiceFlag(cmd, &o.Format, "format", formats, "the file's format, if it cannot be detected")
	positiveFlag(cmd, &o.Size, "size", "jobs in each instance of an OR-Library file")
	positiveFlag(cmd, &o.Instance, "instance", "read only this instance, counting from 1")
	positiveFlag(cmd, &o.Levels, "levels", "derive this many levels from the weights")
	text := func(p *string, name, usage string, examples ...string) {
		cmd.Flags().StringVar(p, name, "", usage)
		completeFlag(cmd, name, examples)
	}
	text(&o.Columns, "columns", "which column is which, a `LIST` such as p=Hours,d=Ship by,level=4 or id,p,d,-,level")
	text(&o.Sheet, "sheet", "`NAME` or number of a workbook's sheet, or the key of a JSON list")
	text(&o.Encoding, "encoding", "`NAME` of the character set, such as windows-1251", "utf-8", "utf-16le", "utf-16be", "windows-1251", "windows-1252")
	text(&o.Delimiter, "delimiter", "the `CHAR` between cells, or tab or space", "comma", "semicolon", "tab", "space")
	text(&o.Decimal, "decimal", "the decimal `MARK`: point or comma", "point", "comma")
	text(&o.DueFactor, "due-factor", "multiply every due date by `X`, to bring it to the unit of the lengths")
	positiveFlag(cmd, &o.Table, "table", "read only this one of several tables below each other, counting from 1")
	text(&o.Start, "start", "the `TIME` at which the machine starts, for due dates that are calendar dates or times")
	choiceFlag(cmd, &o.DateOrder, "date-order", []string{"dmy", "mdy", "ymd"}, "how to read a date such as 03/04/31")
	text(&o.Unit, "unit", "the `UNIT` of the lengths, such as hours, if the file names none", "seconds", "minutes", "hours", "days", "weeks")
}

// oneFile is the argument check of a command that reads a job file.
func oneFile(cmd *cobra.Command, args []string) error {
	if len(args) != 1 {
		return fmt.Errorf("%s takes one job file, or - for standard input, but got %d arguments", cmd.Name(), len(args))
	}
	return nil
}

// An input is a job file that has been read.
type input struct {
	path      string // "-" for standard input
	entries   []jobfile.Entry
	orderPath string // of --order-file
}

// readInput reads a job file and prints its warnings.
func (a *app) readInput(ctx context.Context, path string, opts jobfile.Options) (input, error) {
	file, err := await(ctx, func() (file jobfile.File, err error) {
		source := os.Stdin
		if path != "-" {
			if source, err = os.Open(path); err != nil {
				return file, err
			}
			defer source.Close()
		}
		return jobfile.Read(source, path, opts)
	})
	in := input{path, file.Entries, opts.OrderFile}
	for _, w := range file.Warnings {
		a.warn("%s: %s", in.name(), w)
	}
	return in, err
}

func (in input) name() string {
	if in.path == "-" {
		return "standard input"
	}
	return in.path
}

// nameOf names an instance, by its number too if the file has several.
func (in input) nameOf(e jobfile.Entry) string {
	if len(in.entries) == 1 && e.Number == 1 {
		return in.name()
	}
	return fmt.Sprintf("%s, instance %d", in.name(), e.Number)
}

// single returns an error if the file has several instances. The argument what is the flag or command that accepts
// only one.
func (in input) single(what string) error {
	if len(in.entries) > 1 {
		return fmt.Errorf("%s has %d instances, and %s takes one; pick it with --instance", in.name(), len(in.entries), what)
	}
	return nil
}

// rereadable reports whether a later command will find the same content at the path.
func rereadable(path string) bool {
	info, err := os.Stat(path)
	stream := path == "-" || path == "/dev/stdin" || strings.HasPrefix(path, "/dev/fd/")
	return !stream && err == nil && info.Mode().IsRegular()
}

// repeatCommand returns the command that runs cmd again on one instance. If the instance came through a pipe, the
// command includes its text, unless that is too long to paste.
func (a *app) repeatCommand(cmd *cobra.Command, in input, e jobfile.Entry) string {
	const mostRows = 200
	path := in.path
	if !rereadable(path) || in.orderPath != "" && !rereadable(in.orderPath) {
		var line strings.Builder
		if len(e.Instance.Jobs) <= mostRows && e.WriteJSON(&line) == nil {
			flags := givenFlags(cmd, append([]string{"order", "order-file"}, fileFlagNames...)...)
			return shellwords.Join("printf", "%s", strings.TrimSpace(line.String())) + " | " + a.shellCommand([]string{cmd.Name(), "-"}, flags)
		}
	}
	if !rereadable(path) {
		path = "-"
	} else if strings.HasPrefix(path, "-") {
		path = "." + string(filepath.Separator) + path
	}
	args := append([]string{cmd.Name(), path}, givenFlags(cmd)...)
	if len(in.entries) > 1 {
		args = append(args, "--instance", strconv.Itoa(e.Number))
	}
	return a.shellCommand(args)
}
