package chart

import (
	"cmp"
	"fmt"
	"iter"
	"slices"
	"strconv"

	"example.com/hiersched/model"
)

const (
	mostJobLanes   = 24
	mostLevelLanes = 12
)

// A fill is what a cell shows. Where several jobs share a cell, the greatest wins.
type fill uint8

const (
	empty fill = iota
	onTime
	tardy
)

// A lane is one line of a chart: a row of the instance, or one or more levels.
type lane struct {
	name, copies, aside string // the labels: "c", "×5" and the level for a job; or a level and its number of jobs
	job                 *model.Job
	rank                int // of its level, to choose a colour
	picked              bool

	cells            []fill
	joints           []int // where two jobs of the lane meet, if they are wide enough to tell apart
	start            int64
	tardy, tardiness int64
}

// A sheet is the layout of a chart, which the text and SVG renderers share.
type sheet struct {
	in      model.Instance
	levels  []int
	lanes   []lane
	summary bool // there is a lane for each level, and one for the highlighted job if there is one
	picked  int  // the row to highlight, or -1

	slots iter.Seq[model.Slot] // a slot whose Job is beyond the instance's rows is idle time
	end   int64
}

func newSheet(in model.Instance, s model.Schedule, o Options) (*sheet, error) {
	timing := cmp.Or(o.Timing, &Timing{})
	filled, order, err := in.WithIdle(s, timing.Starts)
	if err != nil {
		return nil, fmt.Errorf("cannot draw the schedule: %w", err)
	}
	sh := &sheet{in: in, levels: in.Levels(), summary: len(in.Jobs) > mostJobLanes, picked: -1,
		slots: filled.Timeline(order), end: max(filled.Length(), timing.End)}
	highlight := o.Highlight
	for row := 0; highlight != "" && sh.picked < 0 && row < len(in.Jobs); row++ {
		if in.ID(row) == highlight {
			sh.picked = row
		}
	}
	if !sh.summary {
		for row := range in.Jobs {
			sh.lanes = append(sh.lanes, sh.jobLane(row))
		}
		return sh, nil
	}
	sh.lanes = sh.levelLanes()
	if sh.picked >= 0 {
		l := sh.jobLane(sh.picked)
		l.name, l.copies, l.aside = "job "+l.name, "", shortCount(l.job.Copies())
		sh.lanes = append(sh.lanes, l)
	}
	return sh, nil
}

func (sh *sheet) jobLane(row int) lane {
	j := &sh.in.Jobs[row]
	l := lane{name: Printable(sh.in.ID(row)), aside: shortCount(int64(j.Level)), job: j,
		rank: model.Rank(sh.levels, j.Level), picked: row == sh.picked}
	if j.Count > 1 {
		l.copies = "×" + shortCount(j.Count)
	}
	return l
}

func (sh *sheet) levelLanes() []lane {
	per := sh.levelsPerLane()
	var lanes []lane
	for band := range slices.Chunk(sh.levels, per) {
		name := strconv.Itoa(band[0])
		if len(band) > 1 {
			name += "-" + strconv.Itoa(band[len(band)-1])
		}
		lanes = append(lanes, lane{name: name, rank: len(lanes)})
	}
	jobs := make([]int64, len(lanes))
	for _, j := range sh.in.Jobs {
		jobs[model.Rank(sh.levels, j.Level)/per] += j.Copies()
	}
	for i := range lanes {
		lanes[i].aside = shortCount(jobs[i])
	}
	return lanes
}

func (sh *sheet) levelsPerLane() int { return (len(sh.levels)-1)/mostLevelLanes + 1 }

// headings name the two columns to the left of the lanes.
func (sh *sheet) headings() (name, aside string) {
	if sh.summary {
		return "level", "jobs"
	}
	return "job", "level"
}

// labelWidths returns the columns that the two labels of a lane need.
func (sh *sheet) labelWidths() (name, aside int) {
	first, second := sh.headings()
	name, aside = len(first), len(second)
	for _, l := range sh.lanes {
		name = max(name, columns.StringWidth(l.name+l.copies))
		aside = max(aside, len(l.aside))
	}
	return name, aside
}

// noteWidths returns the width of the note on tardiness at the end of a lane, without and with its count of tardy
// jobs. The widths suffice for any schedule of the instance, so that all its charts have the same axis.
func (sh *sheet) noteWidths() (short, long int) {
	var earliest int64
	for _, j := range sh.in.Jobs {
		earliest = min(earliest, j.D)
	}
	scale := max(sh.in.Scale, 1)
	digits := len(strconv.FormatInt(sh.end-earliest, 10))
	switch {
	case scale > 10: // 1/64 has six decimals
		digits = longestNumber
	case scale > 1:
		digits += len(".125")
	}
	short = len("+") + min(digits, longestNumber)
	if size := sh.in.Size(); sh.summary || size > int64(len(sh.in.Jobs)) {
		return short, short + len(" ( tardy)") + min(len(strconv.FormatInt(size, 10)), longestNumber)
	}
	return short, short
}

// place fills the lanes from the schedule.
func (sh *sheet) place(a axis) {
	for i := range sh.lanes {
		sh.lanes[i].cells, sh.lanes[i].start = make([]fill, a.cells), a.end
	}
	per := sh.levelsPerLane()
	for slot := range sh.slots {
		if slot.Job >= len(sh.in.Jobs) {
			continue
		}
		j := &sh.in.Jobs[slot.Job]
		if !sh.summary {
			sh.lanes[slot.Job].add(slot, j.P, a)
			continue
		}
		sh.lanes[model.Rank(sh.levels, j.Level)/per].add(slot, j.P, a)
		if slot.Job == sh.picked {
			sh.lanes[len(sh.lanes)-1].add(slot, j.P, a)
		}
	}
	if !sh.summary {
		slices.SortFunc(sh.lanes, func(x, y lane) int { return cmp.Compare(x.start, y.start) })
	}
}

func (l *lane) add(slot model.Slot, length int64, a axis) {
	const narrowestJob = 5
	if a.at(length) >= narrowestJob {
		for t := slot.Start + length; t < slot.End; t += length {
			l.joints = append(l.joints, a.at(t))
		}
		if c := a.at(slot.Start); c > 0 && l.cells[c-1] != empty {
			l.joints = append(l.joints, c)
		}
	}
	l.start = min(l.start, slot.Start)
	l.tardy += slot.Tardy
	l.tardiness = max(l.tardiness, slot.Tardiness)
	firstTardy := slot.End - slot.Tardy*length
	l.cover(slot.Start, firstTardy, onTime, a)
	l.cover(firstTardy, slot.End, tardy, a)
}

// cover fills the cells of an interval: at least one, however short it is.
func (l *lane) cover(from, to int64, f fill, a axis) {
	if from == to {
		return
	}
	first := min(a.at(from), a.cells-1)
	for c := range max(a.at(to)-first, 1) {
		l.cells[first+c] = max(l.cells[first+c], f)
	}
}

// A span is a stretch of equal cells.
type span struct {
	from, to int
	fill     fill
}

// spans returns the stretches of a lane that are not empty.
func (l *lane) spans() []span {
	var spans []span
	for c, f := range l.cells {
		switch {
		case f == empty:
		case c > 0 && l.cells[c-1] == f:
			spans[len(spans)-1].to++
		default:
			spans = append(spans, span{c, c + 1, f})
		}
	}
	return spans
}

// label returns the lane's name in at most n columns.
func (l *lane) label(n int) string {
	if room := n - columns.StringWidth(l.copies); room > 0 {
		return clip(l.name, room) + l.copies
	}
	return clip(l.name+l.copies, n)
}

// note says how late the lane is, in at most n columns.
func (l *lane) note(in model.Instance, n int) string {
	if l.tardy == 0 {
		return ""
	}
	note := "+" + shortTime(in, l.tardiness)
	if long := fmt.Sprintf("%s (%s tardy)", note, shortCount(l.tardy)); len(long) <= n && (l.job == nil || l.job.Count > 1) {
		return long
	}
	if len(note) > n {
		return ""
	}
	return note
}
