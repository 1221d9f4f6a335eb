package heldout

import (
	"slices"

	"example.com/hiersched/model"
)

const blockSize = 32

// A room holds the time left free before each due date, in blocks.
type room[T int64 | float32] struct {
	jobs   []model.Job
	place  []int // of each row, by due date
	blocks []block[T]
	faulty bool
}

type block[T int64 | float32] struct {
	free        []T
	least, owed T // the least of free, and what is still to be taken from it all
}

func newRoom[T int64 | float32](in model.Instance) *room[T] {
	r := &room[T]{jobs: in.Jobs, place: allRows(in)}
	free := make([]T, len(in.Jobs))
	for i, row := range sorted(in, byDue) {
		r.place[row], free[i] = i, T(in.Jobs[row].D)
	}
	for part := range slices.Chunk(free, blockSize) {
		r.blocks = append(r.blocks, block[T]{free: part, least: part[0]})
	}
	return r
}

func (r *room[T]) add(row int) {
	blocks, p := r.blocks[r.place[row]/blockSize:], T(r.jobs[row].P)
	own := &blocks[0]
	for i := r.place[row] % blockSize; i < len(own.free); i++ {
		own.free[i] -= p
	}
	if !r.faulty {
		own.least = slices.Min(own.free)
	}
	for i := 1; i < len(blocks); i++ {
		blocks[i].owed += p
	}
}

func (r *room[T]) fits(row int) bool {
	blocks := r.blocks[r.place[row]/blockSize:]
	least := slices.Min(blocks[0].free[r.place[row]%blockSize:]) - blocks[0].owed
	for _, b := range blocks[1:] {
		least = min(least, b.least-b.owed)
	}
	return T(r.jobs[row].P) <= least
}

// shortestFirst takes each job that still fits, from the shortest up.
func shortestFirst[T int64 | float32](in model.Instance, staleBlocks bool) model.Schedule {
	r := newRoom[T](in)
	r.faulty = staleBlocks
	chosen := make([]bool, len(in.Jobs))
	for _, row := range sorted(in, byLength) {
		if chosen[row] = r.fits(row); chosen[row] {
			r.add(row)
		}
	}
	return onTimeFirst(in, chosen)
}
