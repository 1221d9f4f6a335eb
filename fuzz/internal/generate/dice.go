package generate

import (
	"math/rand/v2"

	"example.com/hiersched/fuzz/internal/domain"
)

// Dice are a random number generator that can be reseeded. Copies of a Dice share its state.
type Dice struct {
	*rand.Rand
	source *rand.PCG
}

// NewDice returns dice that are ready to be seeded.
func NewDice() Dice {
	source := new(rand.PCG)
	return Dice{rand.New(source), source}
}

// Seed reseeds the dice from two numbers.
func (d Dice) Seed(a, b uint64) { d.source.Seed(domain.Mix(a, b), domain.Mix(b, a+1)) }

// Between returns a number from lo to hi, or lo if hi is below it.
func (d Dice) Between(lo, hi int64) int64 { return lo + int64(d.Uint64N(uint64(max(hi, lo)-lo)+1)) }

// UpTo returns a number from 1 to n.
func (d Dice) UpTo(n int) int { return 1 + d.IntN(max(n, 1)) }

// Chance returns true with a probability that is given in percent.
func (d Dice) Chance(percent int) bool { return d.IntN(100) < percent }

// Pick returns one of the options.
func Pick[T any](d interface{ IntN(int) int }, options ...T) T { return options[d.IntN(len(options))] }
