package cli

import (
	"errors"
	"fmt"
	"io"

	"github.com/spf13/cobra"

	"example.com/hiersched/fuzz"
	"example.com/hiersched/fuzz/report"
	"example.com/hiersched/internal/explain"
)

// resultOutputs are the flags that say where the results of a search go.
type resultOutputs struct {
	json        bool
	html, junit string
}

func (o *resultOutputs) register(cmd *cobra.Command) {
	cmd.Flags().BoolVar(&o.json, "json", false, "print one JSON object in place of text")
	pathFlag(cmd, &o.html, "report", "FILE", "write a self-contained HTML page")
	pathFlag(cmd, &o.junit, "junit", "FILE", "write JUnit XML")
}

// check checks that the output files can be written and are none of the inputs. Call it before the search.
func (o resultOutputs) check(inputs ...string) error { return checkOutputs(inputs, o.html, o.junit) }

// A searchReport holds the results of a command's searches, and says how to print them.
type searchReport struct {
	title   string // of the HTML page
	results []fuzz.Result
	single  bool // print the JSON of verify, which has one result, instead of that of audit

	// again, if set, returns the command that repeats a search. It is printed when a search fails without a
	// finding, since there is then no other replay command.
	again func(fuzz.Result) string

	// These, if set, write the report in place of the usual writers.
	text, json, html, junit func(io.Writer) error

	err error // what ended the search, if anything did
}

// showResults writes the results to every output. It returns the command's error: the search's error if there is
// one, and otherwise the exit status for the results.
func (a *app) showResults(o resultOutputs, r searchReport) error {
	if r.err != nil && len(r.results) == 0 {
		return errors.Join(r.err, statusUsage)
	}
	if a.newCorpus != "" {
		a.warn("the corpus %s did not exist yet, so there was nothing to replay", a.newCorpus)
	}
	for _, result := range r.results {
		if result.Outside > 0 {
			a.warn("%s: the corpus has %s outside the domain, which went untested", result.Claim, explain.Count(int64(result.Outside), "case"))
		}
		for _, c := range result.Fixed {
			if result.Obsolete(c) {
				a.warn("%s is fixed but still accepted, so the search would not fail if the bug came back; reopen it with corpus accept --undo", c.Hash())
			}
		}
	}
	if r.html == nil {
		r.html = func(w io.Writer) error { return report.HTML(w, r.title, r.results) }
	}
	if r.junit == nil {
		r.junit = func(w io.Writer) error { return report.JUnit(w, r.results) }
	}
	err := errors.Join(
		a.printResults(o, r),
		a.writeFile(o.html, r.html),
		a.writeFile(o.junit, r.junit),
		r.err,
	)
	if err != nil {
		return errors.Join(err, statusUsage)
	}
	return statusOfResults(r.results).err()
}

func (a *app) printResults(o resultOutputs, r searchReport) error {
	switch {
	case o.json && r.json != nil:
		return r.json(a.out)
	case o.json && r.single:
		return report.VerifyJSON(a.out, r.results[0])
	case o.json:
		return report.AuditJSON(a.out, r.results)
	case takesStdout(o.html, o.junit):
		return nil
	case r.text != nil:
		return r.text(a.out)
	}
	err := report.Text(a.out, r.results, style())
	for _, result := range r.results {
		if r.again != nil && result.Failed() && len(result.Findings) == 0 {
			fmt.Fprintln(a.out, "Replay:", r.again(result))
		}
	}
	return err
}
