package second

import (
	"cmp"
	"math/bits"
	"slices"

	"example.com/hiersched/model"
)

// finishSort is an insertion sort by due date that moves no row more than reach places.
func finishSort(in model.Instance, rows []int, reach int) model.Schedule {
	for i := range rows {
		for at := i; at > max(0, i-reach) && in.Jobs[rows[at]].D < in.Jobs[rows[at-1]].D; at-- {
			rows[at], rows[at-1] = rows[at-1], rows[at]
		}
	}
	return model.Order(rows...)
}

// introsortWithoutHeap leaves short ranges to a last pass of insertion. At its limit of
// depth it leaves long ranges too, where it should turn to heapsort.
func introsortWithoutHeap(in model.Instance) model.Schedule {
	const short = 16
	var split func(rows []int, depth int)
	split = func(rows []int, depth int) {
		if len(rows) <= short || depth == 0 {
			return
		}
		pivot := in.Jobs[rows[len(rows)/2]].D
		var before, equal, after []int
		for _, row := range rows {
			switch due := in.Jobs[row].D; {
			case due < pivot:
				before = append(before, row)
			case due == pivot:
				equal = append(equal, row)
			default:
				after = append(after, row)
			}
		}
		copy(rows, slices.Concat(before, equal, after))
		split(rows[:len(before)], depth-1)
		split(rows[len(rows)-len(after):], depth-1)
	}
	rows := rowsOf(in)
	split(rows, 2*bits.Len(uint(len(rows))))
	return finishSort(in, rows, short)
}

// evenBuckets spreads the jobs over as many buckets as there are jobs, and assumes that no
// bucket then holds more than 32.
func evenBuckets(in model.Instance) model.Schedule {
	earliest, latest := in.Jobs[0].D, in.Jobs[0].D
	for _, job := range in.Jobs {
		earliest, latest = min(earliest, job.D), max(latest, job.D)
	}
	width := (latest-earliest)/int64(len(in.Jobs)) + 1
	rows := sortedBy(in, func(row int) int64 { return (in.Jobs[row].D - earliest) / width })
	return finishSort(in, rows, 32)
}

// moore is Moore's algorithm over a priority queue. push adds a row to the queue, and pop
// removes and returns the longest.
func moore(in model.Instance, push func(row int), pop func() int) model.Schedule {
	chosen := make([]bool, len(in.Jobs))
	var end int64
	for _, row := range byDue(in) {
		push(row)
		chosen[row] = true
		end += in.Jobs[row].P
		if end > in.Jobs[row].D {
			longest := pop()
			chosen[longest] = false
			end -= in.Jobs[longest].P
		}
	}
	return chosenFirst(in, chosen)
}

// A queue holds rows in ascending order of a priority.
type queue[K cmp.Ordered] struct {
	rows     []int
	priority func(row int) K
}

func (q *queue[K]) push(row int) {
	at := len(q.rows)
	for at > 0 && q.priority(q.rows[at-1]) > q.priority(row) {
		at--
	}
	q.rows = slices.Insert(q.rows, at, row)
}

func (q *queue[K]) pop() int {
	row := q.rows[len(q.rows)-1]
	q.rows = q.rows[:len(q.rows)-1]
	return row
}

// singlePrecisionQueue keeps its priorities as float32, which cannot tell long jobs apart.
func singlePrecisionQueue(in model.Instance) model.Schedule {
	q := queue[float32]{priority: func(row int) float32 { return float32(in.Jobs[row].P) }}
	return moore(in, q.push, q.pop)
}

// sixteenLongest remembers only the 16 longest jobs, as if no other could ever be dropped.
func sixteenLongest(in model.Instance) model.Schedule {
	q := queue[int64]{priority: func(row int) int64 { return in.Jobs[row].P }}
	push := func(row int) {
		q.push(row)
		q.rows = q.rows[max(0, len(q.rows)-16):]
	}
	return moore(in, push, q.pop)
}
