package jobfile

import (
	"errors"
	"fmt"
	"os"
	"slices"
	"strings"

	"example.com/hiersched/model/jobfile/internal/table"
)

// apart returns a reader for a schedule that stands apart from its jobs. It shares the
// warnings and what is known of units, but no option that describes the jobs' table.
func (rd *reader) apart() *reader {
	apart := *rd
	apart.Columns, apart.choices, apart.listed, apart.Table = "", choices{}, 0, 0
	return &apart
}

// readOrderFile gives each entry its schedule from another file, which has one for all
// instances or one for each.
func (rd *reader) readOrderFile() (err error) {
	source := os.Stdin
	if rd.OrderFile != "-" {
		if source, err = os.Open(rd.OrderFile); err != nil {
			return err
		}
		defer source.Close()
	}
	data, err := load(source)
	if err != nil {
		return err
	}
	other := rd.apart()
	other.Format, other.Sheet, other.delimiter, other.doubtfulLine, other.inOrderFile = "", "", 0, 0, true
	other.prefix = "--order-file " + rd.OrderFile + ": "
	if err := other.readData(data, rd.OrderFile); err != nil {
		return other.doubtEncoding(err)
	}
	for i := range rd.file.Entries {
		e, stated := &rd.file.Entries[i], other.stated
		switch len(stated) {
		case 0:
			return errors.New(`no schedule was found; want a list of ids, a table with ids and starts, or JSON with an "order"`)
		case 1:
		case rd.instances:
			stated = stated[e.Number-1:]
		default:
			return fmt.Errorf("it has %d schedules, but the job file has %d instances", len(stated), rd.instances)
		}
		if err := stated[0](&agenda{Entry: e, renamed: rd.renamed[e.Number]}); err != nil && rd.instances > 1 {
			return fmt.Errorf("instance %d: %w", e.Number, err)
		} else if err != nil {
			return err
		}
	}
	return nil
}

// readOrderText reads an order file that is neither JSON nor a workbook.
func (rd *reader) readOrderText(text string) error {
	if !strings.Contains(text, "\n") {
		text = strings.ReplaceAll(text, "\r", "\n")
	}
	l, err := rd.splitText(text)
	var f fit
	if err == nil {
		l, f, err = rd.locate(l)
	}
	// A list has no limit on the cells of a row, and no need to pair its quotes.
	if err == nil && f.complete() {
		return rd.readTable(l)
	}
	lines := strings.Split(table.Trim(text), "\n")
	if rd.instances > 1 && len(lines) == rd.instances {
		whole := rd.freeText(text, nil)
		if first := rd.file.Entries[0]; whole(&agenda{Entry: &first}) != nil {
			for _, line := range lines {
				rd.stated = append(rd.stated, rd.freeText(line, nil))
			}
			return nil
		}
	}
	rd.stated = append(rd.stated, rd.freeText(text, l))
	return nil
}

// freeText returns the statement of a list of ids. Should it be none, it may be a table,
// if one is given: with a column of ids in their order, or with rows of id, start and finish.
func (rd *reader) freeText(text string, l *layout) statement {
	return func(a *agenda) error {
		ids, err := a.index()
		if err != nil {
			return err
		}
		if order, err := parseOrder(a.Instance, ids, text); err == nil {
			return a.setOrder(order, "the list")
		}
		listed, others := rd.labelledList(a, text, ids)
		if err = rd.follow(a, listed, "the list"); err == nil {
			others.report(rd)
			return nil
		}
		switch {
		case l == nil || l.Rows() == 0 || l.transposed:
		case l.header >= 0 && len(l.names) > 1 && slices.ContainsFunc(l.names, func(name string) bool { return rd.roleOf(name) == roleID }) &&
			l.Rows()-l.first >= len(ids):
			return rd.scheduleTable(l)(a)
		case l.header < 0 && l.Rows() == len(ids) && l.Width(0) == l.Width(l.Rows()-1) && rd.assumeTimetable(l):
			return rd.scheduleTable(l)(a)
		}
		return err
	}
}

// assumeTimetable reads a table without names as ids, starts and perhaps finishes, if it is that wide.
func (rd *reader) assumeTimetable(l *layout) bool {
	width := l.Width(0)
	if width != 2 && width != 3 || !looksNumeric(l.Text(0, 1)) {
		return false
	}
	l.names = []string{"id", "start", "finish"}[:width]
	rd.warn("the columns have no names, and were read as %s; a header such as id,position changes that", strings.Join(l.names, ", "))
	return true
}

// labelledList returns the jobs in a text. Among other output, they follow the last label
// such as "Order:", up to the end of the line on which all have been named. The tally
// has the other lines with numbers.
func (rd *reader) labelledList(a *agenda, text string, ids map[string]int) (listed []mention, others tally) {
	lines, from := strings.Split(text, "\n"), -1
	for i, line := range lines {
		label := strings.TrimSpace(line[:min(strings.IndexAny(line+":", ":="), 60)])
		if _, known := ids[label]; label != "" && !looksNumeric(label) && !known && rd.labelsList(label, i == 0 && label == strings.TrimSpace(line)) &&
			len(label) < 60 && (i == 0 || label != strings.TrimSpace(line)) {
			from = i
		}
	}
	if from < 0 {
		return mentions(nil, text, ids), others
	}
	labelled := strings.ContainsAny(lines[from], ":=")
	lines[from] = lines[from][min(strings.IndexAny(lines[from]+":", ":=")+1, len(lines[from])):]
	size, named := a.Instance.Size(), int64(0)
	for i, line := range lines {
		if i < from || labelled && named >= size {
			if strings.ContainsAny(line, "0123456789") {
				others.add(func() string {
					return fmt.Sprintf("line %d (%s) is no part of the order, and was not used", i+1, quote(strings.TrimSpace(line)))
				})
			}
			continue
		}
		before := len(listed)
		listed = mentions(listed, line, ids)
		for _, m := range listed[before:] {
			named += min(max(m.count, 1), size)
		}
	}
	return listed, others
}

// labelsList reports whether a label announces an order. As the header of a single column,
// a name for ids does too.
func (rd *reader) labelsList(label string, header bool) bool {
	all := words(label)
	return len(all) > 0 && len(all) <= 4 && (containsAny(all[len(all)-1:], listWords) || header && rd.roleOf(label) == roleID)
}

// listWords end the names of lists of jobs in running order.
var listWords = []string{"order", "ordering", "sequence", "seq", "permutation", "perm", "schedule", "solution"}

// scheduleFit is the fit of names that head a table of starts or positions. A word that
// may also head a list of ids counts only beside the ids.
func (rd *reader) scheduleFit(names []string) (f fit) {
	var found [roles]bool
	for _, name := range names {
		r := rd.roleOf(name)
		if r != unknown && !found[r] {
			f.known++
		}
		found[r] = true
		f.p = f.p || r == roleStart || r == roleFinish || r == rolePosition && !rd.labelsList(name, false)
	}
	f.p = f.p || found[roleID] && found[rolePosition] && !slices.ContainsFunc(names, func(name string) bool { return strings.HasSuffix(name, ":") })
	f.d = f.p
	return f
}
