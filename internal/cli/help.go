package cli

import "github.com/spf13/cobra"

// addHelp adds cobra's help and completion commands, with examples, and makes an
// unknown topic a usage error.
func addHelp(root *cobra.Command) {
	root.InitDefaultHelpCmd()
	root.InitDefaultCompletionCmd()
	for _, cmd := range root.Commands() {
		switch cmd.Name() {
		case "help":
			cmd.Example = "  hiersched help corpus replay"
			cmd.Args = func(_ *cobra.Command, args []string) error {
				topic, rest, err := root.Find(args)
				if err == nil && len(rest) > 0 && topic.HasSubCommands() {
					return unknownCommand(topic, rest[0])
				}
				return err
			}
		case "completion":
			cmd.Example = "  source <(hiersched completion bash)"
			for _, shell := range cmd.Commands() {
				shell.Example = "  hiersched completion " + shell.Name()
			}
		}
	}
}
