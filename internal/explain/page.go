package explain

import (
	"io"
	"strings"

	"github.com/mattn/go-runewidth"

	"example.com/hiersched/model"
	"example.com/hiersched/model/chart"
)

// An Ink is a colour or emphasis, given as an ANSI attribute code.
type Ink string

// The inks.
const (
	Plain  Ink = ""
	Bold   Ink = "1"
	Faint  Ink = "2"
	Red    Ink = "1;31"
	Green  Ink = "1;32"
	Yellow Ink = "1;33"
)

// columns measures the display width of text, in the same way in every locale.
var columns = &runewidth.Condition{StrictEmojiNeutral: true}

// A Page gathers text for a terminal. Whatever it is given is made printable.
type Page struct {
	out   strings.Builder
	width int
	color bool
	err   error
}

// NewPage returns an empty page. A width of 0 stands for 80, and the least is 32.
func NewPage(width int, color bool) *Page {
	if width <= 0 {
		width = 80
	}
	return &Page{width: max(width, 32), color: color}
}

// Flush writes the page, unless a chart on it could not be drawn.
func (p *Page) Flush(w io.Writer) error {
	if p.err != nil {
		return p.err
	}
	_, err := io.WriteString(w, p.out.String())
	return err
}

// Gap leaves an empty line, unless the page is empty or ends in one.
func (p *Page) Gap() {
	if p.out.Len() > 0 && !strings.HasSuffix(p.out.String(), "\n\n") {
		p.out.WriteByte('\n')
	}
}

// Line writes text on one line however long it is, so that it can be copied.
func (p *Page) Line(ink Ink, text string) { p.raw(p.paint(ink, chart.Printable(text))) }

// Paragraph writes text in lines that fit. Empty text writes nothing.
func (p *Page) Paragraph(ink Ink, text string) {
	for _, line := range wrap(chart.Printable(text), p.width) {
		p.raw(p.paint(ink, line))
	}
}

// Rule starts a section with a horizontal line that holds its heading.
func (p *Page) Rule(ink Ink, heading string) {
	p.Gap()
	heading = chart.Printable(heading)
	rest := p.width - columns.StringWidth(heading) - 4
	if rest < 1 {
		p.Paragraph(ink, heading)
		return
	}
	p.raw(p.paint(Faint, "──") + " " + p.paint(ink, heading) + " " + p.paint(Faint, strings.Repeat("─", rest)))
}

// List writes short items beside a label, and breaks lines only between them.
func (p *Page) List(label string, items []string) {
	left := columns.StringWidth(label)
	line, used := p.paint(Faint, label), left
	for _, item := range items {
		item = columns.Truncate("   "+chart.Printable(item), p.width-left, "…")
		n := columns.StringWidth(item)
		if used+n > p.width {
			p.raw(line)
			line, used = strings.Repeat(" ", left), left
		}
		line, used = line+item, used+n
	}
	p.raw(line)
}

// Quote writes another program's output, with a vertical bar in front of each line.
func (p *Page) Quote(lines []string) {
	for _, line := range lines {
		for part := range strings.SplitSeq(columns.Wrap(chart.Printable(line), p.width-2), "\n") {
			p.raw(strings.TrimRight(p.paint(Faint, "│")+" "+part, " "))
		}
	}
}

// Chart draws a schedule, at the page's own width and colour.
func (p *Page) Chart(in model.Instance, s model.Schedule, o chart.Options) {
	o.Width, o.Color = p.width, p.color
	if err := chart.Text(&p.out, in, s, o); err != nil {
		p.err = err
	}
}

func (p *Page) raw(line string) { p.out.WriteString(line + "\n") }

func (p *Page) paint(ink Ink, text string) string {
	if !p.color || ink == Plain || text == "" {
		return text
	}
	return "\x1b[" + string(ink) + "m" + text + "\x1b[0m"
}

// wrap breaks text at spaces, and inside a word only if that is wider than a line.
func wrap(text string, width int) []string {
	var lines []string
	line := ""
	for word := range strings.SplitSeq(text, " ") {
		if line != "" && columns.StringWidth(line+" "+word) <= width {
			line += " " + word
			continue
		}
		if line != "" {
			lines = append(lines, line)
		}
		parts := strings.Split(columns.Wrap(word, width), "\n")
		lines, line = append(lines, parts[:len(parts)-1]...), parts[len(parts)-1]
	}
	if line != "" {
		lines = append(lines, line)
	}
	return lines
}
