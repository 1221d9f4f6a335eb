// Package chart draws a schedule as a Gantt chart, in text or as SVG.
//
// An instance of up to 24 rows gets one lane for each row, in order of start; a
// larger one gets one lane for each level. The work is linear in the number of
// runs, however many jobs they stand for, and the size of a chart is bounded.
//
// The time axis depends on the instance and the options alone, so the charts of
// two schedules of one instance line up.
package chart

import (
	"fmt"

	"example.com/hiersched/model"
)

// Options say how to draw a chart. The zero value is ready to use.
type Options struct {
	Width     int    // columns of text (default 80, at least 24), or pixels of SVG (default 800, at least 280)
	Color     bool   // use ANSI colours in text; an SVG always has colour
	Highlight string // the id of a job to highlight
	Title     string
	NoLegend  bool    // leave out the legend, as for a chart that is drawn above another
	Timing    *Timing // nil for a schedule without idle time
}

// Timing gives the start times of a schedule with idle time. It also extends the axis of a schedule that is drawn
// beside such a one.
type Timing struct {
	Starts []int64 // of each run, as for [model.Instance.WithIdle]
	End    int64   // the axis reaches at least this far
}

func validate(in model.Instance, s model.Schedule) error {
	err := in.Validate()
	if err == nil {
		err = in.ValidateSchedule(s)
	}
	if err != nil {
		return fmt.Errorf("cannot draw the schedule: %w", err)
	}
	return nil
}

// width returns Width clamped to least…most, or usual if Width is not set.
func (o Options) width(least, usual, most int) int {
	if o.Width <= 0 {
		return usual
	}
	return min(max(o.Width, least), most)
}
