package sweep

import (
	"cmp"
	"math/bits"
	"slices"

	"example.com/hiersched/algorithms/internal/reuse"
)

// A step says that the room has a height from a date until the next step. A room is a list of
// steps whose dates and heights both rise, and is 0 before the first.
type step struct {
	date   int32
	height int64
}

// A state is a choice on the rows so far, reduced to what matters for the rows to come.
type state struct {
	outcome
	from, to int32 // where its room is in layer.steps
	sameHash int32 // the state before it in its bucket, counted from 1
}

// An outcome is a state apart from its room. Of two states with the same room, one beats the
// other if neither its count nor its wait is lower, since a longer wait is easier to clear.
type outcome struct {
	wait  int64 // the length of the level's shortest tardy job that is not yet blocked, or noWait
	count int64 // the jobs on time so far
	bound int64 // no completion has more jobs on time in all

	taken    int64 // the copies on time in the row that was decided last
	decision int32 // the last one that is recorded, or none
}

// A layer is the states after some row, in a hash table.
type layer struct {
	states  []state
	steps   []step
	buckets []int32 // the last state with each hash, counted from 1
}

// reset empties the layer, and sizes its table for about so many states.
func (l *layer) reset(expected int) {
	l.states, l.steps = l.states[:0], l.steps[:0]
	l.buckets = reuse.Zeroed(l.buckets, 2<<bits.Len(uint(expected)))
}

func (l *layer) bytes() int64 {
	const stateBytes, stepBytes, bucketBytes = 56, 16, 4
	return stateBytes*int64(len(l.states)) + stepBytes*int64(len(l.steps)) + bucketBytes*int64(len(l.buckets))
}

func (l *layer) room(st *state) []step { return l.steps[st.from:st.to] }

func (l *layer) bucket(room []step) *int32 {
	const mixer = 0x9e3779b97f4a7c15 // 2^64 divided by the golden ratio
	var hash uint64
	for _, s := range room {
		hash = (bits.RotateLeft64(hash, 23) ^ uint64(s.height) ^ uint64(s.date)<<40) * mixer
	}
	index, _ := bits.Mul64(hash*mixer, uint64(len(l.buckets)))
	return &l.buckets[index]
}

// compare reports whether a state with this room beats the outcome. If none does, it returns
// one that the outcome beats, or nil.
func (l *layer) compare(o *outcome, room []step) (isBeaten bool, beats *state) {
	for at := *l.bucket(room); at != 0; at = l.states[at-1].sameHash {
		st := &l.states[at-1]
		switch {
		case !slices.Equal(l.room(st), room):
		case st.count >= o.count && st.wait >= o.wait:
			return true, nil
		case st.count <= o.count && st.wait <= o.wait:
			beats = st
		}
	}
	return false, beats
}

// add stores a new state with a copy of its room.
func (l *layer) add(o outcome, room []step) {
	st := state{outcome: o}
	st.from = int32(len(l.steps))
	l.steps = append(l.steps, room...)
	st.to = int32(len(l.steps))
	l.states = append(l.states, st)
	unlinked := len(l.states) - 1
	if len(l.states) > len(l.buckets) {
		l.buckets, unlinked = reuse.Zeroed(l.buckets, 4*len(l.buckets)), 0
	}
	for i := unlinked; i < len(l.states); i++ {
		st := &l.states[i]
		head := l.bucket(l.room(st))
		st.sameHash, *head = *head, int32(i+1)
	}
}

// keepBest keeps the width states of greatest bound, and returns the greatest bound among
// the others, or 0 if there are none. The layer cannot be searched afterwards.
func (l *layer) keepBest(width int) (dropped int64) {
	if len(l.states) <= width {
		return 0
	}
	slices.SortFunc(l.states, func(a, b state) int {
		if a.bound != b.bound {
			return cmp.Compare(b.bound, a.bound)
		}
		return cmp.Or(cmp.Compare(b.count, a.count), cmp.Compare(a.from, b.from))
	})
	dropped = l.states[width].bound
	l.states = l.states[:width]
	return dropped
}
