package cli

import (
	"fmt"

	"github.com/spf13/cobra"

	"example.com/hiersched/fuzz/campaign"
)

func (a *app) campaignCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "campaign",
		Short: "Run a long search in shards, on this machine or on Slurm",
		Long: `Run a long search in shards, on this machine or on Slurm. All of its state is in
one folder, and any run can be killed and started again. See docs/guides/campaign.md.`,
		Example: `  hiersched campaign plan box4 --shards 8 --claim reference-lex-tardiness --exhaustive jobs=4,length=3,due=7,levels=3
  hiersched campaign run box4
  hiersched campaign merge box4`,
	}
	cmd.AddCommand(a.campaignPlanCommand(), a.campaignRunCommand(), a.campaignSubmitCommand(), a.campaignStatusCommand(), a.campaignMergeCommand())
	for _, sub := range cmd.Commands() {
		sub.ValidArgsFunction = cobra.FixedCompletions(nil, cobra.ShellCompDirectiveFilterDirs)
	}
	return cmd
}

// campaignFolder returns the one argument that every campaign command takes.
func campaignFolder(cmd *cobra.Command, args []string) (string, error) {
	switch {
	case len(args) == 0 || args[0] == "":
		return "", fmt.Errorf("%s needs the campaign's folder, as in: %s DIR", cmd.Name(), cmd.CommandPath())
	case len(args) > 1:
		return "", fmt.Errorf("%s takes one folder, but also got %q; see %s --help", cmd.Name(), args[1], cmd.CommandPath())
	}
	return args[0], nil
}

func openCampaign(cmd *cobra.Command, args []string) (*campaign.Campaign, error) {
	dir, err := campaignFolder(cmd, args)
	if err != nil {
		return nil, err
	}
	return campaign.Open(dir)
}

// campaignStep returns the shell command for a step such as "run" of the campaign in dir.
func (a *app) campaignStep(step, dir string) string {
	return a.shellCommand([]string{"campaign", step, dir})
}
