package generate

import (
	"example.com/hiersched/corpus"
	"example.com/hiersched/fuzz/internal/domain"
)

// A recipe holds the steps that make the cases of a space.
type recipe struct {
	families []family

	// list returns the cases that are tested exhaustively. If it is nil, they are those
	// of a box of instances. The box is zero unless the user has asked for one.
	list func(*domain.Bounds, Box) ([]corpus.Case, error)

	// draw, if set, builds every generated case from its index and the number of its
	// attempt. It may narrow the generator's bounds, which are restored afterwards.
	draw func(g *Generator, index int64, attempt uint64) (c corpus.Case, family string)

	// turns lists the kinds of turn that a search takes. If it is nil, every generated case
	// comes straight from a family.
	turns []string

	// nearCopy returns a case that differs little from another.
	nearCopy func(*Generator, corpus.Case) corpus.Case

	// periodicSizes says that parts of a search send a large case every 256 requests, with small ones between.
	// This catches solvers whose 8-bit counters wrap around.
	periodicSizes bool
}

var jobRecipe, itemRecipe, derivedRecipe, reductionRecipe recipe

// The families refer back to the recipes, so these cannot be set where they are declared.
func init() {
	jobRecipe = recipe{families: instanceFamilies, turns: jobTurns, nearCopy: (*Generator).nearJobs, periodicSizes: true}
	itemRecipe = recipe{families: itemFamilies, list: smallSubsetSums, turns: itemTurns, nearCopy: (*Generator).nearItems}
	derivedRecipe = recipe{families: subsetSumFamilies, list: smallSubsetSums, periodicSizes: true}
	reductionRecipe = recipe{families: itemFamilies, list: reductionInputs, draw: (*Generator).reductionInput}
}

func recipeOf(s *domain.Space) *recipe {
	switch {
	case s.ForReduction:
		return &reductionRecipe
	case s.Derived:
		return &derivedRecipe
	case s.Rows == domain.ItemRows:
		return &itemRecipe
	}
	return &jobRecipe
}

func (g *Generator) recipe() *recipe { return recipeOf(g.Space) }

// SmallItemCases returns the small cases of a space of items, which a search tests exhaustively.
func SmallItemCases(b *domain.Bounds) []corpus.Case {
	cases, _ := recipeOf(b.Space).list(b, Box{}) // only a box can be too large
	return cases
}
