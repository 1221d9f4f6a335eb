package price

import (
	"math"

	"example.com/hiersched/algorithms/internal/reuse"
)

// A basis is a set of as many limits as there are rows. The point is where they all hold with equality, and their
// prices combine them into the objective. No price is negative, whatever the ranges are, so the basis of one node
// is a valid start for the dual simplex method at any other.
type basis struct {
	limits []limit
	prices []float64
	// inverse has a line for each row, with how far its copies move when each limit is eased
	// by the scale of its quantity.
	inverse []float64
	held    []bool // by row: a limit on its own copies is in the basis
	pivots  int    // since it was last reset
}

func (b *basis) assign(from *basis) {
	b.limits, b.prices = append(b.limits[:0], from.limits...), append(b.prices[:0], from.prices...)
	b.inverse, b.held = append(b.inverse[:0], from.inverse...), append(b.held[:0], from.held...)
	b.pivots = from.pivots
}

func (b *basis) line(row int) []float64 { return b.inverse[row*len(b.limits):][:len(b.limits)] }

// resetBasis puts the counted rows at their upper limits, and the others at their lower ones.
func (s *Search) resetBasis() {
	b, n := &s.basis, s.rows
	b.limits, b.prices, b.held = reuse.Sized(b.limits, n), reuse.Sized(b.prices, n), reuse.Sized(b.held, n)
	b.inverse, b.pivots = reuse.Zeroed(b.inverse, n*n), 0
	for j := range n {
		b.limits[j], b.prices[j] = limit{j, -1}, 0
		if j >= s.firstCounted {
			b.limits[j].sign, b.prices[j] = 1, 1
		}
		b.line(j)[j], b.held[j] = float64(b.limits[j].sign), true
	}
	s.rates = reuse.Sized(s.rates, n)
	s.meter.Spend(n * n / 32)
}

// solve solves a node's relaxation, and guards against rounding errors. It returns an estimate of the jobs that
// the node could gain over the origin, and a proved bound. It moves the origin next to the point.
func (s *Search) solve(r ranges) (estimate float64, bound int64) {
	const (
		pivotsPerRow = 50   // after which rounding errors may have grown
		farOffset    = 1024 // at which the fractions of the point are no longer precise
		mostTries    = 4
	)
	if s.basis.pivots > pivotsPerRow*s.rows {
		s.resetBasis()
	}
	for try := 1; ; try++ {
		estimate, conflict := s.relax(r)
		var farthest float64
		for _, offset := range s.point[:s.rows] {
			farthest = max(farthest, math.Abs(offset))
		}
		bound = s.certify(r, conflict, estimate)
		switch {
		case bound <= s.progress.Best || try == mostTries || s.meter.Err != nil:
			return estimate, bound
		case farthest >= farOffset && try < mostTries-1:
			s.roundPoint(r)
			s.setOrigin(s.choice)
		case !s.promises(estimate):
			s.resetBasis() // the proof failed, so the floats have drifted
		default:
			return estimate, bound
		}
	}
}

// originCount returns the objective at the origin.
func (s *Search) originCount() int64 { return sum(s.origin[s.firstCounted:s.rows]) }

// promises reports whether an estimate is high enough for a better choice to be possible.
func (s *Search) promises(estimate float64) bool {
	return estimate > float64(s.progress.Best-s.originCount())+1-1e-6
}

// relax runs the dual simplex method until the point breaks no limit, or cannot beat the best
// choice. It returns the objective at the point, as an offset from the origin. If the limits
// seem to contradict each other, it returns -Inf and the limit that cannot be met.
func (s *Search) relax(r ranges) (estimate float64, conflict limit) {
	s.placePoint(r)
	hopeless := float64(s.progress.Best-s.originCount()) + 0.9
	for turn := 0; ; turn++ {
		estimate = 0
		for _, offset := range s.point[s.firstCounted:s.rows] {
			estimate += offset
		}
		if estimate <= hopeless || turn == 30*s.rows || s.meter.Err != nil {
			return estimate, limit{}
		}
		entering, excess := s.mostBroken(r)
		if entering.sign == 0 {
			return estimate, limit{}
		}
		leaving := s.ratioTest(entering)
		if leaving == none {
			return math.Inf(-1), entering
		}
		s.pivot(entering, leaving, excess)
	}
}

// placePoint sets the point to where the limits of the basis meet.
func (s *Search) placePoint(r ranges) {
	b, distances := &s.basis, s.rates
	for i, l := range b.limits {
		distances[i] = float64(s.distance(r, l)) / s.scales[l.quantity]
		if s.isRow(l) {
			s.point[l.quantity] = float64(float64(l.sign) * distances[i])
		}
	}
	work := 2 * s.rows
	for j, held := range b.held {
		if held {
			continue
		}
		var offset float64
		for i, move := range b.line(j) {
			offset += float64(move * distances[i])
		}
		s.point[j] = offset
		work += s.rows / 8
	}
	s.meter.Spend(work)
}

// isRow reports whether a limit is on the copies of a single row.
func (s *Search) isRow(l limit) bool { return l.quantity < s.rows }

// ratioTest sets s.rates to how fast the entering limit's sum grows as each limit of the basis
// is eased. It returns the limit whose price reaches 0 first as the entering one's rises, or none.
func (s *Search) ratioTest(entering limit) (leaving int) {
	const leastRate = 1e-11 // anything less is taken for a rounding error
	b, rates := &s.basis, s.rates
	clear(rates)
	terms := s.listTerms(entering)
	for _, t := range terms {
		addMultiple(rates, b.line(t.row), float64(t.coefficient)/s.scales[entering.quantity])
	}
	s.meter.Spend((len(terms) + 2) * (1 + s.rows/16))
	leaving = none
	var leastRatio float64
	for i, rate := range rates {
		if rate <= leastRate {
			continue
		}
		// Of equal ratios, the one with the greatest rate keeps the rounding errors smallest.
		ratio := b.prices[i] / rate
		if leaving == none || ratio < leastRatio || ratio == leastRatio && rate > rates[leaving] {
			leaving, leastRatio = i, ratio
		}
	}
	return leaving
}

// pivot exchanges a limit of the basis for one that the point breaks by some excess.
func (s *Search) pivot(entering limit, leaving int, excess float64) {
	b, rates := &s.basis, s.rates
	work := s.rows
	for j := range s.rows {
		line := b.line(j)
		if line[leaving] == 0 {
			continue
		}
		move := line[leaving] / rates[leaving]
		addMultiple(line, rates, -move)
		line[leaving] = move
		s.point[j] -= float64(excess * move)
		work += 1 + s.rows/16
	}
	price := b.prices[leaving] / rates[leaving]
	for i, rate := range rates {
		b.prices[i] = max(b.prices[i]-float64(rate*price), 0)
	}
	if old := b.limits[leaving]; s.isRow(old) {
		b.held[old.quantity] = false
	}
	b.limits[leaving], b.prices[leaving] = entering, price
	if s.isRow(entering) {
		// The line of a held row is known exactly, which keeps the inverse sparse.
		line := b.line(entering.quantity)
		clear(line)
		line[leaving], b.held[entering.quantity] = float64(entering.sign), true
	}
	b.pivots++
	s.meter.Spend(work)
}

func addMultiple(to, from []float64, factor float64) {
	to = to[:len(from)]
	for i, value := range from {
		to[i] += float64(factor * value)
	}
}
