package cli

import (
	"errors"
	"fmt"

	"github.com/spf13/cobra"

	"example.com/hiersched/corpus"
	"example.com/hiersched/model/chart"
)

func (a *app) corpusAcceptCommand() *cobra.Command {
	var (
		dir       string
		all, undo bool
	)
	cmd := &cobra.Command{
		Use:   "accept (HASH... | --all) --corpus DIR",
		Short: "Mark findings as known, so that only new ones fail",
		Long: `Mark entries as known. They are still replayed and shown, but verify, audit and
corpus replay then exit with status 1 only for other findings.`,
		Example: `  hiersched audit --claim lemma-2.1 --corpus findings
  hiersched corpus accept --all --corpus findings`,
	}
	corpusFlag(cmd, &dir, "the corpus; the built-in one cannot be changed")
	cmd.Flags().BoolVar(&all, "all", false, "accept every entry")
	cmd.Flags().BoolVar(&undo, "undo", false, "reopen the entries, so that they fail again")

	cmd.RunE = func(cmd *cobra.Command, hashes []string) error {
		if err := required(cmd, "corpus"); err != nil {
			return err
		}
		if all == (len(hashes) > 0) {
			return errors.New("give either the hashes to accept, or --all")
		}
		c, err := openCorpus(dir)
		if err != nil {
			return err
		}
		entries, err := c.pick(hashes)
		if err != nil {
			return err
		}
		if len(entries) == 0 {
			a.warn("there is no entry to accept")
		}
		mark, done := corpus.Accept, "Accepted"
		if undo {
			mark, done = corpus.Reopen, "Reopened"
		}
		for _, e := range entries {
			if _, err := mark(dir, e.Hash()); err != nil {
				return errors.Join(c.damage, err)
			}
			fmt.Fprintf(a.out, "%s %s (%s, %s).\n", done, e.Hash(), chart.Printable(e.Claim), e.Finding.Kind)
		}
		return c.damage
	}
	return cmd
}
