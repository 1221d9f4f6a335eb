package count

import (
	"slices"

	"example.com/hiersched/corpus"
)

// A Sum is of some cases of a search. The fields are those of fuzz.Tally.
type Sum struct {
	Done           int64
	Cases          int64
	Skipped        int64
	ByJobs         map[string]int64
	ByLevels       map[string]int64
	ByFamily       map[string]int64
	Failures       []corpus.Entry
	Smallest       []corpus.Entry
	Failed         map[corpus.Kind]int64
	Digest         uint64
	Ordinary       int64
	OrdinaryFailed int64
}

// Add adds the sum of other cases. The result does not depend on the order of adding.
func (t *Sum) Add(other Sum) {
	t.Done, t.Cases, t.Skipped, t.Digest = t.Done+other.Done, t.Cases+other.Cases, t.Skipped+other.Skipped, t.Digest+other.Digest
	addCounts(&t.Failed, other.Failed)
	addCounts(&t.ByJobs, other.ByJobs)
	addCounts(&t.ByLevels, other.ByLevels)
	addCounts(&t.ByFamily, other.ByFamily)
	t.Ordinary, t.OrdinaryFailed = t.Ordinary+other.Ordinary, t.OrdinaryFailed+other.OrdinaryFailed
	for _, e := range other.Failures {
		t.Failures = KeepFirst(t.Failures, e)
	}
	for _, e := range other.Smallest {
		t.Smallest = KeepSmallest(t.Smallest, e)
	}
	slices.SortFunc(t.Failures, ByIndex)
	slices.SortFunc(t.Smallest, ByIndex)
}

func addCounts[K comparable](to *map[K]int64, from map[K]int64) {
	for label, n := range from {
		if *to == nil {
			*to = map[K]int64{}
		}
		(*to)[label] += n
	}
}

// MostSkipped is the share of cases, in percent, that may be too hard to judge in a search that passes.
const MostSkipped = 5
