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

// A size holds the measures of a case that a user can limit through the Domain.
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

// cheapBound returns the largest size limit such that the cases within it took at most a twentieth of the total
// time, and at most perCase on average. It also returns the fraction of all cases that are within it.
func (h histogram) cheapBound(perCase time.Duration) (bound int64, share float64) {
	var total, within bucket
	for _, b := range h {
		total.cases += b.cases
		total.time += b.time
	}
	for _, key := range slices.Sorted(maps.Keys(h)) {
		b := h[key]
		within.cases += b.cases
		within.time += b.time
		average := within.time / time.Duration(within.cases)
		if within.time <= total.time/20 && average <= perCase {
			bound, share = b.largest, float64(within.cases)/float64(total.cases)
		}
	}
	return bound, share
}

// costs records where the time of a search goes.
type costs struct{ byJobs, byLength histogram }

func newCosts() costs { return costs{histogram{}, histogram{}} }

func (c costs) clone() costs { return costs{maps.Clone(c.byJobs), maps.Clone(c.byLength)} }

func (c costs) add(s size, took time.Duration) {
	c.byJobs.add(s.jobs, took)
	c.byLength.add(s.length, took)
}

// advice says which bound to lower. It prefers one that makes a default search take about
// half a minute, and otherwise takes any that saves nearly all the time.
func (c costs) advice() string {
	const quickCase, anyCase = 3 * time.Millisecond, time.Hour
	for _, perCase := range []time.Duration{quickCase, anyCase} {
		if settings := c.settings(perCase); settings != nil {
			return "Nearly all the time goes to large cases. To leave them out, lower the claim's " + strings.Join(settings, ", or ") + "."
		}
	}
	return "Small cases are slow too, so run fewer with Options.Cases, or try a lower Domain.MaxJobs."
}

// settings suggests a limit on jobs or on lengths, whichever keeps more cases, or both if they keep about as many.
func (c costs) settings(perCase time.Duration) (settings []string) {
	const leastShare, asGood = 0.2, 0.9
	jobs, jobsShare := c.byJobs.cheapBound(perCase)
	length, lengthShare := c.byLength.cheapBound(perCase)
	enough := max(leastShare, asGood*max(jobsShare, lengthShare))
	if jobsShare >= enough && jobs > 0 {
		settings = append(settings, fmt.Sprintf("Domain.MaxJobs to %d", jobs))
	}
	if lengthShare >= enough && length > 0 {
		settings = append(settings, fmt.Sprintf("Domain.MaxLength to %d", length))
	}
	return settings
}
