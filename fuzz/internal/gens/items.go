package gens

import (
	"reflect"

	"example.com/hiersched/corpus"
	"example.com/hiersched/fuzz/internal/domain"
	"github.com/leanovate/gopter"
	"github.com/leanovate/gopter/gen"
)

// mostDerivedItems keeps the instance that is built from the items quick to solve.
const mostDerivedItems = 12

// An item is a number, and whether it counts towards the target.
type item struct {
	Value  int64
	Chosen bool
}

// A plantedSum has a target at some distance from the sum of its chosen items. With a freely drawn target, the
// answer would nearly always be an easy no.
type plantedSum struct {
	Items    []item
	Distance int64
}

// subsetSums generates the cases of any space of items.
func subsetSums(b *domain.Bounds) gopter.Gen {
	planted := gen.Struct(reflect.TypeFor[plantedSum](), map[string]gopter.Gen{
		"Items":    itemLists(b),
		"Distance": gen.OneConstOf(int64(0), int64(0), int64(-1), int64(1)),
	})
	return planted.Map(func(p plantedSum) corpus.Case {
		values := make([]int64, len(p.Items))
		target := p.Distance
		for i, item := range p.Items {
			values[i] = item.Value
			if item.Chosen {
				target += item.Value
			}
		}
		return b.DrawnCase(values, target)
	})
}

func itemLists(b *domain.Bounds) gopter.Gen {
	most := b.MaxJobs
	if b.Space.Derived {
		most = min(most, mostDerivedItems)
	}
	countAndLargest := gopter.CombineGens(rowCount(b.MinJobs, most), gen.OneConstOf(int64(4), int64(20), int64(1000)))
	return flatMap[[]any, []item](countAndLargest, func(drawn []any) gopter.Gen {
		count, largest := drawn[0].(int), drawn[1].(int64)
		return gen.SliceOfN(count, gen.Struct(reflect.TypeFor[item](), map[string]gopter.Gen{
			"Value":  gen.Int64Range(1, min(largest, b.MaxLength)),
			"Chosen": gen.Bool(),
		}))
	})
}
