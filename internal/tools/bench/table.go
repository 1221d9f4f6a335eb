package main

import (
	"fmt"
	"math"
	"strconv"
	"strings"
	"time"
)

// table prints a Markdown table whose first row is the header.
func (b *bench) table(rows [][]string) {
	for i, row := range rows {
		fmt.Fprintf(b.out, "| %s |\n", strings.Join(row, " | "))
		if i == 0 {
			fmt.Fprintf(b.out, "%s|\n", strings.Repeat("|---", len(row)))
		}
	}
	fmt.Fprintln(b.out)
}

// count writes a number that is not negative with thousands separators.
func count[N int | int64](n N) string {
	digits := strconv.FormatInt(int64(n), 10)
	for at := len(digits) - 3; at > 0; at -= 3 {
		digits = digits[:at] + "," + digits[at:]
	}
	return digits
}

// figure writes a measurement to about three digits.
func figure(x float64) string {
	switch {
	case math.IsInf(x, 0) || math.IsNaN(x):
		return "?"
	case x >= 99.95:
		return count(int64(math.Round(x)))
	case x >= 9.995:
		return fmt.Sprintf("%.1f", x)
	}
	return fmt.Sprintf("%.2f", x)
}

func duration(d time.Duration) string {
	switch {
	case d >= time.Second:
		return figure(d.Seconds()) + " s"
	case d >= time.Millisecond:
		return figure(d.Seconds()*1e3) + " ms"
	}
	return figure(d.Seconds()*1e6) + " µs"
}

func ratio[N ~int64](a, b N) float64 { return float64(a) / float64(b) }

func times(x float64) string { return figure(x) + "×" }

// megabytes writes a peak of memory, where 0 stands for one that was not measured.
func megabytes(bytes int64) string {
	if bytes == 0 {
		return "not measured"
	}
	return figure(float64(bytes)/1e6) + " MB"
}
