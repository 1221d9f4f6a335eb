// Package exact reads integers, decimals and fractions without loss, and turns
// the times of a list of jobs into ticks of one common unit.
package exact

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"math/big"
	"math/bits"
	"strconv"
	"strings"
)

// Limits on the text of a number. They admit every float64.
const (
	MaxExponent = 400
	MaxLength   = 400
)

// ErrSyntax is the error for text that is no number at all.
var ErrSyntax = errors.New("is not a number")

// A Number is a rational number. The zero value is not valid; use [Parse] or [Int].
type Number struct {
	num, den int64    // not always in lowest terms; den is positive
	wide     *big.Rat // set in place of num and den if they do not fit
	fraction bool     // written as a/b, and so never rounded
}

// Int returns n as a Number.
func Int(n int64) Number { return Number{num: n, den: 1} }

// Fraction returns num/den, for a positive den.
func Fraction(num, den int64) Number { return Number{num: num, den: den, fraction: true} }

// Parse reads a decimal such as -12, 0.25 or 1e3, or a fraction of integers such as 1/7. Its errors, such as
// "divides by zero", are meant to be printed after the text that was parsed.
func Parse(s string) (Number, error) {
	if n, ok := parseShort(s); ok {
		return n, nil
	}
	if top, bottom, ok := strings.Cut(s, "/"); ok {
		return parseFraction(top, bottom)
	}
	mantissa, exponent := s, "0"
	if i := strings.IndexAny(s, "eE"); i >= 0 {
		mantissa, exponent = s[:i], s[i+1:]
	}
	whole, places, _ := strings.Cut(unsigned(mantissa), ".")
	if !digits(whole+places) || !digits(unsigned(exponent)) {
		return Number{}, ErrSyntax
	}
	if len(s) > MaxLength {
		return Number{}, errLong
	}
	if e, err := strconv.Atoi(exponent); err != nil || e > MaxExponent || e < -MaxExponent {
		return Number{}, fmt.Errorf("has an exponent past the limit of ±%d", MaxExponent)
	}
	r, ok := new(big.Rat).SetString(s)
	if !ok {
		return Number{}, ErrSyntax
	}
	return fromRat(r, false), nil
}

var errLong = fmt.Errorf("is past the limit of %d characters for a number", MaxLength)

// parseShort reads the decimals that fit an int64 over a power of ten, without allocating.
func parseShort(s string) (Number, bool) {
	const most = 1e17 // a number below this can take one more digit
	n, body := Int(0), unsigned(s)
	point, i := -1, 0
	for ; i < len(body) && body[i]|0x20 != 'e'; i++ {
		switch c := body[i]; {
		case c-'0' <= 9 && n.num < most && n.den <= most:
			n.num = n.num*10 + int64(c-'0')
			if point >= 0 {
				n.den *= 10
			}
		case c == '.' && point < 0:
			point = i
		default:
			return n, false
		}
	}
	if i == 0 || i == 1 && point == 0 || len(s) > MaxLength {
		return n, false
	}
	if i < len(body) {
		e, err := strconv.Atoi(body[i+1:])
		for ; e > 0 && e <= 18 && n.num < most; e-- {
			if n.den > 1 {
				n.den /= 10
			} else {
				n.num *= 10
			}
		}
		for ; e < 0 && n.den <= most; e++ {
			n.den *= 10
		}
		if err != nil || e != 0 {
			return n, false
		}
	}
	if s[0] == '-' {
		n.num = -n.num
	}
	return n, true
}

func parseFraction(top, bottom string) (Number, error) {
	if !digits(unsigned(top)) || !digits(bottom) {
		return Number{}, ErrSyntax
	}
	if len(top)+len(bottom) >= MaxLength {
		return Number{}, errLong
	}
	if strings.Trim(bottom, "0") == "" {
		return Number{}, errors.New("divides by zero")
	}
	num, numErr := strconv.ParseInt(top, 10, 64)
	den, denErr := strconv.ParseInt(bottom, 10, 64)
	if numErr == nil && denErr == nil {
		return Fraction(num, den), nil
	}
	// Rat.SetString would take a leading zero for octal.
	a, _ := new(big.Int).SetString(top, 10)
	b, _ := new(big.Int).SetString(bottom, 10)
	return fromRat(new(big.Rat).SetFrac(a, b), true), nil
}

func unsigned(s string) string {
	if s != "" && (s[0] == '-' || s[0] == '+') {
		return s[1:]
	}
	return s
}

func digits(s string) bool { return s != "" && strings.Trim(s, "0123456789") == "" }

func fromRat(r *big.Rat, fraction bool) Number {
	if r.Num().IsInt64() && r.Denom().IsInt64() {
		return Number{num: r.Num().Int64(), den: r.Denom().Int64(), fraction: fraction}
	}
	return Number{wide: r, fraction: fraction}
}

func (n Number) rat() *big.Rat {
	if n.wide != nil {
		return n.wide
	}
	return big.NewRat(n.num, n.den)
}

// Int64 returns n, and whether it is an integer that fits an int64.
func (n Number) Int64() (int64, bool) {
	if n.den == 1 {
		return n.num, true
	}
	if n.wide != nil || n.num%n.den != 0 {
		return 0, false
	}
	return n.num / n.den, true
}

// Sign returns -1, 0 or +1.
func (n Number) Sign() int {
	if n.wide != nil {
		return n.wide.Sign()
	}
	return cmp.Compare(n.num, 0)
}

// Compare returns -1, 0 or +1 as n is less than, equal to or greater than m.
func (n Number) Compare(m Number) int {
	switch {
	case n.wide != nil || m.wide != nil:
		return n.rat().Cmp(m.rat())
	case n.den == m.den || n.Sign() != m.Sign():
		return cmp.Compare(n.num, m.num)
	}
	aHigh, aLow := bits.Mul64(magnitude(n.num), uint64(m.den))
	bHigh, bLow := bits.Mul64(magnitude(m.num), uint64(n.den))
	return n.Sign() * cmp.Or(cmp.Compare(aHigh, bHigh), cmp.Compare(aLow, bLow))
}

// Times returns the product of n and m. [Builder.Rounded] may round the product only
// if one of them is a decimal.
func (n Number) Times(m Number) Number {
	fraction := (n.fraction || n.den == 1) && (m.fraction || m.den == 1) && (n.fraction || m.fraction)
	if n.wide == nil && m.wide == nil && m.num > 0 && magnitude(n.num) <= uint64(math.MaxInt64/m.num) && n.den <= math.MaxInt64/m.den {
		return Number{num: n.num * m.num, den: n.den * m.den, fraction: fraction}
	}
	return fromRat(new(big.Rat).Mul(n.rat(), m.rat()), fraction)
}

// IsInt reports whether n is an integer, of any size.
func (n Number) IsInt() bool {
	_, small := n.Int64()
	return small || n.wide != nil && n.wide.IsInt()
}

// Float64 returns a float close to n.
func (n Number) Float64() float64 {
	if n.wide != nil {
		f, _ := n.wide.Float64()
		return f
	}
	return float64(n.num) / float64(n.den)
}

// ticks returns n times scale, rounded half away from zero, and whether that fits.
func (n Number) ticks(scale int64) (int64, bool) {
	if n.wide != nil {
		t := new(big.Int).Mul(n.wide.Num(), big.NewInt(scale))
		t.Abs(t).Lsh(t, 1).Add(t, n.wide.Denom()).Quo(t, n.wide.Denom()).Rsh(t, 1)
		return int64(n.Sign()) * t.Int64(), t.IsInt64()
	}
	high, low := bits.Mul64(magnitude(n.num), uint64(scale))
	if high >= uint64(n.den) {
		return 0, false
	}
	t, rest := bits.Div64(high, low, uint64(n.den))
	if t > math.MaxInt64 {
		return 0, false
	}
	if 2*rest >= uint64(n.den) {
		t++
	}
	return int64(n.Sign()) * int64(t), t <= math.MaxInt64
}

// widen returns the least multiple of scale in which n is a whole number of
// ticks, and whether that fits.
func (n Number) widen(scale int64) (int64, bool) {
	den := n.den
	switch {
	case n.wide != nil && !n.wide.Denom().IsInt64():
		return 0, false
	case n.wide != nil:
		den = n.wide.Denom().Int64()
	case scale%den == 0:
		return scale, true
	default:
		den /= GCD(den, n.num)
	}
	factor := den / GCD(den, scale)
	return scale * factor, scale <= math.MaxInt64/factor
}

func magnitude(n int64) uint64 {
	if n < 0 {
		return -uint64(n)
	}
	return uint64(n)
}

// Whole returns the numbers as multiples of 1/scale, for the least scale that holds
// them all and is a multiple of base, and whether everything fits 64 bits.
func Whole(numbers []Number, base int64) (multiples []int64, scale int64, ok bool) {
	scale = base
	for _, n := range numbers {
		if scale, ok = n.widen(scale); !ok {
			return nil, 0, false
		}
	}
	multiples = make([]int64, len(numbers))
	for i, n := range numbers {
		if multiples[i], ok = n.ticks(scale); !ok {
			return nil, 0, false
		}
	}
	return multiples, scale, true
}
