package cli

import (
	"errors"
	"fmt"
	"io/fs"
	"os"
	"slices"

	"github.com/spf13/cobra"

	"example.com/hiersched/corpus"
)

func (a *app) corpusCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "corpus",
		Short: "Inspect, replay and extend a corpus of counterexamples",
		Long: `A corpus is a folder of counterexamples, one JSON file each, named by a hash.
Without --corpus, list, show and replay use the built-in one. Wherever a hash is
asked for, a prefix that matches one entry will do.`,
		Example: `  hiersched corpus list
  hiersched corpus replay`,
	}
	cmd.AddCommand(a.corpusListCommand(), a.corpusShowCommand(), a.corpusReplayCommand(), a.corpusAddCommand(), a.corpusAcceptCommand())
	return cmd
}

// corpusFlag declares --corpus for a command that reads one, and completes its hashes.
func corpusFlag(cmd *cobra.Command, dir *string, usage string) {
	pathFlag(cmd, dir, "corpus", "DIR", usage)
	cmd.ValidArgsFunction = func(*cobra.Command, []string, string) ([]string, cobra.ShellCompDirective) {
		c, _ := openCorpus(*dir) // if the corpus cannot be read, offer no completions
		var hashes []string
		for _, e := range c.entries {
			hashes = append(hashes, e.Hash())
		}
		return hashes, cobra.ShellCompDirectiveNoFileComp
	}
}

const readCorpusUsage = "the corpus (default: the built-in one)"

// A loadedCorpus holds the good entries of a corpus.
type loadedCorpus struct {
	entries []corpus.Entry
	damage  error // lists the damaged files; a command handles the good entries first, and then returns this
}

// openCorpus loads the corpus in dir, which must exist, or with "" the built-in one.
func openCorpus(dir string) (loadedCorpus, error) {
	if dir == "" {
		entries, err := corpus.Builtin()
		return loadedCorpus{entries: entries}, err
	}
	if _, err := os.Stat(dir); errors.Is(err, fs.ErrNotExist) {
		return loadedCorpus{}, fmt.Errorf("the corpus %s does not exist", dir)
	}
	entries, err := corpus.Load(dir)
	if _, damaged := errors.AsType[*corpus.DamagedError](err); damaged {
		return loadedCorpus{entries, err}, nil
	}
	return loadedCorpus{entries: entries}, err
}

// pick returns the entries whose hashes start with the prefixes, or all if there are none.
func (c loadedCorpus) pick(prefixes []string) ([]corpus.Entry, error) {
	if len(prefixes) == 0 {
		return c.entries, nil
	}
	var picked []corpus.Entry
	for _, prefix := range prefixes {
		e, err := corpus.Find(c.entries, prefix)
		if err != nil {
			return nil, errors.Join(c.damage, err)
		}
		if !slices.ContainsFunc(picked, func(p corpus.Entry) bool { return p.Hash() == e.Hash() }) {
			picked = append(picked, e)
		}
	}
	return picked, nil
}
