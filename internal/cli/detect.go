package cli

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"example.com/hiersched/fuzz"
	"example.com/hiersched/internal/explain"
	"example.com/hiersched/internal/shellwords"
	"example.com/hiersched/model"
	"example.com/hiersched/model/chart"
)

func (a *app) detectCommand() *cobra.Command {
	var (
		program fuzz.Program
		opts    fuzz.Options
		asJSON  bool
	)
	cmd := &cobra.Command{
		Use:   "detect --objective O [--classical] (-- COMMAND... | --call FILE:NAME)",
		Short: "Find the verify command that fits a solver",
		Long: `Find the verify command that explains the answers of a program or function, and
test that reading on 200 ordinary cases. Flags that you give are kept, and the rest
are worked out: the fields, the batch, the parts of the answer, their base, and a
label before them. The command is printed alone, and the reading on standard error.

The exit status is 0 if one command fits, and 3 if none does or you must pick one.`,
		Example:               `  hiersched detect --objective tardy-jobs --classical --call docs/examples/python/courses.py:most_courses`,
		DisableFlagsInUseLine: true,
	}
	programFlags(cmd, &program)
	durationFlag(cmd, &opts.CaseTimeout, "case-timeout", "how long the program may take on one case (default 3s)")
	cmd.Flags().BoolVar(&asJSON, "json", false, `print {"flags":[…]}, the flags to add, in place of text`)

	cmd.RunE = func(cmd *cobra.Command, args []string) error {
		if err := takeCommand(cmd, &program, args); err != nil {
			return err
		}
		bar := startProgress("probing")
		d, err := fuzz.Detect(cmd.Context(), program, opts.CaseTimeout)
		bar.stop()
		if cmd.Context().Err() != nil {
			return cutShort(cmd.Context())
		} else if err != nil {
			return err
		}
		if d.Reading != "" {
			a.say(d.Reading)
		}
		if asJSON {
			err = a.printJSON(newDetectionJSON(program, d))
		} else {
			page := newPage()
			a.writeDetection(page, givenFlags(cmd, "call"), program, d)
			err = page.Flush(a.out)
		}
		if len(d.Fits) != 1 {
			return errors.Join(err, statusUndecided)
		}
		return err
	}
	return cmd
}

// verifyCommandFor returns the command that tests a program under a fuller description.
func (a *app) verifyCommandFor(flags []string, given, fit fuzz.Program) string {
	return a.shellCommand([]string{"verify"}, flags, addedFlags(given.Description, fit.Description), named(fit))
}

// mostExchanges limits the requests and replies that are shown when no description fits.
const mostExchanges = 3

func (a *app) writeDetection(page *explain.Page, flags []string, given fuzz.Program, d fuzz.Detection) {
	switch {
	case d.Doubtful != nil:
		page.Paragraph(explain.Bold, "No description explains all of its output.")
	case len(d.Fits) == 0:
		page.Paragraph(explain.Bold, fmt.Sprintf("No description explains its answers; %s tried.", explain.Count(int64(len(d.Seen)), "input")))
		page.Paragraph(explain.Plain, "Either it is wrong even on easy cases, or it solves another problem, or it needs flags that only you can give, "+
			"such as --template, --input-file or --match. See docs/reference/solvers.md.")
		if !given.Classical && slices.Contains(model.Objectives(), given.Objective) {
			page.Paragraph(explain.Plain, "If it has no levels, add --classical.")
		}
	case len(d.Fits) > 1:
		page.Paragraph(explain.Bold, "Its answers can be read in more than one way. Pick the command that says what it means:")
	}
	for _, fit := range d.Fits {
		page.Line(explain.Plain, a.verifyCommandFor(flags, given, fit))
	}
	for _, note := range d.Notes {
		if len(d.Fits) == 1 {
			a.say(note) // on standard error, so that standard output has only the command
		} else {
			page.Gap()
			page.Paragraph(explain.Plain, note)
		}
	}
	if d.Doubtful != nil {
		page.Gap()
		page.Line(explain.Plain, a.verifyCommandFor(flags, given, *d.Doubtful))
	}
	for i := 0; len(d.Fits) != 1 && i < min(len(d.Seen), mostExchanges); i++ {
		e := d.Seen[i]
		lines := func(text string) (all []string) {
			for line := range strings.Lines(cmp.Or(text, "(nothing)")) {
				all = append(all, chart.Printable(strings.TrimRight(line, "\r\n")))
			}
			return all
		}
		page.Rule(explain.Bold, "With "+cmp.Or(shellwords.Join(addedFlags(given.Description, e.Program.Description)...), "no more flags"))
		page.Text(explain.Text{Title: "Sent:", Lines: lines(e.Sent)})
		page.Text(explain.Text{Title: "Received:", Lines: lines(e.Received)})
		if e.Fault != "" {
			page.Gap()
			page.Quote(lines(e.Fault))
		}
	}
}

type detectionJSON struct {
	Flags      []string       `json:"flags,omitzero"`
	Candidates [][]string     `json:"candidates,omitempty"`
	Notes      []string       `json:"notes,omitempty"`
	Seen       []exchangeJSON `json:"seen,omitempty"`
}

type exchangeJSON struct {
	Flags    []string `json:"flags"`
	Sent     string   `json:"sent"`
	Received string   `json:"received"`
	Fault    string   `json:"fault,omitempty"`
}

func newDetectionJSON(given fuzz.Program, d fuzz.Detection) detectionJSON {
	out := detectionJSON{Notes: d.Notes}
	if len(d.Fits) == 1 {
		out.Flags = addedFlags(given.Description, d.Fits[0].Description)
		return out
	}
	for _, fit := range d.Fits {
		out.Candidates = append(out.Candidates, addedFlags(given.Description, fit.Description))
	}
	if d.Doubtful != nil {
		out.Candidates = append(out.Candidates, addedFlags(given.Description, d.Doubtful.Description))
	}
	for _, e := range d.Seen {
		out.Seen = append(out.Seen, exchangeJSON{addedFlags(given.Description, e.Program.Description), e.Sent, e.Received, e.Fault})
	}
	return out
}

// suggest returns the command that fits a program whose description does not, or "".
func (a *app) suggest(cmd *cobra.Command, p fuzz.Program) string {
	guessed := []string{"call", "protocol"} // these are left out, since the suggested command gives them again
	p.Protocol = ""
	for _, f := range descriptionFlags {
		if f.guessed {
			guessed = append(guessed, f.name)
			f.copy(&p.Description, fuzz.Description{})
		}
	}
	if found, err := fuzz.Detect(cmd.Context(), p, 0); err == nil && len(found.Fits) == 1 {
		return a.verifyCommandFor(givenFlags(cmd, guessed...), p, found.Fits[0])
	}
	return ""
}
