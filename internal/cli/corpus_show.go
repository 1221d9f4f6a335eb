package cli

import (
	"errors"
	"fmt"

	"github.com/spf13/cobra"

	"example.com/hiersched/corpus"
	"example.com/hiersched/fuzz"
	"example.com/hiersched/internal/explain"
)

func (a *app) corpusShowCommand() *cobra.Command {
	var (
		opts   fuzz.Options
		asJSON bool
	)
	cmd := &cobra.Command{
		Use:   "show [HASH...]",
		Short: "Show entries with their evidence",
		Long:  "Show the entries with the given hashes, or all of them, as they were recorded.",
		Example: `  hiersched corpus show
  hiersched corpus show --json | hiersched solve - --objective lex-tardiness`,
	}
	corpusFlag(cmd, &opts.Corpus, readCorpusUsage)
	cmd.Flags().BoolVar(&asJSON, "json", false, "print each entry as one line of JSON, which is also a job file")

	cmd.RunE = func(_ *cobra.Command, hashes []string) error {
		c, err := openCorpus(opts.Corpus)
		if err != nil {
			return err
		}
		entries, err := c.pick(hashes)
		if err != nil {
			return err
		}
		if asJSON {
			return errors.Join(a.printEntries(entries), c.damage)
		}
		page := newPage()
		for _, e := range entries {
			writeEntry(page, e, entryStatus(e), opts.Corpus)
			page.Line(explain.Plain, a.replayHint(e, opts))
		}
		return errors.Join(page.Flush(a.out), c.damage)
	}
	return cmd
}

// writeEntry writes an entry of the corpus in dir. The caller adds the replay command.
func writeEntry(page *explain.Page, e corpus.Entry, state, dir string) {
	page.Rule(explain.Bold, fmt.Sprintf("%s %s: %s (%s)", e.Hash(), e.Claim, e.Finding.Kind, state))
	if claim, err := fuzz.Lookup(e.Claim); err == nil {
		page.Paragraph(explain.Faint, "Claim: "+claim.Statement)
	}
	page.Evidence(explain.Entry(e, explain.Needs(e.Needs, 0, 0, e.Origin.Protocol != "")))
	page.Gap()
	if o := e.Origin; o.Source != "" {
		found := fmt.Sprintf("Found: %s, seed %d, with %s before shrinking", o.Source, o.Seed, explain.Count(o.Jobs, "job"))
		if o.Family != "" {
			found += ", in the family " + o.Family
		}
		page.Paragraph(explain.Faint, found+".")
	}
	if dir != "" {
		page.Line(explain.Faint, "File: "+corpus.Path(dir, e))
	}
}

// replayHint says how to replay an entry. Entries do not record the solver's command, so the user may have to add
// it.
func (a *app) replayHint(e corpus.Entry, opts fuzz.Options) string {
	command := a.replayCommand(e.Hash(), opts, fuzz.Program{})
	if _, err := fuzz.Lookup(e.Claim); err == nil {
		return "Replay: " + command
	} else if d, _ := fuzz.Described(e); d.Call != "" {
		return "Replay: " + a.replayCommand(e.Hash(), opts, fuzz.Program{Description: d})
	} else if _, ok := fuzz.ProgramFor(e.Claim); ok {
		return "To replay it, put your program after: " + command + " --"
	}
	return "To replay it, run the Go test that declares its claim."
}
