package reductions

// Growth says how the instances of a reduction grew with its input.
type Growth struct {
	ByItems  []Size `json:"by_items"`  // more and more items, for one target
	ByTarget []Size `json:"by_target"` // a few items, with all numbers ten times larger at each step

	// WithTarget lists which of "rows" and "jobs" grew with the value of the numbers,
	// and not just with their digits. With "jobs" alone the reduction is polynomial only
	// for compact input, and with "rows" it is not polynomial. It is nil if ByTarget is
	// too short to tell.
	WithTarget []string `json:"with_target"`
}

// A Size measures an input and the instance that it was reduced to.
type Size struct {
	Items   int   `json:"items"`
	Target  int64 `json:"target"`
	Rows    int   `json:"rows"`
	Jobs    int64 `json:"jobs"`    // listed singly
	Largest int64 `json:"largest"` // the largest length, due date or count, with times in whole ticks
}
