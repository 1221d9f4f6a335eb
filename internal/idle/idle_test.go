package idle

import (
	"math"
	"math/rand/v2"
	"testing"
)

func TestMatchesSlotBySlot(t *testing.T) {
	const horizon = 24
	r := rand.New(rand.NewPCG(1, 1))
	s := New(2) // too few, so that it also has to grow
	for round := range 2000 {
		var busy [horizon]bool
		s.Reset()
		for start := r.Int64N(horizon); start < horizon-3; start += r.Int64N(6) {
			end := start + 1 + r.Int64N(3)
			s.Assign(start, end)
			for ; start < end; start++ {
				busy[start] = true
			}
		}
		for due := int64(horizon); due > -2; due -= r.Int64N(12) {
			p := 1 + r.Int64N(4)
			s.AssignLatest(p, due)
			for slot := due - 1; slot >= 0 && p > 0; slot-- {
				if !busy[slot] {
					busy[slot] = true
					p--
				}
			}
		}
		var want int64
		for slot, taken := range busy {
			if !taken {
				want++
			}
			if got := s.Before(int64(slot + 1)); got != want {
				t.Fatalf("round %d: %d idle slots before %d, want %d in %v", round, got, slot+1, want, busy)
			}
		}
	}
}

func TestEndOfTimeWithoutAllocating(t *testing.T) {
	s := New(2)
	allocations := testing.AllocsPerRun(10, func() {
		s.Reset()
		s.Assign(1, math.MaxInt64-1)
		s.AssignLatest(1, math.MaxInt64)
	})
	if got := s.Before(math.MaxInt64); got != 1 || allocations != 0 {
		t.Errorf("%d idle slots after %v allocations, want 1 after none", got, allocations)
	}
}
