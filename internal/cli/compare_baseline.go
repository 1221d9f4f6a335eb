package cli

import (
	"context"
	"errors"
	"fmt"
	"os"
	"strings"

	"github.com/spf13/cobra"
	"mvdan.cc/sh/v3/shell"

	"example.com/hiersched/fuzz"
	"example.com/hiersched/internal/gitrev"
)

// baselineFlags are the flags of compare that name the old version.
type baselineFlags struct {
	command        []string
	call, revision string
}

func (b *baselineFlags) register(cmd *cobra.Command) {
	addFlag(cmd, "old", "COMMAND", "", "the baseline is this command, split into words as a shell would", func(text string) (err error) {
		b.command, err = shell.Fields(text, nil)
		if err != nil {
			return fmt.Errorf("%w; for a pipe or a list of commands, write sh -c '…'", err)
		} else if len(b.command) == 0 {
			return errors.New("it is empty")
		}
		return nil
	})
	pathFlag(cmd, &b.call, "old-call", "FILE:NAME", "the baseline is this function")
	pathFlag(cmd, &b.revision, "old-rev", "REV", "the baseline is the same command or function at this git revision")
	cmd.MarkFlagsMutuallyExclusive("old", "old-call", "old-rev")
}

// baseline returns the old version of a program, or nil for the optimum. The caller must call
// remove once it is done with the program.
func (a *app) baseline(ctx context.Context, flags baselineFlags, program fuzz.Program) (_ *fuzz.Program, remove func() error, _ error) {
	nothing := func() error { return nil }
	if flags.revision == "" {
		program.Command, program.Description.Call = flags.command, flags.call
		if !present(program) {
			return nil, nothing, nil
		}
		return &program, nothing, nil
	}
	old, err := gitrev.Export(ctx, ".", flags.revision)
	if err != nil {
		return nil, nothing, fmt.Errorf("--old-rev: %w", err)
	}
	if err := a.moveToRevision(&program, old); err != nil {
		return nil, nothing, errors.Join(fmt.Errorf("--old-rev: %w", err), old.Remove())
	}
	return &program, old.Remove, nil
}

// moveToRevision makes a program use the files of a revision.
func (a *app) moveToRevision(p *fuzz.Program, old *gitrev.Copy) (err error) {
	if err := old.CheckSearchPaths(os.Environ()); err != nil {
		return err
	}
	p.Dir = old.Dir
	call := p.Description.Call
	if at := strings.LastIndex(strings.ReplaceAll(call, "::", ".."), ":"); at > 0 {
		file, err := old.File(call[:at])
		p.Description.Call = file + call[at:]
		return err
	}
	var namesFile bool
	p.Command, namesFile, err = old.Command(p.Command)
	if err == nil && call == "" && !namesFile {
		a.warn("no word of the command names a file of the repository, so the baseline differs from it only if it runs code from its working folder")
	}
	return err
}
