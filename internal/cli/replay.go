package cli

import (
	"os"
	"path/filepath"
	"regexp"
	"slices"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"

	"example.com/hiersched/fuzz"
	"example.com/hiersched/internal/shellwords"
)

// builtByGoRun matches where go run keeps a program: in its work folder or its cache.
var builtByGoRun = regexp.MustCompile(`/(go-build\d+/b\d+/exe|[0-9a-f]{2}/[0-9a-f]{64}-d)/[^/]+$`)

// invocation returns the words that start the program again, given its os.Args[0].
func invocation(arg0 string) []string {
	if !builtByGoRun.MatchString(filepath.ToSlash(arg0)) {
		return []string{arg0}
	}
	if _, err := os.Stat("cmd/hiersched/main.go"); err == nil {
		return []string{"go", "run", "./cmd/hiersched"}
	}
	return []string{"go", "run", "example.com/hiersched/cmd/hiersched"}
}

// shellCommand returns a line for a shell that runs this program with arguments.
func (a *app) shellCommand(args ...[]string) string {
	return shellwords.Join(slices.Concat(a.self, slices.Concat(args...))...)
}

// givenFlags returns the flags that the user gave to cmd, as arguments. It leaves
// out those named, and those that only say where results go.
func givenFlags(cmd *cobra.Command, except ...string) []string {
	except = slices.Concat(except, []string{"json", "report", "junit", "svg", "csv"})
	var args []string
	cmd.Flags().Visit(func(f *pflag.Flag) {
		switch text := f.Value.String(); {
		case slices.Contains(except, f.Name):
		case f.NoOptDefVal == "":
			args = append(args, "--"+f.Name, text)
		case text == f.NoOptDefVal:
			args = append(args, "--"+f.Name)
		}
	})
	return args
}

// replayCommand returns the `corpus replay` for one entry of the corpus that opts
// names. The program is the zero value for a built-in claim.
func (a *app) replayCommand(hash string, opts fuzz.Options, program fuzz.Program, flags ...string) string {
	args := []string{"corpus", "replay", hash}
	if opts.Corpus != "" {
		args = append(args, "--corpus", opts.Corpus)
	}
	if opts.CaseTimeout != 0 {
		args = append(args, "--case-timeout", opts.CaseTimeout.String())
	}
	if !present(program) {
		return a.shellCommand(args)
	}
	if program.Protocol != "" && program.Protocol != "json" && program.Description == (fuzz.Description{}) {
		args = append(args, "--protocol", program.Protocol)
	}
	return a.shellCommand(args, flags, named(program))
}

// setReplays gives each counterexample of a search the command that shows it again. That is `corpus replay` if its
// entry is saved or built in, and is enough to reproduce it. Otherwise it is the search's own command.
func (a *app) setReplays(r *fuzz.Result, opts fuzz.Options, program fuzz.Program, search string) {
	for _, list := range [][]fuzz.Counterexample{r.Findings, r.Fixed} {
		for i := range list {
			c := &list[i]
			stored, _ := fuzz.Described(c.Entry)
			stored.Call = program.Description.Call
			c.Replay = search
			if stored == program.Description && (c.Path != "" || c.Status != fuzz.New) && !c.Origin.Unrepeated {
				c.Replay = a.replayCommand(c.Hash(), opts, program)
			}
		}
	}
}
