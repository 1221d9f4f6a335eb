package corpus

import (
	"os"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"example.com/hiersched/model"
)

// swap is the counterexample to Lemma 2.1, with every field of the evidence set.
func swap() Entry {
	return Entry{
		Claim: "lemma-2.1",
		Case: Case{
			Instance: model.Instance{Scale: 1, Jobs: []model.Job{{ID: "1", P: 1, D: 2, Level: 1}, {ID: "2", P: 1, D: 1, Level: 1}}},
			Order:    model.Order(0, 1),
		},
		Finding: Finding{
			Kind:      WrongVerdict,
			Message:   "Algorithm 1 accepts a schedule in which job 2 could gain.",
			Criterion: model.ByTardiness,
			Given:     model.Order(0, 1),
			Better:    model.Order(1, 0),
			Job:       "2",
			Detail:    "first line\n\t\"second\" <line>",
		},
		Origin: Origin{Source: "gopter", Family: "ties", Seed: -1 << 63, Index: 30, Jobs: 5, Search: "s1", Failed: "f1"},
	}
}

// reduction has groups, fractions, items and a target.
func reduction() Entry {
	return Entry{
		Claim: "claim-4.3",
		Case: Case{
			Instance: model.Instance{Scale: 3, Jobs: []model.Job{
				{ID: "a1", P: 9, D: 9, Level: 1},
				{ID: "b", P: 6, D: 12, Level: 2},
				{ID: "c", P: 3, D: 9, Level: 3, Count: 3},
				{ID: "d", P: 1, D: 12, Level: 4, Count: 3},
			}},
			Items:  []int64{3},
			Target: 3,
		},
		Finding: Finding{
			Kind:    Suboptimal,
			Message: "Four jobs can be on time.",
			Better:  model.Schedule{{Job: 0, Count: 1}, {Job: 3, Count: 3}, {Job: 2, Count: 2}, {Job: 1, Count: 1}, {Job: 2, Count: 1}},
		},
		Origin:   Origin{Source: "added"},
		Accepted: true,
	}
}

func edited(e Entry, edit func(*Entry)) Entry {
	edit(&e)
	return e
}

func save(t *testing.T, dir string, e Entry) string {
	t.Helper()
	path, _, err := Save(dir, e)
	if err != nil {
		t.Fatal(err)
	}
	return path
}

func readFile(t testing.TB, path string) string {
	t.Helper()
	data, err := os.ReadFile(path)
	if err != nil {
		t.Fatal(err)
	}
	return strings.ReplaceAll(string(data), "\r\n", "\n")
}

func writeFile(t *testing.T, path, content string) {
	t.Helper()
	if err := os.WriteFile(path, []byte(content), 0o666); err != nil {
		t.Fatal(err)
	}
}

// wantCorpus checks that dir holds these entries and no temporary file.
func wantCorpus(t *testing.T, dir string, want ...Entry) {
	t.Helper()
	got, err := Load(dir)
	if err != nil {
		t.Fatal(err)
	}
	if diff := cmp.Diff(want, got); diff != "" {
		t.Errorf("entries (-want +got):\n%s", diff)
	}
	files, _ := os.ReadDir(dir)
	for _, file := range files {
		if strings.HasPrefix(file.Name(), ".tmp") || file.Name() == ".lock" && os.PathSeparator == '/' {
			t.Errorf("%s was left behind", file.Name())
		}
	}
}

func wantError(t *testing.T, err error, text string) {
	t.Helper()
	if err == nil || !strings.Contains(err.Error(), text) {
		t.Errorf("got error %v, want one with %q", err, text)
	}
}

func TestCloneSharesNothing(t *testing.T) {
	original := func() Case {
		c := reduction().Case
		c.Order = c.Instance.RowOrder()
		return c
	}
	c := original()
	clone := c.Clone()
	if diff := cmp.Diff(c, clone); diff != "" {
		t.Fatalf("clone (-want +got):\n%s", diff)
	}
	clone.Instance.Jobs[0].P++
	clone.Order[0].Job++
	clone.Items[0]++
	if diff := cmp.Diff(original(), c); diff != "" {
		t.Errorf("the original changed (-want +got):\n%s", diff)
	}
}
