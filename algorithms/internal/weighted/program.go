package weighted

import (
	"cmp"
	"math"
	"math/bits"
	"slices"

	"example.com/hiersched/algorithms/internal/reuse"
)

// A piece is some jobs of one row, which are on time or tardy together. A row is cut into
// a half, a quarter and so on, so that its pieces can make up any number of its jobs.
type piece struct {
	row            int
	copies         int64
	length, weight int64 // of all its jobs
}

func countPieces(jobs []Job) int {
	count := 0
	for _, j := range jobs {
		count += bits.Len64(uint64(j.Copies))
	}
	return count
}

// A program is the dynamic program of Lawler and Moore (1969), run from both ends: the
// forward front adds pieces from the first due date on, and the backward front from the last.
type program struct {
	pieces            []piece
	forward, backward front
	spare             []state
	widest            int64 // the most states in a front since the last release
	baseBytes         int64 // of the pieces and their cutoffs

	// The cutoffs of each front after it has added a piece: one for each relaxation, piece by piece.
	forwardCutoffs, backwardCutoffs []cutoff

	chosen []int64 // the result: the jobs on time in each row
	steps  int64   // that it took
}

// solve looks for a heaviest set of jobs that can be on time, provided that it weighs at
// least goal. The relaxations must be those of the jobs. If it finds one, it sets p.chosen.
func (p *program) solve(jobs []Job, relaxations []relaxation, goal int64, budget Budget) (weight int64, found bool, err error) {
	p.steps = 0
	p.baseBytes = int64(countPieces(jobs)) * (pieceBytes + 2*cutoffBytes*int64(len(relaxations)))
	if err := cmp.Or(budget.Spend(0), budget.Hold(p.baseBytes)); err != nil {
		return 0, false, err
	}
	p.cut(jobs)
	p.setCutoffs(jobs, relaxations, goal)
	p.forward.reset()
	p.backward.reset()
	horizon := lastDueDate(jobs)
	each := len(relaxations)
	for first, last := 0, len(p.pieces)-1; first <= last; {
		// The smaller front goes on, except that a short forward front is as cheap as any.
		const short = 64
		f, at, cutoffs := &p.forward, first, p.forwardCutoffs
		m := move{piece: p.pieces[at], limit: jobs[p.pieces[at].row].Due}
		if len(p.forward.states) <= max(len(p.backward.states), short) {
			first++
		} else {
			f, at, cutoffs = &p.backward, last, p.backwardCutoffs
			m = move{piece: p.pieces[at], wait: horizon - jobs[p.pieces[at].row].Due, limit: horizon}
			last--
		}
		if err := p.prepare(f, budget); err != nil {
			return 0, false, err
		}
		p.spare = f.extend(m, cutoffs[at*each:(at+1)*each], p.spare)
		if len(f.states) == 0 {
			return 0, false, nil
		}
	}
	weight, found = p.join(len(jobs), horizon, goal)
	return weight, found, nil
}

func lastDueDate(jobs []Job) int64 {
	if len(jobs) == 0 {
		return 0
	}
	return jobs[len(jobs)-1].Due
}

func (p *program) cut(jobs []Job) {
	p.pieces = p.pieces[:0]
	for row, j := range jobs {
		for left := j.Copies; left > 0; left /= 2 {
			copies := left - left/2
			p.pieces = append(p.pieces, piece{row: row, copies: copies, length: copies * j.Length, weight: copies * j.Weight})
		}
	}
}

// setCutoffs works out, for each piece, the most that the pieces on either side can add to a state.
func (p *program) setCutoffs(jobs []Job, relaxations []relaxation, goal int64) {
	each := len(relaxations)
	p.forwardCutoffs = reuse.Sized(p.forwardCutoffs, each*len(p.pieces))
	p.backwardCutoffs = reuse.Sized(p.backwardCutoffs, each*len(p.pieces))
	horizon := lastDueDate(jobs)
	for i := range relaxations {
		r := &relaxations[i]
		countTerm := whole(r.limit.price * r.limit.jobs)
		var later fixed      // the terms of the bound that come after this piece
		var shortPrice fixed // the price of the next due date that has one
		var shortBelow int64 // a lower load leaves slack there, even with every piece until then
		for at, piece := range slices.Backward(p.pieces) {
			j := jobs[piece.row]
			endsRow := at+1 == len(p.pieces) || p.pieces[at+1].row != piece.row
			price := r.prices[piece.row]
			nextPrice := price
			if endsRow {
				nextPrice = r.prices[piece.row+1]
			}
			p.forwardCutoffs[at*each+i] = cutoff{
				countPrice: r.limit.price,
				timePrice:  nextPrice,
				shortPrice: shortPrice,
				shortBelow: shortBelow,
				least:      whole(goal).minus(countTerm).minus(later),
			}

			if nextPrice != price {
				shortPrice, shortBelow = price.minus(nextPrice), j.Due
				later = later.plus(shortPrice.times(j.Due))
			}
			shortBelow = max(shortBelow-piece.length, 0)
			if profit := r.profit(piece.row, j); !profit.negative() {
				later = later.plus(profit.times(piece.copies))
			}

			// The earlier pieces end by this due date, so a backward state's load counts from there.
			earlier := r.bound.minus(later)
			p.backwardCutoffs[at*each+i] = cutoff{
				countPrice: r.limit.price,
				timePrice:  price,
				freeLoad:   horizon - j.Due,
				least:      whole(goal).minus(earlier).minus(price.times(j.Due)),
			}
		}
	}
}

// prepare pays for the next step of a front, and makes p.spare large enough for it.
func (p *program) prepare(f *front, budget Budget) error {
	needed := 2 * len(f.states) // each state with the piece and without it
	p.steps += int64(needed)
	if err := budget.Spend(needed); err != nil {
		return err
	}
	// A step may double a front. The two fronts and the spare each have room for that and a
	// quarter more, and the rest is for memory that the collector has yet to free.
	const copiesHeld = 10
	p.widest = max(p.widest, int64(len(f.states)))
	trails := p.forward.archived + p.backward.archived + int64(needed)
	bytes := p.baseBytes + copiesHeld*stateBytes*p.widest + trailBytes*trails
	if needed > math.MaxInt32/2 { // more than a trail can index
		bytes = math.MaxInt64
	}
	if err := budget.Hold(bytes); err != nil {
		return err
	}
	if needed > cap(p.spare) {
		p.spare = make([]state, 0, needed+needed/4)
	}
	return nil
}

// join finds the heaviest pair of a forward state and a backward state that starts after it ends.
func (p *program) join(rows int, horizon, goal int64) (weight int64, found bool) {
	var head, tail state
	tails := p.backward.states
	for _, s := range p.forward.states {
		for len(tails) > 0 && tails[len(tails)-1].load > horizon-s.load {
			tails = tails[:len(tails)-1]
		}
		if len(tails) == 0 {
			break
		}
		if t := tails[len(tails)-1]; !found || s.weight+t.weight > weight {
			head, tail, weight, found = s, t, s.weight+t.weight, true
		}
	}
	if !found || weight < goal {
		return 0, false
	}
	p.chosen = reuse.Zeroed(p.chosen, rows)
	choose := func(at int) { p.chosen[p.pieces[at].row] += p.pieces[at].copies }
	p.forward.trace(head, choose)
	p.backward.trace(tail, func(number int) { choose(len(p.pieces) - 1 - number) })
	return weight, true
}

// release gives up the memory of a large search, which the next call is unlikely to need.
func (p *program) release() {
	const kept = 1 << 12
	if p.widest > kept {
		p.forward, p.backward, p.spare = front{}, front{}, nil
	}
	p.widest = 0
}
