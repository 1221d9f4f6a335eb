package generate

// jointChoice gives each of several levels a choice between a short job and a long one. Only
// one combination of choices is best for the levels below, and it is far from the greedy one.
func (g *Generator) jointChoice(s shape) {
	pairs := int64(max(min(1+g.UpTo(Pick(g, 4, 8, 20)), (s.jobs-1)/2), 1))
	pairsPerLevel := Pick[int64](g, 1, 1, 1, 2)
	lastLevel := int(1 + (pairs-1)/pairsPerLevel)
	widest := Pick[int64](g, 1, 1, 3) // the greatest difference in length within a pair
	slack := widest*pairs + g.Between(1, 4)
	keepOut := g.Chance(40)
	longShare := 100
	if keepOut {
		longShare = Pick(g, 100, 100, 70)
	}
	// Each job is longer than all the slack, so that the two of a pair never both fit.
	least := 2*slack + g.Between(1, 6)
	var bestLoad, greedyLoad int64
	for i := range pairs {
		short := least + Pick(g, 0, g.Between(0, 3))
		long := short + g.Between(1, widest)
		level := int(1 + i/pairsPerLevel)
		// Either job fits after any earlier choices, but only the long one can wait for slack more.
		g.add(short, greedyLoad+short+widest*i, level)
		g.add(long, greedyLoad+long+widest*i+slack, level)
		greedyLoad += short
		if g.Chance(longShare) {
			bestLoad += long
		} else {
			bestLoad += short
		}
	}
	if !keepOut {
		// This job must run first, and so is on time only if every level takes its long job.
		g.add(slack, slack, lastLevel+1)
		return
	}
	// A smaller load lets in one job that displaces several, and a greater one leaves them too little time.
	several := int64(min(1+g.UpTo(3), max(s.jobs-2*int(pairs)-1, 2)))
	due := bestLoad + several*slack
	g.add(several*slack+1, due, lastLevel+1)
	for range several {
		g.add(slack, due, lastLevel+2)
	}
}
