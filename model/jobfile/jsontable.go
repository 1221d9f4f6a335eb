package jobfile

import (
	"fmt"
	"slices"
	"strings"

	"example.com/hiersched/model/jobfile/internal/jsonscan"
	"example.com/hiersched/model/jobfile/internal/table"
)

func (doc *document) cell(t *table.Table, v jsonscan.Value) table.Cell {
	switch v.Kind {
	case jsonscan.String:
		return t.Span(v.Start+1, v.End-1, 0)
	case jsonscan.Escaped:
		return t.Own(jsonscan.Text(doc.text, v), 0)
	case jsonscan.Null, jsonscan.End:
		return table.Cell{}
	}
	return t.Span(v.Start, v.End, table.Native)
}

// newTable returns a table with room for a list whose rows open with the bracket.
func (doc *document) newTable(l list, bracket string) *table.Table {
	text := doc.text[l.Start:l.End]
	rows := strings.Count(text, bracket)
	return table.New(doc.text, rows, rows+strings.Count(text, ","))
}

func (doc *document) errorAt(offset int, format string, args ...any) error {
	return fmt.Errorf("line %d: %s", jsonscan.Line(doc.text, offset), fmt.Sprintf(format, args...))
}

// keyColumns numbers the keys of a list of objects as they appear.
type keyColumns struct {
	names   []string
	index   map[string]int
	lastRow []int // in which each key was seen, from 1
}

// column returns the column of a key, which is usually the one guessed.
func (k *keyColumns) column(key string, guess int) int {
	if guess < len(k.names) && k.names[guess] == key {
		return guess
	}
	column, known := k.index[key]
	if !known {
		column = len(k.names)
		k.index[key], k.names, k.lastRow = column, append(k.names, key), append(k.lastRow, 0)
	}
	return column
}

func (doc *document) readRecords(l list, siblings []member) error {
	doc.use(l.Value)
	t, err := doc.recordTable(l)
	if err != nil {
		return err
	}
	return doc.readInstance(t, l.Value, siblings)
}

// recordTable reads a list of objects, one a row. Keys of the list are ids.
func (doc *document) recordTable(l list) (*layout, error) {
	t, columns := doc.newTable(l, "{"), keyColumns{index: map[string]int{}}
	keyed := l.Kind == jsonscan.Object
	if keyed {
		columns.names, columns.lastRow = []string{""}, []int{0}
	}
	s, items := doc.items(l)
	for id := range items {
		offset, row := s.Offset(), t.Rows()+1
		if !s.At(jsonscan.Object) {
			if s.Next(); s.Err() != nil {
				break
			}
			return nil, doc.errorAt(offset, "job %d is not an object, as the jobs before it are", row)
		}
		column := -1
		if keyed {
			column++
			t.Put(column, t.Own(id, 0))
		}
		for key := range s.Members() {
			switch column = columns.column(key, column+1); {
			case column == maxColumns:
				return nil, doc.errorAt(offset, "the jobs have more than %d different keys, which is the limit", maxColumns)
			case columns.lastRow[column] == row:
				return nil, doc.errorAt(offset, "job %d has the key %s twice", row, quote(key))
			}
			columns.lastRow[column] = row
			t.Put(column, doc.cell(t, s.Next()))
		}
		if err := t.EndRow(offset, 0); err != nil {
			return nil, err
		}
	}
	if s.Err() != nil {
		return nil, s.Err()
	}
	layout := newLayout(t, fromJSON)
	layout.json, layout.names = doc.text, columns.names
	if keyed && !doc.choices[roleID].given && !slices.Contains(columns.names, "id") {
		layout.names[0] = "id"
	}
	return layout, nil
}

// readRows reads a list of arrays, one a job or, without names, perhaps one a field.
func (doc *document) readRows(l list, names []string, siblings []member) error {
	doc.use(l.Value)
	t, err := doc.rowTable(l, names)
	switch {
	case err != nil:
	case t.names != nil:
	case !doc.choices[roleP].numbered():
		err = doc.errorAt(t.Number(0), "the values have no names; say which is which, as in --columns id,p,d,level")
	default:
		t, err = doc.byField(t)
	}
	if err != nil {
		return err
	}
	return doc.readInstance(t, l.Value, siblings)
}

// rowTable reads a list of arrays of one length. Without names, the first may be the header.
func (doc *document) rowTable(l list, names []string) (*layout, error) {
	t := doc.newTable(l, "[")
	s, items := doc.items(l)
	for range items {
		offset, fields := s.Offset(), 0
		if !s.At(jsonscan.Array) {
			if s.Next(); s.Err() != nil {
				break
			}
			return nil, doc.errorAt(offset, "item %d is not an array, as the rows before it are", t.Rows()+1)
		}
		for i := range s.Elements() {
			t.Put(i, doc.cell(t, s.Next()))
			fields++
		}
		if err := t.EndRow(offset, fields); err != nil {
			return nil, err
		}
	}
	if s.Err() != nil {
		return nil, s.Err()
	}
	if t.Rows() == 0 {
		return nil, errNoJobs
	}
	layout := newLayout(t, fromJSON)
	layout.json, layout.names = doc.text, names
	if names == nil && !slices.ContainsFunc(layout.texts(0), looksNumeric) {
		layout.setHeader(0)
	}
	width := len(layout.names)
	if layout.names == nil {
		width = t.Fields(0)
	}
	for row := layout.first; row < t.Rows(); row++ {
		if t.Fields(row) != width {
			return nil, fmt.Errorf("%s has %d values, not %d", layout.rowPlace(row), t.Fields(row), width)
		}
	}
	return layout, nil
}

// readColumns reads parallel arrays, or objects that map the same keys to values.
func (doc *document) readColumns(ms []member) error {
	var names, labels []string
	var columns [][]jsonscan.Value
	var siblings []member
	total := 0
	for _, m := range ms {
		r := doc.roleOf(m.key)
		if r == unknown || r > roleCount && !doc.choices[r].matches(m.key) || !doc.isColumn(m) || r == roleID && strings.EqualFold(m.key, "order") || m.key == "items" {
			siblings = append(siblings, m)
			continue
		}
		values, own, err := doc.columnValues(m, labels)
		if err != nil {
			return err
		}
		if columns != nil && len(values) != len(columns[0]) {
			return doc.errorAt(m.Start, "%s has %d values but %s has %d", quote(m.key), len(values), quote(names[0]), len(columns[0]))
		}
		if total += len(values); total > table.MaxCells {
			return table.ErrCells
		}
		doc.use(m.Value)
		if names, columns = append(names, m.key), append(columns, values); labels == nil {
			labels = own
		}
	}
	if columns == nil {
		return errNoJobs
	}
	// An unknown array of the same length is a column too, to be named in warnings.
	for _, m := range siblings {
		if len(names) < 20 && doc.roleOf(m.key) == unknown && m.Kind == jsonscan.Array && doc.isColumn(m) && !doc.mayState(m) {
			if values, _, err := doc.columnValues(m, nil); err == nil && len(values) == len(columns[0]) {
				names, columns = append(names, m.key), append(columns, values)
				doc.use(m.Value)
			}
		}
	}
	// Keys 0, 1, 2 and so on are a data frame's index, and no ids.
	withLabels := labels != nil && (labels[0] != "0" || doc.modelData) && !slices.ContainsFunc(names, func(name string) bool { return doc.roleOf(name) == roleID })
	t := table.New(doc.text, len(columns[0]), total)
	for row := range columns[0] {
		for c, values := range columns {
			t.Put(c, doc.cell(t, values[row]))
		}
		if withLabels {
			t.Put(len(columns), t.Own(labels[row], 0))
		}
		if err := t.EndRow(0, 0); err != nil {
			return err
		}
	}
	layout := newLayout(t, fromJSON)
	if layout.names = names; withLabels {
		layout.names = append(layout.names, "id")
	}
	return doc.readInstance(layout, jsonscan.Value{}, siblings)
}

// columnValues returns the values of an array, or the values and keys of an
// object. If labels are given, an object's values are put in their order.
func (doc *document) columnValues(m member, labels []string) (values []jsonscan.Value, keys []string, err error) {
	s, items := doc.items(list{Value: m.Value})
	for key := range items {
		if values = append(values, s.Next()); len(values) > table.MaxRows {
			return nil, nil, table.ErrRows
		}
		if m.Kind == jsonscan.Object {
			keys = append(keys, key)
		}
	}
	if keys == nil || labels == nil || len(keys) != len(labels) || slices.Equal(keys, labels) {
		return values, keys, nil
	}
	byKey := make(map[string]jsonscan.Value, len(keys))
	for i, key := range keys {
		byKey[key] = values[i]
	}
	for i, label := range labels {
		if values[i] = byKey[label]; values[i].Kind == jsonscan.End {
			return nil, nil, doc.errorAt(m.Start, "%s has no value for %s", quote(m.key), quote(label))
		}
		delete(byKey, label)
	}
	return values, labels, nil
}

// readInstance reads the table of jobs that a value is, with the members beside it.
func (doc *document) readInstance(l *layout, jobs jsonscan.Value, siblings []member) error {
	siblings = slices.DeleteFunc(slices.Clone(siblings), func(m member) bool { return m.Start <= jobs.Start && jobs.Start < m.End })
	if doc.Instance != 0 && doc.Instance != doc.instances+1 && doc.Columns == "" && !slices.ContainsFunc(l.names, func(name string) bool {
		return doc.roleOf(name) == roleInstance
	}) {
		doc.next()
		for _, m := range siblings {
			doc.use(m.Value)
		}
		return nil
	}
	for _, m := range siblings {
		doc.explainSibling(m, l.Rows()-l.first)
	}
	before := doc.instances
	err := doc.readTable(l, append(doc.statements(siblings), doc.lookalikes(siblings))...)
	if err != nil && before > 0 {
		return fmt.Errorf("instance %d: %w", max(doc.instances, before+1), err)
	}
	return err
}
