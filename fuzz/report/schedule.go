package report

import (
	"cmp"
	"fmt"
	"io"
	"strconv"

	"example.com/hiersched/internal/explain"
	"example.com/hiersched/internal/jobjson"
	"example.com/hiersched/model"
)

// A Schedule is an order that was solved for or checked, with what is known of it.
// Writing one whose instance, order, criterion or witness is not valid is an error.
type Schedule struct {
	Name       string // of the instance
	Instance   model.Instance
	Order      model.Schedule
	Criterion  model.Criterion // not needed if Objective is set
	Objective  model.Objective // empty if the order was only checked
	Algorithm  string
	Optimal    bool             // proved to be
	Suboptimal bool             // a better feasible schedule is known
	Bound      *int64           // a proved lower bound on the value, if a solve stopped early
	Note       string           // a sentence for people
	Violation  *model.Violation // nil if the order is feasible
	Replay     string           // a shell command that shows it again

	Starts      []int64        // of each run of Order, if the machine stands idle
	Weights     []int64        // one for each row, if the objective is weighted-tardy-jobs
	WeightScale int64          // a weight is shown divided by this; 0 means 1
	Given       bool           // the order was not solved for, but checked against the objective
	Best        model.Schedule // the best feasible order known, which is optimal unless Bound is set
}

// ScheduleText writes a schedule for a terminal: whether it is feasible and
// optimal, its order and chart, its score by level, and any job that could gain.
func ScheduleText(w io.Writer, s Schedule, st Style) error {
	if err := s.validate(); err != nil {
		return err
	}
	p := explain.NewPage(st.Width, st.Color)
	verdict, t := s.verdict()
	if s.Name != "" {
		verdict = s.Name + ": " + verdict
	}
	p.Rule(t.ink(), verdict)
	p.Evidence(s.evidence())
	if s.Replay != "" {
		p.Gap()
		writeReplay(p, s.Replay)
	}
	return p.Flush(w)
}

// ScheduleJSON writes one line: that of `solve --json` if s.Objective is set and
// s.Given is not, and otherwise that of `check --json`.
func ScheduleJSON(w io.Writer, s Schedule) error {
	if err := s.validate(); err != nil {
		return err
	}
	in := s.Instance
	b := append(make([]byte, 0, 128+10*len(s.Order)), '{')
	solved := s.Objective != "" && !s.Given
	if solved {
		score := s.Score()
		b = jobjson.AppendOrder(append(b, `"order":`...), in, s.Order)
		b = s.appendLevels(b, "by_level", score)
		b = s.appendAmount(b, "value", score.Value)
		b = append(b, ',')
	}
	b = strconv.AppendBool(append(b, `"feasible":`...), s.Violation == nil)
	if s.Objective != "" {
		b = strconv.AppendBool(append(b, `,"optimal":`...), s.Optimal && s.Violation == nil)
		if !solved {
			b = s.appendComparison(b)
		}
		if s.Bound != nil {
			b = s.appendAmount(b, "bound", *s.Bound)
		}
	}
	if v := s.Violation; v != nil {
		b = jobjson.AppendString(append(b, `,"job":`...), in.ID(v.Job))
		if len(v.Witness) > 0 {
			b = jobjson.AppendOrder(append(b, `,"witness":`...), in, v.Witness)
		}
	}
	_, err := w.Write(append(b, "}\n"...))
	return err
}

// appendComparison appends how a given order compares with the best. The key "best"
// is only for a proved optimum.
func (s Schedule) appendComparison(b []byte) []byte {
	score, key := s.Score(), "best"
	if s.Bound != nil {
		key = "best_found"
	}
	var best model.Score
	b = s.appendAmount(b, "value", score.Value)
	if len(s.Best) > 0 {
		best = s.measure(s.Best, nil)
		b = s.appendAmount(b, key, best.Value)
	}
	if s.Objective.Lexicographic() {
		b = s.appendLevels(b, "by_level", score)
		if len(s.Best) > 0 {
			b = s.appendLevels(b, key+"_by_level", best)
		}
	}
	if s.Suboptimal && len(s.Best) > 0 {
		b = jobjson.AppendOrder(append(b, `,"better":`...), s.Instance, s.Best)
	}
	return b
}

func (s Schedule) criterion() model.Criterion {
	if s.Objective != "" {
		return s.Objective.Criterion()
	}
	return s.Criterion
}

func (s Schedule) validate() error {
	in, named := s.Instance, s.Criterion.Validate()
	switch {
	case s.weighted() && len(s.Weights) != len(in.Jobs):
		named = fmt.Errorf("it has %d weights for %d rows", len(s.Weights), len(in.Jobs))
	case s.weighted():
		named = nil
	case s.Objective != "":
		named = s.Objective.Validate()
	}
	if len(s.Best) > 0 {
		named = cmp.Or(named, in.ValidateSchedule(s.Best))
	}
	if err := cmp.Or(named, in.Validate(), in.ValidateSchedule(s.Order)); err != nil {
		return fmt.Errorf("cannot report the schedule: %w", err)
	}
	if _, _, err := in.WithIdle(s.Order, s.Starts); err != nil {
		return fmt.Errorf("cannot report the schedule: %w", err)
	}
	switch v := s.Violation; {
	case v == nil:
	case v.Job < 0 || v.Job >= len(in.Jobs):
		return fmt.Errorf("cannot report the violation: it has index %d, but the instance has %d rows", v.Job, len(in.Jobs))
	case len(v.Witness) > 0:
		if err := in.ValidateSchedule(v.Witness); err != nil {
			return fmt.Errorf("cannot report the witness: %w", err)
		}
	}
	return nil
}

func (s Schedule) verdict() (string, tone) {
	switch {
	case s.Violation != nil:
		return "infeasible", bad
	case s.Objective == "":
		return "feasible", good
	case s.Optimal:
		return "optimal", good
	case s.Suboptimal:
		return "feasible, not optimal", bad
	}
	return "feasible, not proved optimal", unknown
}

// value returns the schedule's maximum tardiness, or the number or weight of its tardy jobs.
func (s Schedule) value() string { return s.amount(s.Score().Value) }

// describe says what was asked, and what came of it.
func (s Schedule) describe() string {
	in := s.Instance
	text := explain.Count(in.Size(), "job") + " on " + explain.Count(int64(len(in.Levels())), "level")
	if s.Objective == "" || s.Given {
		text += ", checked for " + cmp.Or(string(s.Objective), string(s.Criterion))
	} else {
		text += ", solved for " + string(s.Objective)
	}
	if s.Algorithm != "" {
		text += " (" + s.Algorithm + ")"
	}
	text += ". " + explain.Sentence(s.measured()+": "+s.value())
	if s.Starts != nil {
		filled, _, _ := in.WithIdle(s.Order, s.Starts)
		text += " The machine stands idle for " + in.FormatTime(filled.Length()-in.Length()) + " in all."
	}
	if s.Bound != nil {
		text += " The optimum is at least " + s.amount(*s.Bound) + "."
	}
	if s.Note != "" {
		text += " " + explain.Sentence(s.Note)
	}
	return text
}

func (s Schedule) evidence() explain.Evidence {
	const mostRuns = 200 // the order is the answer, so it is listed at some length
	e := explain.Evidence{Instance: s.Instance, Message: s.describe(), MostRuns: mostRuns, Sides: []explain.Side{{Order: s.Order, Starts: s.Starts}}}
	if v := s.Violation; v != nil {
		e.Job, e.MostRuns, e.Sides[0].Name = s.Instance.ID(v.Job), 0, "given"
		e.Message += " " + explain.Sentence("job "+e.Job+" could gain")
		if len(v.Witness) > 0 {
			e.Sides = append(e.Sides, explain.Side{Name: "witness", Order: v.Witness})
		}
	} else if s.Suboptimal && len(s.Best) > 0 {
		e.Sides[0].Name = "given"
		e.Sides = append(e.Sides, explain.Side{Name: "better", Order: s.Best})
	}
	if len(s.Order) == 0 {
		e.Sides = nil
	}
	if s.weighted() {
		e.Weights, e.WeightScale = s.Weights, s.WeightScale
	}
	e.Compare(s.criterion())
	// If there is no comparison and no job to highlight, a shortened table would show arbitrary rows, so leave it
	// out.
	if len(e.Sides) < 2 && e.Job == "" && e.Jobs.Note != "" {
		e.Jobs = explain.Table{}
	}
	return e
}
