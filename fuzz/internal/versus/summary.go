package versus

import (
	"cmp"
	"maps"
	"math/bits"
	"slices"
	"sync"

	"example.com/hiersched/corpus"
	"example.com/hiersched/fuzz/internal/domain"
	"example.com/hiersched/internal/climb"
	"example.com/hiersched/internal/explain"
)

// An Example is a case with its outcome.
type Example struct {
	Case corpus.Case
	Outcome
}

// A Sample is what a plot needs of one independent case.
type Sample struct {
	Index int64
	Jobs  int64
	Ratio float64 // 0 if there is none
	Times
}

// A Summary collects the outcomes of a search. Apart from its times, it does not depend on the order in which the
// outcomes arrive. Add is safe for concurrent use. Use the other methods only after the last call of Add.
type Summary struct {
	Counts   map[Relation]int64    // of the independent cases
	Failed   map[corpus.Kind]int64 // those of them that have a finding
	Smallest map[Relation]Example  // of all cases
	Worst    *Example              // the highest finite ratio above 1
	Samples  []Sample

	pair     *Pair
	bounds   domain.Bounds
	mutex    sync.Mutex
	byJobs   map[int64]Example // the worst case with each number of jobs
	suspects []climb.Point     // the highest ratios of times, each measured once
}

// The most cases that are kept for a plot, and to be timed again.
const (
	mostSamples  = 3000
	mostSuspects = 300
)

// NewSummary returns an empty summary of a search within some bounds.
func NewSummary(p *Pair, b domain.Bounds) *Summary {
	return &Summary{
		Counts: map[Relation]int64{}, Failed: map[corpus.Kind]int64{}, Smallest: map[Relation]Example{},
		pair: p, bounds: b, byJobs: map[int64]Example{},
	}
}

// Add records the outcome of a case. It counts only the cases that were generated independently, since those from
// climbing or shrinking would bias the counts.
func (s *Summary) Add(c corpus.Case, index int64, independent bool, o Outcome, f *corpus.Finding) {
	s.mutex.Lock()
	defer s.mutex.Unlock()
	if independent {
		s.count(c, index, o, f)
	}
	if o.Relation == Same || o.Relation == NewFailed {
		return
	}
	e := Example{c.Clone(), o}
	if smallest, ok := s.Smallest[o.Relation]; !ok || s.plainer(e, smallest) {
		s.Smallest[o.Relation] = e
	}
	if o.Relation != Worse {
		return
	}
	if s.Worst == nil || s.worse(e, *s.Worst) {
		s.Worst = &e
	}
	if worst, ok := s.byJobs[c.Size()]; !ok || s.worse(e, worst) {
		s.byJobs[c.Size()] = e
	}
}

func (s *Summary) count(c corpus.Case, index int64, o Outcome, f *corpus.Finding) {
	s.Counts[o.Relation]++
	if f != nil {
		s.Failed[f.Kind]++
	}
	if !o.timed() {
		return
	}
	sample := Sample{Index: index, Jobs: c.Size(), Times: timesOf(o.Old, o.New)}
	if o.Ratio != nil {
		sample.Ratio, _ = o.Ratio.Float64()
	}
	if index < mostSamples && len(s.Samples) < 2*mostSamples {
		s.Samples = append(s.Samples, sample)
	}
	if s.pair.Old == nil {
		return
	}
	suspect := climb.Point{Score: s.pair.ratio(sample.Times)}
	at, _ := slices.BinarySearchFunc(s.suspects, suspect, func(a, b climb.Point) int { return cmp.Compare(b.Score, a.Score) })
	if at < mostSuspects && suspect.Score >= s.pair.suspicious() {
		suspect.Case = c.Clone()
		s.suspects = slices.Insert(s.suspects, at, suspect)
		s.suspects = s.suspects[:min(len(s.suspects), mostSuspects)]
	}
}

// plainer prefers ordinary input, then fewer jobs, then fewer groups of identical jobs where
// there are too many jobs to draw, and then the simpler case.
func (s *Summary) plainer(a, b Example) bool {
	unusual := func(e Example) int { return bits.OnesCount8(uint8(s.bounds.Traits(e.Case))) }
	order := cmp.Or(cmp.Compare(unusual(a), unusual(b)), cmp.Compare(a.Case.Size(), b.Case.Size()))
	if order == 0 && a.Case.Size() > explain.MostDrawn {
		order = cmp.Compare(len(groupsOf(a.Case)), len(groupsOf(b.Case)))
	}
	return cmp.Or(order, domain.Simpler(a.Case, b.Case)) < 0
}

// worse prefers the higher ratio, and then the fewer jobs.
func (s *Summary) worse(a, b Example) bool {
	order := cmp.Or(b.Ratio.Cmp(a.Ratio), cmp.Compare(a.Case.Size(), b.Case.Size()))
	return order < 0 || order == 0 && s.plainer(a, b)
}

// WorstUpTo returns the worst case with at most so many jobs, or nil.
func (s *Summary) WorstUpTo(jobs int64) (worst *Example) {
	for _, size := range slices.Sorted(maps.Keys(s.byJobs)) {
		if e := s.byJobs[size]; size <= jobs && (worst == nil || s.worse(e, *worst)) {
			worst = &e
		}
	}
	return worst
}

// Sizes returns the numbers of jobs at which the growth of the worst ratio is shown.
func (s *Summary) Sizes() (sizes []int64) {
	most := int64(s.bounds.MaxJobs)
	for _, size := range []int64{2, 3, 4, 6, 8, 12, 16, 24, 32, 64, 128, 256, 1024, 4096} {
		if size >= int64(s.bounds.MinJobs) && size < most {
			sizes = append(sizes, size)
		}
	}
	return append(sizes, most)
}
