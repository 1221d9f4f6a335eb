package chart

import (
	"io"
	"strings"

	"example.com/hiersched/model"
)

// ANSI attributes.
const (
	plain = ""
	bold  = "1"
	faint = "2"
	red   = "31"
)

// gap stands between the labels and the axis.
const gap = "   "

var levelInks = []string{"34", "36", "32", "35"}

// Text draws the schedule s for a terminal. No line is wider than o.Width, and
// colour adds nothing that the characters do not say:
//
//	  job level   0       1       2       3       4
//	  1       1   ████████················|
//	> 2       2           ▒▒▒▒▒▒▒▒|▒▒▒▒▒▒▒          +1
//	  3       3           |···············▒▒▒▒▒▒▒▒  +3
//	  █ on time  ▒ tardy  | due date  +n tardiness
//
// A due date before 0 is drawn as <, and one after the end as >. It is an error
// if the instance or the schedule is not valid.
func Text(w io.Writer, in model.Instance, s model.Schedule, o Options) error {
	if err := validate(in, s); err != nil {
		return err
	}
	t := textChart{color: o.Color, width: o.width(24, 80, 400)}
	if o.Title != "" {
		t.put(bold, clip(Printable(o.Title), t.width))
		t.endLine()
	}
	if len(in.Jobs) == 0 {
		t.put(plain, "  no jobs")
		t.endLine()
	} else {
		sh, err := newSheet(in, s, o)
		if err != nil {
			return err
		}
		t.measure(sh)
		sh.place(t.axis)
		t.heading(sh)
		for i := range sh.lanes {
			t.lane(&sh.lanes[i])
		}
		if !o.NoLegend {
			t.legend(sh)
		}
	}
	_, err := io.WriteString(w, t.out.String())
	return err
}

type textChart struct {
	out           strings.Builder
	pendingSpaces int // spaces not yet written, so that no line ends in one
	color         bool

	width, name, aside, note int // in columns
	axis                     axis
}

// measure divides the width among the labels, the bars and the notes. It shortens or drops the notes if the bars
// would be too short.
func (t *textChart) measure(sh *sheet) {
	const shortestAxis, widestUnit = 14, 8
	t.name, t.aside = sh.labelWidths()
	short, long := sh.noteWidths()
	t.name = min(t.name, max(t.width/4, 5))
	room := t.width - len("> ") - t.name - 1 - t.aside - len(gap) - len("|")
	for _, note := range []int{long, short, 0} {
		t.note = note
		if room-1-note >= shortestAxis {
			break
		}
	}
	if t.note > 0 {
		room -= 1 + t.note
	}
	t.axis = axis{in: sh.in, end: sh.end, cells: room}
	// Where it can, every unit of time gets the same number of columns.
	units := t.axis.end
	if scale := max(sh.in.Scale, 1); units%scale == 0 && units > int64(room) {
		units /= scale
	}
	if units <= int64(room) {
		t.axis.cells = int(units) * min(room/int(units), widestUnit)
	}
}

func (t *textChart) heading(sh *sheet) {
	name, aside := sh.headings()
	line := "  " + columns.FillRight(name, t.name) + " " + columns.FillLeft(aside, t.aside) + gap
	left := len(line)
	for _, tick := range t.axis.ticks(1) {
		at := min(left+tick.cell, t.width-len(tick.label))
		if at > len(line) || tick.cell == 0 {
			line += strings.Repeat(" ", at-len(line)) + tick.label
		}
	}
	t.put(faint, line)
	t.endLine()
}

func (t *textChart) lane(l *lane) {
	mark, ink := "  ", plain
	if l.picked {
		mark, ink = "> ", bold
	}
	t.put(ink, mark+columns.FillRight(l.label(t.name), t.name)+" "+columns.FillLeft(l.aside, t.aside)+gap)
	inks := map[rune]string{'█': levelInks[l.rank%len(levelInks)], '▒': red, '·': faint}
	for line := t.bar(l); len(line) > 0; {
		n := 1
		for n < len(line) && line[n] == line[0] {
			n++
		}
		t.put(inks[line[0]], string(line[:n]))
		line = line[n:]
	}
	t.put(red, " "+l.note(t.axis.in, t.note))
	t.endLine()
}

// bar returns the characters of a lane, with one more for a due date at the end.
func (t *textChart) bar(l *lane) []rune {
	line := []rune(strings.Repeat(" ", t.axis.cells+1))
	for c, f := range l.cells {
		line[c] = []rune(" █▒")[f]
	}
	if l.job == nil {
		return line
	}
	spans, due := l.spans(), t.axis.at(l.job.D)
	for c := min(due, spans[len(spans)-1].to); c < max(due, spans[0].from); c++ {
		if line[c] == ' ' {
			line[c] = '·'
		}
	}
	for _, s := range spans {
		if s.from == due && s.to == due+1 { // the mark must not hide a whole bar
			if s.fill == tardy {
				due--
			} else {
				due++
			}
			break
		}
	}
	switch {
	case due < 0:
	case l.job.D < 0:
		line[due] = '<'
	case l.job.D > t.axis.end:
		line[due] = '>'
	default:
		line[due] = '|'
	}
	return line
}

func (t *textChart) legend(sh *sheet) {
	keys := []string{"█ on time", "▒ tardy", "| due date", "+n tardiness"}
	if sh.summary {
		keys = []string{"█ all on time", "▒ some tardy", "+n maximum tardiness"}
	}
	used := 0
	for _, key := range keys {
		n := 2 + columns.StringWidth(key)
		used += n
		if used > t.width {
			t.endLine()
			used = n
		}
		t.put(faint, "  "+key)
	}
	t.endLine()
}

func (t *textChart) put(ink, text string) {
	body := strings.TrimRight(text, " ")
	spaces := len(text) - len(body)
	if body != "" {
		if t.color && ink != plain {
			body = "\x1b[" + ink + "m" + body + "\x1b[0m"
		}
		t.out.WriteString(strings.Repeat(" ", t.pendingSpaces) + body)
		t.pendingSpaces = 0
	}
	t.pendingSpaces += spaces
}

func (t *textChart) endLine() {
	t.out.WriteByte('\n')
	t.pendingSpaces = 0
}
