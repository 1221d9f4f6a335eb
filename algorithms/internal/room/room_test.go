package room

import (
	"cmp"
	"errors"
	"math/rand/v2"
	"slices"
	"testing"

	"example.com/hiersched/algorithms/internal/search"
)

// contested draws a problem whose dominant jobs are often the longer ones.
func contested(r *rand.Rand, rows int, copies int64) (p search.Problem) {
	levels, dates, longest := 2+r.IntN(3), 1+r.IntN(rows), []int64{3, 8, 30, 1e17}[r.IntN(4)]
	step := r.Int64N(longest/2 + 1)
	var total int64
	for l := range levels {
		first := len(p.Rows)
		for range 1 + r.IntN(2*rows/levels-1) {
			row := search.Row{Length: 1 + r.Int64N(longest) + step*int64(levels-1-l)/2, Copies: 1 + r.Int64N(copies), Date: int32(r.IntN(dates))}
			p.Rows, total = append(p.Rows, row), total+row.Length*row.Copies
		}
		slices.SortFunc(p.Rows[first:], func(a, b search.Row) int { return cmp.Compare(a.Date, b.Date) })
		p.Ends = append(p.Ends, len(p.Rows))
	}
	earliest := r.Int64N(total/3 + 1)
	for range dates {
		p.Room = append(p.Room, earliest+r.Int64N(total/2+1))
	}
	slices.Sort(p.Room)
	return p
}

// A choice is feasible, and has the room of each level from 0.
type choice struct {
	copies []int64
	rooms  [][]int64
}

func (c choice) count() (count int64) {
	for _, copies := range c.copies {
		count += copies
	}
	return count
}

// feasible lists the choices by the definition.
func feasible(p search.Problem) (all []choice) {
	var visit func(c choice, first int)
	visit = func(c choice, first int) {
		l := len(c.rooms)
		if l > len(p.Ends) {
			all = append(all, choice{slices.Clone(c.copies), slices.Clone(c.rooms)})
			return
		}
		if i := len(c.copies); i < p.Ends[l-1] {
			for copies := range p.Rows[i].Copies + 1 {
				visit(choice{append(c.copies, copies), c.rooms}, first)
			}
			return
		}
		room := slices.Clone(c.rooms[l-1])
		for i := first; i < len(c.copies); i++ {
			for k := int(p.Rows[i].Date); k < len(room); k++ {
				room[k] -= c.copies[i] * p.Rows[i].Length
			}
		}
		for k := range room {
			room[k] = slices.Min(room[k:])
		}
		for i := first; i < len(c.copies); i++ {
			if row := p.Rows[i]; room[0] < 0 || c.copies[i] < row.Copies && row.Length <= room[row.Date] {
				return
			}
		}
		visit(choice{c.copies, append(c.rooms, room)}, len(c.copies))
	}
	visit(choice{rooms: [][]int64{p.Room}}, 0)
	return all
}

// within reports whether a node's ranges hold a choice. The last level has none of its own.
func (s *Search) within(n node, c choice) bool {
	for l := 1; l < s.last; l++ {
		var before int64
		for k, room := range c.rooms[l] {
			if room < n[l].lo[k] || room > n[l].hi[k] || room-before > n[l].rise[k] {
				return false
			}
			before = room
		}
		for i, copies := range c.copies[s.levels[l].first:][:len(n[l].least)] {
			if copies < n[l].least[i] || copies > n[l].most[i] {
				return false
			}
		}
	}
	return true
}

var errSpent = errors.New("spent")

func upTo(left int) func(int) error {
	return func(steps int) error {
		if left -= steps; left < 0 {
			return errSpent
		}
		return nil
	}
}

// loaded returns a search that stands at its root.
func loaded(p search.Problem) *Search {
	s := new(Search)
	_ = s.Run(p, new(search.Progress), search.Limits{Memory: 1 << 30, Spend: upTo(20_000_000)}) // Best meets Bound at once
	return s
}

func optimum(choices []choice) int64 {
	return slices.MaxFunc(choices, func(a, b choice) int { return cmp.Compare(a.count(), b.count()) }).count()
}

func TestRunFindsTheOptimum(t *testing.T) {
	r := rand.New(rand.NewPCG(1, 1))
	var s Search
	for i := range 1500 {
		p := contested(r, 10-4*(i%2), int64(1+2*(i%2)))
		choices := feasible(p)
		memory := []int64{1 << 30, 1 << 17}[i/2%2]
		err := s.Run(p, &search.Progress{Best: -1, Bound: 100}, search.Limits{Memory: memory, Spend: upTo(20_000_000)})
		if errors.Is(err, search.ErrMemory) && memory < 1<<30 && s.Bound >= optimum(choices) {
			continue
		}
		chosen := func(c choice) bool { return c.count() == s.Best && slices.Equal(c.copies, s.Chosen) }
		if err != nil || s.Best != optimum(choices) || s.Bound != s.Best || !slices.ContainsFunc(choices, chosen) {
			t.Fatalf("%+v: got %v, from %d to %d (%v); the optimum is %d", p, s.Chosen, s.Best, s.Bound, err, optimum(choices))
		}
	}
}

// A dive that finds the optimum hides a rule that would have lost it, so the rules are
// held to every choice that reaches the target.
func TestNoRuleLosesAChoice(t *testing.T) {
	r := rand.New(rand.NewPCG(2, 1))
	refutedEmpty, emptied := 0, 0
	for i := range 1200 {
		p := contested(r, 12-5*(i%2), int64(1+2*(i%2)))
		s, all := loaded(p), feasible(p)
		for range 4 {
			s.target = optimum(all) - r.Int64N(3)
			choices := slices.DeleteFunc(slices.Clone(all), func(c choice) bool { return c.count() < s.target })
			for l := range s.levels {
				s.levels[l].grain = 1 + r.Int64N(1+s.levels[l].longest)*r.Int64N(2)
			}
			for n := s.clone(s.root); ; {
				alive := s.narrow(n, mostRounds) && s.filterAll(n, largeTable)
				if lost := slices.IndexFunc(choices, func(c choice) bool { return !alive || !s.within(n, c) }); lost >= 0 {
					t.Fatalf("%+v: %v reaches %d, and is lost", p, choices[lost], s.target)
				}
				if len(choices) == 0 {
					if emptied++; !alive {
						refutedEmpty++
					}
					break
				}
				if s.listSplits(n, r.IntN(2) == 0); len(s.splits) == 0 {
					break
				}
				if r.IntN(3) == 0 {
					s.offerRow(n)
				}
				s.apply(n, part{s.splits[r.IntN(len(s.splits))], r.IntN(2) == 0})
				choices = slices.DeleteFunc(choices, func(c choice) bool { return !s.within(n, c) })
			}
		}
	}
	if emptied < 200 || refutedEmpty < emptied*3/4 {
		t.Errorf("only %d of %d nodes with no choice were refuted", refutedEmpty, emptied)
	}
}

func TestTheExactTableLeadsToAChoiceIfThereIsOne(t *testing.T) {
	r := rand.New(rand.NewPCG(3, 1))
	found := map[bool]int{}
	for range 1500 {
		p := contested(r, 12, 1)
		p.Ends = []int{p.Ends[0], p.Ends[0] + 1}
		p.Rows = p.Rows[:p.Ends[1]]
		s := loaded(p)
		s.levels[1].grain = 1
		n, k := s.clone(s.root), r.IntN(s.dates)
		s.apply(n, part{split{level: 1, at: k, value: n[1].lo[k] + r.Int64N(n[1].hi[k]-n[1].lo[k]+1)}, true})
		if s.evaluate(n) < 0 {
			continue
		}
		goal := n[1].count - r.Int64N(2)
		choices := slices.DeleteFunc(feasible(p), func(c choice) bool { return !s.within(n, c) || c.count()-c.copies[p.Ends[0]] < goal })
		got := s.trace(n, 1, goal, largeTable)
		traced := func(c choice) bool { return slices.Equal(c.copies[:p.Ends[0]], s.choice(1)) }
		if found[got]++; got != (len(choices) > 0) || got && !slices.ContainsFunc(choices, traced) {
			t.Fatalf("%+v with room from %v, for %d: got %v and %v, want one of %v", p, n[1].lo, goal, got, s.choice(1), choices)
		}
	}
	if found[true] < 500 || found[false] < 10 {
		t.Errorf("the outcomes are lopsided: %v", found)
	}
}

func TestASearchThatIsStoppedClaimsNoMoreThanItKnows(t *testing.T) {
	r := rand.New(rand.NewPCG(4, 1))
	var s Search
	for range 600 {
		p := contested(r, 10, 1)
		err := s.Run(p, &search.Progress{Bound: 100}, search.Limits{Memory: 1 << 30, Spend: upTo(r.IntN(4000))})
		if want := optimum(feasible(p)); s.Best > want || s.Bound < want || errors.Is(err, errSpent) != (s.Best < s.Bound) {
			t.Fatalf("%+v: from %d to %d (%v); the optimum is %d", p, s.Best, s.Bound, err, want)
		}
	}
}

// With no memory for bands or tables, dives are poor, and only the splits reach an optimum.
func TestSplitsAloneFindTheOptimum(t *testing.T) {
	r := rand.New(rand.NewPCG(5, 1))
	open := 0
	for range 300 {
		p := contested(r, 24, 1)
		whole, bare := loaded(p), loaded(p)
		bare.cells = 0
		for _, s := range []*Search{whole, bare} {
			s.Bound, s.meter.Limits.Spend = 100, upTo(2_000_000)
			s.searchTargets()
		}
		if whole.meter.Err != nil || bare.Best > whole.Best || bare.Bound < whole.Best {
			t.Fatalf("%+v: from %d to %d, and %d with tables (%v)", p, bare.Best, bare.Bound, whole.Best, whole.meter.Err)
		}
		if bare.Best < bare.Bound {
			open++
		}
	}
	if open > 40 {
		t.Errorf("%d are left open", open)
	}
}

// Groups that are too large to list get no band or table either. Dives then fall back on shortest
// first, and the search has to split ranges of copies.
func TestWithoutTablesGroupsStillGetAFeasibleOptimum(t *testing.T) {
	r := rand.New(rand.NewPCG(6, 1))
	// In the first, a dive must not give the longest row time that the shorter ones have taken.
	problems := []search.Problem{{
		Room: []int64{58, 76, 88, 164, 169},
		Rows: []search.Row{
			{Length: 33, Copies: 1, Date: 2}, {Length: 21, Copies: 5, Date: 2}, {Length: 15, Copies: 2, Date: 4}, {Length: 13, Copies: 3, Date: 4},
			{Length: 3, Copies: 3, Date: 1}, {Length: 12, Copies: 3, Date: 2},
		},
		Ends: []int{4, 6},
	}}
	for range 300 {
		// Without tables, splits of room take too long to settle long jobs.
		if p := contested(r, 6, 5); p.Room[len(p.Room)-1] <= 1000 {
			problems = append(problems, p)
		}
	}
	for _, p := range problems {
		choices, s := feasible(p), loaded(p)
		s.cells, s.Best, s.Bound = 0, -1, 100
		s.meter.Limits.Spend = upTo(2_000_000)
		s.searchTargets()
		chosen := func(c choice) bool { return slices.Equal(c.copies, s.Chosen) }
		if s.meter.Err != nil || s.Best != optimum(choices) || !slices.ContainsFunc(choices, chosen) {
			t.Fatalf("%+v: got %v, with %d on time (%v); the optimum is %d", p, s.Chosen, s.Best, s.meter.Err, optimum(choices))
		}
	}
}
