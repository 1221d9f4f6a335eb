package generate

import (
	"math/bits"
	"slices"
)

// pattern returns n numbers from 0 to top that follow a rule, or one rule and then
// another. One of them may break it.
func (g *Generator) pattern(n int, top int64) []int64 {
	values := make([]int64, n)
	cut := n
	if g.Chance(30) {
		cut = Pick(g, n/2, g.IntN(n), n-g.UpTo(n/8), g.IntN(n/8+1))
	}
	g.follow(values[:cut], top)
	g.follow(values[cut:], top)
	if g.Chance(25) {
		values[g.place(n)] = Pick(g, 0, top, g.Between(0, top))
	}
	return values
}

// place picks one of n places, and favours the ends.
func (g *Generator) place(n int) int { return Pick(g, 0, n-1, n-1, g.IntN(n), g.IntN(n), g.IntN(n)) }

// follow fills values by one rule. top times their number must not overflow.
func (g *Generator) follow(values []int64, top int64) {
	n := int64(len(values))
	last, period := max(n-1, 1), max(min(Pick[int64](g, 2, 2, 3, 4, 8, 16, 32, g.Between(2, n), n/2), n), 2)
	constant, rule := Pick(g, 0, top, g.Between(0, top)), g.IntN(16)
	doublings := int64(bits.Len64(uint64(top)))
	for i := range n {
		var v int64
		switch rule {
		case 0, 1:
			v = constant
		case 2, 3, 4, 5, 6: // a ramp
			v = top * i / last
		case 7: // geometric
			v = top >> ((last - i) * doublings / last)
		case 8: // an organ pipe
			v = top * min(2*i, 2*(last-i)) / last
		case 9: // alternating, or a saw
			v = top * (i % period) / (period - 1)
		case 10: // stairs
			v = top * (i / period) / max(last/period, 1)
		case 11: // two ramps that cross, taken in turn
			v = top * (i%2*i + (1-i%2)*(last-i)) / last
		case 12: // a ruler
			v = top * int64(bits.TrailingZeros64(uint64(i+1))) / int64(bits.Len64(uint64(last)))
		case 13: // a rare spike
			v = top * (i % period / (period - 1))
		default:
			v = g.Between(0, top)
		}
		values[i] = v
	}
	if g.Chance(50) {
		for i, v := range values {
			values[i] = top - v
		}
	}
	if g.Chance(15) {
		slices.Reverse(values)
	}
}
