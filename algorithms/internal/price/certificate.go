package price

import (
	"math"
	"math/big"

	"example.com/hiersched/algorithms/internal/reuse"
)

// fractionBits is the precision of the prices in a certificate. A price may be as small as one
// job in 2^63 ticks, and is multiplied by loads as large.
const fractionBits = 160

// A certificate is a proof of a bound, in integers that count units of 2^-fractionBits jobs.
//
// Every choice in a node meets every limit. So its objective is at most the objective plus
// each limit's price times the amount by which the choice is inside that limit, for any prices
// that are not negative. That is a constant, plus a net gain for each copy of each row.
type certificate struct {
	prices   []big.Int // by limit of the basis
	gains    []big.Int // by row
	constant big.Int   // at the origin

	changes                        []float64
	change, total, factor, product big.Int
}

// certify returns a proved bound on the objective in a node, from the limits of the basis.
// Given the limit that relax found to conflict with them, it tries to prove the node empty
// instead, and then returns -1. Wrong floats can only make the bound weaker.
func (s *Search) certify(r ranges, conflict limit, estimate float64) int64 {
	c := &s.certificate
	c.prices, c.gains = reuse.Sized(c.prices, s.rows), reuse.Sized(c.gains, s.rows)
	c.constant.SetInt64(0)
	for j := range s.rows {
		c.prices[j].SetInt64(0)
		c.gains[j].SetInt64(0)
	}
	if conflict.sign != 0 {
		// With an objective of 0, a negative bound is a contradiction.
		setFixed(&c.change, 1/s.scales[conflict.quantity])
		s.charge(r, conflict, &c.change)
	} else {
		c.constant.Lsh(c.constant.SetInt64(s.originCount()), fractionBits)
		for j := s.firstCounted; j < s.rows; j++ {
			c.gains[j].SetBit(&c.gains[j], fractionBits, 1)
		}
	}

	// The first prices are only as precise as floats, and huge groups magnify their error. A second round corrects
	// the remaining error.
	bound := int64(math.MaxInt64)
	for range 2 {
		s.adjustPrices(r)
		proved := s.sumCertificate(r)
		if proved < 0 {
			return -1
		}
		if conflict.sign == 0 {
			bound = min(bound, proved)
			if bound <= s.progress.Best || s.promises(estimate) && float64(bound-s.originCount()) < estimate+1e-6 {
				break
			}
		}
	}
	return bound
}

// adjustPrices changes the prices so that the rows that are not held at a limit of their own
// gain nothing, as nearly as floats can tell. The others need no price: sumCertificate uses
// their ranges directly.
func (s *Search) adjustPrices(r ranges) {
	c, b := &s.certificate, &s.basis
	c.changes = reuse.Zeroed(c.changes, s.rows)
	for j, held := range b.held {
		if !held {
			addMultiple(c.changes, b.line(j), toFloat(&c.gains[j], &c.product))
			s.meter.Spend(2 + s.rows/16)
		}
	}
	for i, l := range b.limits {
		if s.isRow(l) {
			continue
		}
		setFixed(&c.change, c.changes[i]/s.scales[l.quantity])
		if c.total.Add(&c.prices[i], &c.change).Sign() < 0 {
			c.change.Neg(&c.prices[i]) // the proof needs a price that is not negative
		}
		if c.change.Sign() != 0 {
			c.prices[i].Add(&c.prices[i], &c.change)
			s.charge(r, l, &c.change)
		}
	}
}

// charge adds a limit to the certificate at a price.
func (s *Search) charge(r ranges, l limit, price *big.Int) {
	c := &s.certificate
	c.addProduct(&c.constant, price, s.distance(r, l))
	terms := s.listTerms(l)
	for _, t := range terms {
		c.addProduct(&c.gains[t.row], price, -t.coefficient)
	}
	s.meter.Spend(4 + 2*len(terms))
}

// sumCertificate puts each row at the end of its range where it gains the most, and returns
// the total in whole jobs, rounded down. It returns -1 for any negative total.
func (s *Search) sumCertificate(r ranges) int64 {
	c := &s.certificate
	c.total.Set(&c.constant)
	for j := range s.rows {
		end := r.lo[j]
		if c.gains[j].Sign() > 0 {
			end = r.hi[j]
		}
		c.addProduct(&c.total, &c.gains[j], end-s.origin[j])
	}
	s.meter.Spend(2 * s.rows)
	c.total.Rsh(&c.total, fractionBits)
	switch {
	case c.total.Sign() < 0:
		return -1
	case !c.total.IsInt64():
		return math.MaxInt64
	}
	return c.total.Int64()
}

func (c *certificate) addProduct(to, value *big.Int, factor int64) {
	if factor != 0 {
		to.Add(to, c.product.Mul(value, c.factor.SetInt64(factor)))
	}
}

// setFixed converts a float to the units of a certificate. One that is not finite becomes 0.
func setFixed(to *big.Int, value float64) {
	const mantissaBits = 53
	if math.IsNaN(value) || math.IsInf(value, 0) {
		value = 0
	}
	fraction, exponent := math.Frexp(value)
	to.SetInt64(int64(fraction * (1 << mantissaBits)))
	if shift := exponent - mantissaBits + fractionBits; shift >= 0 {
		to.Lsh(to, uint(shift))
	} else {
		to.Rsh(to, uint(-shift))
	}
}

// toFloat converts from the units of a certificate, without allocating.
func toFloat(value, scratch *big.Int) float64 {
	shift := max(value.BitLen()-62, 0)
	return math.Ldexp(float64(scratch.Rsh(value, uint(shift)).Int64()), shift-fractionBits)
}
