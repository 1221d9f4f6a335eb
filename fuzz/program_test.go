package fuzz_test

import (
	"os"
	"strings"
	"testing"

	"example.com/hiersched/fuzz"
	"example.com/hiersched/model"
)

func TestSettingsThatDoNotApplyAreNamedAndIgnored(t *testing.T) {
	all := fuzz.Domain{MaxLevels: 3, MaxWeight: 5, MinDue: new(int64(1)), MaxDue: new(int64(9)), DueFromLength: true}
	for want, p := range map[string]fuzz.Program{
		"--max-weight":             {Objective: model.TardyJobs, Domain: all},
		"--classical --max-levels": {Objective: fuzz.WeightedTardyJobs, Classical: true, Domain: all},
		"--max-levels --max-weight --min-due --max-due --due-from-length --by-column": {
			Objective: fuzz.SubsetSum, Domain: all, Description: fuzz.Description{ByColumn: true},
		},
		"": {Objective: model.MaxTardiness, Classical: true},
	} {
		var flags []string
		for _, warning := range p.Warnings() {
			flags = append(flags, strings.Fields(warning)[0])
		}
		if got := strings.Join(flags, " "); got != want {
			t.Errorf("%s: warned of %q, want %q", p.Objective, got, want)
		}
		p.Command = os.Args[:1] // it is never started
		_, processes, err := p.Claim()
		if err == nil {
			err = processes.Close()
		}
		if err != nil {
			t.Errorf("%s: %v", p.Objective, err)
		}
	}
}
