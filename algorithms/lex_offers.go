package algorithms

import "slices"

// An offer is a row of the level being added, with bounds on how many of its copies can be on time.
type offer struct {
	pile
	due     int64 // the level's jobs up to this one have at most this much time
	shorter int64 // the most of those before it, and shorter than it, that can be on time
	later   int64 // the jobs after it that are no longer than it
	kept    int64 // the jobs of its length that Moore's algorithm keeps
	tied    bool  // it is a large group, and Moore's algorithm keeps only some jobs of its length
}

// listOffers lists the rows of a level of which a copy may fit. It reports whether
// they all fit together, as far as the bounds tell.
func (s *lexSearch) listOffers(rank int) (whole bool) {
	s.offers = s.offers[:0]
	layers := s.graph.layers
	at, seen := 0, -1
	var earliest, widest int64
	for _, place := range s.w.level(rank) {
		for at < len(layers) && layers[at].place < place {
			at++
		}
		if at != seen {
			seen = at
			earliest, widest = window(s.graph.entry(at))
		}
		p := s.w.items[place].p
		due := min(s.w.room.free(place)-earliest, widest)
		if copies := min(s.w.items[place].copies, due/p); copies > 0 {
			s.offers = append(s.offers, offer{pile: pile{p, copies, place}, due: due})
		}
	}
	var load int64
	whole = true
	for _, o := range s.offers {
		load += o.length * o.copies
		whole = whole && load <= o.due
	}
	tighten(s.offers)
	return whole
}

// tighten lowers each due date to the least of the later ones.
func tighten(offers []offer) {
	for i := len(offers) - 1; i > 0; i-- {
		offers[i-1].due = min(offers[i-1].due, offers[i].due)
	}
}

// runMoore fills in the rest of each offer, and returns a bound on the jobs of the
// level that can be on time.
func (s *lexSearch) runMoore() int64 {
	b := &s.bag
	b.lengths = b.lengths[:0]
	for _, o := range s.offers {
		b.lengths = append(b.lengths, o.length)
	}
	b.prepare()
	for i := range s.offers {
		o := &s.offers[i]
		o.shorter = b.shorter(o.length)
		b.add(o.length, o.copies)
		b.trim(o.due)
	}
	bound := b.all.count
	for i := range s.offers {
		o := &s.offers[i]
		o.kept = b.shorter(o.length+1) - b.shorter(o.length)
	}
	b.empty()
	for i := range slices.Backward(s.offers) {
		o := &s.offers[i]
		o.later = b.shorter(o.length + 1)
		b.add(o.length, o.copies)
	}
	for i := range s.offers {
		o := &s.offers[i]
		o.tied = o.isWide() && o.kept > 0 && o.kept < b.shorter(o.length+1)-b.shorter(o.length)
	}
	return bound
}

// untie returns the most copies of offer i that an optimum needs, given that at least target jobs of the level are
// on time. Groups of equal length can exchange jobs in as many ways as they have copies, so we keep only the way
// that prefers later groups.
func (s *lexSearch) untie(i int, target int64) (int64, error) {
	reaches, fails := int64(0), s.offers[i].copies+1
	for copies := int64(1); fails-reaches > 1; copies = reaches + (fails-reaches)/2 {
		if err := s.w.budget.spend(3 * len(s.offers)); err != nil {
			return 0, err
		}
		if s.mostWith(i, copies) >= target {
			reaches = copies
		} else {
			fails = copies
		}
	}
	return reaches, nil
}

// mostWith bounds the jobs on time when they include some copies of offer i and
// every later job that is no longer. It returns -1 if those do not fit.
func (s *lexSearch) mostWith(i int, copies int64) int64 {
	s.trial = append(s.trial[:0], s.offers...)
	var load, count int64
	for k := i; k < len(s.trial); k++ {
		o := &s.trial[k]
		if k > i {
			copies = o.copies
		}
		if o.length <= s.offers[i].length {
			o.copies -= copies
			load += copies * o.length
			count += copies
		}
		o.due -= load
		if o.due < 0 {
			return -1
		}
	}
	tighten(s.trial)
	s.heap.reset()
	for _, o := range s.trial {
		s.heap.offer(o.pile, o.due)
	}
	return count + s.heap.count
}

// A step is a yes-or-no choice on some copies from an offer.
type step struct {
	pile
	due      int64
	skipUpTo int64 // it may be skipped only with at most this many of the level on time
	takeUpTo int64 // and taken only if that makes at most this many
}

// listSteps splits the offers into halves, quarters and so on, which can sum to any
// number of copies.
//
// Some optimum never skips a job after taking one of its level that is at least as
// long, since swapping the two harms nobody. That gives skipUpTo and, since no
// more than bound jobs are on time, takeUpTo.
func (s *lexSearch) listSteps(target, bound int64) error {
	s.steps = slices.Grow(s.steps[:0], len(s.offers))
	for i, o := range s.offers {
		if o.tied {
			var err error
			if o.copies, err = s.untie(i, target); err != nil {
				return err
			}
		}
		for left := o.copies; left > 0; left /= 2 {
			s.steps = append(s.steps, step{pile{o.length, left - left/2, o.place}, o.due, o.shorter + o.copies - left, bound - o.later})
		}
	}
	return nil
}
