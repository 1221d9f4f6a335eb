package cli

import (
	"strconv"

	"github.com/spf13/cobra"

	"example.com/hiersched/fuzz"
)

// caseFlags declares the flags that say which cases a search runs, and how each is
// judged: --seed, --cases, --exhaustive, --corpus and --case-timeout.
func caseFlags(cmd *cobra.Command, opts *fuzz.Options) {
	seedFlag(cmd, &opts.Seed)
	positiveFlag(cmd, &opts.Cases, "cases", "cases to run for each claim (default: the claim's own budget)")
	addFlag(cmd, "exhaustive", "BOX", "", "run every instance in a box such as jobs=4,length=3,due=7,levels=3; add random cases only with --cases",
		func(text string) (err error) {
			opts.Box, err = fuzz.ParseBox(text)
			return err
		})
	pathFlag(cmd, &opts.Corpus, "corpus", "DIR", "replay this corpus in place of the built-in one, and save findings in it")
	caseTimeoutFlag(cmd, opts)
}

// searchFlags declares the flags of [caseFlags], and those that say how to run the
// cases here and now: --time, --for, --workers and --fail-fast. Set opts.Workers beforehand
// for a default other than every core.
func searchFlags(cmd *cobra.Command, opts *fuzz.Options) {
	caseFlags(cmd, opts)
	durationFlag(cmd, &opts.Time, "time", "stop after this long in all; with no finding by then, the verdict is undecided")
	durationFlag(cmd, &opts.For, "for", "after the budget of cases, go on with new ones until this long has passed in all")
	usage := "cases to test at once"
	if opts.Workers == 0 {
		usage += " (default: one for each core)"
	}
	positiveFlag(cmd, &opts.Workers, "workers", usage)
	cmd.Flags().BoolVar(&opts.FailFast, "fail-fast", false, "stop at a claim's first finding, and look for no other kinds")
}

func seedFlag(cmd *cobra.Command, seed *int64) {
	integerFlag(cmd, "seed", "seed of the generated cases (default 0)", func(n int64) { *seed = n })
}

func caseTimeoutFlag(cmd *cobra.Command, opts *fuzz.Options) {
	durationFlag(cmd, &opts.CaseTimeout, "case-timeout", "time allowed for one case (default "+fuzz.DefaultCaseTimeout.String()+")")
}

// searchArgs returns the flags that repeat the search that cmd ran, except --claim.
func searchArgs(cmd *cobra.Command, opts fuzz.Options, except ...string) []string {
	return append([]string{"--seed", strconv.FormatInt(opts.Seed, 10)}, givenFlags(cmd, append(except, "seed", "claim")...)...)
}
