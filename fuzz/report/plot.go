package report

import (
	"fmt"
	"io"
	"math"
	"strconv"
	"time"

	"example.com/hiersched/fuzz"
	"example.com/hiersched/internal/explain"
)

// ComparisonHTML is [HTML] for a comparison, with its counts, its examples, and plots of the
// ratios and the times.
func ComparisonHTML(w io.Writer, title string, r fuzz.ComparisonResult) error {
	result := r.Result
	result.Failures = nil // the table has them
	page, err := newResultsPage(title, []fuzz.Result{result})
	if err != nil {
		return err
	}
	page.Comparison = &comparisonView{Counts: countsTable(r), Summary: comparisonSummary(r), Examples: append(examplesOf(r), extremesOf(r)...), Plots: []plot{ratioPlot(r)}}
	if len(r.Growth) > 1 {
		page.Comparison.Growth = growthTable(r)
		page.Comparison.Summary = append(page.Comparison.Summary, largerNumbers(r))
	}
	if !r.AgainstOptimum {
		page.Comparison.Plots = append(page.Comparison.Plots, timePlot(r))
	}
	return writePage(w, "results", page)
}

type comparisonView struct {
	Counts, Growth explain.Table
	Summary        []string
	Plots          []plot
	Examples       []exampleView
}

// A plot is a scatter plot with logarithmic axes, in the pixels of page/comparison.html.
type plot struct {
	Caption, XName, YName string
	XTicks, YTicks        []tick
	Dots                  []pixel
	Line                  []pixel
}

type (
	point struct{ x, y float64 }
	pixel struct{ X, Y int }
	tick  struct {
		At    int
		Label string
	}
)

// The edges of the area that a plot draws in.
const plotLeft, plotRight, plotTop, plotBottom = 64, 410, 12, 250

// An axis maps a range of positive values to pixels.
type axis struct {
	least, most float64
	from, to    int
}

func (a axis) pixel(value float64) int {
	share := math.Log(value/a.least) / math.Log(a.most/a.least)
	return a.from + int(math.Round(share*float64(a.to-a.from)))
}

// ticks returns up to about six round values of the axis.
func (a axis) ticks(label func(float64) string) (all []tick) {
	steps := []float64{1}
	if span := a.most / a.least; span < 4 {
		steps = []float64{1, 1.25, 1.5, 2, 3, 5, 8}
	} else if span < 300 {
		steps = []float64{1, 2, 5}
	}
	stride := math.Ceil(math.Log10(a.most/a.least) / 6)
	for power := math.Floor(math.Log10(a.least)); power <= math.Log10(a.most); power += stride {
		for _, step := range steps {
			if value := step * math.Pow(10, power); value >= a.least && value <= a.most {
				all = append(all, tick{a.pixel(value), label(value)})
			}
		}
	}
	return all
}

// newPlot places some dots and a line. Dots that fall on the same pixel are drawn once.
func newPlot(dots, line []point, label func(float64) string) (p plot) {
	x := axis{math.Inf(1), 0, plotLeft, plotRight}
	y := axis{math.Inf(1), 0, plotBottom, plotTop}
	for _, at := range append(line[:len(line):len(line)], dots...) {
		x.least, x.most = min(x.least, at.x/1.1), max(x.most, at.x*1.1)
		y.least, y.most = min(y.least, at.y/1.1), max(y.most, at.y*1.1)
	}
	if x.most == 0 {
		return p
	}
	p.XTicks, p.YTicks = x.ticks(label), y.ticks(label)
	drawn := map[pixel]bool{}
	for _, at := range dots {
		if dot := (pixel{x.pixel(at.x), y.pixel(at.y)}); !drawn[dot] {
			drawn[dot] = true
			p.Dots = append(p.Dots, dot)
		}
	}
	for _, at := range line {
		p.Line = append(p.Line, pixel{x.pixel(at.x), y.pixel(at.y)})
	}
	return p
}

func ratioPlot(r fuzz.ComparisonResult) plot {
	var dots, line []point
	for _, s := range r.Samples {
		if s.Ratio > 0 {
			dots = append(dots, point{float64(s.Jobs), s.Ratio})
		}
	}
	for _, at := range r.Growth {
		line = append(line, point{float64(at.Jobs), at.Ratio})
	}
	p := newPlot(dots, line, func(value float64) string { return strconv.FormatFloat(value, 'g', 4, 64) })
	p.XName, p.YName = "jobs", "ratio"
	p.Caption = "The ratio on each independent case. Above 1 is worse."
	if len(line) > 0 {
		p.Caption += " The line is the worst ratio found with up to so many jobs."
	}
	return p
}

func timePlot(r fuzz.ComparisonResult) plot {
	var dots []point
	shortest, longest := math.Inf(1), 0.0
	for _, s := range r.Samples {
		before, after := float64(max(s.OldTime, 1)), float64(max(s.NewTime, 1))
		dots = append(dots, point{before, after})
		shortest, longest = min(shortest, before, after), max(longest, before, after)
	}
	var line []point
	if len(dots) > 0 {
		line = []point{{shortest, shortest}, {longest, longest}}
	}
	p := newPlot(dots, line, func(value float64) string { return fmt.Sprint(time.Duration(math.Round(value))) })
	p.XName, p.YName = "old time", "new time"
	p.Caption = "One call of each version on each independent case. Above the line is slower. A single call is easily disturbed, so a stray dot shows nothing."
	return p
}
