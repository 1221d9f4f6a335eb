package heldout

import (
	"cmp"
	"math"
	"slices"
	"strconv"

	"example.com/hiersched/model"
)

func lexTardiness() []plan {
	return []plan{
		{name: "comb-one-pass", build: ranked(combSort),
			fault: "its comb sort ends after one pass with a gap of 1"},
		{name: "float-priority", build: ranked(floatPriority),
			fault: "joins level and due date in one float64, which rounds close due dates together"},
		{name: "signed-byte-rank", build: ranked(byteRanks),
			fault: "keeps the rank of a level in an int8"},
		{name: "memo-without-levels", build: rememberLast,
			fault: "repeats its last answer if the lengths and due dates are the same, whatever the levels"},
		{name: "short-lookback", build: solver(lookBack),
			fault: "looks only 64 places back for a job that could make way"},
		{name: "unchecked-seam", build: ranked(skipIfSorted),
			fault: "tests for sorted input in blocks of 16, and never across two blocks"},
	}
}

func maxTardiness() []plan {
	return []plan{
		{name: "levels-as-text", build: ranked(textLevels),
			fault: "orders levels by labels padded to two digits"},
		{name: "shared-arena", build: ranked(arenaBuckets),
			fault: "cuts its buckets from one array with no cap, so a full one grows into the next"},
		{name: "common-factor", build: ranked(scaledDown),
			fault: "divides long instances by the common factor of the lengths, and so ties due dates that differ"},
		{name: "level-mask", build: solver(levelMask),
			fault: "keeps the ranks of the levels left in one 64-bit word"},
		{name: "batch-rounding", build: solver(inBatches),
			fault: "places one copy too many of a long run of identical jobs when their length divides the overrun"},
	}
}

// ranked is the design that fills from the end, with its own way to sort the rows
// by level and then by due date.
func ranked(rank func(in model.Instance, faulty bool) []int) design {
	return solver(func(in model.Instance, faulty bool) model.Schedule { return fillFromEnd(in, rank(in, faulty)) })
}

// fillFromEnd places last a job that is on time there, or else the last in ranking.
func fillFromEnd(in model.Instance, ranking []int) model.Schedule {
	placed := make([]bool, len(in.Jobs))
	last := func(rows *[]int) int {
		for placed[(*rows)[len(*rows)-1]] {
			*rows = (*rows)[:len(*rows)-1]
		}
		return (*rows)[len(*rows)-1]
	}
	order, edd, t := allRows(in), sorted(in, byDue), in.Length()
	for i := range slices.Backward(order) {
		row := last(&edd)
		if in.Jobs[row].D < t {
			row = last(&ranking)
		}
		order[i], placed[row] = row, true
		t -= in.Jobs[row].P
	}
	return model.Order(order...)
}

func combSort(in model.Instance, faulty bool) []int {
	rows := allRows(in)
	for gap, again := len(rows), true; again; {
		gap = max(1, gap*10/13)
		again = gap > 1
		for i := gap; i < len(rows); i++ {
			if byLevel(in.Jobs[rows[i-gap]], in.Jobs[rows[i]]) > 0 {
				rows[i-gap], rows[i] = rows[i], rows[i-gap]
				again = again || !faulty
			}
		}
	}
	return rows
}

func floatPriority(in model.Instance, faulty bool) []int {
	earliest, latest := dueRange(in)
	step := 2 * float64(latest-earliest+1)
	priority := func(j model.Job) float64 { return float64(float64(j.Level)*step) + float64(j.D-earliest) }
	return sorted(in, func(a, b model.Job) int {
		return cmp.Or(cmp.Compare(priority(a), priority(b)), either(faulty, 0, byDue(a, b)))
	})
}

func byteRanks(in model.Instance, faulty bool) []int {
	levels := in.Levels()
	rank := func(j model.Job) int {
		r := model.Rank(levels, j.Level)
		return either(faulty, int(int8(r)), r)
	}
	return sorted(in, func(a, b model.Job) int { return cmp.Or(rank(a)-rank(b), byDue(a, b)) })
}

func rememberLast(faulty bool) program {
	var jobs []model.Job
	var answer model.Schedule
	same := func(a, b model.Job) bool { return a.P == b.P && a.D == b.D && (faulty || a.Level == b.Level) }
	return func(in model.Instance) model.Schedule {
		if !slices.EqualFunc(jobs, in.Jobs, same) {
			jobs, answer = slices.Clone(in.Jobs), fillFromEnd(in, sorted(in, byLevel))
		}
		return slices.Clone(answer)
	}
}

func textLevels(in model.Instance, faulty bool) []int {
	labels := map[int]string{}
	for _, level := range in.Levels() {
		labels[level] = strconv.Itoa(level)
		for len(labels[level]) < either(faulty, 2, 19) {
			labels[level] = "0" + labels[level]
		}
	}
	return sorted(in, func(a, b model.Job) int {
		return cmp.Or(cmp.Compare(labels[a.Level], labels[b.Level]), byDue(a, b))
	})
}

func arenaBuckets(in model.Instance, faulty bool) []int {
	const size = 64
	levels := in.Levels()
	arena, buckets := make([]int, size*len(levels)), make([][]int, len(levels))
	for r := range buckets {
		buckets[r] = arena[size*r : size*r : either(faulty, len(arena), size*(r+1))]
	}
	for _, row := range sorted(in, byDue) {
		r := model.Rank(levels, in.Jobs[row].Level)
		buckets[r] = append(buckets[r], row)
	}
	return slices.Concat(buckets...)
}

func scaledDown(in model.Instance, faulty bool) []int {
	factor := int64(1)
	if in.Length() > math.MaxInt32 {
		factor = 0
		for _, j := range in.Jobs {
			for p := j.P; p != 0; {
				factor, p = p, factor%p
			}
		}
	}
	return sorted(in, func(a, b model.Job) int {
		return cmp.Or(a.Level-b.Level, cmp.Compare(a.D/factor, b.D/factor), either(faulty, 0, byDue(a, b)))
	})
}

func skipIfSorted(in model.Instance, faulty bool) []int {
	for from := 0; from < len(in.Jobs); from += 16 {
		if !slices.IsSortedFunc(in.Jobs[from:min(len(in.Jobs), from+either(faulty, 16, 17))], byLevel) {
			return sorted(in, byLevel)
		}
	}
	return allRows(in)
}
