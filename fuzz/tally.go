package fuzz

import (
	"cmp"
	"maps"
	"math/bits"
	"slices"
	"strconv"

	"example.com/hiersched/corpus"
	"example.com/hiersched/fuzz/internal/domain"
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
	// the first with the fewest jobs of each kind. Neither is shrunk.
	Failures []corpus.Entry `json:"failures,omitempty"`
	Smallest []corpus.Entry `json:"smallest,omitempty"`

	Failed map[corpus.Kind]int64 `json:"failed,omitempty"`        // cases that fail in each way
	Digest uint64                `json:"digest,omitempty,string"` // of the cases judged, in any order

	failed map[corpus.Kind][]int64 // every failing index, up to mostTracked of a kind
}

const mostTracked = 1 << 20

// Add adds the tally of other cases. The result does not depend on the order of adding.
func (t *Tally) Add(other Tally) {
	t.Done, t.Cases, t.Skipped, t.Digest = t.Done+other.Done, t.Cases+other.Cases, t.Skipped+other.Skipped, t.Digest+other.Digest
	addCounts(&t.Failed, other.Failed)
	addCounts(&t.ByJobs, other.ByJobs)
	addCounts(&t.ByLevels, other.ByLevels)
	addCounts(&t.ByFamily, other.ByFamily)
	for _, e := range other.Failures {
		if at := indexOfLike(t.Failures, e.Finding.Kind, e.Origin.Source); at < 0 {
			t.Failures = append(t.Failures, e)
		} else if e.Origin.Index < t.Failures[at].Origin.Index {
			t.Failures[at] = e
		}
	}
	for _, e := range other.Smallest {
		if at := indexOfKind(t.Smallest, e.Finding.Kind); at < 0 {
			t.Smallest = append(t.Smallest, e)
		} else if cmp.Or(cmp.Compare(e.Origin.Jobs, t.Smallest[at].Origin.Jobs), byIndex(e, t.Smallest[at])) < 0 {
			t.Smallest[at] = e
		}
	}
	slices.SortFunc(t.Failures, byIndex)
	slices.SortFunc(t.Smallest, byIndex)
}

func byIndex(a, b corpus.Entry) int { return cmp.Compare(a.Origin.Index, b.Origin.Index) }

// track adds the failing indexes of the cases that come next.
func (t *Tally) track(other Tally) {
	for kind, indexes := range other.failed {
		if t.failed == nil {
			t.failed = map[corpus.Kind][]int64{}
		}
		if len(t.failed[kind]) < mostTracked {
			t.failed[kind] = append(t.failed[kind], indexes...)
		}
	}
}

func indexOfLike(failures []corpus.Entry, kind corpus.Kind, source string) int {
	return slices.IndexFunc(failures, func(e corpus.Entry) bool { return e.Finding.Kind == kind && e.Origin.Source == source })
}

func addCounts[K comparable](to *map[K]int64, from map[K]int64) {
	for label, n := range from {
		if *to == nil {
			*to = map[K]int64{}
		}
		(*to)[label] += n
	}
}

func (t Tally) coverage() Coverage {
	list := func(counts map[string]int64, compare func(a, b string) int) (all []Count) {
		for _, label := range slices.SortedFunc(maps.Keys(counts), compare) {
			all = append(all, Count{label, counts[label]})
		}
		return all
	}
	bySize := func(a, b string) int { return cmp.Or(cmp.Compare(len(a), len(b)), cmp.Compare(a, b)) }
	return Coverage{list(t.ByJobs, bySize), list(t.ByLevels, bySize), list(t.ByFamily, cmp.Compare)}
}

// A counter builds a tally without allocating for a case that passes.
type counter struct {
	done, cases, skipped int64
	digest               uint64
	byJobs, byLevels     [sizeRanges]int64
	byFamily             []Count
	failures, smallest   []corpus.Entry
	failed               map[corpus.Kind][]int64
	byKind               map[corpus.Kind]int64
	levels               []int
}

// Sizes up to exactSizes are counted singly, and larger ones up to each power of two.
const (
	exactSizes = 8
	sizeRanges = exactSizes + 64
)

func sizeRange(n int64) int {
	if n <= exactSizes {
		return int(n)
	}
	return exactSizes + bits.Len64(uint64(n-1)/exactSizes)
}

func sizeLabel(r int) string {
	if r <= exactSizes {
		return strconv.Itoa(r)
	}
	top := uint64(exactSizes) << (r - exactSizes)
	return strconv.FormatUint(top/2+1, 10) + "-" + strconv.FormatUint(top, 10)
}

func (k *counter) reset() { *k = counter{byFamily: k.byFamily[:0], levels: k.levels} }

func (k *counter) count(c Case, origin corpus.Origin, f *Finding, claim string) {
	k.cases++
	k.digest += domain.Mix(domain.Fingerprint(c), uint64(origin.Index))
	k.levels = c.Instance.AppendLevels(k.levels[:0])
	origin.Jobs = c.Instance.Size()
	k.byJobs[sizeRange(origin.Jobs)]++
	k.byLevels[sizeRange(int64(len(k.levels)))]++
	family := cmp.Or(origin.Family, origin.Source)
	at := slices.IndexFunc(k.byFamily, func(n Count) bool { return n.Label == family })
	if at < 0 {
		at, k.byFamily = len(k.byFamily), append(k.byFamily, Count{Label: family})
	}
	k.byFamily[at].Cases++
	if f == nil {
		return
	}
	entry := func() corpus.Entry { return corpus.Entry{Claim: claim, Case: c.Clone(), Finding: *f, Origin: origin} }
	if indexOfLike(k.failures, f.Kind, origin.Source) < 0 {
		k.failures = append(k.failures, entry())
	}
	if at = indexOfKind(k.smallest, f.Kind); at < 0 {
		k.smallest = append(k.smallest, entry())
	} else if origin.Jobs < k.smallest[at].Origin.Jobs {
		k.smallest[at] = entry()
	}
	if k.failed == nil {
		k.failed, k.byKind = map[corpus.Kind][]int64{}, map[corpus.Kind]int64{}
	}
	k.byKind[f.Kind]++
	if len(k.failed[f.Kind]) < mostTracked {
		k.failed[f.Kind] = append(k.failed[f.Kind], origin.Index)
	}
}

func (k *counter) tally() Tally {
	t := Tally{
		Done: k.done, Cases: k.cases, Skipped: k.skipped, Failures: k.failures, Smallest: k.smallest, Digest: k.digest, Failed: k.byKind, failed: k.failed,
		ByJobs: map[string]int64{}, ByLevels: map[string]int64{}, ByFamily: map[string]int64{},
	}
	for r := range sizeRanges {
		if n := k.byJobs[r]; n > 0 {
			t.ByJobs[sizeLabel(r)] = n
		}
		if n := k.byLevels[r]; n > 0 {
			t.ByLevels[sizeLabel(r)] = n
		}
	}
	for _, n := range k.byFamily {
		t.ByFamily[n.Label] = n.Cases
	}
	return t
}
