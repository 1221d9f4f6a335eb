package fuzz

import (
	"os"
	"strconv"
	"testing"

	"example.com/hiersched/corpus"
	"github.com/google/go-cmp/cmp"
	"github.com/google/go-cmp/cmp/cmpopts"
)

// fewestJobs is the size of the smallest counterexample to each false claim.
var fewestJobs = map[string]int64{
	"lemma-2.1": 2, "algorithm-4-feasible": 3, "algorithm-4-optimal": 3, "theorem-3.6": 4, "theorem-4.1": 4,
}

// Every claim gets its recorded verdict from an empty corpus. A fault in one of the
// suite's algorithms fails here, with a shrunk case and a diff.
func TestAudit(t *testing.T) {
	for _, claim := range Claims() {
		t.Run(claim.ID, func(t *testing.T) {
			if claim.Expected != Refuted && os.Getenv("HIERSCHED_TEST_SEEDS") == "" {
				claim.Cases = max(claim.Cases/40, min(claim.Cases, 100)) // .ci/run has the whole audit
			}
			dir := t.TempDir()
			TestWith(t, claim, Options{Corpus: dir})
			want, isFalse := fewestJobs[claim.ID]
			if entries, err := corpus.Load(dir); isFalse && (err != nil || len(entries) != 1 || entries[0].Case.Instance.Size() != want) {
				t.Errorf("saved %v (%v), want one case of %d jobs", entries, err, want)
			}
		})
	}
}

// seeds is how many seeds the tests of the search's strength use.
func seeds(t *testing.T) int64 {
	text := os.Getenv("HIERSCHED_TEST_SEEDS")
	if text == "" {
		return 1
	}
	n, err := strconv.ParseInt(text, 10, 64)
	if err != nil {
		t.Fatal(err)
	}
	return n
}

func TestGeneratorsAloneRefuteTheFalseClaims(t *testing.T) {
	for id, want := range fewestJobs {
		claim, _ := Lookup(id)
		claim.Box = Box{Jobs: 1, Length: 1, Levels: 1}
		for seed := range seeds(t) + 1 {
			r, err := Search(t.Context(), claim, Options{Seed: seed, Corpus: t.TempDir()})
			if err != nil || r.Verdict != Refuted || r.Findings[0].Case.Instance.Size() > want+1 || r.Findings[0].Origin.Family == "" {
				t.Errorf("%s, seed %d: got %+v, %v", id, seed, r.Findings, err)
			}
		}
	}
}

func TestBuiltinCorpusStillFails(t *testing.T) {
	entries, err := corpus.Builtin()
	if err != nil {
		t.Fatal(err)
	}
	sizes := map[string]int64{}
	for _, e := range entries {
		claim, err := Lookup(e.Claim)
		if err != nil {
			t.Fatal(err)
		}
		r, err := Replay(t.Context(), claim, []corpus.Entry{e}, Options{})
		if err != nil || len(r.Findings) != 1 || r.Findings[0].Status != StillFails || !r.OK() {
			t.Errorf("%s: got %+v, %v", e.Hash(), r, err)
		}
		sizes[e.Claim] = e.Case.Instance.Size()
	}
	if diff := cmp.Diff(fewestJobs, sizes); diff != "" {
		t.Error(diff)
	}
}

func TestResultDoesNotDependOnWorkers(t *testing.T) {
	ids := []string{"algorithm-4-feasible", "reference-tardy-jobs", "lemma-2.1", "algorithm-4-feasible"}
	var first []Result
	for _, workers := range []int{1, 2, 7} {
		got, err := Audit(t.Context(), ids, Options{Seed: 5, Cases: 1500, Workers: workers, Corpus: t.TempDir()})
		if err != nil || len(got) != 3 {
			t.Fatalf("got %d results, %v", len(got), err)
		}
		if got[0].Verdict != Refuted {
			t.Fatalf("%s is %s, so there is no finding to compare", got[0].Claim, got[0].Verdict)
		}
		if first == nil {
			first = got
		}
		if diff := cmp.Diff(first, got, cmpopts.IgnoreFields(Result{}, "Elapsed"), cmpopts.IgnoreFields(Counterexample{}, "Path")); diff != "" {
			t.Errorf("%d workers:\n%s", workers, diff)
		}
	}
}
