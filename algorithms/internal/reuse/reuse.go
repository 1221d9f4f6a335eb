// Package reuse resizes slices in the memory that they have, so that a solver which is
// used again allocates nothing.
package reuse

import "slices"

// Sized returns n elements, which may hold anything.
func Sized[T any](s []T, n int) []T { return slices.Grow(s[:0], n)[:n] }

// Zeroed returns n zeros.
func Zeroed[T any](s []T, n int) []T {
	s = Sized(s, n)
	clear(s)
	return s
}
