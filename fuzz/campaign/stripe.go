package campaign

import (
	"math/bits"

	"example.com/hiersched/fuzz"
)

// A stripe is one shard's part of one claim's cases.
//
// The cases are cut into chunks, which are dealt like cards, one to each shard in a
// round. So every shard gets some of the cheap and some of the costly stretches of
// the list. Each round starts at another shard, or a cost that recurs with the period
// of a round would always fall on the same one.
//
// Stored progress counts places in a stripe, so a change here needs a new formatVersion.
type stripe struct {
	length, chunk int64
	shards, seat  int64 // in the first round, the shard is dealt chunk number seat
}

const (
	largestChunk = 2048
	fewestRounds = 64 // unless that would take less than one case to a chunk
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
		// The deal goes on from where it stopped, which spreads claims with few cases.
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

// span returns the case numbers of the longest unbroken run of places that starts at
// first and stops before end, where first < end ≤ s.size().
func (s stripe) span(first, end int64) (from, to int64) {
	from = s.start(first/s.chunk) + first%s.chunk
	return from, from + min(s.chunk-first%s.chunk, end-first)
}

// chunkOf is chunkSize in whole episodes, unless that would leave a shard with nothing.
func chunkOf(sweep *fuzz.Sweep, shards int) int64 {
	return min(wholeEpisodes(chunkSize(sweep.Len(), shards), sweep), max(sweep.Len()/int64(shards), 1))
}

// wholeEpisodes rounds a number of cases down to whole episodes, but not to none. Cases
// that are cut otherwise give the same result, at the cost of asking some twice.
func wholeEpisodes(cases int64, sweep *fuzz.Sweep) int64 {
	return max(cases/sweep.Episode(), 1) * sweep.Episode()
}
