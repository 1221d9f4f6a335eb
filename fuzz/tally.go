package fuzz

import (
	"cmp"
	"maps"
	"slices"

	"example.com/hiersched/corpus"
	"example.com/hiersched/fuzz/internal/count"
	"example.com/hiersched/fuzz/internal/domain"
)

// A Tally sums up some of the cases of a [Sweep]. Its size does not grow with their
// number, and it can be stored as JSON.
type Tally struct {
	Done     int64            `json:"done"`    // cases of the sweep that are finished, whether judged or not
	Cases    int64            `json:"cases"`   // cases judged
	Skipped  int64            `json:"skipped"` // cases too hard to judge
	ByJobs   map[string]int64 `json:"by_jobs,omitempty"`
	ByLevels map[string]int64 `json:"by_levels,omitempty"`
	ByFamily map[string]int64 `json:"by_family,omitempty"`

	// Failures holds the first failure of each kind from each source. Smallest holds the failure with the fewest
	// jobs for each kind and each combination of unusual conditions. Neither is shrunk.
	Failures []corpus.Entry `json:"failures,omitempty"`
	Smallest []corpus.Entry `json:"smallest,omitempty"`

	Failed map[corpus.Kind]int64 `json:"failed,omitempty"`        // cases that fail in each way
	Digest uint64                `json:"digest,omitempty,string"` // a hash of the cases judged, which does not depend on their order

	// Ordinary counts the cases of a user's claim that have no unusual condition, such as numbers beyond 32 bits.
	// OrdinaryFailed counts those of them that failed.
	Ordinary       int64 `json:"ordinary,omitempty"`
	OrdinaryFailed int64 `json:"ordinary_failed,omitempty"`

	// OneLevel and OneLevelFailed count those of them that have a single level.
	OneLevel       int64 `json:"one_level,omitempty"`
	OneLevelFailed int64 `json:"one_level_failed,omitempty"`

	// Incidents counts the timeouts and crashes that are not the result of a case, as
	// [Result.Incidents] does, and FirstIncidents holds the first of each kind.
	Incidents      map[corpus.Kind]int64 `json:"incidents,omitempty"`
	FirstIncidents []corpus.Entry        `json:"first_incidents,omitempty"`

	// A side failure is a timeout or crash while earlier cases were being replayed to a solver process.
	// SideFailures holds the simplest of each kind, and SideFailed counts them.
	SideFailures []corpus.Entry        `json:"side_failures,omitempty"`
	SideFailed   map[corpus.Kind]int64 `json:"side_failed,omitempty"`

	// LargestUnderstood is the size of the largest case whose answer we could read.
	LargestUnderstood int64 `json:"largest_understood,omitempty"`

	// Discarded counts the cases that did not meet the claim's precondition, and DiscardedListed those of them
	// that are in the box. Unfilled counts the case numbers for which no replacement met it either.
	Discarded       int64 `json:"discarded,omitempty"`
	DiscardedListed int64 `json:"discarded_listed,omitempty"`
	Unfilled        int64 `json:"unfilled,omitempty"`

	// Best holds the few cases with the highest scores, if the claim calls [Target].
	Best []Scored `json:"best,omitempty"`
}

// Add adds the tally of other cases. The result does not depend on the order of adding.
func (t *Tally) Add(other Tally) { (*count.Sum)(t).Add(count.Sum(other)) }

func (t Tally) coverage(b domain.Bounds) Coverage {
	if b.Space.Derived || b.Examples != nil {
		b.MaxJobs, b.MaxLevels = 0, 0 // for such cases, these limits do not apply to the instance's jobs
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
