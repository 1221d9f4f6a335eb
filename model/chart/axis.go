package chart

import (
	"math/bits"
	"strconv"
	"strings"

	"example.com/hiersched/model"
)

// An axis maps the times 0…end onto the cells 0…cells, which are columns or pixels.
type axis struct {
	in    model.Instance
	end   int64
	cells int
}

// at returns the cell boundary nearest to a time. A time outside 0…end is clamped to that range.
func (a axis) at(t int64) int {
	hi, lo := bits.Mul64(uint64(min(max(t, 0), a.end)), uint64(a.cells))
	q, r := bits.Div64(hi, lo, uint64(a.end))
	if r >= uint64(a.end)-r {
		q++
	}
	return int(q)
}

// A tick is a labelled place on an axis.
type tick struct {
	cell  int
	label string
}

// ticks returns 0, the end, and round times between them. They are far enough
// apart for labels whose characters take charWidth cells each.
func (a axis) ticks(charWidth int) []tick {
	last := tick{a.cells, shortTime(a.in, a.end)}
	unit := max(a.in.Scale, 1)
	for unit > a.end/2 && unit%10 == 0 {
		unit /= 10
	}
	for ; ; unit *= 10 {
		for _, m := range []int64{1, 2, 5} {
			if unit > a.end/m {
				return []tick{{0, "0"}, last}
			}
			if ticks := a.every(unit*m, charWidth, last); ticks != nil {
				return ticks
			}
		}
		if unit > a.end/10 {
			return []tick{{0, "0"}, last}
		}
	}
}

// every returns the ticks that are step apart, or nil if they would be crowded.
func (a axis) every(step int64, charWidth int, last tick) []tick {
	const mostTicks = 16
	if a.end/step > mostTicks {
		return nil
	}
	var ticks []tick
	for k := range (a.end-1)/step + 1 {
		t := tick{a.at(k * step), shortTime(a.in, k*step)}
		if a.at(step) < (len(t.label)+2)*charWidth {
			return nil
		}
		if k == 0 || last.cell-t.cell >= (max(len(t.label), len(last.label))+1)*charWidth {
			ticks = append(ticks, t)
		}
	}
	return append(ticks, last)
}

// longestNumber is the most characters that a time or a count takes in a chart.
const longestNumber = 9

// shortTime writes a time that is not negative: exactly if that is short, and
// otherwise to three digits.
func shortTime(in model.Instance, ticks int64) string {
	exact := in.FormatTime(ticks)
	if len(exact) <= longestNumber {
		return exact
	}
	text := strconv.FormatFloat(float64(ticks)/float64(max(in.Scale, 1)), 'g', 3, 64)
	text = strings.NewReplacer("e+0", "e", "e+", "e", "e-0", "e-").Replace(text)
	if strings.TrimRight(exact[3:], "0") == "" {
		return text
	}
	return "~" + text
}

func shortCount(n int64) string { return shortTime(model.Instance{}, n) }
