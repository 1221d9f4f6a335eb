package campaign

import (
	"math/bits"

	"example.com/hiersched/fuzz"
)

// A stripe is one shard's part of one claim's cases.
//
// The cases are cut into chunks, which are dealt like cards: one to each shard in every round. So every shard gets
// some of the cheap and some of the expensive parts of the list. Each round starts at a different shard.
// Otherwise, expensive cases that recur once per round would all go to the same shard.
//
// Saved progress is a position in a stripe, so any change here needs a new formatVersion.
type stripe struct {
	length, chunk int64
	shards, seat  int64 // in the first round, the shard is dealt chunk number seat
}

const (
	largestChunk = 2048
	fewestRounds = 64 // each shard gets at least this many chunks, if there are enough cases
)

func chunkSize(length int64, shards int) int64 {
	return min(max(length/int64(shards)/fewestRounds, 1), largestChunk)
}

// stripes returns a shard's part of each claim.
func (s search) stripes(shard int) []stripe {
	all := make([]stripe, len(s.Claims))
	shards, seat := int64(s.Shards), int64(shard)
	for i, claim := range s.Claims {
		all[i] = stripe{claim.Length, claim.Chunk, shards, seat}
		// The next claim starts at the shard where this one stopped, so that small claims do not all go to shard
		// 0.
		chunks := (claim.Length + claim.Chunk - 1) / claim.Chunk
		seat = (seat + shards - chunks%shards) % shards
	}
	return all
}

// start returns the number of the first case of the chunk that the shard is dealt in
// a round. In the last round it may be past the end.
func (s stripe) start(round int64) int64 {
	// Multiples of the golden ratio are spread evenly, and have no period.
	turn, _ := bits.Mul64(uint64(round)*0x9e3779b97f4a7c15, uint64(s.shards))
	return (round*s.shards + (s.seat+int64(turn))%s.shards) * s.chunk
}

// size returns the number of cases in the stripe.
func (s stripe) size() int64 {
	rounds := s.length / (s.shards * s.chunk)
	return rounds*s.chunk + min(max(s.length-s.start(rounds), 0), s.chunk)
}

// span maps the positions first to end-1 of the stripe to case numbers. It returns the range of consecutive case
// numbers that starts at position first, which stops at the end of that chunk at the latest. It requires first <
// end ≤ s.size().
func (s stripe) span(first, end int64) (from, to int64) {
	from = s.start(first/s.chunk) + first%s.chunk
	return from, from + min(s.chunk-first%s.chunk, end-first)
}

// chunkOf returns chunkSize rounded to whole episodes, but never so large that a shard would get no cases.
func chunkOf(sweep *fuzz.Sweep, shards int) int64 {
	return min(wholeEpisodes(chunkSize(sweep.Len(), shards), sweep), max(sweep.Len()/int64(shards), 1))
}

// wholeEpisodes rounds a number of cases down to whole episodes, and returns at least one episode. Splitting an
// episode would give the same result, but some cases would be sent twice.
func wholeEpisodes(cases int64, sweep *fuzz.Sweep) int64 {
	return max(cases/sweep.Episode(), 1) * sweep.Episode()
}
