package cli

import (
	"errors"
	"fmt"
	"text/tabwriter"

	"github.com/spf13/cobra"

	"example.com/hiersched/corpus"
	"example.com/hiersched/model/chart"
)

func (a *app) corpusListCommand() *cobra.Command {
	var (
		dir    string
		asJSON bool
	)
	cmd := &cobra.Command{
		Use:   "list",
		Short: "List the entries of a corpus",
		Long: `List the entries of a corpus, one to a line. A damaged file is named on standard
error and makes the exit status 2; the good entries are listed all the same.`,
		Example: `  hiersched corpus list
  hiersched corpus list --corpus corpus/builtin --json`,
		Args: noArguments,
	}
	corpusFlag(cmd, &dir, readCorpusUsage)
	cmd.ValidArgsFunction = cobra.NoFileCompletions
	cmd.Flags().BoolVar(&asJSON, "json", false, "print each entry in full, as one line of JSON")

	cmd.RunE = func(*cobra.Command, []string) error {
		c, err := openCorpus(dir)
		switch {
		case err != nil:
			return err
		case asJSON:
			return errors.Join(a.printEntries(c.entries), c.damage)
		case len(c.entries) == 0 && c.damage == nil:
			a.say("the corpus is empty")
			return nil
		}
		table := tabwriter.NewWriter(a.out, 0, 0, 2, ' ', 0)
		fmt.Fprintln(table, "hash\tclaim\tkind\tjobs\tstatus")
		for _, e := range c.entries {
			fmt.Fprintf(table, "%s\t%s\t%s\t%d\t%s\n", e.Hash(), chart.Printable(e.Claim), e.Finding.Kind, e.Case.Size(), entryStatus(e))
		}
		return errors.Join(table.Flush(), c.damage)
	}
	return cmd
}

func entryStatus(e corpus.Entry) string {
	if e.Accepted {
		return "accepted"
	}
	return "open"
}

// printEntries writes entries as JSON Lines, which is also a job file.
func (a *app) printEntries(entries []corpus.Entry) error {
	for _, e := range entries {
		if err := a.printJSON(e); err != nil {
			return err
		}
	}
	return nil
}
