// Package climb searches for a case with a high score by hill climbing: it makes random changes, and keeps them
// unless they lower the score by much. Independent random cases rarely score as high.
//
// A [Climber] serves two purposes. A search climbs on the score that a claim gives its cases,
// such as a heuristic's ratio. The generators climb on an [Effort], to make cases that are hard
// for exact methods.
//
// Scores only guide a search, and never decide a verdict. The code avoids fused multiply-adds, so a climb ends at
// the same case on every machine.
package climb

import (
	"cmp"
	"math"
	"slices"

	"example.com/hiersched/corpus"
)

// A Point is a case with its score.
type Point struct {
	Case  corpus.Case
	Score float64
}

// A Climber walks from case to case, and remembers the best that it has seen.
type Climber struct {
	At, Best Point

	// Slack returns how far below the best score a step may go, as a fraction of that score, given the number of
	// steps since the last gain. If it is nil, no step may lower the score.
	Slack func(stale int) float64

	stale int
}

// Start returns a climber at a point.
func Start(p Point) *Climber { return &Climber{At: p, Best: p} }

// Offer moves the climber to a point if its score is high enough, and reports whether it did.
// The climber then keeps the point's case, so the caller must not change it.
func (k *Climber) Offer(p Point) bool {
	k.stale++
	if p.Score > k.Best.Score {
		k.Best, k.stale = p, 0
	}
	least := k.Best.Score
	if k.Slack != nil {
		least -= float64(math.Abs(least) * k.Slack(k.stale))
	}
	switch {
	case p.Score >= least:
		k.At = p
		return true
	case k.stale%patience == 0:
		k.At = k.Best
	}
	return false
}

// patience is the number of steps with no gain after which a climber returns to its best.
const patience = 1500

// Race shares a budget of steps among climbers, in rounds. After each round the worse half drops out, and the
// others get twice the steps. advance must make each of the given climbers take that many steps. It returns false
// to end the race.
func Race(climbers []*Climber, budget int64, advance func(climbers []*Climber, steps int64) bool) {
	rounds := int64(1)
	for n := len(climbers); n > 1; n = (n + 1) / 2 {
		rounds++
	}
	climbers = slices.Clone(climbers)
	for ; rounds > 0 && len(climbers) > 0; rounds-- {
		steps := budget / rounds / int64(len(climbers))
		if !advance(climbers, steps) {
			return
		}
		budget -= steps * int64(len(climbers))
		slices.SortStableFunc(climbers, func(a, b *Climber) int { return cmp.Compare(b.Best.Score, a.Best.Score) })
		climbers = climbers[:(len(climbers)+1)/2]
	}
}
