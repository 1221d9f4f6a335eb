package fuzz

import "time"

// WithClock returns a comparison that reads the time from a clock of the test's.
func WithClock(c Comparison, now func() time.Time) Comparison {
	c.now = now
	return c
}

// WithShrinkTries returns a claim whose findings are shrunk with less effort, to keep a test quick.
func WithShrinkTries(c Claim, tries int) Claim {
	c.own.Convention.ShrinkTries = tries
	return c
}
