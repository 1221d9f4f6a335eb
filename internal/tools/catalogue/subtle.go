package catalogue

import (
	"slices"

	"example.com/hiersched/model"
)

// Subtle returns entries whose faults independent draws rarely reach. They show only on
// an instance that is hard for exact methods, on regular input, after earlier requests,
// or by a coincidence of arithmetic. Their fewest jobs are not known.
//
// Some keep state, and so serve one goroutine at a time; each call makes new ones.
func Subtle() []Entry {
	return slices.Concat(onHardInstances(), onRegularInput(), afterEarlierRequests(), byCoincidence())
}

// ID is the id to give the claim about an entry, so that its search leaves out the
// built-in cases that were mined from it.
func (e Entry) ID() string { return "catalogue/" + e.Name }

func upTo(jobs int, small, large func(model.Instance) model.Schedule) func(model.Instance) model.Schedule {
	return above(jobs, large, small)
}
