package report

import (
	"strings"

	"example.com/hiersched/fuzz"
	"example.com/hiersched/internal/explain"
	"example.com/hiersched/internal/jobjson"
	"example.com/hiersched/model"
)

func (s Schedule) weighted() bool { return s.Objective == fuzz.WeightedTardyJobs }

// Score measures a valid schedule under its objective or criterion.
func (s Schedule) Score() model.Score { return s.measure(s.Order, s.Starts) }

func (s Schedule) measure(order model.Schedule, starts []int64) model.Score {
	in, order, _ := s.Instance.WithIdle(order, starts)
	if !s.weighted() {
		return in.Measure(order, s.criterion())
	}
	var weight int64
	for slot := range in.Timeline(order) {
		if slot.Tardy > 0 { // idle time is never tardy, and has no weight to look up
			weight += slot.Tardy * s.Weights[slot.Job]
		}
	}
	return model.Score{ByLevel: []int64{weight}, Value: weight}
}

// Describe writes the part of a score that the objective compares, as "2" or "(1, 0) by level".
func (s Schedule) Describe(score model.Score) string {
	const mostLevels = 12
	if !s.Objective.Lexicographic() {
		return s.amount(score.Value)
	}
	var parts []string
	for _, n := range score.ByLevel[:min(len(score.ByLevel), mostLevels)] {
		parts = append(parts, s.amount(n))
	}
	if len(score.ByLevel) > mostLevels {
		parts = append(parts, "…")
	}
	return "(" + strings.Join(parts, ", ") + ") by level"
}

// measured names what a score counts.
func (s Schedule) measured() string {
	if s.weighted() {
		return "tardy weight"
	}
	return explain.Measure(s.criterion())
}

// unit returns an instance whose Scale is that of a score.
func (s Schedule) unit() model.Instance {
	switch {
	case s.weighted():
		return model.Instance{Scale: s.WeightScale}
	case s.criterion() == model.ByTardiness:
		return s.Instance
	}
	return model.Instance{}
}

func (s Schedule) amount(n int64) string { return s.unit().FormatTime(n) }

func (s Schedule) appendAmount(b []byte, key string, n int64) []byte {
	return jobjson.AppendTime(append(b, `,"`+key+`":`...), s.unit(), n)
}

func (s Schedule) appendLevels(b []byte, key string, score model.Score) []byte {
	b = append(b, `,"`+key+`":[`...)
	for i, n := range score.ByLevel {
		if i > 0 {
			b = append(b, ',')
		}
		b = jobjson.AppendTime(b, s.unit(), n)
	}
	return append(b, ']')
}
