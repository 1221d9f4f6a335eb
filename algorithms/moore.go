package algorithms

// A pile is some jobs of one length.
type pile struct {
	length, copies int64
	place          int32
}

// A heap of piles has the longest on top.
type heap []pile

func (h *heap) push(p pile) {
	*h = append(*h, p)
	piles, i := *h, len(*h)-1
	for ; i > 0 && piles[(i-1)/2].length < p.length; i = (i - 1) / 2 {
		piles[i] = piles[(i-1)/2]
	}
	piles[i] = p
}

func (h *heap) pop() {
	piles := *h
	n := len(piles) - 1
	p, i := piles[n], 0
	for child := 1; child < n; child = 2*i + 1 {
		if piles[child+1].length > piles[child].length {
			child++
		}
		if piles[child].length <= p.length {
			break
		}
		piles[i], i = piles[child], child
	}
	piles[i] = p
	*h = piles[:n]
}

// A moore is the state of Moore's algorithm. It holds a largest set of the jobs so far that can all be on time,
// and among those one with the least total length.
type moore struct {
	kept        heap
	load, count int64
}

func (m *moore) reset() { *m = moore{kept: m.kept[:0]} }

// offer adds some jobs, and then drops the longest until the rest fit. Their due date must not be negative, or
// earlier than that of the previous call.
func (m *moore) offer(p pile, due int64) {
	if p.length > due || p.copies == 0 {
		return
	}
	m.kept.push(p)
	m.load += p.length * p.copies
	m.count += p.copies
	for m.load > due {
		top := &m.kept[0]
		drop := top.copies
		if drop > 1 {
			drop = min(drop, (m.load-due-1)/top.length+1)
		}
		m.load -= drop * top.length
		m.count -= drop
		top.copies -= drop
		if top.copies == 0 {
			m.kept.pop()
		}
	}
}

// keep adds the copies kept to chosen, by place.
func (m *moore) keep(chosen []int64) {
	for _, p := range m.kept {
		chosen[p.place] += p.copies
	}
}
