package fuzz

import "time"

// WithClock returns a comparison that reads the time from a clock of the test's.
func WithClock(c Comparison, now func() time.Time) Comparison {
	c.now = now
	return c
}
