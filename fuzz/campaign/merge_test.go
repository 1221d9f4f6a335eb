package campaign

import (
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"example.com/hiersched/corpus"
	"example.com/hiersched/fuzz"
	"github.com/google/go-cmp/cmp"
)

func TestTheNumberOfShardsMakesNoDifference(t *testing.T) {
	t.Parallel()
	p := Plan{Shards: 1, Claims: []string{trueClaim, falseClaim}, Box: fuzz.Box{Jobs: 3, Length: 2, Due: 3, Levels: 3}}
	one := finished(t, p)
	for i, r := range merged(t, one) {
		if want := []fuzz.Verdict{fuzz.Passed, fuzz.Refuted}[i]; r.Verdict != want || r.Covered != 1316 || r.Cases != 1316 {
			t.Errorf("%s is %s after %d cases that cover %d, want %s and 1316", r.Claim, r.Verdict, r.Cases, r.Covered, want)
		}
	}
	requireSame := sameAs(t, one)
	for _, p.Shards = range []int{7, 20} {
		requireSame(finished(t, p))
	}
}

func TestMergeEqualsASearch(t *testing.T) {
	t.Parallel()
	for why, p := range map[string]Plan{
		"a claim that holds": {Shards: 5, Claims: []string{trueClaim}, Cases: 700, Seed: 3},
		"a faulty program":   program(t, "edd"),
	} {
		claims, release, err := p.claims()
		check(t, err)
		opts := p.options()
		opts.Corpus = t.TempDir()
		want, err := fuzz.Search(t.Context(), claims[0], opts)
		release()
		check(t, err)
		if diff := cmp.Diff(asJSON(t, []fuzz.Result{want}), asJSON(t, merged(t, finished(t, p)))); diff != "" {
			t.Errorf("%s (-search +campaign):\n%s", why, diff)
		}
	}
}

func TestACrashWhilePlanningLeavesTheMergeUndecided(t *testing.T) {
	t.Parallel()
	p := program(t, "crash-once")
	p.Cases, p.Program.Domain.MaxLevels, p.Program.Dir = 30, 1, t.TempDir()
	c := finished(t, p)
	if r := merged(t, c)[0]; r.Verdict != fuzz.Undecided || len(r.Incidents) != 1 || len(hashes(t, c.corpusDir())) > 0 {
		t.Errorf("the result is %s", asJSON(t, []fuzz.Result{r}))
	}
}

func TestMergingAgain(t *testing.T) {
	t.Parallel()
	p := program(t, "crash") // which says something else each time
	p.Cases, p.Shards = 12, 1
	p.Program.Domain = fuzz.Domain{MaxJobs: 2, MaxLevels: 1, MaxLength: 2, MinDue: new(int64(2)), MaxDue: new(int64(3))}
	c := finished(t, p)
	first := merged(t, c)
	if diff := cmp.Diff(asJSON(t, first), asJSON(t, merged(t, c))); diff != "" || !first[0].Failed() {
		t.Fatalf("the verdict is %s, and the merges differ by:\n%s", first[0].Verdict, diff)
	}
	for _, f := range first[0].Findings {
		if f.Status != fuzz.New || !exists(f.Path) {
			t.Errorf("a finding is %s, at %q", f.Status, f.Path)
		}
		must(corpus.Accept(c.corpusDir(), f.Hash()))(t)
	}
	if r := merged(t, c)[0]; !r.OK() || len(r.Findings) != len(first[0].Findings) {
		t.Errorf("with every finding accepted, the result is %s", asJSON(t, []fuzz.Result{r}))
	}
}

func TestMergingEarlyChangesNothing(t *testing.T) {
	t.Parallel()
	c := planned(t, small(3))
	for shard := 2; shard >= 0; shard-- {
		check(t, c.Run(t.Context(), RunOptions{Shards: []int{shard}}))
		merged(t, c)
	}
	if diff := cmp.Diff(asJSON(t, merged(t, finished(t, small(1)))), asJSON(t, merged(t, c))); diff != "" {
		t.Errorf("(-merged once +merged after each shard):\n%s", diff)
	}
}

func TestMergeKnowsAnotherCampaignsFinding(t *testing.T) {
	t.Parallel()
	p := small(2)
	p.Corpus = t.TempDir()
	merged(t, finished(t, p))
	found := merged(t, finished(t, p))[1].Findings
	if len(found) != 1 || found[0].Status != fuzz.StillFails || filepath.Dir(found[0].Path) != p.Corpus || len(hashes(t, p.Corpus)) != 1 {
		t.Errorf("the second campaign finds %+v", found)
	}
}

func TestABadShardIsNamedAndRunAgain(t *testing.T) {
	t.Parallel()
	// The plan has no finding, since each merge would shrink it again. TestFailedWrites has one.
	p := small(3)
	p.Claims = []string{trueClaim}
	want := finished(t, p)
	wantReport := asJSON(t, merged(t, want))
	other := p
	other.Seed++
	foreign := finished(t, other)
	edit := func(change func(string) string) func(*testing.T, string) {
		return func(t *testing.T, path string) {
			check(t, os.WriteFile(path, []byte(change(string(must(os.ReadFile(path))(t)))), 0o666))
		}
	}
	copyOf := func(from string) func(*testing.T, string) {
		return edit(func(string) string { return string(must(os.ReadFile(from))(t)) })
	}
	for _, test := range []struct {
		why   string
		spoil func(t *testing.T, path string)
		named string
	}{
		{"deleted", func(t *testing.T, path string) { check(t, os.Remove(path)) }, "shard 1 is missing"},
		{"emptied", edit(func(string) string { return "" }), "shard 1 is damaged"},
		{"one digit added", edit(func(s string) string { return strings.Replace(s, `"cases": `, `"cases": 1`, 1) }), "shard 1 is damaged"},
		{"too many cases", func(t *testing.T, path string) {
			rewrite(t, path, func(p *progress) { p.Claims[0].Tally.Done++ })
		}, "shard 1 is damaged"},
		{"another plan's", copyOf(foreign.shardPath(1)), "shard 1 is foreign"},
		{"a copy of shard 0", copyOf(want.shardPath(0)), "shard 1 is foreign"},
		{"another build's", func(t *testing.T, path string) {
			rewrite(t, path, func(p *progress) { p.Build = "other" })
		}, "shard 1 is from another build"},
		{"a later format", edit(func(s string) string { return strings.Replace(s, `"version": 1`, `"version": 2`, 1) }), "shard 1 is from another build"},
	} {
		t.Run(test.why, func(t *testing.T) {
			t.Parallel()
			c := finished(t, p)
			test.spoil(t, c.shardPath(1))
			spoilt, _ := os.ReadFile(c.shardPath(1))
			if r := merged(t, c)[0]; r.Verdict != fuzz.Undecided || r.Covered != 0 || !strings.Contains(r.Reason, test.named) {
				t.Errorf("the verdict is %s, covering %d: %s", r.Verdict, r.Covered, r.Reason)
			}
			var notices []string
			check(t, c.Run(t.Context(), RunOptions{Notice: func(message string) { notices = append(notices, message) }}))
			if kept := filepath.Join(c.dir, "rejected", digest(spoilt)+"-0001.json"); spoilt != nil &&
				(!exists(kept) || len(notices) != 1 || !strings.Contains(notices[0], test.named)) {
				t.Errorf("the old file must be kept and named; the notices are %q", notices)
			}
			if diff := cmp.Diff(wantReport, asJSON(t, merged(t, c))); diff != "" {
				t.Errorf("after running it again (-want +got):\n%s", diff)
			}
		})
	}
}

func TestAStrayShardIsNamed(t *testing.T) {
	t.Parallel()
	c := finished(t, small(2))
	check(t, os.WriteFile(filepath.Join(c.dir, shardFolder, ".tmp-LEFT"), nil, 0o666))
	check(t, os.WriteFile(c.shardPath(2), nil, 0o666))
	results, status, err := c.Merge(t.Context(), "")
	check(t, err)
	if r := results[0]; r.Verdict != fuzz.Undecided || len(status.Problems) != 1 || !strings.Contains(r.Reason, "0002.json") {
		t.Errorf("the verdict is %s: %s", r.Verdict, r.Reason)
	}
}

func TestMergeWithoutTheProgram(t *testing.T) {
	t.Parallel()
	uninstall := func(c *Campaign) { c.plan.Search.Program.Command[0] = filepath.Join(c.dir, "gone") }

	c := finished(t, program(t, "edd"))
	uninstall(c)
	first := merged(t, c)
	if r := first[0]; !r.Failed() || !strings.Contains(r.Reason, "cannot start") || len(hashes(t, c.corpusDir())) != len(r.Findings) {
		t.Errorf("the findings must be reported and saved as stored; the result is %s", asJSON(t, first))
	}
	if diff := cmp.Diff(asJSON(t, first), asJSON(t, merged(t, c))); diff != "" {
		t.Errorf("the merges differ:\n%s", diff)
	}

	p := program(t, "edd")
	p.Program.Classical = true
	c = finished(t, p)
	with := merged(t, c)
	uninstall(c)
	if diff := cmp.Diff(asJSON(t, with), asJSON(t, merged(t, c))); diff != "" || with[0].Verdict != fuzz.Passed {
		t.Errorf("with nothing to replay it must still pass; it was %s, and differs by:\n%s", with[0].Verdict, diff)
	}
}

func TestADamagedCorpusLosesNoFinding(t *testing.T) {
	t.Parallel()
	c := finished(t, small(2))
	check(t, c.put(filepath.Join(c.corpusDir(), "0123456789abcdef.json"), []byte("{")))
	results, _, err := c.Merge(t.Context(), "")
	wantError(t, "a damaged entry", err, "0123456789abcdef.json")
	if results[0].Verdict != fuzz.Undecided || len(results[1].Findings) != 1 {
		t.Errorf("the results are %s", asJSON(t, results))
	}
}

// The folder testdata/version1 is frozen: every release must open it as it is.
func TestAFolderOfVersion1(t *testing.T) {
	t.Parallel()
	dir := t.TempDir()
	check(t, os.CopyFS(dir, os.DirFS("testdata/version1")))
	c := must(Open(dir))(t)
	if got, want := states(t, c), []State{Finished, Finished, Missing}; !slices.Equal(got, want) {
		t.Errorf("the shards are %v, want %v", got, want)
	}
	results, status, err := c.Merge(t.Context(), "")
	check(t, err)
	if status.Done != 6336 || status.Total != 9480 {
		t.Errorf("%d of %d cases are done", status.Done, status.Total)
	}
	r := results[0]
	if r.Verdict != fuzz.Undecided || !strings.Contains(r.Reason, "shard 2 is missing") || !strings.Contains(r.Reason, "shards 0,1 are from another build") {
		t.Errorf("%s is %s: %s", r.Claim, r.Verdict, r.Reason)
	}
	if got := hashes(t, c.corpusDir()); results[1].Verdict != fuzz.Refuted || !slices.Equal(got, []string{"5fd93c505f18d67a"}) {
		t.Errorf("%s is %s, and the corpus has %v", results[1].Claim, results[1].Verdict, got)
	}
	wantError(t, "running it", c.Run(t.Context(), RunOptions{}), "another build")
}
