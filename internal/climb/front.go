package climb

import (
	"cmp"
	"slices"
	"sync"

	"example.com/hiersched/corpus"
)

// States is the number of states that a dynamic program over the jobs in EDD order
// makes, if it keeps those that no other beats in both load and worth.
func States(c corpus.Case, limit int64) (effort, cost int64) {
	_, states := front(c, nil, limit)
	return measured(states, states, limit)
}

// Front is large if the way to the optimum runs far from both ends of that program's
// Pareto front, so that a front cut short at either end loses it.
func Front(c corpus.Case, limit int64) (effort, cost int64) {
	best, states := front(c, nil, limit)
	return measured(int64(best.lighter+1)*int64(best.heavier+1), states, limit)
}

// GreedyLoss grows first with the fewest of greedy's jobs that an optimum gives up.
// Greedy takes each job that fits, by worth and then by length.
func GreedyLoss(c corpus.Case, limit int64) (effort, cost int64) {
	jobs, worth := c.Instance.Jobs, worths(c)
	room, chosen, count := newRoom(c), make([]bool, len(jobs)), int32(0)
	for _, row := range rowsBy(c, func(a, b int) int {
		return cmp.Or(cmp.Compare(worth[b], worth[a]), cmp.Compare(jobs[a].P, jobs[b].P))
	}) {
		if chosen[row] = room.fits(row); chosen[row] {
			room.add(row, jobs[row].P)
			count++
		}
	}
	best, states := front(c, chosen, limit)
	return measured(int64(count-best.shared), states+int64(len(jobs)*len(jobs)/4), limit)
}

func measured(effort, cost, limit int64) (int64, int64) {
	if cost > limit {
		return -1, cost
	}
	return effort, cost
}

// worths returns the weights of a case, or else ones by which each job outweighs all
// those of lower levels.
func worths(c corpus.Case) []float64 {
	jobs := c.Instance.Jobs
	worth := make([]float64, len(jobs))
	if c.Weights != nil {
		for row, w := range c.Weights {
			worth[row] = float64(w)
		}
		return worth
	}
	var w, below float64
	level := 0
	for _, row := range rowsBy(c, func(a, b int) int { return cmp.Compare(jobs[b].Level, jobs[a].Level) }) {
		if jobs[row].Level != level {
			w, level = below+1, jobs[row].Level
		}
		worth[row], below = w, below+w
	}
	return worth
}

// A state is a set of jobs that can all be on time.
type state struct {
	load             int64
	worth            float64
	shared           int32 // of its jobs, how many are favoured
	lighter, heavier int32 // the most states that were ever on either side of it
}

var fronts = sync.Pool{New: func() any { return new([2][]state) }}

// front returns the best state, with ties to the one with the most favoured rows, and
// how many states there were. It stops once they are more than limit.
func front(c corpus.Case, favoured []bool, limit int64) (best state, states int64) {
	jobs, worth := c.Instance.Jobs, worths(c)
	memory := fronts.Get().(*[2][]state)
	now, next := memory[0], memory[1] // rising in both load and worth
	now = append(now[:0], state{})
	defer func() {
		*memory = [2][]state{now, next}
		fronts.Put(memory)
	}()
	keep := func(s state) {
		if last := len(next) - 1; last < 0 {
			next = append(next, s)
		} else if s.worth > next[last].worth || s.worth == next[last].worth && s.shared > next[last].shared {
			if s.load == next[last].load {
				next = next[:last]
			}
			next = append(next, s)
		}
	}
	for _, row := range rowsBy(c, func(a, b int) int { return cmp.Compare(jobs[a].D, jobs[b].D) }) {
		without := now
		next = slices.Grow(next[:0], 2*len(now))
		for _, s := range now {
			if s.load += jobs[row].P; s.load > jobs[row].D {
				break
			}
			for ; len(without) > 0 && without[0].load <= s.load; without = without[1:] {
				keep(without[0])
			}
			if s.worth += worth[row]; favoured != nil && favoured[row] {
				s.shared++
			}
			keep(s)
		}
		for _, s := range without {
			keep(s)
		}
		for i := range next {
			next[i].lighter, next[i].heavier = max(next[i].lighter, int32(i)), max(next[i].heavier, int32(len(next)-1-i))
		}
		now, next = next, now
		if states += int64(len(now)); states > limit {
			break
		}
	}
	return now[len(now)-1], states
}
