package domain

import "cmp"

// ReductionInputs are the subset-sum inputs that are sent to a user's reduction.
const ReductionInputs Input = "reduction-inputs"

// LargestReducedItem keeps the square of the sum of four items, which the paper's
// construction needs, within 64 bits.
const LargestReducedItem = 500_000_000

var reductionSpace = Space{
	Input: ReductionInputs, Rows: ItemRows, ForReduction: true, Fields: itemFields,
	contains: containsItems, adopt: adoptItems, fit: fitItems, build: withTarget, defaults: reducibleItems,
}

func reducibleItems(d *Domain) {
	d.MaxJobs = cmp.Or(d.MaxJobs, 20)
	d.MaxLength = cmp.Or(d.MaxLength, LargestReducedItem)
}
