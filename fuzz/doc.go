// Package fuzz tests claims about scheduling with a job hierarchy: that a solver is
// right, that a result of the paper holds, or that a conjecture of yours does.
//
// To test a solver inside go test, and under go test -fuzz:
//
//	func TestSolver(t *testing.T) { fuzz.Test(t, fuzz.Solver(model.LexTardiness, solve)) }
//	func FuzzSolver(f *testing.F) { fuzz.Fuzz(f, fuzz.Solver(model.LexTardiness, solve)) }
//
// [Classical], [Value] and [Feasibility] make the claim for other kinds of function, and
// [Program] for a program or function in any language, whose description [Detect] finds.
// [Search] returns a report and needs no testing.T.
// [Claims] lists the built-in claims, and [Audit] tests them.
//
// A [Claim] is a function that takes a case and returns a finding or nil. The corpus, exhaustive enumeration, the
// generators and Go's fuzzer only supply the cases. Failures from all of them are shrunk and saved in the same
// way.
package fuzz
