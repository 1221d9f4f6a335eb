package algorithms

import (
	"bytes"
	"encoding/binary"
	"hash/maphash"
	"math"
	"slices"

	"example.com/hiersched/algorithms/internal/reuse"
)

// revisits reports whether the search has already been in a state at least as good,
// and otherwise remembers this one. Rows before the k-th of the level are settled.
//
// What can still happen depends on their load, on the idle time that they leave to
// the levels below, and on the shortest of their tardy jobs that is not yet blocked.
// Time to spare above the level's ceiling makes no difference, which is what lets
// most states merge.
func (s *rowSearch) revisits(rank, k int, done int64) bool {
	items, own, room := s.w.items, s.w.level(rank), s.tiers[rank].floor
	spare := s.free[:k]
	waiting := int64(math.MaxInt64)
	var load int64
	for i, place := range own[:k] {
		it := &items[place]
		load += s.lo[place] * it.p
		done += s.lo[place]
		if s.lo[place] < it.copies {
			waiting = min(waiting, it.p)
		}
		if spare[i] = room[place] - load; spare[i] < waiting {
			waiting = math.MaxInt64
		}
	}
	key := binary.AppendVarint(s.seen.key[:0], s.tiers[rank].entry)
	key = binary.AppendVarint(binary.AppendVarint(key, int64(k)), load)
	idle := min(s.roofs[own[k]], room[own[k]]-load)
	for i, slack := range slices.Backward(spare) {
		if slack < idle {
			idle = slack
			key = binary.AppendVarint(binary.AppendVarint(key, int64(i)), slack)
		}
	}
	return s.seen.visit(key, done, waiting)
}

// reenters is revisits for the start of a level, where only the room matters.
func (s *rowSearch) reenters(rank int, done int64) bool {
	key := binary.AppendVarint(s.seen.key[:0], -int64(rank))
	previous := int64(-1)
	for place, idle := range s.tiers[rank].floor {
		if int(s.w.items[place].rank) >= rank && idle != previous {
			previous = idle
			key = binary.AppendVarint(binary.AppendVarint(key, int64(place)), idle)
		}
	}
	return s.seen.visit(key, done, 0)
}

// A visited is a hash table of states. It only saves work, so when it reaches its
// size it starts again empty.
type visited struct {
	key     []byte // for building one
	keys    []byte
	visits  []visit
	buckets []int32 // the last visit with each hash, counted from 1
	size    int64   // in bytes
}

// A visit beats another with its key if it is no lower in either number.
type visit struct {
	count, waiting int64
	from, to       int32 // in keys
	next           int32
}

const (
	visitBytes    = 32 + 8 // with its share of the buckets
	visitedBytes  = 48 << 20
	fewestBuckets = 16
)

var visitSeed = maphash.MakeSeed()

func (v *visited) reset(size int64) {
	v.keys, v.visits, v.buckets, v.size = v.keys[:0], v.visits[:0], reuse.Zeroed(v.buckets, fewestBuckets), size
}

func (v *visited) bucket(key []byte) *int32 {
	return &v.buckets[maphash.Bytes(visitSeed, key)&uint64(len(v.buckets)-1)]
}

// visit reports whether an earlier visit beats this one, and otherwise records it.
func (v *visited) visit(key []byte, count, waiting int64) bool {
	v.key = key
	var beaten *visit
	for at := *v.bucket(key); at != 0; at = v.visits[at-1].next {
		old := &v.visits[at-1]
		if !bytes.Equal(v.keys[old.from:old.to], key) {
			continue
		}
		if old.count >= count && old.waiting >= waiting {
			return true
		}
		if old.count <= count && old.waiting <= waiting {
			beaten = old
		}
	}
	if beaten != nil {
		beaten.count, beaten.waiting = count, waiting
		return false
	}
	if int64(len(v.visits))*visitBytes+int64(len(v.keys)) > v.size {
		v.reset(v.size)
	}
	v.visits = append(v.visits, visit{count: count, waiting: waiting, from: int32(len(v.keys)), to: int32(len(v.keys) + len(key))})
	v.keys = append(v.keys, key...)
	first := len(v.visits) - 1
	if len(v.visits) > len(v.buckets) {
		v.buckets, first = reuse.Zeroed(v.buckets, 2*len(v.buckets)), 0
	}
	for i := first; i < len(v.visits); i++ {
		head := v.bucket(v.keys[v.visits[i].from:v.visits[i].to])
		v.visits[i].next, *head = *head, int32(i+1)
	}
	return false
}
