package domain

import "example.com/hiersched/corpus"

// An Input names a type of input.
type Input string

// The types of input.
const (
	Instances  Input = ""
	Schedules  Input = "schedules"
	Weighted   Input = "weighted"
	Items      Input = "items"
	SubsetSums Input = "subset-sums"
)

// spaces lists every type of input.
var spaces = []*Space{
	&instanceSpace,
	&scheduleSpace,
	&weightedSpace,
	&itemSpace,
	&subsetSumSpace,
	&reductionSpace,
	&partitionSpace,
	&halvesSpace,
}

// Rows says what a case is a list of.
type Rows string

// The kinds of row, each as the noun that a report uses.
const (
	JobRows  Rows = "job"
	ItemRows Rows = "item"
)

// A Space describes one type of input. The generators, the shrinker, the native fuzzer's encoding and the
// protocols have their own code for jobs and for items. They read everything else from the Space, so they need no
// change for a new one.
type Space struct {
	Input Input
	Rows  Rows

	// Ordered says that a case has a schedule of its jobs, and Weighted that it has a
	// weight for each job.
	Ordered, Weighted bool

	// Derived says that a case of items also has the instance that the paper's reduction
	// builds from them. The bounds then limit only the number of items.
	Derived bool

	// ForReduction says that the cases go to a user's reduction. The small ones then come
	// first and in every order, and few of the others have large items.
	ForReduction bool

	// Fields names the parts of a case that can be sent to a program, as in --fields.
	Fields []string

	// defaults fills in the limits whose defaults differ from the usual ones. It may be nil.
	defaults func(*Domain)

	// contains, adopt and fit do the work of [Bounds.Contains], [Bounds.Adopt] and
	// [Bounds.FitCase].
	contains func(*Bounds, corpus.Case) bool
	adopt    func(*Bounds, corpus.Case) (corpus.Case, error)
	fit      func(*Bounds, corpus.Case) corpus.Case

	// build makes the case for some items and a proposed target. It is nil for jobs.
	build func(items []int64, target int64) corpus.Case

	// targetRule says, for an error message, which targets build keeps. If it is empty, that
	// is any positive one.
	targetRule string

	// aim adapts items that a generator chose to suit a target, for a space in which the target is absent or is
	// determined by the items. If it is nil, the items are used unchanged.
	aim func(b *Bounds, items []int64, target int64) []int64
}

// SpaceNamed returns the space of a type of input, or nil if there is none.
func SpaceNamed(input Input) *Space {
	for _, s := range spaces {
		if s.Input == input {
			return s
		}
	}
	return nil
}

// SpaceOf returns the most general space that has a case. It is for code that has the case
// but not its domain.
func SpaceOf(c corpus.Case) *Space {
	hasItems := c.Target > 0 || len(c.Items) > 0
	switch {
	case hasItems && len(c.Instance.Jobs) > 0:
		return &subsetSumSpace
	case hasItems:
		return &itemSpace
	case c.Weights != nil:
		return &weightedSpace
	case c.Order != nil:
		return &scheduleSpace
	}
	return &instanceSpace
}
