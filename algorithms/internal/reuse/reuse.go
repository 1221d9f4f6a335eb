// Package reuse resizes slices without allocating where their capacity allows, so that a solver which is used
// again allocates nothing.
package reuse

import "slices"

// Sized returns a slice of n elements, whose values are arbitrary.
func Sized[T any](s []T, n int) []T { return slices.Grow(s[:0], n)[:n] }

// Zeroed returns n zeros.
func Zeroed[T any](s []T, n int) []T {
	s = Sized(s, n)
	clear(s)
	return s
}
