package heldout

import (
	"cmp"
	"math"
	"slices"

	"example.com/hiersched/model"
)

func lexTardyJobs() []plan {
	short, fewLevels := limits{MaxJobs: 60, MaxLength: 1000}, limits{MaxJobs: 80, MaxLevels: 4}
	return []plan{
		{name: "float-weights", limits: short, fault: "weighs levels by powers of n+1 in a float64, which absorbs the light ones",
			build: solver(func(in model.Instance, faulty bool) model.Schedule {
				if faulty {
					return timeTable(in, powers(in, float64(len(in.Jobs)+1)), freshBits)
				}
				return timeTable(in, dominating[int64](in), freshBits)
			})},
		{name: "narrow-weights", limits: short, fault: "the least dominating weights overflow an int32",
			build: solver(func(in model.Instance, faulty bool) model.Schedule {
				if faulty {
					return timeTable(in, dominating[int32](in), freshBits)
				}
				return timeTable(in, dominating[int64](in), freshBits)
			})},
		{name: "last-word-stale", limits: short, build: reusedTable,
			fault: "rounds down the number of words to clear in the buffer that large tables share"},
		{name: "nibble-counts", limits: fewLevels, fault: "packs four bits for each level's count, and 16 jobs carry into the level above",
			build: solver(func(in model.Instance, faulty bool) model.Schedule {
				return pareto(in, singly(in), powers(in, either[int64](faulty, 1<<4, 1<<8)), math.MaxInt)
			})},
		{name: "thinned-front", limits: fewLevels, fault: "drops every other state when it has more than 128",
			build: solver(func(in model.Instance, faulty bool) model.Schedule {
				return pareto(in, singly(in), dominating[int64](in), either(faulty, 128, math.MaxInt))
			})},
		{name: "bundle-gap", limits: fewLevels, fault: "stops doubling the bundles of identical jobs early, so some counts cannot be made",
			build: solver(func(in model.Instance, faulty bool) model.Schedule {
				return pareto(in, bundled(in, faulty), dominating[int64](in), math.MaxInt)
			})},
		{name: "node-budget", limits: limits{MaxJobs: 20}, build: solver(branchAndBound),
			fault: "returns the best so far as optimal after 20,000 nodes"},
		{name: "ties-capped", limits: limits{MaxJobs: 14}, fault: "carries at most 32 of the best sets on to the next level",
			build: levelwise(func(_ subsets, sets []set, faulty bool) []set {
				sets = nearLargest(sets, 0)
				return sets[:min(len(sets), either(faulty, 32, math.MaxInt))]
			})},
	}
}

type weight interface {
	uint8 | int32 | int64 | float64
}

// levelWeights gives each row the weight of its level. That is 1 for the most
// subordinate, and next derives each other from the weight and size of the one below.
func levelWeights[W weight](in model.Instance, next func(w, jobs W) W) []W {
	weights, w := make([]W, len(in.Jobs)), W(1)
	for _, level := range slices.Backward(in.Levels()) {
		var jobs W
		for row, j := range in.Jobs {
			if j.Level == level {
				weights[row] = w
				jobs++
			}
		}
		w = next(w, jobs)
	}
	return weights
}

func dominating[W weight](in model.Instance) []W {
	return levelWeights(in, func(w, jobs W) W { return w * (jobs + 1) })
}

func powers[W weight](in model.Instance, base W) []W {
	return levelWeights(in, func(w, _ W) W { return w * base })
}

func freshBits(n int) []uint64 { return make([]uint64, (n+63)/64) }

// timeTable is Lawler and Moore's program for the heaviest on-time set. It records
// its choices in the bits that zeroed gives it.
func timeTable[W weight](in model.Instance, weights []W, zeroed func(bits int) []uint64) model.Schedule {
	_, latest := dueRange(in)
	width, rows := int(max(0, min(latest, in.Length())))+1, sorted(in, byDue)
	best, taken := make([]W, width), zeroed(len(rows)*width)
	for i, row := range rows {
		p := int(in.Jobs[row].P)
		for t := int(max(0, min(in.Jobs[row].D, int64(width-1)))); t >= p; t-- {
			if w, cell := best[t-p]+weights[row], i*width+t; w > best[t] {
				best[t] = w
				taken[cell/64] |= 1 << (cell % 64)
			}
		}
	}
	chosen, t := make([]bool, len(rows)), slices.Index(best, slices.Max(best))
	for i, row := range slices.Backward(rows) {
		if cell := i*width + t; t > 0 && taken[cell/64]>>(cell%64)&1 == 1 {
			chosen[row] = true
			t -= int(in.Jobs[row].P)
		}
	}
	return onTimeFirst(in, chosen)
}

func reusedTable(faulty bool) program {
	var shared []uint64
	zeroed := func(n int) []uint64 {
		if n <= 4096 {
			return freshBits(n)
		}
		if n > 64*len(shared) {
			shared = freshBits(n)
		}
		clear(shared[:either(faulty, n, n+63)/64])
		return shared
	}
	return func(in model.Instance) model.Schedule { return timeTable(in, dominating[int64](in), zeroed) }
}

// singly makes a bundle of each row, by due date.
func singly(in model.Instance) [][]int { return slices.Collect(slices.Chunk(sorted(in, byDue), 1)) }

// bundled splits each group of identical jobs into bundles of 1, 2, 4... and the rest.
func bundled(in model.Instance, faulty bool) (bundles [][]int) {
	compare := func(a, b model.Job) int { return cmp.Or(byDue(a, b), byLength(a, b), a.Level-b.Level) }
	for rows := sorted(in, compare); len(rows) > 0; {
		left := 1
		for left < len(rows) && compare(in.Jobs[rows[0]], in.Jobs[rows[left]]) == 0 {
			left++
		}
		for size := 1; either(faulty, 2*size <= left, size < left); size *= 2 {
			bundles, rows, left = append(bundles, rows[:size]), rows[size:], left-size
		}
		bundles, rows = append(bundles, rows[:left]), rows[left:]
	}
	return bundles
}

// A trail lists the bundles that a state has taken.
type trail struct {
	rows   []int
	before *trail
}

// pareto finds the heaviest on-time set of bundles, keeping the states that no other
// beats in both load and weight, and at most width of them.
func pareto[W weight](in model.Instance, bundles [][]int, weights []W, width int) model.Schedule {
	type state struct {
		load   int64
		weight W
		taken  *trail
	}
	front, next := []state{{}}, []state(nil)
	keep := func(s state) {
		switch last := len(next) - 1; {
		case last >= 0 && s.weight <= next[last].weight:
		case last >= 0 && s.load == next[last].load:
			next[last] = s
		default:
			next = append(next, s)
		}
	}
	for _, rows := range bundles {
		j := in.Jobs[rows[0]]
		p, w, skipping := j.P*int64(len(rows)), weights[rows[0]]*W(len(rows)), front
		for _, s := range front {
			if s.load+p > j.D {
				break
			}
			for ; len(skipping) > 0 && skipping[0].load <= s.load+p; skipping = skipping[1:] {
				keep(skipping[0])
			}
			keep(state{s.load + p, s.weight + w, &trail{rows, s.taken}})
		}
		for _, s := range skipping {
			keep(s)
		}
		front, next = next, front[:0]
		if all := front; len(all) > width {
			front = front[:0]
			for i := (len(all) - 1) % 2; i < len(all); i += 2 {
				front = append(front, all[i])
			}
		}
	}
	chosen := make([]bool, len(in.Jobs))
	for t := front[len(front)-1].taken; t != nil; t = t.before {
		for _, row := range t.rows {
			chosen[row] = true
		}
	}
	return onTimeFirst(in, chosen)
}

func branchAndBound(in model.Instance, faulty bool) model.Schedule {
	u, weights := newSubsets(in), dominating[int64](in)
	nodes := either(faulty, 20_000, math.MaxInt)
	var best set
	least := int64(math.MaxInt64)
	var branch func(i int, s set, load, lost int64)
	branch = func(i int, s set, load, lost int64) {
		if nodes--; nodes < 0 || lost >= least {
			return
		}
		if i == len(u.rows) {
			best, least = s, lost
			return
		}
		if j := u.jobs[i]; load+j.P <= j.D {
			branch(i+1, s|1<<i, load+j.P, lost)
		}
		branch(i+1, s, load, lost+weights[u.rows[i]])
	}
	branch(0, 0, 0, 0)
	return u.schedule(best)
}
