package domain

import (
	"cmp"

	"example.com/hiersched/corpus"
	"example.com/hiersched/model"
)

// Bounds are a domain with its defaults filled in.
type Bounds struct {
	Domain
	Private
	Space             *Space
	FirstDue, LastDue int64
}

// Bounds fills in the defaults of a domain whose Input is valid.
func (d Domain) Bounds() Bounds {
	b := Bounds{Domain: d, Private: d.private, Space: SpaceNamed(d.Input)}
	if b.Space.defaults != nil {
		b.Space.defaults(&b.Domain)
	}
	b.MaxJobs = cmp.Or(b.MaxJobs, DefaultMaxJobs)
	if d.MaxJobs == 0 {
		b.MaxJobs = max(b.MaxJobs, min(b.MinJobs, mostJobs))
	}
	b.MaxLevels = cmp.Or(b.MaxLevels, DefaultMaxLevels)
	b.MaxTime = cmp.Or(b.MaxTime, DefaultMaxTime)
	if b.Int32 {
		b.MaxTime = min(b.MaxTime, b.most32())
	}
	b.MaxLength = min(cmp.Or(b.MaxLength, b.MaxTime), b.MaxTime)

	longestSchedule := b.MaxTime
	if b.MaxLength <= b.MaxTime/int64(b.MaxJobs) {
		longestSchedule = b.MaxLength * int64(b.MaxJobs)
	}
	b.FirstDue, b.LastDue = -min(longestSchedule, b.MaxTime/2), longestSchedule
	if b.MinDue != nil {
		b.FirstDue = max(*b.MinDue, -b.MaxTime/2)
		b.LastDue = max(b.LastDue, b.FirstDue)
	}
	if b.MaxDue != nil {
		b.LastDue = min(*b.MaxDue, b.MaxTime)
		if b.MinDue == nil {
			b.FirstDue = max(min(b.FirstDue, b.LastDue), -b.MaxTime/2)
		}
	}
	if b.DueFromLength {
		b.FirstDue = max(b.FirstDue, 1)
		b.MaxLength = min(b.MaxLength, max(b.LastDue, 1))
	}
	return b
}

// Contains reports whether a case is valid and in the domain.
func (b *Bounds) Contains(c corpus.Case) bool {
	return b.Space.contains(b, c) && b.hasEnoughRows(c) && b.Class.has(c.Instance.Jobs)
}

func (b *Bounds) hasEnoughRows(c corpus.Case) bool {
	if b.Space.Rows == ItemRows {
		return len(c.Items) >= b.MinJobs
	}
	return c.Size() >= int64(b.MinJobs)
}

// Adopt converts a user's case into the form that the domain takes. Times are in ticks, groups are expanded into
// single jobs, and a missing schedule is the order of the rows. The error says what is not in the domain.
func (b *Bounds) Adopt(c corpus.Case) (corpus.Case, error) { return b.Space.adopt(b, c) }

// FitCase moves a case into the bounds, changing as little as it can. It works in place.
func (b *Bounds) FitCase(c corpus.Case) corpus.Case { return b.Space.fit(b, c) }

// FirstDueOf returns the earliest due date that a job of this length may have.
func (b *Bounds) FirstDueOf(j model.Job) int64 {
	if b.DueFromLength {
		return max(b.FirstDue, j.P)
	}
	return b.FirstDue
}

// Heaviest returns the greatest weight of one job.
func (b *Bounds) Heaviest() int64 { return min(cmp.Or(b.MaxWeight, b.MaxTime), b.MaxTime) }

// within reports whether each number is from least to most, and their sum at most total.
func within(numbers []int64, least, most, total int64) bool {
	for _, n := range numbers {
		if n < least || n > most || n > total {
			return false
		}
		total -= n
	}
	return total >= 0
}

// fitNumbers clamps each number to 1…most, and halves them all until their sum is at most total.
func fitNumbers(numbers []int64, most, total int64) {
	for divisor := int64(1); divisor == 1 || !within(numbers, 1, most, total); divisor = 2 {
		for i, n := range numbers {
			numbers[i] = min(max(n/divisor, 1), most)
		}
	}
}
