// Package mutant makes automatic mutants of Go code. [Rewrite] puts a switch on each
// operand, so that one build holds them all, and [Choose] throws one.
//
// Its state is global, and it serves one goroutine at a time.
package mutant

// A Change is what a mutant does to its operand.
type Change int

// The changes. An operand of && or || is made true by Up and false by Down, and takes
// no other change.
const (
	None Change = iota
	Up          // one more, which also turns < into <=
	Down
	Uint8 // the rest keep the operand in a type that is too narrow
	Int16
	Int32
	Float32

	Changes = Float32
)

var (
	site    = -1
	change  Change
	fuel    int64
	reached []bool
)

// Choose makes one change at one site. The mutant may evaluate so many operands before
// it panics, which is how one that would never end is stopped. Choose returns which
// sites have been reached since it was last called.
func Choose(at int, c Change, operands int64) (sites []bool) {
	sites, reached = reached, make([]bool, len(reached))
	site, change, fuel = at, c, operands
	return sites
}

// Refuel gives the mutant so many operands afresh, and returns how many were left.
func Refuel(operands int64) (left int64) {
	left, fuel = fuel, operands
	return left
}

func visit(at int) bool {
	if fuel--; fuel < 0 {
		panic("the mutant does not end")
	}
	for at >= len(reached) {
		reached = append(reached, false)
	}
	reached[at] = true
	return at == site
}

// Skew stands around an integer operand.
func Skew[T ~int | ~int16 | ~int64](at int, v T) T {
	if !visit(at) {
		return v
	}
	return [...]T{None: v, Up: v + 1, Down: v - 1, Uint8: T(uint8(v)), Int16: T(int16(v)), Int32: T(int32(v)), Float32: T(float32(v))}[change]
}

// Force stands around an operand of && or ||.
func Force(at int, v bool) bool {
	if !visit(at) {
		return v
	}
	return change == Up || v && change != Down
}
