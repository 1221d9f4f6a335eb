package fuzz

import (
	"cmp"
	"maps"
	"slices"

	"example.com/hiersched/corpus"
	"example.com/hiersched/fuzz/internal/count"
	"example.com/hiersched/fuzz/internal/domain"
	"example.com/hiersched/fuzz/internal/record"
)

// A Tally sums up some of the cases of a [Sweep]. Its size does not grow with their
// number, and it can be stored as JSON.
type Tally struct {
	Done     int64            `json:"done"`    // places in the sweep that are dealt with
	Cases    int64            `json:"cases"`   // cases judged
	Skipped  int64            `json:"skipped"` // cases too hard to judge
	ByJobs   map[string]int64 `json:"by_jobs,omitempty"`
	ByLevels map[string]int64 `json:"by_levels,omitempty"`
	ByFamily map[string]int64 `json:"by_family,omitempty"`

	// Failures holds the first failure of each kind from each source, and Smallest
	// the first with the fewest jobs of each kind and sort of input. Neither is shrunk.
	Failures []corpus.Entry `json:"failures,omitempty"`
	Smallest []corpus.Entry `json:"smallest,omitempty"`

	Failed map[corpus.Kind]int64 `json:"failed,omitempty"`        // cases that fail in each way
	Digest uint64                `json:"digest,omitempty,string"` // of the cases judged, in any order

	// Ordinary counts the cases of a user's claim that have nothing that a failure
	// could be said to need, and OrdinaryFailed those of them that failed.
	Ordinary       int64 `json:"ordinary,omitempty"`
	OrdinaryFailed int64 `json:"ordinary_failed,omitempty"`

	failed map[corpus.Kind][]int64 // every failing index, up to record.MostTracked of a kind
}

// Add adds the tally of other cases. The result does not depend on the order of adding.
func (t *Tally) Add(other Tally) {
	t.Done, t.Cases, t.Skipped, t.Digest = t.Done+other.Done, t.Cases+other.Cases, t.Skipped+other.Skipped, t.Digest+other.Digest
	addCounts(&t.Failed, other.Failed)
	addCounts(&t.ByJobs, other.ByJobs)
	addCounts(&t.ByLevels, other.ByLevels)
	addCounts(&t.ByFamily, other.ByFamily)
	t.Ordinary, t.OrdinaryFailed = t.Ordinary+other.Ordinary, t.OrdinaryFailed+other.OrdinaryFailed
	for _, e := range other.Failures {
		t.Failures = count.KeepFirst(t.Failures, e)
	}
	for _, e := range other.Smallest {
		t.Smallest = count.KeepSmallest(t.Smallest, e)
	}
	slices.SortFunc(t.Failures, count.ByIndex)
	slices.SortFunc(t.Smallest, count.ByIndex)
}

// track adds the failing indexes of the cases that come next.
func (t *Tally) track(other Tally) {
	for kind, indexes := range other.failed {
		if t.failed == nil {
			t.failed = map[corpus.Kind][]int64{}
		}
		if len(t.failed[kind]) < record.MostTracked {
			t.failed[kind] = append(t.failed[kind], indexes...)
		}
	}
}

func addCounts[K comparable](to *map[K]int64, from map[K]int64) {
	for label, n := range from {
		if *to == nil {
			*to = map[K]int64{}
		}
		(*to)[label] += n
	}
}

func (t Tally) coverage(b domain.Bounds) Coverage {
	if b.Input == domain.SubsetSums || b.Examples != nil {
		b.MaxJobs, b.MaxLevels = 0, 0 // neither bounds the instance
	}
	list := func(counts map[string]int64, most int, compare func(a, b string) int) (all []Count) {
		for _, label := range slices.SortedFunc(maps.Keys(counts), compare) {
			all = append(all, Count{count.Capped(label, most), counts[label]})
		}
		return all
	}
	bySize := func(a, b string) int { return cmp.Or(cmp.Compare(len(a), len(b)), cmp.Compare(a, b)) }
	return Coverage{list(t.ByJobs, b.MaxJobs, bySize), list(t.ByLevels, min(b.MaxLevels, b.MaxJobs), bySize), list(t.ByFamily, -1, cmp.Compare)}
}

// count adds a case to the worker's counter. A failure is kept only with its finding.
func (w *worker) count(c Case, origin corpus.Origin, f *Finding, failed bool) {
	s, k := w.sweep, &w.counter
	k.Count(c, origin, f, s.claim.ID)
	if s.claim.origin != builtIn && s.bounds.Traits(c) == 0 {
		if k.Ordinary++; failed {
			k.OrdinaryFailed++
		}
	}
}

func (w *worker) tally() Tally {
	k := &w.counter
	t := Tally{
		Done: k.Done, Cases: k.Cases, Skipped: k.Skipped, Failures: k.Failures, Smallest: k.Smallest, Digest: k.Digest,
		Failed: k.Failed, failed: k.Indexes, Ordinary: k.Ordinary, OrdinaryFailed: k.OrdinaryFailed,
	}
	t.ByJobs, t.ByLevels, t.ByFamily = k.Tables()
	return t
}
