package model

import (
	"cmp"
	"fmt"
	"slices"
	"strings"
)

// A Criterion says what counts as a gain or a harm for a job, and so which schedules are feasible.
type Criterion string

// The two criteria. Under either, a schedule is feasible if no tardy job could
// gain without harm to a job of its own or a more dominant level.
const (
	ByTardiness Criterion = "tardiness"  // a job is judged by how late it is (Definition 2.1)
	ByTardyJobs Criterion = "tardy-jobs" // a job is judged by whether it is late (Definition 2.2)
)

// Criteria lists the criteria.
func Criteria() []Criterion { return []Criterion{ByTardiness, ByTardyJobs} }

// Validate reports a criterion that is not one of [Criteria].
func (c Criterion) Validate() error {
	if c != ByTardiness && c != ByTardyJobs {
		return fmt.Errorf("unknown criterion %q; use one of %v", string(c), Criteria())
	}
	return nil
}

// An Objective is what a solver minimizes over the feasible schedules.
type Objective string

// The four objectives.
const (
	LexTardiness Objective = "lex-tardiness"  // maximum tardiness, level by level
	MaxTardiness Objective = "max-tardiness"  // maximum tardiness of any job
	LexTardyJobs Objective = "lex-tardy-jobs" // tardy jobs, level by level
	TardyJobs    Objective = "tardy-jobs"     // tardy jobs in total
)

// Objectives lists the objectives.
func Objectives() []Objective {
	return []Objective{LexTardiness, MaxTardiness, LexTardyJobs, TardyJobs}
}

// Validate reports an objective that is not one of [Objectives].
func (o Objective) Validate() error {
	if slices.Contains(Objectives(), o) {
		return nil
	}
	has := func(word string) bool { return strings.Contains(strings.ToLower(string(o)), word) }
	if has("tardiness") && (has("tot") || has("sum") || has("weighted")) {
		return fmt.Errorf("unknown objective %q: total tardiness is not supported", string(o))
	}
	return fmt.Errorf("unknown objective %q; use one of %v", string(o), Objectives())
}

// Criterion returns the criterion that decides which schedules are feasible for the objective.
func (o Objective) Criterion() Criterion {
	if o == LexTardiness || o == MaxTardiness {
		return ByTardiness
	}
	return ByTardyJobs
}

// Lexicographic reports whether the objective compares scores level by level.
func (o Objective) Lexicographic() bool { return o == LexTardiness || o == LexTardyJobs }

// Compare returns -1, 0 or +1 as score a is better than, as good as or worse than b.
func (o Objective) Compare(a, b Score) int {
	if o.Lexicographic() {
		return slices.Compare(a.ByLevel, b.ByLevel)
	}
	return cmp.Compare(a.Value, b.Value)
}

// A Score measures a schedule under a criterion.
type Score struct {
	ByLevel []int64 // maximum tardiness in ticks, or tardy jobs, for each level present, dominant first
	Value   int64   // their maximum for tardiness, their sum for tardy jobs
}

// Measure returns the score of a valid schedule.
func (in Instance) Measure(s Schedule, c Criterion) Score {
	var score Score
	in.MeasureInto(&score, s, c)
	return score
}

// MeasureInto is [Instance.Measure] reusing the memory of an earlier score.
func (in Instance) MeasureInto(score *Score, s Schedule, c Criterion) {
	var few [512]int
	levels := in.AppendLevels(few[:0])
	byLevel := slices.Grow(score.ByLevel[:0], len(levels))[:len(levels)]
	clear(byLevel)
	var value int64
	tardiness := c == ByTardiness
	for slot := range in.Timeline(s) {
		if slot.Tardy == 0 {
			continue
		}
		r := Rank(levels, in.Jobs[slot.Job].Level)
		if tardiness {
			byLevel[r] = max(byLevel[r], slot.Tardiness)
			value = max(value, slot.Tardiness)
		} else {
			byLevel[r] += slot.Tardy
			value += slot.Tardy
		}
	}
	*score = Score{ByLevel: byLevel, Value: value}
}

// A Solution is a feasible schedule with its score.
type Solution struct {
	Order Schedule
	Score
	Optimal bool  // the score is proved to be the best
	Bound   int64 // no optimal schedule has a lower Value; equal to Value when Optimal
}

// A Violation shows that a schedule is infeasible.
type Violation struct {
	Job     int      // the row of a tardy job that could gain
	Witness Schedule // a schedule in which it does, harming no job of its own or a more dominant level
}
