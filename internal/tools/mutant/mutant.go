// Package mutant makes mutants of Go code, for mutation testing. [Rewrite] wraps each operand in a call that can
// change its value, so that one build holds all the mutants. [Choose] turns one of them on.
//
// Its state is global, so it is not safe for concurrent use.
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

// Choose turns on one change at one site. The mutant panics after it has evaluated the given number of operands,
// which stops one that would never end. Choose returns which sites have been reached since it was last called.
func Choose(at int, c Change, operands int64) (sites []bool) {
	sites, reached = reached, make([]bool, len(reached))
	site, change, fuel = at, c, operands
	return sites
}

// Refuel resets the number of operands that the mutant may evaluate, and returns how many were left.
func Refuel(operands int64) (left int64) {
	left, fuel = fuel, operands
	return left
}

func visit(at int) bool {
	fuel--
	if fuel < 0 {
		panic("the mutant does not end")
	}
	for at >= len(reached) {
		reached = append(reached, false)
	}
	reached[at] = true
	return at == site
}

// Skew wraps an integer operand, and changes its value if its site is the chosen one.
func Skew[T ~int | ~int16 | ~int64](at int, v T) T {
	if !visit(at) {
		return v
	}
	return [...]T{None: v, Up: v + 1, Down: v - 1, Uint8: T(uint8(v)), Int16: T(int16(v)), Int32: T(int32(v)), Float32: T(float32(v))}[change]
}

// Force wraps an operand of && or ||, and changes its value if its site is the chosen one.
func Force(at int, v bool) bool {
	if !visit(at) {
		return v
	}
	return change == Up || v && change != Down
}
