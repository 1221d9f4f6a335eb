package catalogue

import (
	"context"
	"slices"

	"example.com/hiersched/algorithms"
	"example.com/hiersched/internal/exact"
	"example.com/hiersched/internal/tools/designs"
	"example.com/hiersched/model"
)

func onHardInstances() []Entry {
	lex, total := model.LexTardyJobs, model.TardyJobs
	return []Entry{{
		Name: "front-keeps-best-512", Fault: "keeps the 512 best states of its Pareto front",
		Objective: lex, MaxJobs: 60,
		Solve: designs.Front{Trim: func(f []designs.State) []designs.State { return f[max(len(f)-512, 0):] }}.Solve,
	}, {
		Name: "front-keeps-lightest-200", Fault: "keeps the 200 lightest states of its Pareto front",
		Objective: lex, MaxJobs: 16,
		Solve: designs.Front{Trim: func(f []designs.State) []designs.State { return f[:min(len(f), 200)] }}.Solve,
	}, {
		Name: "front-thinned-at-4096", Fault: "drops every other state of a front of over 4,096",
		Objective: lex, MaxJobs: 64, Solve: designs.Front{Trim: thinned}.Solve,
	}, {
		Name: "front-links-in-16-bits", Fault: "links its table of choices by 16-bit indexes",
		Objective: lex, MaxJobs: 50, Solve: designs.Front{Trim: bounded, Link: func(i int) int { return int(uint16(i)) }}.Solve,
	}, {
		Name: "lex-stops-at-2000-nodes", Fault: "returns the best so far after 2,000 nodes",
		Objective: lex, MaxJobs: 16, Solve: cappedBranching(true, 2000),
	}, {
		Name: "total-stops-at-100000-nodes", Fault: "up to 22 jobs, returns the best so far after 100,000 nodes",
		Objective: total, Solve: upTo(22, cappedBranching(false, 100_000), fewestTardyJobs),
	}, {
		Name: "five-refusals", Fault: "leaves out at most five jobs that fit",
		Objective: lex, MaxJobs: 14,
		Solve: designs.Branching{Lex: true, Prune: func(_, refusals int, _ []int64) bool { return refusals > 5 }}.Solve,
	}, {
		Name: "memo-by-total-room", Fault: "takes two nodes of one depth for the same if their rooms have the same sum and end",
		Objective: total, MaxJobs: 12, Solve: memoByTotalRoom,
	}, {
		Name: "keeps-24-ways", Fault: "keeps 24 of the optimal ways to place the levels so far",
		Objective: lex, MaxJobs: 13, Solve: designs.Rooms{Lex: true, Most: 24}.Solve,
	}, {
		Name: "more-room-is-better", Fault: "drops a way if another has more room and more jobs, though room can force a long job in",
		Objective: total, MaxJobs: 11,
		Solve: designs.Rooms{Beats: func(a, b designs.Way) bool {
			return a.Count == b.Count && slices.Equal(a.Room, b.Room) || a.Count > b.Count && roomier(a.Room, b.Room)
		}}.Solve,
	}, {
		Name: "tighter-is-better", Fault: "drops a way if another has less room and two more jobs",
		Objective: total, MaxJobs: 11,
		Solve: designs.Rooms{Beats: func(a, b designs.Way) bool {
			return a.Count >= b.Count && slices.Equal(a.Room, b.Room) || a.Count > b.Count+1 && roomier(b.Room, a.Room)
		}}.Solve,
	}, {
		Name: "rooms-compared-at-three-dates", Fault: "compares two ways by their room at three due dates, and in sum",
		Objective: lex, MaxJobs: 11,
		Solve: designs.Rooms{Lex: true, Beats: func(a, b designs.Way) bool {
			digest := func(room []int64) []int64 {
				return []int64{room[0], room[len(room)/2], room[len(room)-1], exact.Sum(room)}
			}
			return roomier(digest(a.Room), digest(b.Room))
		}}.Solve,
	}, {
		Name: "gives-up-twelve", Fault: "looks no further than twelve exchanges from the greedy schedule",
		Objective: lex, MaxJobs: 40, Solve: nearGreedy(12),
	}, {
		Name: "lex-within-100000-steps", Fault: "gives the reference 100,000 steps, and ignores its error",
		Objective: lex, Solve: withinWork(lex, 100_000),
	}, {
		Name: "total-within-500000-steps", Fault: "gives the reference 500,000 steps, and ignores its error",
		Objective: total, Solve: withinWork(total, 500_000),
	}}
}

func roomier(a, b []int64) bool {
	return slices.EqualFunc(a, b, func(x, y int64) bool { return x >= y })
}

// bounded keeps a program with no other limit from taking all memory.
func bounded(front []designs.State) []designs.State { return front[max(len(front)-1<<16, 0):] }

func thinned(front []designs.State) []designs.State {
	if len(front) <= 4096 {
		return front
	}
	var kept []designs.State
	for i := (len(front) - 1) % 2; i < len(front); i += 2 {
		kept = append(kept, front[i])
	}
	return kept
}

func cappedBranching(lex bool, most int) func(model.Instance) model.Schedule {
	return func(in model.Instance) model.Schedule {
		nodes := 0
		return designs.Branching{Lex: lex, Prune: func(int, int, []int64) bool { nodes++; return nodes > most }}.Solve(in)
	}
}

func memoByTotalRoom(in model.Instance) model.Schedule {
	seen := map[[4]int64]bool{}
	return designs.Branching{Prune: func(depth, refusals int, room []int64) bool {
		key := [4]int64{int64(depth), int64(refusals), room[len(room)-1]}
		for _, r := range room {
			key[3] += r
		}
		defer func() { seen[key] = true }()
		return seen[key]
	}}.Solve(in)
}

// nearGreedy stands for a local search: it returns the optimum only if that gives up
// few of greedy's jobs. Of optima that tie it takes the one nearest to greedy.
func nearGreedy(exchanges int) func(model.Instance) model.Schedule {
	return func(in model.Instance) model.Schedule {
		greedy := shortestFirst(in)
		weights := levelWeights(in, dominating)
		for row := range weights {
			weights[row] *= 64
			if weights[row] > 1<<46 {
				return lexTardyJobs(in)
			}
		}
		chosen, _ := splitByTardy(in, greedy)
		for _, row := range chosen {
			weights[row]++
		}
		best := heaviestOnTime(in, weights, 0)
		kept, _ := splitByTardy(in, best)
		if len(slices.DeleteFunc(chosen, func(row int) bool { return slices.Contains(kept, row) })) > exchanges {
			return greedy
		}
		return best
	}
}

func withinWork(o model.Objective, work int64) func(model.Instance) model.Schedule {
	return func(in model.Instance) model.Schedule {
		solution, _ := algorithms.SolveWithin(context.Background(), in, o, algorithms.Limits{Work: work})
		return solution.Order
	}
}
