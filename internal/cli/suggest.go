package cli

import (
	"errors"
	"fmt"
	"strings"

	"github.com/agnivade/levenshtein"
	"github.com/spf13/cobra"
	"github.com/spf13/pflag"
)

// nearest returns the known word that a mistyped one most likely stands for, or "".
func nearest(word string, known []string) string {
	word = strings.ToLower(word)
	best, least := "", max(2, len(word)/3)+1
	for _, k := range known {
		distance := levenshtein.ComputeDistance(word, k)
		if len(word) >= 3 && strings.HasPrefix(k, word) {
			distance = min(distance, 2)
		}
		if distance < least && distance < len(word) {
			best, least = k, distance
		}
	}
	return best
}

// advice says what to type in place of a word that is not among the known ones.
func advice(word string, known []string) string {
	if k := nearest(word, known); k != "" {
		return "did you mean " + k + "?"
	}
	return "use one of " + strings.Join(known, ", ")
}

// suggestSubcommands makes a missing or mistyped subcommand a usage error, in every command that only groups
// others. The root command with no arguments shows its help instead.
func suggestSubcommands(cmd *cobra.Command) {
	for _, sub := range cmd.Commands() {
		suggestSubcommands(sub)
	}
	if cmd.Runnable() {
		return
	}
	cmd.Args = cobra.ArbitraryArgs
	cmd.RunE = func(cmd *cobra.Command, args []string) error {
		switch {
		case len(args) > 0:
			return unknownCommand(cmd, args[0])
		case cmd.HasParent():
			return fmt.Errorf("%s needs a command: %s", cmd.Name(), strings.Join(subcommands(cmd), ", "))
		}
		return cmd.Help()
	}
}

func subcommands(cmd *cobra.Command) []string {
	var names []string
	for _, sub := range cmd.Commands() {
		if !sub.Hidden {
			names = append(names, sub.Name())
		}
	}
	return names
}

func unknownCommand(parent *cobra.Command, name string) error {
	return fmt.Errorf("unknown command %q; %s", name, advice(name, subcommands(parent)))
}

// explainFlagError adds a suggestion to an error from parsing flags.
func explainFlagError(cmd *cobra.Command, err error) error {
	if seen := cmd.Flags().Args(); cmd.HasSubCommands() && len(seen) > 0 {
		return unknownCommand(cmd, seen[0])
	}
	unknown, ok := errors.AsType[*pflag.NotExistError](err)
	if !ok {
		return err
	}
	var names []string
	cmd.Flags().VisitAll(func(f *pflag.Flag) { names = append(names, f.Name) })
	typed, name := "--"+unknown.GetSpecifiedName(), unknown.GetSpecifiedName()
	if short := unknown.GetSpecifiedShortnames(); short != "" {
		name, _, _ = strings.Cut(short, "=")
		typed = "-" + name
	}
	if other := unsupported(name); other != nil {
		return fmt.Errorf("unknown flag %s: %w", typed, other)
	}
	if k := nearest(name, names); k != "" {
		return fmt.Errorf("unknown flag %s; did you mean --%s?", typed, k)
	}
	return fmt.Errorf("unknown flag %s; see %s --help", typed, cmd.CommandPath())
}
