package count

import (
	"slices"

	"example.com/hiersched/corpus"
	"example.com/hiersched/fuzz/internal/domain"
)

// A Sum describes some cases of a search. The fields are those of fuzz.Tally, which
// documents them.
type Sum struct {
	Done              int64
	Cases             int64
	Skipped           int64
	ByJobs            map[string]int64
	ByLevels          map[string]int64
	ByFamily          map[string]int64
	Failures          []corpus.Entry
	Smallest          []corpus.Entry
	Failed            map[corpus.Kind]int64
	Digest            uint64
	Ordinary          int64
	OrdinaryFailed    int64
	OneLevel          int64
	OneLevelFailed    int64
	Incidents         map[corpus.Kind]int64
	FirstIncidents    []corpus.Entry
	SideFailures      []corpus.Entry
	SideFailed        map[corpus.Kind]int64
	LargestUnderstood int64
	Discarded         int64
	DiscardedListed   int64
	Unfilled          int64
	Best              []Scored
}

// Add adds the sum of other cases. The result does not depend on the order of adding.
func (t *Sum) Add(other Sum) {
	t.Done += other.Done
	t.Cases += other.Cases
	t.Skipped += other.Skipped
	t.Discarded += other.Discarded
	t.DiscardedListed += other.DiscardedListed
	t.Unfilled += other.Unfilled
	t.Digest += other.Digest
	t.Ordinary += other.Ordinary
	t.OrdinaryFailed += other.OrdinaryFailed
	t.OneLevel += other.OneLevel
	t.OneLevelFailed += other.OneLevelFailed
	t.LargestUnderstood = max(t.LargestUnderstood, other.LargestUnderstood)
	addCounts(&t.Failed, other.Failed)
	addCounts(&t.Incidents, other.Incidents)
	addCounts(&t.SideFailed, other.SideFailed)
	addCounts(&t.ByJobs, other.ByJobs)
	addCounts(&t.ByLevels, other.ByLevels)
	addCounts(&t.ByFamily, other.ByFamily)
	for _, e := range other.Failures {
		t.Failures = KeepFirst(t.Failures, e)
	}
	for _, e := range other.Smallest {
		t.Smallest = KeepSmallest(t.Smallest, e)
	}
	for _, e := range other.FirstIncidents {
		t.FirstIncidents = keep(t.FirstIncidents, e, anyOfItsKind, ByIndex)
	}
	for _, e := range other.SideFailures {
		t.SideFailures = keep(t.SideFailures, e, anyOfItsKind, bySimplicity)
	}
	for _, s := range other.Best {
		t.AddScored(s)
	}
	slices.SortFunc(t.Failures, ByIndex)
	slices.SortFunc(t.Smallest, ByIndex)
	slices.SortFunc(t.FirstIncidents, ByIndex)
	slices.SortFunc(t.SideFailures, bySimplicity)
}

// AddFailed counts a failed case, and keeps nothing of it.
func (t *Sum) AddFailed(kind corpus.Kind) { increase(&t.Failed, kind, 1) }

// AddIncident counts a timeout or crash that is not the result of a case.
func (t *Sum) AddIncident(e corpus.Entry) {
	increase(&t.Incidents, e.Finding.Kind, 1)
	t.FirstIncidents = keep(t.FirstIncidents, e, anyOfItsKind, ByIndex)
}

// AddSideFailure counts a failure of a request that is not a case of the search, and keeps
// it if it is the simplest of its kind.
func (t *Sum) AddSideFailure(e corpus.Entry) {
	increase(&t.SideFailed, e.Finding.Kind, 1)
	t.SideFailures = keep(t.SideFailures, e, anyOfItsKind, bySimplicity)
}

func anyOfItsKind(corpus.Entry) bool { return true }

func bySimplicity(a, b corpus.Entry) int { return domain.Simpler(a.Case, b.Case) }

func addCounts[K comparable](to *map[K]int64, from map[K]int64) {
	for label, n := range from {
		increase(to, label, n)
	}
}

func increase[K comparable](counts *map[K]int64, label K, n int64) {
	if *counts == nil {
		*counts = map[K]int64{}
	}
	(*counts)[label] += n
}

// MostSkipped is the share of cases, in percent, that may be too hard to judge in a search that passes.
const MostSkipped = 5

// Recurring is how often a timeout or crash that cannot be repeated must occur before the solver is blamed for it.
// Fewer could be caused by a busy machine or a stray signal.
const Recurring = 3
