package fuzz

// WithShrinkTries returns a claim whose findings are shrunk with less effort, to keep a test quick.
func WithShrinkTries(c Claim, tries int) Claim {
	c.own.Convention.ShrinkTries = tries
	return c
}
