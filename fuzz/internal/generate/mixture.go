package generate

import "math/bits"

// mixture returns n numbers from 1 to top, in a few groups. Each group has its own scale and
// its own rule, so the result may have few distinct values, two scales, a common factor with
// one exception, and so on. The numbers of a group are adjacent.
func (g *Generator) mixture(n int, top int64) []int64 {
	values := make([]int64, n)
	groups := Pick(g, 1, 2, 2, 2, 3, 3, 4, 6)
	onlyCopies := groups > 1 && g.Chance(35)
	adjacent := g.Chance(20) || onlyCopies && g.Chance(30)
	base := g.Between((top+1)/2, top)
	for rest := values; len(rest) > 0; groups-- {
		size := len(rest)
		if groups > 1 {
			size = Pick(g, g.UpTo(size), g.UpTo(2*size/groups), size-g.UpTo(3), size/groups)
			size = min(max(size, 1), len(rest))
		}
		if onlyCopies {
			g.fillWithCopies(rest[:size], base)
		} else {
			g.fillGroup(rest[:size], base)
		}
		rest = rest[size:]
		if adjacent {
			base = max(base-Pick(g, 1, 1, 2, g.Between(1, base/4)), 1)
		} else {
			base = min(g.nextScale(base, top), top)
		}
	}
	for i, v := range values {
		values[i] = min(max(v, 1), top)
	}
	return values
}

// nextScale returns the scale of a group, given that of the group before.
func (g *Generator) nextScale(previous, top int64) int64 {
	switch g.IntN(6) {
	case 0:
		return g.Between(1, 60)
	case 1:
		return max(previous/g.Between(2, 5)+g.Between(-1, 1), 1)
	case 2:
		return g.Between(1, 9)
	case 3:
		return g.Between(1, top)
	}
	return g.logUniform(top)
}

// logUniform returns a number from 1 to top that is as likely to have any number of digits.
func (g *Generator) logUniform(top int64) int64 {
	most := max(top>>g.IntN(bits.Len64(uint64(max(top, 1)))), 1)
	return g.Between(most/2+1, most)
}

func (g *Generator) fillWithCopies(group []int64, value int64) {
	for i := range group {
		group[i] = value
	}
}

// fillGroup fills a group with numbers of up to about top, by one rule.
func (g *Generator) fillGroup(group []int64, top int64) {
	n := int64(len(group))
	if g.Chance(15) {
		top = 1 << (bits.Len64(uint64(top)) - 1)
	}
	unit := Pick(g, g.Between(2, 7), g.logUniform(top), g.factorUpTo(top), max(top/g.Between(2, 8), 1))
	spread := g.logUniform(max(top/2, 1))
	step := g.logUniform(max(top/n, 1))
	noise := Pick(g, 0, 0, 1, 2, spread/8)
	remainder := Pick(g, 0, 0, 1, g.Between(0, unit-1))
	rule := g.IntN(10)
	for i := range n {
		switch rule {
		case 0:
			group[i] = top
		case 1, 2: // nearly equal
			group[i] = top - g.Between(0, spread)
		case 3: // an arithmetic progression
			group[i] = top - i*step
		case 4, 5: // nearly multiples of a unit
			group[i] = unit*g.Between(1, top/unit) - remainder - g.Between(0, noise)
		case 6: // a geometric progression, which starts again when it reaches 1
			group[i] = top>>(i%int64(bits.Len64(uint64(top)))) + g.Between(-min(noise, 2), min(noise, 2))
		case 7: // a geometric progression on top of a constant
			group[i] = top - spread>>(i%int64(bits.Len64(uint64(spread))))
		default:
			group[i] = g.Between(1, top)
		}
	}
}
