// Package cli is the hiersched command. Each subcommand has a file of its own, in
// which it parses flags, calls the library and prints.
package cli

import (
	"bufio"
	"errors"
	"fmt"
	"os"
	"runtime/debug"
	"strings"
	"syscall"

	"github.com/spf13/cobra"

	"example.com/hiersched/internal/explain"
	"example.com/hiersched/model/chart"
)

// Main runs the command that os.Args names, and returns its exit status.
func Main() int {
	ctx, interrupt := untilInterrupted()
	stdout := watchPipes(interrupt)
	a := &app{out: bufio.NewWriterSize(stdout, 64<<10), self: invocation(os.Args[0]), interrupt: interrupt}
	err := a.root().ExecuteContext(ctx)
	// The buffer keeps its first error, so this covers every write to standard output.
	if failed := a.out.Flush(); failed != nil {
		err = fmt.Errorf("cannot write to standard output: %w", failed)
	}
	// A reader that leaves early, as head does, needs no telling that it cut the run short.
	if err != nil && (!stdout.closed.Load() || statusOfError(err) != statusUndecided) {
		a.complain(err)
	}
	return int(statusOfError(err))
}

// An app is what all commands share.
type app struct {
	out  *bufio.Writer // standard output; Main flushes it and reports a failed write
	self []string      // the words that start this program in a shell

	newCorpus string // a corpus that did not exist when the search began, for a warning with its results
	interrupt func() // ends the run as Ctrl-C does
}

func (a *app) root() *cobra.Command {
	root := &cobra.Command{
		Use:   "hiersched",
		Short: "Verify solvers for single-machine scheduling with a job hierarchy",
		Long: `Verify solvers for single-machine scheduling with a job hierarchy.

Exit status: 0 as it should be; 1 a fault found or a schedule infeasible;
2 wrong usage or bad input; 3 undecided within the limits.`,
		Example: `  hiersched audit
  hiersched solve docs/examples/jobs.csv --objective lex-tardy-jobs
  hiersched verify --objective lex-tardiness -- go run ./docs/examples/go`,
		Version:       version(),
		SilenceErrors: true,
		SilenceUsage:  true,
	}
	root.AddCommand(
		a.auditCommand(),
		a.solveCommand(),
		a.checkCommand(),
		a.lpCommand(),
		a.reduceCommand(),
		a.verifyCommand(),
		a.compareCommand(),
		a.detectCommand(),
		a.corpusCommand(),
		a.generateCommand(),
		a.campaignCommand(),
	)
	root.SetOut(a.out)
	root.SetFlagErrorFunc(explainFlagError)
	addHelp(root)
	groupFlags(root)
	suggestSubcommands(root)
	return root
}

func version() string {
	info, ok := debug.ReadBuildInfo()
	if !ok {
		return "unknown"
	}
	return info.Main.Version + " " + info.GoVersion
}

// warn writes one line to standard error, after whatever results precede it.
func (a *app) warn(format string, args ...any) { a.say("warning: " + fmt.Sprintf(format, args...)) }

func (a *app) say(text string) {
	_ = a.out.Flush() // Main reports a failure
	_, err := fmt.Fprintln(os.Stderr, "hiersched:", chart.Printable(text))
	if errors.Is(err, syscall.EPIPE) {
		a.interrupt()
	}
}

// complain writes an error, with a line for each of those that it joins.
func (a *app) complain(err error) {
	if joined, ok := err.(interface{ Unwrap() []error }); ok && errors.Join(joined.Unwrap()...).Error() == err.Error() {
		for _, part := range joined.Unwrap() {
			a.complain(part)
		}
	} else if _, several := errors.AsType[explain.LinesError](err); several {
		first, rest, _ := strings.Cut(err.Error(), "\n")
		a.say(first)
		for line := range strings.Lines(rest) {
			fmt.Fprintln(os.Stderr, chart.Printable(strings.ReplaceAll(strings.TrimRight(line, "\r\n"), "\t", " ")))
		}
	} else if _, silent := errors.AsType[status](err); !silent {
		a.say(err.Error())
	}
}
