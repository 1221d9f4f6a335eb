package catalogue

import (
	"example.com/hiersched/model"
)

// Subtle returns entries whose faults independent draws rarely reach. They show only on
// an instance that is hard for exact methods, on regular input, after earlier requests,
// by a coincidence of arithmetic, or on numbers with some structure. Their fewest jobs are not known.
//
// Some keep state, and so serve one goroutine at a time; each call makes new ones.
func Subtle() []Entry {
	return withClaimIDs(onHardInstances(), onRegularInput(), afterEarlierRequests(), byCoincidence(), onStructuredInput())
}

func upTo(jobs int, small, large func(model.Instance) model.Schedule) func(model.Instance) model.Schedule {
	return above(jobs, large, small)
}
