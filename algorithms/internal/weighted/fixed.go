package weighted

import "math/bits"

// A fixed is a signed 128-bit number of which fractionBits lie after the point. Prices and
// bounds are kept in it, so that they are exact. docs/appendix/weighted.md shows that none overflows.
type fixed struct {
	high int64
	low  uint64
}

const fractionBits = 60

// whole returns n as a fixed.
func whole(n int64) fixed {
	return fixed{high: n >> (64 - fractionBits), low: uint64(n) << fractionBits}
}

// ratio returns a/b rounded down, for a ≥ 0 and b > 0.
func ratio(a, b int64) fixed {
	numerator := whole(a)
	low, _ := bits.Div64(uint64(numerator.high%b), numerator.low, uint64(b))
	return fixed{high: numerator.high / b, low: low}
}

func (a fixed) plus(b fixed) fixed {
	low, carry := bits.Add64(a.low, b.low, 0)
	return fixed{high: a.high + b.high + int64(carry), low: low}
}

func (a fixed) minus(b fixed) fixed {
	low, borrow := bits.Sub64(a.low, b.low, 0)
	return fixed{high: a.high - b.high - int64(borrow), low: low}
}

// times returns a·n, for n ≥ 0.
func (a fixed) times(n int64) fixed {
	carry, low := bits.Mul64(a.low, uint64(n))
	return fixed{high: a.high*n + int64(carry), low: low}
}

func (a fixed) negative() bool { return a.high < 0 }

func (a fixed) less(b fixed) bool { return a.minus(b).negative() }

func (a fixed) abs() fixed {
	if a.negative() {
		return fixed{}.minus(a)
	}
	return a
}

// floorWithin returns a rounded down to a whole number, and then moved into [least, most].
func (a fixed) floorWithin(least, most int64) int64 {
	switch {
	case a.less(whole(least)):
		return least
	case whole(most).less(a):
		return most
	}
	return a.high<<(64-fractionBits) | int64(a.low>>fractionBits)
}

// mostTimes returns the greatest n from 0 to most with a·n ≤ limit. Neither a nor limit is negative.
func (a fixed) mostTimes(limit fixed, most int64) int64 {
	least := int64(0)
	for least < most {
		middle := most - (most-least)/2
		if limit.less(a.times(middle)) {
			most = middle - 1
		} else {
			least = middle
		}
	}
	return least
}
