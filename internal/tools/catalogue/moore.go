package catalogue

import (
	"slices"

	"example.com/hiersched/model"
)

// faultyMoore lists solvers for the classical 1||ΣU.
func faultyMoore() []Entry {
	return []Entry{{
		Name:       "moore-drops-current",
		Fault:      "drops the current job, not the longest",
		Solve:      mooreShedding(func(_ model.Instance, kept []int) []int { return kept[:len(kept)-1] }),
		FewestJobs: 3, // a wrong choice between two jobs costs only a third
	}, {
		Name:  "moore-drops-all-longest",
		Fault: "drops every job tied for longest",
		Solve: mooreDropsAllLongest,
		// If both of two jobs are dropped, the first is on time all the same.
		FewestJobs: 3,
	}, {
		Name:  "moore-loses-edd-order",
		Fault: "sorts the jobs kept to find the longest, and so loses EDD order",
		Solve: mooreShedding(func(in model.Instance, kept []int) []int {
			slices.SortStableFunc(kept, func(a, b int) int { return byLength(in.Jobs[a], in.Jobs[b]) })
			return kept[:len(kept)-1]
		}),
		FewestJobs: 3, // two must be left after a drop to be out of order
	}, {
		Name:  "moore-sorts-by-length",
		Fault: "sorts by length, meaning due date",
		Solve: func(in model.Instance) model.Schedule {
			return thenTheRest(in, moore(in, sortedRows(in, byLength), shedLongest))
		},
		FewestJobs: 2,
	}, {
		Name:  "moore-exact-fit-is-late",
		Fault: "counts a job that ends on its due date as late",
		Solve: func(in model.Instance) model.Schedule {
			return thenTheRest(in, mooreKept(misread(in, func(j *model.Job) { j.D-- })))
		},
		FewestJobs: 2,
	}, {
		Name:       "moore-omits-tardy-jobs",
		Fault:      "returns the jobs on time, and leaves the others out",
		Solve:      func(in model.Instance) model.Schedule { return model.Order(mooreKept(in)...) },
		FewestJobs: 1, // one tardy job
	}, {
		Name:       "moore-int32-clock",
		Fault:      "adds up lengths in 32 bits",
		Solve:      mooreInt32Clock,
		FewestJobs: 2,
	}, {
		Name:  "moore-heap-skips-last-child",
		Fault: "its heap never looks at a right child in the last place",
		Solve: mooreBadHeap,
		// The first pop that leaves a right child needs four jobs. A fifth causes
		// the wrong pop, which leaves as many on time, and a sixth pays for it.
		FewestJobs: 6,
	}, {
		Name:  "moore-looks-back-16",
		Fault: "looks for the longest among the last 16 jobs only",
		Solve: mooreShedding(func(in model.Instance, kept []int) []int {
			from := max(0, len(kept)-16)
			i := from + longest(in, kept[from:])
			return slices.Delete(kept, i, i+1)
		}),
		FewestJobs: 18, // a wrong choice needs 17 jobs, and costs only a later one
	}, {
		Name:       "moore-job-mask",
		Fault:      "marks dropped jobs in a 64-bit mask",
		Solve:      mooreJobMask,
		FewestJobs: 65, // 64 rows fit
	}}
}

func mooreShedding(shed func(model.Instance, []int) []int) func(model.Instance) model.Schedule {
	return func(in model.Instance) model.Schedule {
		return thenTheRest(in, moore(in, sortedRows(in, byDue), shed))
	}
}

func mooreDropsAllLongest(in model.Instance) model.Schedule {
	var dropped []int
	kept := moore(in, sortedRows(in, byDue), func(in model.Instance, kept []int) []int {
		most := in.Jobs[kept[longest(in, kept)]].P
		var shorter []int
		for _, row := range kept {
			if in.Jobs[row].P == most {
				dropped = append(dropped, row)
			} else {
				shorter = append(shorter, row)
			}
		}
		return shorter
	})
	return model.Order(append(kept, dropped...)...)
}

func mooreInt32Clock(in model.Instance) model.Schedule {
	var kept []int
	var t int32
	for _, row := range sortedRows(in, byDue) {
		kept = append(kept, row)
		t += int32(in.Jobs[row].P)
		if int64(t) > in.Jobs[row].D {
			i := longest(in, kept)
			t -= int32(in.Jobs[kept[i]].P)
			kept = slices.Delete(kept, i, i+1)
		}
	}
	return thenTheRest(in, kept)
}

func mooreBadHeap(in model.Instance) model.Schedule {
	var heap []int
	longer := func(a, b int) bool { return in.Jobs[heap[a]].P > in.Jobs[heap[b]].P }
	push := func(row int) {
		heap = append(heap, row)
		for i := len(heap) - 1; i > 0 && longer(i, (i-1)/2); i = (i - 1) / 2 {
			heap[i], heap[(i-1)/2] = heap[(i-1)/2], heap[i]
		}
	}
	pop := func() int {
		top, n := heap[0], len(heap)-1
		heap[0], heap = heap[n], heap[:n]
		for i, child := 0, 1; child < n; i, child = child, 2*child+1 {
			if child+1 < n-1 && longer(child+1, child) {
				child++
			}
			if !longer(child, i) {
				break
			}
			heap[i], heap[child] = heap[child], heap[i]
		}
		return top
	}
	var kept []int
	var t int64
	for _, row := range sortedRows(in, byDue) {
		push(row)
		kept = append(kept, row)
		t += in.Jobs[row].P
		if t > in.Jobs[row].D {
			i := slices.Index(kept, pop())
			t -= in.Jobs[kept[i]].P
			kept = slices.Delete(kept, i, i+1)
		}
	}
	return thenTheRest(in, kept)
}

func mooreJobMask(in model.Instance) model.Schedule {
	var dropped uint64
	rows := sortedRows(in, byDue)
	moore(in, rows, func(in model.Instance, kept []int) []int {
		dropped |= 1 << kept[longest(in, kept)]
		return shedLongest(in, kept)
	})
	return thenTheRest(in, slices.DeleteFunc(rows, func(row int) bool { return dropped>>row&1 == 1 }))
}
