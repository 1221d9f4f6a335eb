package cli

import (
	"cmp"
	"errors"
	"slices"

	"github.com/spf13/cobra"

	"example.com/hiersched/fuzz"
	"example.com/hiersched/internal/explain"
)

func (a *app) auditCommand() *cobra.Command {
	var (
		ids     []string
		list    bool
		opts    fuzz.Options
		outputs resultOutputs
	)
	cmd := &cobra.Command{
		Use:   "audit",
		Short: "Test the paper's claims and the suite's own algorithms",
		Long: `Test the paper's claims and the suite's own algorithms against the oracle, and
show the smallest counterexample to each claim that is false.

The exit status is 0 if every verdict is the one on record, 1 if one is not, and
3 if one is undecided.`,
		Example: `  hiersched audit
  hiersched audit --list
  hiersched audit --claim lemma-2.1 --claim theorem-4.1 --report audit.html
  hiersched audit --claim theorem-3.1 --exhaustive jobs=3,length=3,due=7,levels=2`,
		Args:              noArguments,
		ValidArgsFunction: cobra.NoFileCompletions,
	}
	claimsFlag(cmd, &ids, "test this claim only; may be repeated")
	cmd.Flags().BoolVar(&list, "list", false, "list the claims, and test none")
	searchFlags(cmd, &opts)
	outputs.register(cmd)

	cmd.RunE = func(cmd *cobra.Command, _ []string) error {
		if list {
			return a.listClaims(ids, outputs)
		}
		if err := outputs.check(); err != nil {
			return err
		}
		bar := startProgress("auditing")
		opts.Progress = bar.update
		results, err := fuzz.Audit(cmd.Context(), ids, opts)
		bar.stop()

		again := func(r fuzz.Result) string {
			return a.shellCommand([]string{"audit", "--claim", r.Claim}, searchArgs(cmd, opts))
		}
		for i, r := range results {
			a.setReplays(&results[i], opts, fuzz.Program{}, again(r))
		}
		err = a.showResults(outputs, searchReport{title: "hiersched audit", results: results, again: again, err: err})
		a.suggestLonger(cmd, opts, results...)
		return err
	}
	return cmd
}

// listClaims prints the claims with the given ids, or all of them if there are none.
func (a *app) listClaims(ids []string, outputs resultOutputs) error {
	if outputs.html != "" || outputs.junit != "" {
		return errors.New("--list tests nothing, so it writes no --report or --junit")
	}
	type claimJSON struct {
		ID        string       `json:"id"`
		Expected  fuzz.Verdict `json:"expected"`
		Statement string       `json:"statement"`
	}
	var claims []claimJSON
	for _, c := range fuzz.Claims() {
		if len(ids) == 0 || slices.Contains(ids, c.ID) {
			claims = append(claims, claimJSON{c.ID, cmp.Or(c.Expected, fuzz.Passed), c.Statement})
		}
	}
	if outputs.json {
		return a.printJSON(map[string]any{"claims": claims})
	}
	page := newPage()
	for _, c := range claims {
		if c.Expected == fuzz.Refuted {
			c.ID += " (on record as false)"
		}
		page.Gap()
		page.Line(explain.Bold, c.ID)
		page.Paragraph(explain.Plain, c.Statement)
	}
	return page.Flush(a.out)
}
