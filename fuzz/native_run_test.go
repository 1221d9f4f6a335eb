package fuzz

import (
	"os"
	"os/exec"
	"slices"
	"strings"
	"testing"
	"time"

	"example.com/hiersched/corpus"
	"example.com/hiersched/internal/tools/catalogue"
	"example.com/hiersched/model"
)

// FuzzCatalogue aims the native fuzzer at an entry of the catalogue, as its user would.
func FuzzCatalogue(f *testing.F) {
	entries := slices.Concat(catalogue.Faulty(), catalogue.Subtle(), catalogue.Correct(), []catalogue.Entry{hangsFrom13})
	at := slices.IndexFunc(entries, func(e catalogue.Entry) bool { return e.Name == os.Getenv("HIERSCHED_ENTRY") })
	if at < 0 {
		f.Skip("set HIERSCHED_ENTRY to the name of an entry")
	}
	var opts Options
	if entries[at].Name == hangsFrom13.Name {
		opts.CaseTimeout = 1200 * time.Millisecond // With its second try, the hang outlasts one input.
	}
	FuzzWith(f, claimFor(entries[at]), opts)
}

var hangsFrom13 = catalogue.Entry{Name: "hangs-from-13", Objective: model.LexTardiness, Solve: func(in model.Instance) model.Schedule {
	if len(in.Jobs) >= 13 {
		time.Sleep(time.Hour)
	}
	return catalogue.Correct()[0].Solve(in)
}}

func TestNativeFailuresAreShrunkAndSaved(t *testing.T) {
	if testing.Short() {
		t.Skip("it waits for a hang")
	}
	for name, want := range map[string]struct {
		kind    corpus.Kind
		jobs    int64
		earlier int
	}{"hangs-from-13": {corpus.Timeout, 13, 0}, "moore-job-mask": {corpus.Suboptimal, 65, 0}, "cache-omits-levels": {corpus.Infeasible, 0, 1}} {
		t.Run(name, func(t *testing.T) {
			if want.earlier > 0 && os.Getenv("HIERSCHED_REQUIRE_TOOLCHAINS") == "" {
				t.Skip("it starts many processes; set HIERSCHED_REQUIRE_TOOLCHAINS=1 to run it")
			}
			t.Parallel()
			self, err := os.Executable()
			if err != nil {
				t.Fatal(err)
			}
			folder := t.TempDir()
			run := func(flags ...string) (string, error) {
				cmd := exec.Command(self, flags...)
				cmd.Dir, cmd.Env = t.TempDir(), append(cmd.Environ(), "HIERSCHED_ENTRY="+name, "HIERSCHED_CORPUS="+folder)
				out, err := cmd.CombinedOutput()
				return string(out), err
			}
			if out, err := run("-test.run=FuzzCatalogue"); err != nil {
				t.Fatalf("with no -fuzz, a large case was run:\n%s", out)
			}
			out, err := run("-test.run=^$", "-test.fuzz=FuzzCatalogue", "-test.fuzztime=2000x", "-test.parallel=1", "-test.fuzzcachedir="+t.TempDir())
			entries, _ := corpus.Load(folder)
			if err == nil || !strings.Contains(out, "saved as") || len(entries) != 1 {
				t.Fatalf("%d entries after\n%s", len(entries), out)
			}
			if e := entries[0]; e.Finding.Kind != want.kind || want.jobs > 0 && e.Case.Size() != want.jobs || len(e.Earlier) != want.earlier {
				t.Errorf("%s on %d jobs after %d requests, want %v", e.Finding.Kind, e.Case.Size(), len(e.Earlier), want)
			}
		})
	}
}
