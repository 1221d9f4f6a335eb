package cli

import (
	"fmt"
	"maps"
	"math"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"example.com/hiersched/fuzz/campaign"
	"example.com/hiersched/internal/explain"
	"example.com/hiersched/internal/shellwords"
	"example.com/hiersched/model/chart"
)

func (a *app) campaignStatusCommand() *cobra.Command {
	var asJSON bool
	cmd := &cobra.Command{
		Use:   "status DIR",
		Short: "Show a campaign's shards, cases, findings and time left",
		Long: `Show how far a campaign has come. It only reads the folder, so it can be used
while shards run. The exit status is 0 whatever it shows: merge gives the verdict.`,
		Example: `  hiersched campaign status box4
  hiersched campaign status box4 --json`,
	}
	cmd.Flags().BoolVar(&asJSON, "json", false, "print one JSON object in place of text")

	cmd.RunE = func(cmd *cobra.Command, args []string) error {
		c, err := openCampaign(cmd, args)
		if err != nil {
			return err
		}
		s, err := c.Status()
		if err != nil {
			return err
		}
		if asJSON {
			return a.printJSON(s)
		}
		a.printCampaign(c, s, args[0])
		return nil
	}
	return cmd
}

func (a *app) printCampaign(c *campaign.Campaign, s campaign.Status, dir string) {
	rows := func(label string, lines ...string) {
		for _, line := range lines {
			fmt.Fprintf(a.out, "%-10s%s\n", label, chart.Printable(line))
			label = ""
		}
	}
	rows("Tests", describePlan(c.Plan()))
	rows("Shards", fmt.Sprintf("%d of %d finished", s.Finished, len(s.Shards)))
	percent := math.Floor(1000*(float64(s.Done)/float64(s.Total))) / 10
	rows("Cases", fmt.Sprintf("%s of %s (%g%%)", explain.Number(s.Done), explain.Number(s.Total), percent))
	var findings []string
	for _, claim := range slices.Sorted(maps.Keys(s.Findings)) {
		for _, kind := range s.Findings[claim] {
			findings = append(findings, claim+": "+string(kind))
		}
	}
	if len(findings) == 0 {
		findings = []string{"none"}
	}
	rows("Findings", findings...)
	left, next := "nothing", "merge"
	if s.Finished < len(s.Shards) {
		left, next = "about "+roughly(s.SecondsLeft), "run"
	}
	rows("Time", fmt.Sprintf("%s spent and %s left, on one core", roughly(s.SecondsSpent), left))
	rows("To do", s.Problems...)
	rows("Next", a.campaignStep(next, dir))
}

// describePlan says in a few words what a plan tests.
func describePlan(p campaign.Plan) string {
	switch {
	case p.Program != nil:
		return shellwords.Join(named(*p.Program)[1:]...)
	case len(p.Claims) <= 2:
		return strings.Join(p.Claims, " and ")
	}
	return explain.Count(int64(len(p.Claims)), "claim")
}

// roughly writes a length of time to two or three digits, in a unit that suits it.
func roughly(seconds float64) string {
	n, unit := seconds*1000, "ms"
	for _, larger := range []struct {
		name    string
		seconds float64
	}{{"s", 1}, {"min", 60}, {"h", 3600}, {"days", 86400}, {"years", 365.25 * 86400}} {
		if seconds >= 1.5*larger.seconds {
			n, unit = seconds/larger.seconds, larger.name
		}
	}
	if n > 0 && n < 10 {
		return fmt.Sprintf("%.1f %s", n, unit)
	}
	return fmt.Sprintf("%.0f %s", n, unit)
}
