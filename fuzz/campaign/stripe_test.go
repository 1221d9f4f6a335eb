package campaign

import (
	"slices"
	"testing"
)

func searchOf(shards int, lengths ...int64) search {
	s := search{Shards: shards}
	for _, n := range lengths {
		s.Claims = append(s.Claims, plannedClaim{Length: n, Chunk: chunkSize(n, shards)})
	}
	return s
}

// cases lists a stripe's case numbers, asking for a few places at a time.
func (s stripe) cases() (all []int64) {
	for at := int64(0); at < s.size(); {
		from, to := s.span(at, min(at+37, s.size()))
		for ; from < to; from, at = from+1, at+1 {
			all = append(all, from)
		}
	}
	return all
}

func TestStripesAreDisjointAndComplete(t *testing.T) {
	lengths := []int64{1, 2, 63, 64, 65, 1000, 4097, 140_001}
	for _, shards := range []int{1, 2, 7, 64, 1500} {
		s := searchOf(shards, lengths...)
		for i, length := range lengths {
			seen := make([]int, length)
			for shard := range shards {
				for _, n := range s.stripes(shard)[i].cases() {
					seen[n]++
				}
			}
			if at := slices.IndexFunc(seen, func(times int) bool { return times != 1 }); at >= 0 {
				t.Errorf("%d cases in %d shards: case %d is dealt %d times", length, shards, at, seen[at])
			}
		}
	}
}

func TestStripesAreOfLikeCost(t *testing.T) {
	for _, test := range []struct {
		why    string
		search search
		cost   func(n int64) int64
	}{
		{"cost rises along the list", searchOf(64, 782_474), func(n int64) int64 { return n / 1000 * n / 1000 }},
		{"all of the cost is in the last tenth", searchOf(64, 782_474), func(n int64) int64 { return n / 704_000 }},
		{"cost has the period of a round", searchOf(8, 1000), func(n int64) int64 { return max(1-n%8, 0) }},
		{"each claim has one case", searchOf(7, slices.Repeat([]int64{1}, 21)...), func(int64) int64 { return 1 }},
	} {
		var most, sum int64
		for shard := range test.search.Shards {
			var cost int64
			for _, st := range test.search.stripes(shard) {
				for _, n := range st.cases() {
					cost += test.cost(n)
				}
			}
			most, sum = max(most, cost), sum+cost
		}
		if ratio := float64(most) * float64(test.search.Shards) / float64(sum); ratio > 1.25 {
			t.Errorf("%s: the dearest shard costs %.2f times the mean", test.why, ratio)
		}
	}
}

func TestStripesOfTheLargestPlan(t *testing.T) {
	const length = 1 << 62
	var sum int64
	for shard, s := 0, searchOf(maxShards, length); shard < maxShards; shard++ {
		st := s.stripes(shard)[0]
		sum += st.size()
		if from, to := st.span(st.size()-1, st.size()); to != from+1 || to > length || from < length/2 {
			t.Fatalf("shard %d ends with the cases from %d to %d", shard, from, to)
		}
	}
	if sum != length {
		t.Errorf("the shards have %d cases, want %d", sum, int64(length))
	}
}

// Stored positions mean nothing if the deal changes.
func TestTheDealOfVersion1(t *testing.T) {
	got := searchOf(5, 3, 23).stripes(1)[1].cases()
	if want := []int64{3, 6, 14, 17, 20}; !slices.Equal(got, want) {
		t.Errorf("shard 1 is dealt %v, want %v", got, want)
	}
}
