//go:build unix

package cli

import (
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"go.yaml.in/yaml/v3"
)

type workflowJob struct {
	If       string
	Strategy struct {
		FailFast *bool `yaml:"fail-fast"`
		Matrix   struct{ Shard []string }
	}
	Steps []struct {
		If, Uses, Run string
		With          struct{ Name, Pattern, Path string }
	}
}

// TestTheGitHubExample plays the workflow of the docs by GitHub's rules, on a small
// campaign that has a finding, and in which the first shard's job fails after its work.
func TestTheGitHubExample(t *testing.T) {
	t.Parallel()
	page, err := os.ReadFile("../../docs/guides/campaign.md")
	if err != nil {
		t.Fatal(err)
	}
	_, text, _ := strings.Cut(string(page), "```yaml test=TestTheGitHubExample\n")
	text, _, _ = strings.Cut(text, "```")
	text = regexp.MustCompile(`go build -o (\S+) .*`).ReplaceAllString(text, `mkdir -p $$(dirname $1) && cp "$$(command -v hiersched)" $1`)
	text = regexp.MustCompile(`--claim .*`).ReplaceAllString(text, "--objective lex-tardiness --cases 40 --max-jobs 3 -- solver edd")
	text = regexp.MustCompile(`campaign run .*`).ReplaceAllString(text, "$0 && test $${{ matrix.shard }} != 0")
	var workflow struct {
		Jobs struct{ Plan, Run, Merge workflowJob }
	}
	if err := yaml.Unmarshal([]byte(text), &workflow); err != nil {
		t.Fatal(err)
	}
	jobs, artifacts, work := workflow.Jobs, t.TempDir(), t.TempDir()

	// play reports whether a job passed. Artifacts lose their permissions, as they do there.
	play := func(job workflowJob, shard string) (passed bool) {
		script := func(text string) error {
			cmd := exec.Command("sh", "-ec", strings.ReplaceAll(text, "${{ matrix.shard }}", shard))
			cmd.Dir, cmd.Env = work, append(os.Environ(), "A="+artifacts)
			out, err := cmd.CombinedOutput()
			t.Logf("%s: %v\n%s", text, err, out)
			return err
		}
		passed = script("rm -rf ./*") == nil
		for _, step := range job.Steps {
			with, command := step.With, step.Run
			switch action, _, _ := strings.Cut(step.Uses, "@"); {
			case !passed && step.If != "always()":
				continue
			case action == "actions/download-artifact":
				command = "mkdir -p ./" + with.Path + "; for a in $A/" + with.Name + with.Pattern + "; do cp -R $a/. ./" + with.Path + "; done"
			case action == "actions/upload-artifact":
				paths := strings.Fields(with.Path)
				if len(paths) == 1 {
					paths[0] += "/*" // a single folder is the artifact's root
				}
				command = `to="$A/` + with.Name + `"; mkdir "$to"; cp -R ` + strings.Join(paths, " ") + ` "$to"; find "$to" -type f -exec chmod 644 {} +`
			}
			passed = script(command) == nil && passed
		}
		return passed
	}

	if !play(jobs.Plan, "") {
		t.Fatal("the plan fails")
	}
	for _, shard := range jobs.Run.Strategy.Matrix.Shard {
		if failFast := jobs.Run.Strategy.FailFast; !play(jobs.Run, shard) && (failFast == nil || *failFast) {
			break
		}
	}
	if jobs.Merge.If != "always()" || play(jobs.Merge, "") {
		t.Error("the merge does not run, or passes a faulty solver")
	}
	for pattern, want := range map[string]int{"shard-*/*.json": 4, "*/*.html": 1, "*/*.xml": 1, "*/corpus/*.json": 1} {
		if got, _ := filepath.Glob(filepath.Join(artifacts, pattern)); len(got) < want {
			t.Errorf("the artifacts have %d of %s, want %d", len(got), pattern, want)
		}
	}
}
