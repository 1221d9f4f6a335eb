package jobfile

import (
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"
)

const (
	maxTitleRows = 500  // how far down the header is looked for
	maxColumns   = 2000 // how far across
)

// roleOf returns the role of a name, heeding --columns.
func (rd *reader) roleOf(name string) role {
	for r := roleID; r <= roleInstance && rd.Columns != ""; r++ {
		if rd.choices[r].matches(name) {
			return r
		}
	}
	return rd.meaning(name).role
}

// A fit says how well some cells would do as the names of columns.
type fit struct {
	p, d  bool
	known int // roles found
}

func (f fit) complete() bool { return f.p && f.d }

// byNumber reports whether --columns finds the lengths and due dates without a header.
func (rd *reader) byNumber() bool {
	return rd.choices[roleP].numbered() && rd.choices[roleD].numbered()
}

func (rd *reader) fit(names []string) fit {
	if rd.inOrderFile {
		return rd.scheduleFit(names)
	}
	var found [roles]bool
	var f fit
	for _, name := range names {
		if r := rd.roleOf(name); r != unknown && !found[r] {
			found[r] = true
			f.known++
		}
	}
	f.p = found[roleP] || f.known > 0 && rd.choices[roleP].numbered()
	f.d = found[roleD] || f.known > 0 && rd.choices[roleD].numbered()
	return f
}

// locate finds the header, whether it runs across or down, and returns the layout
// in which it runs across. Without a header that is complete, it returns the one
// that came nearest, so that the names seen can be reported.
func (rd *reader) locate(l *layout) (*layout, fit, error) {
	if rd.byNumber() {
		l, err := rd.byField(l)
		if err != nil {
			return nil, fit{}, err
		}
		return l, rd.locateByNumber(l), nil
	}
	best := rd.locateAcross(l)
	if best.complete() {
		return l, best, nil
	}
	down, column, rows := rd.locateDown(l)
	if !down.complete() && down.known <= max(best.known, 1) {
		return l, best, nil
	}
	turned, err := l.turn(rows, column)
	if err != nil {
		return nil, fit{}, err
	}
	turned.setHeader(0)
	return turned, down, nil
}

func (l *layout) setHeader(row int) { l.header, l.first, l.names = row, row+1, l.texts(row) }

// locateAcross takes the best row of names above the first jobs. A title may
// mention lengths and due dates too.
func (rd *reader) locateAcross(l *layout) (best fit) {
	for row := range min(l.Rows(), maxTitleRows) {
		cells := l.texts(row)
		numbers := countFunc(cells, looksNumeric)
		if best.complete() && numbers >= 2 && !l.isComment(row) {
			break
		}
		if numbers > len(cells)/2 {
			continue
		}
		f := rd.fit(cells)
		switch {
		case best.complete() && !f.complete():
		case best.complete() && l.isComment(row):
		case f.complete() && (!best.complete() || f.known >= best.known || l.isComment(l.header)),
			f.known > best.known,
			best.known == 0 && numbers == 0 && countFunc(cells, present) > max(countFunc(l.names, present), 1):
			best = f
			l.setHeader(row)
		}
	}
	return best
}

// locateDown returns the best column of names, and the rows that have values after it.
func (rd *reader) locateDown(l *layout) (best fit, column int, rows []int) {
	for c := 0; c < 8 && l.Rows() <= maxTitleRows && !best.complete(); c++ {
		var names []string
		var filled []int
		for row := range l.Rows() {
			if l.Width(row) > c+1 && !l.isComment(row) {
				names, filled = append(names, l.Text(row, c)), append(filled, row)
			}
		}
		if f := rd.fit(names); f.known > best.known || f.complete() {
			best, column, rows = f, c, filled
		}
	}
	return best, column, rows
}

// locateByNumber starts the jobs at the first row with a number for p or for d.
// The row before it, if it reaches both columns, is their header.
func (rd *reader) locateByNumber(l *layout) fit {
	p, d := l.numbered(rd.choices[roleP]), l.numbered(rd.choices[roleD])
	for row := range min(l.Rows(), maxTitleRows) {
		if l.isComment(row) || !looksNumeric(l.Text(row, p)) && !looksNumeric(l.Text(row, d)) {
			continue
		}
		if l.count(row) > 0 && l.Fields(row) == 1 || l.count(row) == l.Rows()-row-1 && l.count(row) > 0 {
			continue
		}
		if l.first = row; row > 0 && l.Text(row-1, p) != "" && l.Text(row-1, d) != "" && !l.isComment(row-1) &&
			(!l.spaced() || l.Width(row-1) == l.Width(row)) {
			l.setHeader(row - 1)
		}
		return fit{p: l.Text(row, p) != "", d: l.Text(row, d) != "", known: 2}
	}
	return fit{}
}

// settleHeader deals with a header that is out of step with its rows, and with
// a row of units below it.
func (rd *reader) settleHeader(l *layout) (err error) {
	if l.header < 0 || l.first == l.Rows() || l.origin == fromJSON {
		return nil
	}
	if l.spaced() && !l.transposed {
		extra := l.Width(l.header) - l.Width(l.first)
		switch {
		case extra == 1 && (l.names[0] == "#" || l.names[0] == "//"):
			l.names = l.names[1:]
		case extra == -1 && l.startsWithIndex():
			l.names = slices.Insert(l.names, 0, "")
		default:
			if l.Table, err = l.Align(l.header); err != nil {
				return err
			}
		}
	}
	if l.first+1 < l.Rows() && !l.isComment(l.first) && rd.isUnitsRow(l, l.first) {
		l.units = l.first
		l.first++
	}
	return nil
}

// startsWithIndex reports whether the rows are numbered in turn, and the header
// is indented past the numbers, as data frames are printed.
func (l *layout) startsWithIndex() bool {
	start, err := strconv.Atoi(l.Text(l.first, 0))
	for row := l.first; row < l.Rows() && err == nil; row++ {
		if l.Text(row, 0) != strconv.Itoa(start+row-l.first) {
			return false
		}
	}
	return err == nil && start <= 1 && l.Indent(l.header) > l.Indent(l.first)
}

// headerWords may stand below the name of a time column, besides its unit.
var headerWords = strings.Fields("time date unit units m d int integer float double number numeric decimal")

// isUnitsRow reports whether a row continues the header: it has no digits, and
// under each time column nothing but a unit, a dash or the like.
func (rd *reader) isUnitsRow(l *layout, row int) bool {
	worded, labelled := false, false
	for c, text := range l.texts(row) {
		r, w := rd.roleOf(l.name(c)), words(text)
		switch {
		case strings.ContainsAny(text, "0123456789") && !bracketed().MatchString(text):
			return false
		case len(w) == 0:
		case r != roleP && r != roleD:
			labelled = true
		case unitIn(w) != noUnit || containsAny(w, headerWords) || rd.meaning(text).role == r || strings.ContainsAny(text[:1], "(["):
			worded = true
		default:
			return false
		}
	}
	return worded || !labelled
}

// noHeader explains why no jobs can be read from a table with the given fit.
func (rd *reader) noHeader(l *layout, f fit) error {
	if l.Rows() == 0 {
		return errNoJobs
	}
	if rd.inOrderFile {
		return fmt.Errorf("no starts, finishes or positions were found; the names seen are %s", quoteAll(l.names))
	}
	if rd.byNumber() {
		if l.transposed {
			return fmt.Errorf("the table has a row for each field, %d in all, so list those in --columns, as in p,d", l.Width(0))
		}
		return fmt.Errorf("no row has numbers where --columns puts p and d; %s has %s", l.rowPlace(0), quoteAll(l.texts(0)))
	}
	if l.names == nil && countFunc(append(l.texts(0), l.texts(l.Rows()-1)...), looksNumeric) >= 2 {
		hint := "say which is which, as in --columns id,p,d,level"
		if rows, count := l.fieldRows(); rows != nil && count != len(rows) && (count == l.Width(rows[0]) || l.Width(rows[0]) > 4*len(rows)) {
			hint = fmt.Sprintf("each of the %d rows seems to be a field, so say which is which, as in --columns p,d or p,weight,d", len(rows))
		}
		if l.spaced() {
			hint += ", or give --format orlib --size N for an OR-Library file"
		}
		return errors.New("the columns have no names; " + hint)
	}
	names := l.names
	if names == nil {
		names = l.texts(0)
	}
	return rd.missing(names, f)
}

// missing is the error for names that lack the lengths or the due dates.
func (rd *reader) missing(names []string, f fit) error {
	what, flag := "lengths and no due dates", "p=NAME,d=NAME"
	if f.p {
		what, flag = "due dates", "d=NAME"
	} else if f.d {
		what, flag = "lengths", "p=NAME"
	}
	for _, r := range []role{roleP, roleD} {
		if c := rd.choices[r]; c.name != "" && !c.numbered() && !slices.ContainsFunc(names, c.matches) {
			return noSuchColumn(r, c, names)
		}
	}
	return fmt.Errorf("no %s were found; the names seen are %s; if one of them is meant, give --columns %s", what, quoteAll(names), flag)
}

func present(text string) bool { return text != "" }

func countFunc(cells []string, test func(string) bool) (n int) {
	for _, text := range cells {
		if test(text) {
			n++
		}
	}
	return n
}
