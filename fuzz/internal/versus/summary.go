package versus

import (
	"cmp"
	"maps"
	"math/bits"
	"slices"
	"sync"

	"example.com/hiersched/corpus"
	"example.com/hiersched/fuzz/internal/domain"
	"example.com/hiersched/fuzz/internal/shrink"
	"example.com/hiersched/internal/climb"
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

// A Summary collects the outcomes of a search. All but its times are the same in whatever
// order the outcomes come. Add is safe for concurrent use, and the rest is for afterwards.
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

// Add takes the outcome of a case. Only a case that was drawn independently is counted, since
// a climb or a shrink would bias the counts.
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
	sample := Sample{Index: index, Jobs: c.Size(), Times: Times{o.Old.Time, o.New.Time}}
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
	if at < mostSuspects && suspect.Score > 1 {
		suspect.Case = c.Clone()
		s.suspects = slices.Insert(s.suspects, at, suspect)
		s.suspects = s.suspects[:min(len(s.suspects), mostSuspects)]
	}
}

// plainer prefers ordinary input, and then the simpler case.
func (s *Summary) plainer(a, b Example) bool {
	unusual := func(e Example) int { return bits.OnesCount8(uint8(s.bounds.Traits(e.Case))) }
	return cmp.Or(cmp.Compare(unusual(a), unusual(b)), domain.Simpler(a.Case, b.Case)) < 0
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

// Simplify shrinks the smallest example of each change, and the worst case without lowering
// its ratio. The probe must add what it finds to the summary, which keeps the improvements.
func (s *Summary) Simplify(probe Probe, tries int) {
	for _, relation := range []Relation{Equal, Better, Repaired, Worse, Unbounded} {
		if e, ok := s.Smallest[relation]; ok && (s.pair.Old != nil || relation != Equal) {
			s.shrink(e.Case, probe, tries/4, func(o Outcome) bool { return o.Relation == relation })
		}
	}
	// Shrinking may come upon a higher ratio, whose case is then shrunk in its turn.
	for round := 0; round < 3 && s.Worst != nil; round++ {
		start := *s.Worst
		s.shrink(start.Case, probe, tries, func(o Outcome) bool { return o.Relation == Worse && o.Ratio.Cmp(start.Ratio) >= 0 })
		if s.Worst.Ratio.Cmp(start.Ratio) == 0 {
			return
		}
	}
}

// jobsPerTry is the number of jobs for which a case counts as one more try.
const jobsPerTry = 32

// shrink looks for simpler cases, on ordinary input if it can, whose outcome is as wanted.
func (s *Summary) shrink(c corpus.Case, probe Probe, tries int, wanted func(Outcome) bool) {
	left := int64(tries)
	holds := func(c corpus.Case) (holds, more bool) {
		left -= 1 + c.Size()/jobsPerTry
		o, ok := probe(c)
		return ok && wanted(o), left > 0
	}
	c = shrink.Free(c, s.bounds, holds)
	within, _ := s.bounds.Allowing(s.bounds.Traits(c))
	c = shrink.Shrink(c, within, shrink.Effort{Tries: tries, Escape: tries / 10}, holds)
	shrink.Free(c, s.bounds, holds)
}
