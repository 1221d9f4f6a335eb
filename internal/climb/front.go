package climb

import (
	"cmp"
	"slices"
	"sync"

	"example.com/hiersched/corpus"
)

// States is the number of states that a dynamic program over the jobs in EDD order makes, if it keeps the Pareto
// front: the sets that no other beats in both load and worth.
func States(c corpus.Case, limit int64) (effort, cost int64) {
	states := countStates(c, func(states, _, _ int64) bool { return states > limit })
	return measured(states, states, limit)
}

// FrontsExceed reports whether [States] is likely to be above a limit. It is much faster, since
// it stops once the front is so wide that the remaining jobs would take it there.
func FrontsExceed(c corpus.Case, limit int64) (exceed bool) {
	if statesBound(c, limit) <= limit {
		return false
	}
	countStates(c, func(states, width, jobsLeft int64) bool {
		exceed = states+width*jobsLeft > limit
		return exceed
	})
	return exceed
}

// statesBound returns a bound on [States], or a number above limit. A front has at most one
// state for each load, and one for each combination of the numbers of jobs of each worth.
func statesBound(c corpus.Case, limit int64) (states int64) {
	jobs, worth := c.Instance.Jobs, worths(c)
	counts := map[float64]int64{}
	combinations := 1.0
	var load int64
	for _, row := range rowsByDue(c) {
		counts[worth[row]]++
		count := float64(counts[worth[row]])
		combinations = combinations * (count + 1) / count
		load = max(load, min(load+jobs[row].P, jobs[row].D))
		states += int64(min(combinations, float64(load), float64(limit))) + 1
	}
	return states
}

// A pair is the load and the worth of a set of jobs.
type pair struct {
	load  int64
	worth float64
}

var pairFronts = sync.Pool{New: func() any { return new([2][]pair) }}

// countStates is [front] for a caller that needs only the number of states. After each job it
// asks whether to stop.
func countStates(c corpus.Case, stop func(states, width, jobsLeft int64) bool) (states int64) {
	jobs, worth := c.Instance.Jobs, worths(c)
	memory := pairFronts.Get().(*[2][]pair)
	defer pairFronts.Put(memory)
	memory[0] = append(memory[0][:0], pair{})
	for done, row := range rowsByDue(c) {
		next := addJob(memory[1], memory[0], pair{jobs[row].P, worth[row]}, jobs[row].D)
		memory[0], memory[1] = next, memory[0]
		states += int64(len(next))
		if stop(states, int64(len(next)), int64(len(jobs)-done-1)) {
			break
		}
	}
	return states
}

// addJob merges a front with the sets that also take a job, in the memory of next.
func addJob(next, front []pair, job pair, due int64) []pair {
	next = slices.Grow(next[:0], 2*len(front))[:2*len(front)]
	next[0] = front[0]
	last := 0
	keep := func(p pair) {
		if p.worth > next[last].worth {
			if p.load != next[last].load {
				last++
			}
			next[last] = p
		}
	}
	without := 1
	for _, p := range front {
		with := pair{p.load + job.load, p.worth + job.worth}
		if with.load > due {
			break
		}
		for ; without < len(front) && front[without].load <= with.load; without++ {
			keep(front[without])
		}
		keep(with)
	}
	for _, p := range front[without:] {
		keep(p)
	}
	return next[:last+1]
}

func rowsByDue(c corpus.Case) []int {
	return rowsBy(c, func(a, b int) int { return cmp.Compare(c.Instance.Jobs[a].D, c.Instance.Jobs[b].D) })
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
	return lossOfGreedy(c, worths(c), limit)
}

// DensityLoss is [GreedyLoss] for the greedy rule that goes by worth for each tick.
func DensityLoss(c corpus.Case, limit int64) (effort, cost int64) {
	density := worths(c)
	for row, j := range c.Instance.Jobs {
		density[row] /= float64(j.P)
	}
	return lossOfGreedy(c, density, limit)
}

func lossOfGreedy(c corpus.Case, priority []float64, limit int64) (effort, cost int64) {
	jobs := c.Instance.Jobs
	room, chosen, count := newRoom(c), make([]bool, len(jobs)), int32(0)
	for _, row := range rowsBy(c, func(a, b int) int {
		return cmp.Or(cmp.Compare(priority[b], priority[a]), cmp.Compare(jobs[a].P, jobs[b].P))
	}) {
		chosen[row] = room.fits(row)
		if chosen[row] {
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
	for _, row := range rowsByDue(c) {
		without := now
		next = slices.Grow(next[:0], 2*len(now))
		for _, s := range now {
			s.load += jobs[row].P
			if s.load > jobs[row].D {
				break
			}
			for ; len(without) > 0 && without[0].load <= s.load; without = without[1:] {
				keep(without[0])
			}
			s.worth += worth[row]
			if favoured != nil && favoured[row] {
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
		states += int64(len(now))
		if states > limit {
			break
		}
	}
	return now[len(now)-1], states
}
