package heldout

import (
	"cmp"
	"math"
	"math/bits"
	"slices"

	"example.com/hiersched/model"
)

func tardyJobs() []plan {
	small := limits{MaxJobs: 14}
	return []plan{
		{name: "one-behind", limits: small, fault: "drops a set that is two jobs behind the largest so far",
			build: levelwise(func(_ subsets, sets []set, faulty bool) []set {
				return nearLargest(sets, either(faulty, 1, math.MaxInt))
			})},
		{name: "wide-goes-lex", limits: limits{MaxJobs: 16}, fault: "keeps only the largest sets when it has more than 64",
			build: levelwise(func(_ subsets, sets []set, faulty bool) []set {
				return nearLargest(sets, either(faulty && len(sets) > 64, 0, math.MaxInt))
			})},
		{name: "merged-by-load", limits: small, build: levelwise(mergeByLoad),
			fault: "merges sets of the same size and load, though their room lies at different times"},
		{name: "more-room-dominates", limits: limits{MaxJobs: 12}, build: levelwise(dropCramped),
			fault: "prefers more room, which can let in a long job that shuts out several below it"},
		{name: "later-twin", limits: small, build: levelwise(preferLaterTwins),
			fault: "of two jobs with one length and level never takes only the earlier, a rule that is safe only for the lex objective"},
		{name: "shortlist", limits: limits{MaxJobs: 16}, build: solver(greedyLastLevel),
			fault: "gives up on the last level after six jobs in a row that do not fit"},
	}
}

// A set has a bit for each on-time job, by due date.
type set uint32

func (s set) size() int      { return bits.OnesCount32(uint32(s)) }
func (s set) first() int     { return bits.TrailingZeros32(uint32(s)) }
func (s set) has(i int) bool { return s>>i&1 == 1 }

func bySize(a, b set) int { return a.size() - b.size() }

// subsets holds an instance in the order of the bits of a set.
type subsets struct {
	in   model.Instance
	rows []int
	jobs []model.Job
}

func newSubsets(in model.Instance) subsets {
	u := subsets{in: in, rows: sorted(in, byDue)}
	for _, row := range u.rows {
		u.jobs = append(u.jobs, in.Jobs[row])
	}
	return u
}

func (u subsets) schedule(s set) model.Schedule {
	chosen := make([]bool, len(u.rows))
	for i, row := range u.rows {
		chosen[row] = s.has(i)
	}
	return onTimeFirst(u.in, chosen)
}

// load returns the length of a set, or -1 if it cannot be on time.
func (u subsets) load(s set) (load int64) {
	for ; s != 0; s &= s - 1 {
		j := &u.jobs[s.first()]
		if load += j.P; load > j.D {
			return -1
		}
	}
	return load
}

// extend appends each way to add jobs from open to s after which no more of them
// fits, nor any that was passed over.
func (u subsets) extend(sets []set, s, open, passed set) []set {
	if u.load(s|open) >= 0 {
		for s |= open; passed != 0; passed &= passed - 1 {
			if u.load(s|passed&-passed) >= 0 {
				return sets
			}
		}
		return append(sets, s)
	}
	job := open & -open
	if u.load(s|job) >= 0 {
		sets = u.extend(sets, s|job, open^job, passed)
		passed |= job
	}
	return u.extend(sets, s, open^job, passed)
}

// feasible lists the feasible on-time sets of some levels, one level at a time, and
// prunes them before the next.
func (u subsets) feasible(levels []int, prune func([]set) []set) []set {
	sets := []set{0}
	for _, level := range levels {
		var open set
		for i, j := range u.jobs {
			if j.Level == level {
				open |= 1 << i
			}
		}
		var next []set
		for _, s := range prune(sets) {
			next = u.extend(next, s, open, 0)
		}
		sets = next
	}
	return sets
}

// levelwise is the design that runs a largest of the feasible sets that it keeps.
func levelwise(prune func(u subsets, sets []set, faulty bool) []set) design {
	return solver(func(in model.Instance, faulty bool) model.Schedule {
		u := newSubsets(in)
		sets := u.feasible(in.Levels(), func(sets []set) []set { return prune(u, sets, faulty) })
		return u.schedule(slices.MaxFunc(sets, bySize))
	})
}

// greedyLastLevel lists the sets of all levels but the last, which it fills from
// the shortest job up.
func greedyLastLevel(in model.Instance, faulty bool) model.Schedule {
	u, levels := newSubsets(in), in.Levels()
	above := max(0, len(levels)-1)
	last := slices.DeleteFunc(sorted(model.Instance{Jobs: u.jobs}, byLength), func(i int) bool { return u.jobs[i].Level != levels[above] })
	sets := u.feasible(levels[:above], func(sets []set) []set { return sets })
	for k := range sets {
		misses := 0
		for _, i := range last {
			if more := sets[k] | 1<<i; u.load(more) >= 0 {
				sets[k], misses = more, 0
			} else if misses++; faulty && misses == 6 {
				break
			}
		}
	}
	return u.schedule(slices.MaxFunc(sets, bySize))
}

func nearLargest(sets []set, behind int) []set {
	largest := slices.MaxFunc(sets, bySize)
	return slices.DeleteFunc(sets, func(s set) bool { return bySize(largest, s) > behind })
}

func mergeByLoad(u subsets, sets []set, faulty bool) []set {
	seen := map[[2]int64]bool{}
	return slices.DeleteFunc(sets, func(s set) bool {
		key := [2]int64{int64(s.size()), u.load(s)}
		again := seen[key]
		seen[key] = true
		return faulty && again
	})
}

func dropCramped(u subsets, sets []set, faulty bool) (kept []set) {
	slices.SortStableFunc(sets, func(a, b set) int { return cmp.Or(bySize(b, a), cmp.Compare(u.load(a), u.load(b))) })
	for _, s := range sets {
		roomier := func(other set) bool {
			var spare int64
			for differ := s ^ other; differ != 0 && spare >= 0; differ &= differ - 1 {
				i := differ.first()
				spare += either(s.has(i), u.jobs[i].P, -u.jobs[i].P)
			}
			return spare >= 0
		}
		if !faulty || !slices.ContainsFunc(kept, roomier) {
			kept = append(kept, s)
		}
	}
	return kept
}

func preferLaterTwins(u subsets, sets []set, faulty bool) []set {
	for i, a := range u.jobs {
		for k, b := range u.jobs[:i] {
			if a.P == b.P && a.Level == b.Level && (faulty || a.D == b.D) {
				sets = slices.DeleteFunc(sets, func(s set) bool { return s.has(k) && !s.has(i) })
			}
		}
	}
	return sets
}
