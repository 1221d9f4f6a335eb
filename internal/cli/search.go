package cli

import (
	"cmp"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"slices"
	"time"

	"github.com/spf13/cobra"

	"example.com/hiersched/fuzz"
	"example.com/hiersched/model/jobfile"
)

// A verifySearch holds the flags that say how a user's program is searched, and where the
// results go. The commands verify and compare share them.
type verifySearch struct {
	opts    fuzz.Options
	paths   []string // of the user's own instances
	file    jobfile.Options
	outputs resultOutputs
}

func (s *verifySearch) register(cmd *cobra.Command) {
	s.opts.Workers = 1 // a solver may use fixed scratch files
	searchFlags(cmd, &s.opts)
	addFlag(cmd, "instances", "FILE", "", "test on the instances in this file or folder, and on generated ones only with --cases; may be repeated", func(path string) error {
		s.paths = append(s.paths, path)
		return nil
	})
	fileFlags(cmd, &s.file)
	s.outputs.register(cmd)
}

// prepareSearch reads the user's instances, checks the output paths, and returns the options.
func (a *app) prepareSearch(cmd *cobra.Command, program fuzz.Program, s verifySearch) (fuzz.Options, error) {
	opts := s.opts
	if at := slices.IndexFunc(fileFlagNames, cmd.Flags().Changed); at >= 0 && s.paths == nil {
		return opts, fmt.Errorf("--%s is for reading a job file, and needs --instances", fileFlagNames[at])
	}
	instances, files, err := a.readInstances(cmd.Context(), s.paths, program, s.file)
	if err = cmp.Or(err, s.outputs.check(append(files, ownFiles(cmd, program)...)...)); err != nil {
		return opts, err
	}
	opts.Instances = instances
	if _, err := os.Stat(opts.Corpus); opts.Corpus != "" && errors.Is(err, fs.ErrNotExist) {
		a.newCorpus = opts.Corpus
	}
	return opts, nil
}

// searchCommand returns the command line that repeats the search.
func (a *app) searchCommand(cmd *cobra.Command, program fuzz.Program, s verifySearch) string {
	flags := searchArgs(cmd, s.opts, "call", "instances")
	for _, path := range s.paths {
		flags = append(flags, "--instances", path)
	}
	return a.shellCommand([]string{cmd.Name()}, flags, named(program))
}

// suggestLonger points out --for after a text report on a search that passed quickly.
func (a *app) suggestLonger(cmd *cobra.Command, opts fuzz.Options, results ...fuzz.Result) {
	const quick = 30 * time.Second
	var elapsed time.Duration
	for _, r := range results {
		elapsed += r.Elapsed
	}
	plainText := !cmd.Flags().Changed("json") && !takesStdout(cmd.Flag("report").Value.String(), cmd.Flag("junit").Value.String())
	passed := slices.ContainsFunc(results, func(r fuzz.Result) bool { return r.Verdict == fuzz.Passed })
	if plainText && passed && statusOfResults(results).err() == nil && opts.For == 0 && elapsed < quick {
		fmt.Fprintln(a.out, "To search for longer, add --for 1m.")
	}
}
