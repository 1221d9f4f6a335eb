package cli

import (
	"fmt"
	"slices"
	"strings"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"
)

// A flagGroup is a heading of the help, with the names of its flags in the order shown.
type flagGroup struct {
	heading string
	names   string
}

// flagGroups lists every flag of every command. The essential ones come first.
var flagGroups = []flagGroup{
	{"What to work on", "objective criterion classical call reduction from claim list algorithm order order-file construction target level count family schedules all undo"},
	{"The baseline, and what counts as worse", "old old-call old-rev ratio-of max-ratio max-slowdown"},
	{"Shards", "shards shard max-tasks dry-run wait"},
	{"Which cases to send", "max-jobs min-jobs max-levels max-length min-due max-due max-weight class due-from-length int32 instances exhaustive seed"},
	{"How long to work", "cases for time memory case-timeout fail-fast workers"},
	{"Where results go", "corpus json report junit svg csv out"},
	{"What the solver reads", "protocol fields by-column line-per batch template input-file input-args strict-due fresh"},
	{"What the solver prints", "answer base after match"},
	{"Job files", "format instance columns sheet table levels size start unit date-order due-factor encoding delimiter decimal"},
	{"Other flags", "help version"},
}

// flagsOf returns the flags of a command that are in the group.
func (g flagGroup) flagsOf(cmd *cobra.Command) (flags []*pflag.Flag) {
	for name := range strings.FieldsSeq(g.names) {
		if f := cmd.LocalFlags().Lookup(name); f != nil {
			flags = append(flags, f)
		}
	}
	return flags
}

// ungrouped returns the names of a command's flags that are in no group, as cobra's own may be.
func ungrouped(cmd *cobra.Command) (names []string) {
	cmd.LocalFlags().VisitAll(func(f *pflag.Flag) {
		if !slices.ContainsFunc(flagGroups, func(g flagGroup) bool { return slices.Contains(strings.Fields(g.names), f.Name) }) {
			names = append(names, f.Name)
		}
	})
	return names
}

// groupedFlags writes the flags of a command under their headings.
func groupedFlags(cmd *cobra.Command) string {
	const width = 100
	groups := slices.Clone(flagGroups)
	groups[len(groups)-1].names += " " + strings.Join(ungrouped(cmd), " ")
	var sections []string
	for _, g := range groups {
		set := pflag.NewFlagSet(g.heading, pflag.ContinueOnError)
		set.SortFlags = false
		for _, f := range g.flagsOf(cmd) {
			set.AddFlag(f)
		}
		if set.HasAvailableFlags() {
			sections = append(sections, fmt.Sprintf("%s:\n%s", g.heading, set.FlagUsagesWrapped(width)))
		}
	}
	return strings.Join(sections, "\n")
}

// groupFlags makes the help of every command show its flags under headings.
func groupFlags(root *cobra.Command) {
	cobra.AddTemplateFunc("groupedFlags", groupedFlags)
	const plain = "Flags:\n{{.LocalFlags.FlagUsages"
	root.SetUsageTemplate(strings.Replace(root.UsageTemplate(), plain, "{{groupedFlags .", 1))
}
