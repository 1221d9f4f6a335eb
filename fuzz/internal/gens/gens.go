// Package gens has gopter generators of jobs, instances, schedules and subset-sum inputs. They
// are built from gopter's own combinators, stay within the bounds of a domain, and carry
// shrinkers. They drive the properties in fuzz/properties_test.go, and are one source of a search.
//
// Map and FlatMap lose gopter's shrinkers and range checks. So each generator here draws a whole
// case first, and only then gets a shrinker and a check of the bounds.
package gens

import (
	"reflect"

	"example.com/hiersched/corpus"
	"example.com/hiersched/fuzz/internal/domain"
	"example.com/hiersched/model"
	"github.com/leanovate/gopter"
	"github.com/leanovate/gopter/gen"
)

// Case generates a [corpus.Case] of whatever type of input the bounds are for.
func Case(b domain.Bounds) gopter.Gen {
	var cases gopter.Gen
	if b.Space.Rows == domain.ItemRows {
		cases = subsetSums(&b)
	} else {
		cases = instances(&b)
	}
	if b.Space.Weighted {
		cases = withWeights(&b, cases)
	}
	if b.Space.Ordered {
		cases = withOrder(cases)
	}
	shrinker := func(value any) gopter.Shrink { return shrinkCase(&b, value.(corpus.Case)) }
	return cases.Map(b.Conform).WithShrinker(shrinker).SuchThat(b.Contains)
}

// Instance generates a [model.Instance]. The bounds must be for instances alone.
func Instance(b domain.Bounds) gopter.Gen {
	instanceOf := func(c corpus.Case) model.Instance { return c.Instance }
	caseOf := func(in model.Instance) corpus.Case { return corpus.Case{Instance: in} }
	return gopter.DeriveGen(instanceOf, caseOf, Case(b))
}

// rowCount generates the number of jobs or items of a case. It grows with gopter's size.
func rowCount(fewest, most int) gopter.Gen {
	fewest = max(fewest, 1)
	return gen.Sized(func(size int) gopter.Gen {
		return gen.IntRange(fewest, max(fewest, min(size, most)))
	})
}

// flatMap is gopter's FlatMap with types: it draws a From, and then a To that depends on it.
func flatMap[From, To any](first gopter.Gen, next func(From) gopter.Gen) gopter.Gen {
	return first.FlatMap(func(value any) gopter.Gen { return next(value.(From)) }, reflect.TypeFor[To]())
}
