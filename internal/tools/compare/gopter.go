package main

import (
	"reflect"

	"github.com/leanovate/gopter"
	"github.com/leanovate/gopter/gen"
	"github.com/leanovate/gopter/prop"
)

func withGopter(pr profile) func(*probe, int64, int64) error {
	// There is one generator for each choice in the profile. SliceOf keeps its
	// own shrinker, which FlatMap with SliceOfN would lose.
	var choices []gopter.Gen
	for _, jobs := range pr.jobs {
		for _, levels := range pr.levels {
			for _, length := range pr.lengths {
				list := gen.SliceOf(gen.Struct(reflect.TypeFor[draft](), map[string]gopter.Gen{
					"P":     gen.Int64Range(1, length),
					"Share": gen.IntRange(leastShare, mostShare),
					"Level": gen.IntRange(1, levels),
					"Place": gen.IntRange(0, mostPlace),
				}))
				choices = append(choices, func(params *gopter.GenParameters) *gopter.GenResult {
					sized := params.WithSize(jobs + 1)
					sized.MinSize = 1
					return list(sized)
				})
			}
		}
	}
	return func(p *probe, seed, budget int64) error {
		parameters := gopter.DefaultTestParametersWithSeed(seed)
		parameters.MinSuccessfulTests = int(budget)
		prop.ForAll(func(drafts []draft, ordering int) bool {
			for _, j := range drafts {
				if j.P < 1 || j.Level < 1 { // the struct shrinker does not keep to the ranges
					return true
				}
			}
			return len(drafts) == 0 || p.overdue() || !p.fails(build(p.claim.Domain, drafts, ordering))
		}, gen.OneGenOf(choices...), gen.IntRange(optimalOrder, randomOrder)).Check(parameters)
		return nil
	}
}
