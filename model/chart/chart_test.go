package chart_test

import (
	"encoding/xml"
	"io"
	"math"
	"math/rand/v2"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"testing"
	"unicode"

	"github.com/mattn/go-runewidth"

	"example.com/hiersched/model"
	"example.com/hiersched/model/chart"
)

type drawer func(io.Writer, model.Instance, model.Schedule, chart.Options) error

func draw(t *testing.T, d drawer, in model.Instance, s model.Schedule, o chart.Options) string {
	t.Helper()
	var b strings.Builder
	if err := d(&b, in, s, o); err != nil {
		t.Fatal(err)
	}
	return b.String()
}

// extreme returns a valid instance whose every number may be of any magnitude.
func extreme(r *rand.Rand) model.Instance {
	names := []string{"", "a", "作业作业作业作业作业作业作业", "\x1b[31m\n", "</text>&", "e\u0301\u202e", strings.Repeat("w", 300)}
	for {
		below := func(bits int) int64 { return 1 + r.Int64N(1<<bits) }
		in := model.Instance{Scale: []int64{0, 3, 8, 100, below(r.IntN(63))}[r.IntN(5)]}
		timeBits, countBits, levelBits := r.IntN(63), r.IntN(2)*r.IntN(40), r.IntN(63)>>r.IntN(6)
		for range 1 + r.IntN(60)>>r.IntN(5) {
			in.Jobs = append(in.Jobs, model.Job{
				ID: names[r.IntN(len(names))], P: below(r.IntN(timeBits + 1)), D: below(r.IntN(63)) - below(timeBits),
				Level: int(below(levelBits)), Count: below(countBits),
			})
		}
		if in.Validate() == nil {
			return in
		}
	}
}

// shuffled returns a random schedule, in which groups are split.
func shuffled(r *rand.Rand, in model.Instance) model.Schedule {
	var s model.Schedule
	for row, j := range in.Jobs {
		s = append(s, model.Run{Job: row, Count: j.Copies() - j.Copies()/2})
		if j.Copies() > 1 {
			s = append(s, model.Run{Job: row, Count: j.Copies() / 2})
		}
	}
	r.Shuffle(len(s), func(a, b int) { s[a], s[b] = s[b], s[a] })
	return s
}

func TestTextFitsAndLinesUp(t *testing.T) {
	r := rand.New(rand.NewPCG(1, 2))
	columns, colour := runewidth.Condition{}, regexp.MustCompile("\x1b\\[[0-9]+m")
	for range 1000 {
		in := extreme(r)
		s, o := shuffled(r, in), chart.Options{Width: 24 + r.IntN(100), Highlight: in.ID(0)}
		got := draw(t, chart.Text, in, s, o)
		for line := range strings.SplitSeq(got, "\n") {
			if columns.StringWidth(line) > o.Width || strings.HasSuffix(line, " ") ||
				strings.ContainsFunc(line, func(r rune) bool { return !unicode.IsGraphic(r) }) {
				t.Fatalf("at width %d, a bad line %q in:\n%s", o.Width, line, got)
			}
		}
		lanes := draw(t, chart.Text, in, s, chart.Options{Width: o.Width, NoLegend: true})
		if tardy := in.Measure(s, model.ByTardyJobs).Value > 0; tardy != strings.Contains(lanes, "▒") {
			t.Fatalf("some job is tardy: %v, but the chart is:\n%s", tardy, lanes)
		}
		axis, _, _ := strings.Cut(got, "\n")
		if other := draw(t, chart.Text, in, shuffled(r, in), o); !strings.HasPrefix(other, axis+"\n") {
			t.Fatalf("two schedules have different axes:\n%s%s", got, other)
		}
		o.Color = true
		if coloured := draw(t, chart.Text, in, s, o); coloured == got || colour.ReplaceAllString(coloured, "") != got {
			t.Fatalf("colour should add colour and nothing else:\n%s%q", got, coloured)
		}
	}
}

type svgFile struct {
	Width int    `xml:"width,attr"`
	Title string `xml:"title"`
	Texts []struct {
		X    int    `xml:"x,attr"`
		Text string `xml:",chardata"`
	} `xml:"text"`
	Paths []struct {
		Class string `xml:"class,attr"`
		Shape string `xml:"d,attr"`
	} `xml:"path"`
}

func parseSVG(t *testing.T, text string) svgFile {
	t.Helper()
	var f svgFile
	if err := xml.Unmarshal([]byte(text), &f); err != nil {
		t.Fatalf("%v\n%s", err, text)
	}
	return f
}

func TestSVGIsWellFormed(t *testing.T) {
	r := rand.New(rand.NewPCG(3, 4))
	for range 300 {
		in := extreme(r)
		o := chart.Options{Width: 280 + r.IntN(1000)>>r.IntN(8), Highlight: in.ID(0), Title: "<&\x00\xff"}
		f := parseSVG(t, draw(t, chart.SVG, in, shuffled(r, in), o))
		if f.Width != o.Width || f.Title != `<&\x00\xff` {
			t.Fatalf("width %d and title %q for %+v", f.Width, f.Title, o)
		}
		for _, text := range f.Texts {
			if text.X < 0 || text.X > f.Width {
				t.Fatalf("%q is at %d in a width of %d", text.Text, text.X, f.Width)
			}
		}
	}
}

func TestSVGIsToScale(t *testing.T) {
	in := model.Instance{Jobs: []model.Job{{ID: "a", P: 10, D: 10, Level: 1}, {ID: "b", P: 30, D: 20, Level: 1}}}
	f := parseSVG(t, draw(t, chart.SVG, in, in.RowOrder(), chart.Options{NoLegend: true}))
	at := map[string]int{}
	for _, text := range f.Texts {
		at[text.Text] = text.X
	}
	bar := regexp.MustCompile(`^M(\d+) \d+h(\d+)`)
	want := map[string][2]int{"on-time": {at["0"], at["10"]}, "tardy": {at["10"], at["40"]}}
	for _, path := range f.Paths {
		if ends, ok := want[path.Class]; ok {
			if got := bar.FindStringSubmatch(path.Shape)[1:]; !slices.Equal(got, []string{strconv.Itoa(ends[0]), strconv.Itoa(ends[1] - ends[0])}) {
				t.Errorf("the %s bar has start and width %v; want it to span %v", path.Class, got, ends)
			}
			delete(want, path.Class)
		}
	}
	if len(want) > 0 || at["+20"] < at["40"] {
		t.Errorf("bars missing: %v; labels: %v", want, at)
	}
}

func TestSizeIsBounded(t *testing.T) {
	var in model.Instance
	for i := range 100_000 {
		in.Jobs = append(in.Jobs, model.Job{P: 1, D: int64(i/250%2) * math.MaxInt64, Level: 1 + i})
	}
	if n := len(draw(t, chart.SVG, in, in.RowOrder(), chart.Options{})); n > 100_000 {
		t.Errorf("the SVG has %d bytes", n)
	}
	if n := strings.Count(draw(t, chart.Text, in, in.RowOrder(), chart.Options{}), "\n"); n > 14 {
		t.Errorf("the text has %d lines", n)
	}
}

func TestEdges(t *testing.T) {
	longest := model.Instance{Jobs: []model.Job{{P: math.MaxInt64 - 1, Level: 1}}}
	for _, d := range []drawer{chart.Text, chart.SVG} {
		if got := draw(t, d, model.Instance{}, nil, chart.Options{}); !strings.Contains(got, "no jobs") {
			t.Errorf("an empty instance is drawn as %q", got)
		}
		if got := draw(t, d, longest, model.Order(0), chart.Options{Width: math.MaxInt}); !strings.Contains(got, "+~9.22e18") {
			t.Errorf("the longest job is drawn as %q", got)
		}
		if d(io.Discard, longest, model.Order(1), chart.Options{}) == nil {
			t.Error("a schedule of another instance was drawn")
		}
		if d(io.Discard, model.Instance{Jobs: []model.Job{{Level: 1}}}, model.Order(0), chart.Options{}) == nil {
			t.Error("a job of no length was drawn")
		}
	}
}

func TestPrintable(t *testing.T) {
	for text, want := range map[string]string{
		`it's "a\b" 作业`:      `it's "a\b" 作业`,
		"\x1b]0;x\a\r\n\t":   `\x1b]0;x\a\r\n\t`,
		"\u009b\x7f\xff":     `\u009b\x7f\xff`,
		"\u202e\u2066\u2028": `\u202e\u2066\u2028`,
		"👩\u200d🔧":           "👩\u200d🔧",
	} {
		if got := chart.Printable(text); got != want || chart.Printable(got) != got {
			t.Errorf("Printable(%q) = %q, want %q both once and twice", text, got, want)
		}
	}
}
