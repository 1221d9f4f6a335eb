package heldout

import (
	"math"
	"slices"
	"sort"

	"example.com/hiersched/model"
)

func classicalTardyJobs() []plan {
	return []plan{
		{name: "heap-parent", fault: "sifts up to i/2 in a heap that counts from 0",
			build: solver(func(in model.Instance, faulty bool) model.Schedule {
				return onTimeFirst(in, moore(in, &binaryHeap{jobs: in.Jobs, faulty: faulty}, 1, 0))
			})},
		{name: "leaf-split", fault: "after splitting a full leaf, always inserts in the lower half",
			build: solver(func(in model.Instance, faulty bool) model.Schedule {
				return onTimeFirst(in, moore(in, &leafList{jobs: in.Jobs, faulty: faulty}, 1, 0))
			})},
		{name: "scaled-tolerance", fault: "scales time to [0, 1], where its tolerance of 1e-9 can exceed a tick",
			build: solver(func(in model.Instance, faulty bool) model.Schedule {
				unit := either(faulty, float64(in.Length()), 1)
				return onTimeFirst(in, moore(in, &binaryHeap{jobs: in.Jobs}, unit, 1e-9))
			})},
		{name: "stamp-wraps", build: stampedMoore,
			fault: "marks tardy rows with a one-byte call number, and keeps the marks when it wraps"},
		{name: "small-infinity", build: solver(leastLoads),
			fault: "takes 1e15 for an infinite load"},
		{name: "byte-counts", fault: "counts on-time jobs in a byte",
			build: solver(func(in model.Instance, faulty bool) model.Schedule {
				if faulty {
					return pareto(in, singly(in), slices.Repeat([]uint8{1}, len(in.Jobs)), math.MaxInt)
				}
				return pareto(in, singly(in), slices.Repeat([]int64{1}, len(in.Jobs)), math.MaxInt)
			})},
		{name: "single-precision-room", fault: "keeps the room at each due date in a float32",
			build: solver(func(in model.Instance, faulty bool) model.Schedule {
				return either(faulty, shortestFirst[float32], shortestFirst[int64])(in, false)
			})},
		{name: "block-minimum", build: solver(shortestFirst[int64]),
			fault: "does not refresh the least room of a block that is changed in part"},
		{name: "trusted-prefix", build: resumedMoore,
			fault: "resumes its last run if the first of the appended jobs is due late enough, and looks at no other"},
	}
}

// A queue gives back the longest of its rows.
type queue interface {
	push(row int)
	pop() int
}

// moore returns the rows that Moore's algorithm keeps on time, measuring time in the
// given unit.
func moore(in model.Instance, q queue, unit, tolerance float64) []bool {
	chosen := make([]bool, len(in.Jobs))
	load := 0.0
	for _, row := range sorted(in, byDue) {
		q.push(row)
		chosen[row] = true
		load += float64(in.Jobs[row].P) / unit
		if load > float64(in.Jobs[row].D)/unit+tolerance {
			longest := q.pop()
			chosen[longest] = false
			load -= float64(in.Jobs[longest].P) / unit
		}
	}
	return chosen
}

type binaryHeap struct {
	jobs   []model.Job
	rows   []int
	faulty bool
}

// lift swaps a child with its parent if it is longer.
func (h *binaryHeap) lift(child, parent int) bool {
	if h.jobs[h.rows[child]].P <= h.jobs[h.rows[parent]].P {
		return false
	}
	h.rows[child], h.rows[parent] = h.rows[parent], h.rows[child]
	return true
}

func (h *binaryHeap) push(row int) {
	h.rows = append(h.rows, row)
	for i := len(h.rows) - 1; i > 0; {
		parent := either(h.faulty, i, i-1) / 2
		if !h.lift(i, parent) {
			return
		}
		i = parent
	}
}

func (h *binaryHeap) pop() int {
	top, n := h.rows[0], len(h.rows)-1
	h.rows[0] = h.rows[n]
	h.rows = h.rows[:n]
	for child := 1; child < n; child = 2*child + 1 {
		if child+1 < n && h.jobs[h.rows[child+1]].P > h.jobs[h.rows[child]].P {
			child++
		}
		if !h.lift(child, (child-1)/2) {
			break
		}
	}
	return top
}

// A leafList keeps rows by length in leaves of at most 16.
type leafList struct {
	jobs   []model.Job
	leaves [][]int
	faulty bool
}

func (l *leafList) push(row int) {
	if len(l.leaves) == 0 {
		l.leaves = [][]int{{row}}
		return
	}
	longer := func(other int) bool { return l.jobs[other].P > l.jobs[row].P }
	k := sort.Search(len(l.leaves)-1, func(k int) bool { return longer(l.leaves[k+1][0]) })
	if leaf := l.leaves[k]; len(leaf) == 16 {
		l.leaves = slices.Replace(l.leaves, k, k+1, slices.Clone(leaf[:8]), leaf[8:])
		if !l.faulty && !longer(leaf[8]) {
			k++
		}
	}
	at := sort.Search(len(l.leaves[k]), func(i int) bool { return longer(l.leaves[k][i]) })
	l.leaves[k] = slices.Insert(l.leaves[k], at, row)
}

func (l *leafList) pop() int {
	k := len(l.leaves) - 1
	leaf := l.leaves[k]
	if l.leaves[k] = leaf[:len(leaf)-1]; len(leaf) == 1 {
		l.leaves = l.leaves[:k]
	}
	return leaf[len(leaf)-1]
}

func stampedMoore(faulty bool) program {
	var tardyIn []uint8 // by row, the last call in which it was tardy
	var call uint8
	return func(in model.Instance) model.Schedule {
		if call++; call == 0 {
			call = 1 // 0 stands for never
			if !faulty {
				clear(tardyIn)
			}
		}
		tardyIn = append(tardyIn, make([]uint8, max(0, len(in.Jobs)-len(tardyIn)))...)
		chosen := moore(in, &binaryHeap{jobs: in.Jobs}, 1, 0)
		for row := range chosen {
			if !chosen[row] {
				tardyIn[row] = call
			}
			chosen[row] = tardyIn[row] != call
		}
		return onTimeFirst(in, chosen)
	}
}

// leastLoads tabulates the least load with which each number of jobs is on time.
func leastLoads(in model.Instance, faulty bool) model.Schedule {
	n, rows := len(in.Jobs), sorted(in, byDue)
	infinity := either[int64](faulty, 1e15, 1e18)
	least := append([]int64{0}, slices.Repeat([]int64{infinity}, n)...)
	taken := make([]bool, n*(n+1))
	most := 0
	for i, row := range rows {
		for k := most + 1; k > 0; k-- {
			if load := least[k-1] + in.Jobs[row].P; load <= in.Jobs[row].D && load < least[k] {
				least[k], taken[i*(n+1)+k], most = load, true, max(most, k)
			}
		}
	}
	chosen := make([]bool, n)
	for i, row := range slices.Backward(rows) {
		if chosen[row] = taken[i*(n+1)+most]; chosen[row] {
			most--
		}
	}
	return onTimeFirst(in, chosen)
}

// resumedMoore carries on from its last call when jobs have only been appended.
func resumedMoore(faulty bool) program {
	var (
		heap         binaryHeap
		load, latest int64
	)
	return func(in model.Instance) model.Schedule {
		known := len(heap.jobs)
		resume := known > 0 && known < len(in.Jobs) && slices.Equal(heap.jobs, in.Jobs[:known])
		if resume {
			added := in.Jobs[known:]
			resume = either(faulty, added[0], slices.MinFunc(added, byDue)).D >= latest
		}
		if !resume {
			heap.rows, load, known = nil, 0, 0
		}
		heap.jobs = slices.Clone(in.Jobs)
		_, latest = dueRange(in)
		rows := allRows(in)[known:]
		sortByDue(in, rows)
		for _, row := range rows {
			heap.push(row)
			if load += in.Jobs[row].P; load > in.Jobs[row].D {
				load -= in.Jobs[heap.pop()].P
			}
		}
		chosen := make([]bool, len(in.Jobs))
		for _, row := range heap.rows {
			chosen[row] = true
		}
		return onTimeFirst(in, chosen)
	}
}
