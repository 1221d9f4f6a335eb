package generate

import (
	"cmp"
	"context"
	"slices"

	"example.com/hiersched/fuzz/internal/domain"
	"example.com/hiersched/internal/exact"
	"example.com/hiersched/model"
)

// weigh gives each job a weight. For a small case it may draw again until neither
// greedy rule, by weight or by weight for each tick, finds a heaviest set.
func (g *Generator) weigh() {
	if g.Chance(12) {
		g.weighInProportion()
		return
	}
	tries := 1
	if len(g.jobs) <= 16 && g.Chance(40) {
		tries = steeringTries / 4
	}
	for range tries {
		g.drawWeights()
		if tries == 1 || g.greedyWeightsLose() {
			break
		}
	}
	if g.Chance(6) {
		g.magnifyWeights()
	}
}

// weighInProportion gives the jobs nearly the same weight for each tick. Bounds by that ratio
// then prune little, and the optimum may be many exchanges away from the greedy choice.
func (g *Generator) weighInProportion() {
	_, longest := g.extent()
	rate := g.logUniform(max(min(g.Heaviest(), 1<<13)/longest, 1))
	offset := Pick(g, 0, 0, 1, -1, g.Between(-rate, rate)/2)
	noise := Pick(g, 0, 1, 1, 2, g.logUniform(rate))
	byLength, salt := g.Chance(50), g.Uint64()
	g.weights = g.weights[:0]
	for _, j := range g.jobs {
		extra := g.Between(0, noise)
		if byLength {
			extra = int64(domain.Mix(salt, uint64(j.P)) % uint64(noise+1))
		}
		g.weights = append(g.weights, rate*j.P+offset+extra)
	}
	g.FitWeights(g.weights)
	if g.Chance(8) {
		g.magnifyWeights()
	}
}

// drawWeights ties weights to lengths or due dates in one of the ways that are known
// to make knapsacks hard, or not at all.
func (g *Generator) drawWeights() {
	top := min(Pick[int64](g, 2, 3, 5, 10, 30, 100, 1000), g.Heaviest())
	base, rule := g.Between(1, top), g.IntN(13)
	pattern := g.pattern(len(g.jobs), top-1)
	g.weights = g.weights[:0]
	for row, j := range g.jobs {
		p, w := min(j.P, 1000), g.Between(1, top)
		switch rule {
		case 0: // subset-sum
			w = p
		case 1:
			w = p + 1 + base/10
		case 2:
			w = p*(1+base%7) + g.Between(-1, 1)
		case 3: // two classes, as Algorithm 5 makes of two levels
			w = Pick(g, 1, base, base)
		case 4: // each outweighs several others
			w = 1 << (row % 10)
		case 5:
			w = min(max(j.D, 1), 1000)
		case 6: // nearly equal, so that the count decides
			w = top - g.Between(0, 2)
		case 7: // long jobs are worth more for each tick
			w = p - 1 - base%10
		case 8: // few distinct sums, and many ties
			w = 3 * ((p + 2) / 3)
		case 9, 10:
			w = 1 + pattern[row]
		}
		g.weights = append(g.weights, w)
	}
	g.FitWeights(g.weights)
}

// magnifyWeights scales the weights up, and keeps the differences of one that matter. Unless MaxWeight is set, it
// goes far past 32 bits. A solver with a table over the weights then fails at once, instead of making the machine
// swap.
func (g *Generator) magnifyWeights() {
	total := exact.Sum(g.weights)
	factor := min(Pick(g, thresholds...)/Pick(g, total, g.weights[0], 1), g.MaxTime/total, g.Heaviest()/slices.Max(g.weights))
	if g.MaxWeight == 0 {
		factor = min(Pick[int64](g, 1<<40, 1<<53), g.MaxTime/total)
		if factor < 1<<36 {
			return
		}
	}
	noise := Pick[int64](g, 0, 1, 1)
	for i, w := range g.weights {
		g.weights[i] = w*max(factor, 1) - g.Between(0, noise)
	}
	g.FitWeights(g.weights)
}

func (g *Generator) greedyWeightsLose() bool {
	_, tardy, err := g.solver.WeightedTardyJobs(context.Background(), g.instance(), g.weights)
	if err != nil {
		return true
	}
	// The jobs are all on one level, so borrow the Level field to pass each job's row to admit.
	defer g.Fit(g.jobs)
	for row := range g.jobs {
		g.jobs[row].Level = row
	}
	for _, worth := range []func(*model.Job) float64{
		func(j *model.Job) float64 { return float64(g.weights[j.Level]) },
		func(j *model.Job) float64 { return float64(g.weights[j.Level]) / float64(j.P) },
	} {
		g.admit(func(a, b *model.Job) int { return cmp.Compare(worth(b), worth(a)) })
		var lost int64
		for row, w := range g.weights {
			if !g.onTime[row] {
				lost += w
			}
		}
		if lost == tardy {
			return false
		}
	}
	return true
}
