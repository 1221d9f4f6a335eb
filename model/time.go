package model

import (
	"math/big"
	"strconv"
)

// FormatTime writes a number of ticks exactly, in the user's units: as an integer
// or a decimal where one is exact, and otherwise as a fraction such as 1/3.
func (in Instance) FormatTime(ticks int64) string {
	scale := max(in.Scale, 1)
	if ticks%scale == 0 {
		return strconv.FormatInt(ticks/scale, 10)
	}
	t := big.NewRat(ticks, scale)
	if places, exact := t.FloatPrec(); exact {
		return t.FloatString(places)
	}
	return t.String()
}
