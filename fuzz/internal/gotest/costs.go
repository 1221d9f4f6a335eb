package gotest

import (
	"fmt"
	"maps"
	"math/bits"
	"slices"
	"strings"
	"time"

	"example.com/hiersched/corpus"
)

// A size is how large a case is, by each bound that a user can lower.
type size struct {
	jobs   int64 // or items
	length int64 // of the longest job, or the largest item
}

func sizeOf(c corpus.Case) size {
	s := size{jobs: c.Size()}
	for _, job := range c.Instance.Jobs {
		s.length = max(s.length, job.P)
	}
	for _, item := range c.Items {
		s.length = max(s.length, item)
	}
	return s
}

// A bucket adds up the cases whose sizes are alike.
type bucket struct {
	cases   int64
	time    time.Duration
	largest int64
}

// A histogram holds the time that cases took, by one measure of their size. Small sizes
// have a bucket each, and larger ones a bucket for each power of two.
type histogram map[int]bucket

func (h histogram) add(size int64, took time.Duration) {
	const exactUpTo = 32
	key := int(min(size, exactUpTo))
	if size > exactUpTo {
		key += bits.Len64(uint64(size))
	}
	b := h[key]
	h[key] = bucket{cases: b.cases + 1, time: b.time + took, largest: max(b.largest, size)}
}

// cheapBound returns the highest bound within which the cases took at most a twentieth of
// all the time, and the share of the cases that are within it.
func (h histogram) cheapBound() (bound int64, share float64) {
	var total, within bucket
	for _, b := range h {
		total.cases += b.cases
		total.time += b.time
	}
	for _, key := range slices.Sorted(maps.Keys(h)) {
		b := h[key]
		if within.time+b.time > total.time/20 {
			break
		}
		within = bucket{cases: within.cases + b.cases, time: within.time + b.time, largest: b.largest}
	}
	return within.largest, float64(within.cases) / float64(max(total.cases, 1))
}

// costs records where the time of a search goes.
type costs struct{ byJobs, byLength histogram }

func newCosts() costs { return costs{histogram{}, histogram{}} }

func (c costs) clone() costs { return costs{maps.Clone(c.byJobs), maps.Clone(c.byLength)} }

func (c costs) add(s size, took time.Duration) {
	c.byJobs.add(s.jobs, took)
	c.byLength.add(s.length, took)
}

// advice says which bound to lower: the one that saves nearly all the time and keeps the
// most cases. It names both if they do about equally well.
func (c costs) advice() string {
	const leastShare, asGood = 0.2, 0.9
	jobs, jobsShare := c.byJobs.cheapBound()
	length, lengthShare := c.byLength.cheapBound()
	enough := max(leastShare, asGood*max(jobsShare, lengthShare))
	var settings []string
	if jobsShare >= enough && jobs > 0 {
		settings = append(settings, fmt.Sprintf("Domain.MaxJobs to %d", jobs))
	}
	if lengthShare >= enough && length > 0 {
		settings = append(settings, fmt.Sprintf("Domain.MaxLength to %d", length))
	}
	if settings == nil {
		return "Small cases are slow too, so run fewer with Options.Cases, or try a lower Domain.MaxJobs."
	}
	return "Nearly all the time goes to large cases. To leave them out, lower the claim's " + strings.Join(settings, ", or ") + "."
}
