package generate

// twoLevelReduction builds the instance of reductions.TwoLevels for a target that some items meet, or miss by one.
// Whether one more job can be on time then depends on a single tick, so a solver that is only nearly right gets it
// wrong. It builds the instance itself, since a generator must not allocate.
func (g *Generator) twoLevelReduction(s shape) {
	n := int64(max((s.jobs-3)/2, 1))
	step := Pick[int64](g, 1, 1, 2) // even items and an odd target make a miss certain
	var sum, target int64
	for i := range n {
		item := step * g.Between(1, s.longest)
		g.add(item, 0, 1)
		sum += item
		if i == 0 || g.Chance(45) {
			target += item
		}
	}
	target = max(target+Pick[int64](g, 0, 0, -1, 1), 1)
	h := max(sum, target) + 1
	m := 2*h + 1
	if 2*n+3 > int64(g.MaxJobs) || m+sum > g.MaxLength || g.MaxLevels < 2 {
		g.jobs = g.jobs[:0]
		g.commonDue(s) // the domain has no room for the construction
		return
	}
	for range n + 1 {
		g.add(0, 0, 1)
	}
	due := (n+1)*m + target - 1
	for i := range g.jobs {
		g.jobs[i].P, g.jobs[i].D = m+g.jobs[i].P, due
	}
	g.add(h, due, 2)
	g.add(h, due, 2)
}
