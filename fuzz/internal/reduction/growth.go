package reduction

import (
	"errors"
	"fmt"

	"example.com/hiersched/corpus"
	"example.com/hiersched/internal/exact"
	"example.com/hiersched/model"
	"example.com/hiersched/reductions"
)

// mostRows is the size of instance that a reduction is never led to write out.
const mostRows = 50_000

// measureGrowth asks for instances of growing inputs, and does not judge them. Where the
// next would be too large it stops, and keeps the rest of the search below that point.
func (s *search) measureGrowth() (*Failure, error) {
	g := &s.report.Growth
	var byItems, byTarget []corpus.Case
	for step := range 5 {
		c := corpus.Case{Target: min(100, s.bounds.MaxLength)}
		for i := range int64(s.bounds.MaxJobs*(step+1)+4) / 5 {
			c.Items = append(c.Items, 1+(16+37*i)%c.Target)
		}
		if step == 0 || len(c.Items) > len(byItems[len(byItems)-1].Items) {
			byItems = append(byItems, c)
		}
	}
	for target := int64(10); target/2 <= s.bounds.MaxLength; target *= 10 {
		// The items have no common factor, and their sum exceeds the target.
		items := []int64{target / 2, target/2 - 1, target/5 + 1}
		byTarget = append(byTarget, corpus.Case{Items: items[:min(len(items), s.bounds.MaxJobs)], Target: target})
	}

	last, f, err := s.climb(byTarget, &g.ByTarget)
	if last != nil {
		s.reach = magnitude(*last)
	}
	g.WithTarget = withTarget(g.ByTarget)
	if f != nil || err != nil {
		return f, err
	}
	if last, f, err = s.climb(byItems, &g.ByItems); last != nil {
		s.mostItems = len(last.Items)
	}
	return f, err
}

// climb measures the inputs in turn. It returns the last one asked, if the instances
// grow too fast to go on.
func (s *search) climb(inputs []corpus.Case, sizes *[]reductions.Size) (*corpus.Case, *Failure, error) {
	before := 0
	for _, c := range inputs {
		image, f, err := s.ask(c)
		if errors.Is(err, model.ErrUndecided) {
			break
		} else if f != nil || err != nil {
			return nil, f, err
		}
		size := reductions.Size{Items: len(c.Items), Target: c.Target, Rows: len(image.Instance.Jobs), Jobs: image.Instance.Size()}
		for _, j := range image.Instance.Jobs {
			size.Largest = max(size.Largest, j.P, j.D, -j.D, j.Count)
		}
		*sizes = append(*sizes, size)
		// The next step is taken to multiply the rows as this one did, or else by ten.
		factor := 10.0
		if before > 0 {
			factor = float64(size.Rows) / float64(before)
		}
		if float64(size.Rows)*factor > mostRows {
			return &c, nil, nil
		}
		before = size.Rows
	}
	return nil, nil, nil
}

// magnitude is the largest sum that an input speaks of.
func magnitude(c corpus.Case) int64 { return max(c.Target, exact.Sum(c.Items)) }

var errTooManyRows = fmt.Errorf("%w: its instance might have over %d rows", model.ErrUndecided, mostRows)

// withTarget looks at the last step, in which the numbers grew tenfold. From the third
// step on, the square of their digits grows by less than 2.5, and their root by more.
func withTarget(sizes []reductions.Size) []string {
	if len(sizes) < 3 {
		return nil
	}
	a, b, grown := sizes[len(sizes)-2], sizes[len(sizes)-1], []string{}
	if float64(b.Rows) > 2.5*float64(a.Rows) {
		grown = append(grown, "rows")
	}
	if float64(b.Jobs) > 2.5*float64(a.Jobs) {
		grown = append(grown, "jobs")
	}
	return grown
}
