package cli

import (
	"flag"
	"fmt"
	"os"
	"slices"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"
	"github.com/spf13/cobra"
	"github.com/spf13/pflag"
)

var rewrite = flag.Bool("rewrite", false, "write docs/reference/commands.md again")

// ownCommands returns the commands that do something, but for cobra's own.
func ownCommands(parent *cobra.Command) (all []*cobra.Command) {
	for _, cmd := range parent.Commands() {
		switch {
		case cmd.Name() == "help" || cmd.Name() == "completion":
		case cmd.HasSubCommands():
			all = append(all, ownCommands(cmd)...)
		default:
			all = append(all, cmd)
		}
	}
	return all
}

func TestEveryFlagIsUnderAHeading(t *testing.T) {
	for _, cmd := range ownCommands(new(app).root()) {
		if names := ungrouped(cmd); names != nil {
			t.Errorf("%s: add %v to flagGroups", cmd.CommandPath(), names)
		}
		if cmd.Name() == "verify" {
			help := cmd.UsageString()
			if at := strings.Index(help, "--objective NAME"); at < 0 || at > strings.Index(help, "--sheet") || !strings.Contains(help, "\nJob files:\n") {
				t.Errorf("the essential flags do not come first:\n%s", help)
			}
		}
	}
}

const referenceHead = `# Commands and flags

This page is generated from the code, by ` + "`go test ./internal/cli -run Reference -rewrite`" + `.
` + "`hiersched help COMMAND`" + ` describes a command in full, with examples and the flags that it takes.
[Concepts](../concepts.md#verdicts) explains the exit status.

| Command | What it does |
|---|---|
`

// TestTheReferenceIsThatOfTheCode lists each flag once. Where commands describe one in
// different words, it gives those that most of them use.
func TestTheReferenceIsThatOfTheCode(t *testing.T) {
	cell := strings.NewReplacer("|", `\|`, "<", `\<`, "*", `\*`).Replace
	commands := ownCommands(new(app).root())
	page := referenceHead
	for _, cmd := range commands {
		page += fmt.Sprintf("| `%s` | %s. |\n", strings.TrimPrefix(cmd.CommandPath(), "hiersched "), cell(cmd.Short))
	}
	for _, g := range flagGroups[:len(flagGroups)-1] {
		page += fmt.Sprintf("\n## %s\n\n| Flag | Meaning |\n|---|---|\n", g.heading)
		for name := range strings.FieldsSeq(g.names) {
			var rows []string
			uses := map[string]int{}
			for _, cmd := range commands {
				if f := cmd.LocalFlags().Lookup(name); f != nil {
					kind, usage := pflag.UnquoteUsage(f)
					row := fmt.Sprintf("| `%s` | %s |\n", strings.TrimSpace("--"+name+" "+kind), cell(usage))
					rows = append(rows, row)
					uses[row]++
				}
			}
			if rows == nil {
				t.Fatalf("no command has --%s", name)
			}
			page += slices.MaxFunc(rows, func(a, b string) int { return uses[a] - uses[b] })
		}
	}
	const path = "../../docs/reference/commands.md"
	if *rewrite {
		if err := os.WriteFile(path, []byte(page), 0o644); err != nil {
			t.Fatal(err)
		}
	}
	stored, err := os.ReadFile(path)
	if diff := cmp.Diff(string(stored), page); err != nil || diff != "" {
		t.Errorf("run this test with -rewrite: %v\n%s", err, diff)
	}
}
