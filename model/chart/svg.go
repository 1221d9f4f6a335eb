package chart

import (
	"cmp"
	"fmt"
	"html"
	"io"
	"strings"

	"example.com/hiersched/model"
)

// Measures in pixels. The font is monospaced, so that text can be measured.
const (
	charWidth  = 8
	margin     = 8
	gutter     = 20 // between the labels and the axis
	laneHeight = 26
	barHeight  = 14
)

const (
	faintText  = `fill="currentColor" fill-opacity=".66"`
	tardyPaint = `class="tardy" fill="#fde3df" stroke="#c9372c"`
	latePaint  = `class="late" fill="#c9372c"`
)

var levelColors = []string{"#2f62b5", "#1c8c96", "#4f9a48", "#8763bd"}

// SVG draws the schedule s as a stand-alone SVG file, which can also be put inside an HTML page: it has no ids,
// scripts, style sheets or links. On-time jobs are solid and tardy ones hollow, so it is readable in greyscale.
//
// It is an error if the instance or the schedule is not valid.
func SVG(w io.Writer, in model.Instance, s model.Schedule, o Options) error {
	if err := validate(in, s); err != nil {
		return err
	}
	d := drawing{width: o.width(280, 800, 4000), y: margin / 2}
	if o.Title != "" {
		d.y += laneHeight
		d.text(margin, d.y-10, `font-weight="bold" fill="currentColor"`, clip(Printable(o.Title), (d.width-2*margin)/charWidth))
	}
	if len(in.Jobs) == 0 {
		d.y += laneHeight
		d.text(margin, d.y-10, faintText, "no jobs")
	} else {
		sh, err := newSheet(in, s, o)
		if err != nil {
			return err
		}
		d.measure(sh)
		sh.place(d.axis)
		d.heading(sh)
		for i := range sh.lanes {
			d.lane(&sh.lanes[i])
		}
		if !o.NoLegend {
			d.legend(sh)
		}
	}
	_, err := fmt.Fprintf(w, `<svg xmlns="http://www.w3.org/2000/svg" role="img" width="%[1]d" height="%[2]d" viewBox="0 0 %[1]d %[2]d"`+
		` color="#1d2430" font-size="12.5" font-family="ui-monospace,SFMono-Regular,Menlo,Consolas,monospace">`+"\n"+
		`<title>%[3]s</title>`+"\n"+`<rect class="paper" width="%[1]d" height="%[2]d" fill="#fff"/>`+"\n%[4]s</svg>\n",
		d.width, d.y+margin/2, html.EscapeString(clip(Printable(cmp.Or(o.Title, "Gantt chart")), 200)), d.out.String())
	return err
}

type drawing struct {
	out        strings.Builder
	width, y   int // y is the height drawn so far
	name, note int // in characters
	left       int // the x of time 0
	axis       axis
}

func (d *drawing) measure(sh *sheet) {
	chars := d.width / charWidth
	name, aside := sh.labelWidths()
	d.name = min(name, max(chars/5, 5))
	d.left = 2*margin + (d.name+1+aside)*charWidth + gutter
	short, long := sh.noteWidths()
	d.note = long
	if long > chars/4 {
		d.note = short
	}
	d.axis = axis{in: sh.in, end: sh.end, cells: d.width - d.left - d.note*charWidth - 2*margin}
}

// heading draws the column names, the times and the grid below them.
func (d *drawing) heading(sh *sheet) {
	d.y += laneHeight - 4
	name, aside := sh.headings()
	d.text(2*margin, d.y-8, faintText, name)
	d.text(d.left-gutter, d.y-8, faintText+` text-anchor="end"`, aside)
	var grid strings.Builder
	for _, tick := range d.axis.ticks(charWidth) {
		x := d.left + tick.cell
		d.text(min(x, d.width-len(tick.label)*charWidth/2), d.y-8, faintText+` text-anchor="middle"`, tick.label)
		fmt.Fprintf(&grid, "M%d %dv%d", x, d.y-3, len(sh.lanes)*laneHeight+3)
	}
	d.path(`stroke="currentColor" stroke-opacity=".12"`, grid.String())
}

func (d *drawing) lane(l *lane) {
	middle, style := d.y+laneHeight/2, `fill="currentColor"`
	if l.picked {
		style += ` font-weight="bold"`
		d.path(`class="picked" fill="#f5b800" fill-opacity=".2"`, box(0, middle, d.width, laneHeight))
		d.path(`fill="currentColor"`, fmt.Sprintf("M4 %dl7 4.5l-7 4.5z", middle-4))
	}
	d.text(2*margin, middle+4, style, l.label(d.name))
	d.text(d.left-gutter, middle+4, faintText+` text-anchor="end"`, l.aside)
	if l.job != nil {
		spans, due := l.spans(), d.axis.at(l.job.D)
		if from, to := min(due, spans[len(spans)-1].to), max(due, spans[0].from); from < to {
			d.path(`stroke="currentColor" stroke-opacity=".45" stroke-dasharray="2 3"`, fmt.Sprintf("M%d %dH%d", d.left+from, middle, d.left+to))
		}
	}
	d.bars(l, middle)
	if l.job != nil {
		d.due(d.left+d.axis.at(l.job.D), middle, l.job.D < 0, l.job.D > d.axis.end)
	}
	d.text(d.left+d.axis.cells+margin+2, middle+4, latePaint, l.note(d.axis.in, d.note))
	d.y += laneHeight
}

func (d *drawing) bars(l *lane, middle int) {
	var bars, joints [tardy + 1]strings.Builder
	for _, s := range l.spans() {
		bars[s.fill].WriteString(box(d.left+s.from, middle, s.to-s.from, barHeight))
	}
	for _, c := range l.joints {
		fmt.Fprintf(&joints[l.cells[c]], "M%d %dv%d", d.left+c, middle-barHeight/2, barHeight)
	}
	d.path(`class="on-time" fill="`+levelColors[l.rank%len(levelColors)]+`"`, bars[onTime].String())
	d.path(`class="joint" stroke="#fff"`, joints[onTime].String())
	d.path(tardyPaint, bars[tardy].String()+joints[tardy].String())
}

// due marks a due date with a pin, or with an arrow if it lies off the axis.
func (d *drawing) due(x, middle int, before, after bool) {
	shape := fmt.Sprintf("M%d %dh8l-3.3 5v17h-1.4v-17z", x-4, middle-12)
	if before {
		shape = fmt.Sprintf("M%d %dl-7 4l7 4z", x, middle-4)
	} else if after {
		shape = fmt.Sprintf("M%d %dl7 4l-7 4z", x, middle-4)
	}
	d.path(`class="due" fill="currentColor"`, shape)
}

func (d *drawing) legend(sh *sheet) {
	x := d.width
	// key writes a label and returns the place for its sample.
	key := func(label string) (int, int) {
		n := (len(label) + 4) * charWidth
		if x+n > d.width {
			x, d.y = 2*margin, d.y+laneHeight
		}
		d.text(x+22, d.y-6, faintText, label)
		x += n
		return x - n, d.y - 10
	}
	left, middle := key("on time")
	for i, color := range levelColors {
		d.path(`fill="`+color+`"`, box(left+4*i, middle, 4, 10))
	}
	left, middle = key("tardy")
	d.path(tardyPaint, box(left, middle, 16, 10))
	late := "maximum tardiness"
	if !sh.summary {
		left, middle = key("due date")
		d.due(left+10, middle, false, false)
		late = "tardiness"
	}
	left, middle = key(late)
	d.text(left, middle+4, latePaint, "+n")
}

func box(x, middle, width, height int) string {
	return fmt.Sprintf("M%d %dh%dv%dh%dz", x, middle-height/2, width, height, -width)
}

func (d *drawing) path(attributes, shape string) {
	if shape != "" {
		fmt.Fprintf(&d.out, "<path %s d=\"%s\"/>\n", attributes, shape)
	}
}

// text writes text that is already printable.
func (d *drawing) text(x, y int, attributes, text string) {
	if text != "" {
		fmt.Fprintf(&d.out, "<text x=\"%d\" y=\"%d\" %s>%s</text>\n", x, y, attributes, html.EscapeString(text))
	}
}
