package algorithms

import "slices"

// An outlook answers, as the steps go by: how late may the steps still to come
// start, if k of their jobs are to be on time?
//
// It is Moore's algorithm run backwards. The answer is concave in k, so it is kept
// as a time less the k smallest of a bag of decrements. The backward run logs its
// changes to the bag, and going forwards undoes them.
type outlook struct {
	start int64
	bag   bag
	log   []pile
	marks []mark // one for each step, last step first
	heap  heap   // of negated decrements, so that the smallest is on top
}

// A mark is the state before a step was added.
type mark struct {
	logged int
	start  int64
}

// build prepares the outlook before the first of the steps. No load exceeds total.
func (o *outlook) build(steps []step, total int64) {
	o.start, o.log, o.marks, o.heap = total, o.log[:0], o.marks[:0], o.heap[:0]
	for _, s := range slices.Backward(steps) {
		o.marks = append(o.marks, mark{len(o.log), o.start})
		// An earlier due date absorbs the smallest decrements.
		for over := o.start - s.due; over > 0 && len(o.heap) > 0; {
			length, copies := -o.heap[0].length, o.heap[0].copies
			o.heap.pop()
			o.log = append(o.log, pile{length: length, copies: -copies})
			absorbed := min(copies, over/length)
			o.add(0, absorbed)
			over -= absorbed * length
			if absorbed < copies {
				o.add(length-over, 1)
				o.add(length, copies-absorbed-1)
				over = 0
			}
		}
		o.start = s.due
		o.add(s.length, s.copies)
	}
	o.bag.lengths = o.bag.lengths[:0]
	for _, change := range o.log {
		o.bag.lengths = append(o.bag.lengths, change.length)
	}
	o.bag.prepare()
	for _, change := range o.log {
		o.bag.add(change.length, change.copies)
	}
}

func (o *outlook) add(decrement, copies int64) {
	if copies == 0 {
		return
	}
	o.log = append(o.log, pile{length: decrement, copies: copies})
	if decrement > 0 {
		o.heap.push(pile{length: -decrement, copies: copies})
	}
}

// pass moves past the next step.
func (o *outlook) pass() {
	m := o.marks[len(o.marks)-1]
	for _, change := range o.log[m.logged:] {
		o.bag.add(change.length, -change.copies)
	}
	o.start, o.log, o.marks = m.start, o.log[:m.logged], o.marks[:len(o.marks)-1]
}

// latest returns the latest start for k more jobs on time; negative if there is none.
func (o *outlook) latest(k int64) int64 {
	switch {
	case k <= 0:
		return o.start
	case k > o.bag.all.count:
		return -1
	}
	total, _, _ := o.bag.shortest(k)
	return o.start - total
}
