package domain

import (
	"cmp"
	"errors"
	"fmt"
	"slices"

	"example.com/hiersched/corpus"
	"example.com/hiersched/reductions"
)

var itemFields = []string{"n", "items", "target"}

// itemSpace has the inputs of subset-sum: positive items and a positive target.
var itemSpace = Space{
	Input: Items, Rows: ItemRows, Fields: itemFields,
	contains: containsItems, adopt: adoptItems, fit: fitItems, defaults: fewItems,
	build: withTarget,
}

func withTarget(items []int64, target int64) corpus.Case {
	return corpus.Case{Items: items, Target: target}
}

// subsetSumSpace has those inputs together with the instance that the paper builds from them.
var subsetSumSpace = Space{
	Input: SubsetSums, Rows: ItemRows, Derived: true, Fields: itemFields,
	build: withPaperInstance,
	contains: func(b *Bounds, c corpus.Case) bool {
		hasInstance := len(c.Instance.Jobs) > 0 && c.Instance.Validate() == nil
		if !hasInstance || c.Target <= 0 || len(c.Weights) > 0 {
			return false
		}
		if b.Examples != nil {
			return b.isExample(c)
		}
		return len(c.Items) <= b.MaxJobs
	},
	adopt: func(_ *Bounds, c corpus.Case) (corpus.Case, error) {
		own := withPaperInstance(c.Items, c.Target)
		if len(own.Instance.Jobs) == 0 {
			return c, errors.New("it takes positive items and a positive target")
		}
		return own, nil
	},
	fit: func(_ *Bounds, c corpus.Case) corpus.Case { return c },
}

// withPaperInstance returns a case with no jobs if the reduction refuses the input.
func withPaperInstance(items []int64, target int64) corpus.Case {
	c := corpus.Case{Items: items, Target: target}
	if in, err := (reductions.SubsetSum{Items: items, Target: target}).Instance(); err == nil {
		c.Instance = in
	}
	return c
}

// fewItems sets small default limits, because the usual solvers try every subset or fill a table of sums.
func fewItems(d *Domain) {
	d.MaxJobs = cmp.Or(d.MaxJobs, 20)
	d.MaxLength = cmp.Or(d.MaxLength, 100_000)
}

// HasTarget reports whether the cases of a space of items have a target.
func (s *Space) HasTarget() bool { return slices.Contains(s.Fields, "target") }

func containsItems(b *Bounds, c corpus.Case) bool {
	switch {
	case len(c.Instance.Jobs) > 0 || len(c.Items) > b.MaxJobs:
		return false
	case len(c.Items) == 0 && !b.Reduced:
		return false
	case b.Space.HasTarget() && c.Target <= 0:
		return false
	}
	return within(c.Items, 1, b.MaxLength, b.MaxTime-c.Target) && b.ItemCase(c.Items, c.Target).Target == c.Target
}

func adoptItems(b *Bounds, c corpus.Case) (corpus.Case, error) {
	own := b.ItemCase(slices.Clone(c.Items), c.Target)
	switch {
	case b.Space.HasTarget() && (own.Target <= 0 || own.Target != cmp.Or(c.Target, own.Target)):
		return c, errors.New("it takes " + cmp.Or(b.Space.targetRule, "a positive target"))
	case !b.Contains(own):
		return c, fmt.Errorf("it takes %d to %d items from 1 to %d, whose sum is within %d", max(b.MinJobs, 1), b.MaxJobs, b.MaxLength, b.MaxTime)
	}
	return own, nil
}

func fitItems(b *Bounds, c corpus.Case) corpus.Case {
	return b.ItemCase(c.Items, b.FitItems(c.Items, c.Target))
}

// FitItems moves items into the domain, in place, and returns a target that fits with them.
func (b *Bounds) FitItems(items []int64, target int64) int64 {
	target = max(target, 1)
	for target > b.MaxTime/2 {
		target /= 2
	}
	fitNumbers(items, b.MaxLength, b.MaxTime-target)
	return target
}

// ItemCase returns the case for some items and a proposed target. It may be out of bounds.
func (b *Bounds) ItemCase(items []int64, target int64) corpus.Case {
	return b.Space.build(items, target)
}

// DrawnCase is [Bounds.ItemCase] for items that a generator chose to suit a target. It moves them into the domain,
// and may change them in place.
func (b *Bounds) DrawnCase(items []int64, target int64) corpus.Case {
	target = b.FitItems(items, target)
	if b.Space.aim != nil {
		items = b.Space.aim(b, items, target)
	}
	return b.ItemCase(items, target)
}
