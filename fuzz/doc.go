// Package fuzz tests claims about scheduling with a job hierarchy: that a solver is right,
// that a change made it no worse, that a reduction is sound, or that a conjecture holds.
//
// To test a solver inside go test, and under go test -fuzz:
//
//	func TestSolver(t *testing.T) { fuzz.Test(t, fuzz.Solver(model.LexTardiness, solve)) }
//	func FuzzSolver(f *testing.F) { fuzz.Fuzz(f, fuzz.Solver(model.LexTardiness, solve)) }
//
// One call makes a [Claim], and a second call tests it.
//
//   - [Solver], [Classical], [Value] and [Feasibility] claim that a Go function is right.
//   - [Program] claims that of a program or function in any language. [Detect] works out how to call it.
//   - [NoWorse] and [Comparison] hold a solver to an older version, or to a ratio of the optimum.
//   - [Reduction] claims that a reduction from subset-sum or partition is sound.
//   - A Claim with a Check of your own tests any statement. [Target] steers its search.
//   - [Claims] lists the built-in claims, and [Audit] tests them.
//
// [Test] and [Fuzz] test a claim under go test, and [Prop] under gopter. [Search] returns a
// report, and needs no testing.T. Wherever a failing case comes from, it is shrunk and saved
// in the same way.
package fuzz
