// Package method lets a claim or a test make the reference solver use one search for tardy
// jobs, whatever the instance. The solver's own choice would leave each search untested on
// the small instances for which an independent answer is known.
package method

import "context"

// A Name is one of the exact searches.
type Name string

// The searches are described in docs/appendix/algorithms.md. Only Prices applies to lex-tardy-jobs.
const (
	Room   Name = "room"
	Sweep  Name = "sweep"
	Prices Name = "prices"
)

type key struct{}

// Force returns a context under which the solver uses the named search alone.
func Force(ctx context.Context, name Name) context.Context {
	return context.WithValue(ctx, key{}, name)
}

// Forced returns the search that a context forces, or the empty name.
func Forced(ctx context.Context) Name {
	name, _ := ctx.Value(key{}).(Name)
	return name
}
