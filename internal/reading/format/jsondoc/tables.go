package jsondoc

import (
	"fmt"
	"slices"
	"strings"

	"example.com/hiersched/internal/reading/format/jsonscan"
	"example.com/hiersched/internal/reading/message"
	"example.com/hiersched/internal/reading/table"
	"example.com/hiersched/internal/reading/vocab"
)

// This file turns three shapes of JSON into tables: records, rows and columns.

func (d *document) cell(t *table.Table, v jsonscan.Value) table.Cell {
	switch v.Kind {
	case jsonscan.String:
		return t.Span(v.Start+1, v.End-1, 0)
	case jsonscan.Escaped:
		return t.Own(jsonscan.Text(d.text, v), 0)
	case jsonscan.Null, jsonscan.End:
		return table.Cell{}
	}
	return t.Span(v.Start, v.End, table.Native)
}

// newTable returns a table with room for a list whose rows open with the bracket.
func (d *document) newTable(l list, bracket string) *table.Table {
	text := d.text[l.Start:l.End]
	rows, cells := strings.Count(text, bracket), 1+strings.Count(text, ",")
	if l.Kind != jsonscan.Array {
		cells += rows // for their keys, or as no commas stand between them
	}
	t := table.New(d.text, rows, cells)
	t.Origin, t.Offsets = table.FromKeys, true
	return t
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
		k.index[key] = column
		k.names = append(k.names, key)
		k.lastRow = append(k.lastRow, 0)
	}
	return column
}

func (d *document) readRecords(l list, siblings []member) error {
	t, err := d.recordTable(l)
	if err != nil {
		return err
	}
	return d.visit(t, l.Value, siblings)
}

// recordTable reads a list of objects, one a row. If the list is an object, its keys are the ids.
func (d *document) recordTable(l list) (*table.Table, error) {
	d.use(l.Value)
	t := d.newTable(l, "{")
	columns := keyColumns{names: []string{}, index: map[string]int{}}
	keyed := l.Kind == jsonscan.Object
	if keyed {
		columns.names, columns.lastRow = []string{""}, []int{0}
	}
	s, items := d.items(l)
	for id := range items {
		offset, row := s.Offset(), t.Rows()+1
		if !s.At(jsonscan.Object) {
			return nil, d.wrongItem(s, "job %d is not an object, as the jobs before it are", row)
		}
		column := -1
		if keyed {
			column = 0
			t.Put(column, t.Own(id, 0))
		}
		for key := range s.Members() {
			column = columns.column(key, column+1)
			if column == table.MaxColumns {
				return nil, d.errorAt(offset, "the jobs have more than %d different keys, which is the limit", table.MaxColumns)
			}
			if columns.lastRow[column] == row {
				return nil, d.errorAt(offset, "job %d has the key %s twice", row, message.Quote(key))
			}
			columns.lastRow[column] = row
			t.Put(column, d.cell(t, s.Next()))
		}
		if err := t.EndRow(offset, 0); err != nil {
			return nil, err
		}
	}
	t.Names = columns.names
	if keyed && !d.Names.Choices[vocab.ID].Given && !slices.Contains(t.Names, "id") {
		t.Names[0] = "id"
	}
	return t, s.Err()
}

// wrongItem returns the error for the next item of a list, or its syntax error if it has one.
func (d *document) wrongItem(s *jsonscan.Scanner, format string, number int) error {
	item := s.Next()
	if s.Err() != nil {
		return s.Err()
	}
	return d.errorAt(item.Start, format, number)
}

func (d *document) readRows(l list, names []string, siblings []member) error {
	t, err := d.rowTable(l, names)
	if err != nil {
		return err
	}
	return d.visit(t, l.Value, siblings)
}

// rowTable reads a list of arrays of one length. Without names, a first row of words gives them.
func (d *document) rowTable(l list, names []string) (*table.Table, error) {
	d.use(l.Value)
	t := d.newTable(l, "[")
	s, items := d.items(l)
	for range items {
		if !s.At(jsonscan.Array) {
			return nil, d.wrongItem(s, "item %d is not an array, as the rows before it are", t.Rows()+1)
		}
		offset, fields := s.Offset(), 0
		for column := range s.Elements() {
			t.Put(column, d.cell(t, s.Next()))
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
		return nil, message.ErrNoJobs
	}
	if names == nil && !slices.ContainsFunc(t.Texts(0), table.LooksNumeric) {
		names = t.Texts(0)
		t = t.Slice(1, t.Rows())
	}
	t.Names = names
	width := len(names)
	if names == nil {
		width = t.Fields(0)
	}
	for row := range t.Rows() {
		if t.Fields(row) != width {
			return nil, fmt.Errorf("line %d, job %d has %d values, not %d", t.Line(row), row+1, t.Fields(row), width)
		}
	}
	return t, nil
}

// A columnSet is parallel arrays, or objects that map the same keys to values.
type columnSet struct {
	names  []string
	values [][]jsonscan.Value
	labels []string // the keys of the first column that is an object
}

func (d *document) readColumns(members []member) error {
	var set columnSet
	var siblings []member
	for _, m := range members {
		if !d.isJobColumn(m) {
			siblings = append(siblings, m)
		} else if err := d.addColumn(&set, m); err != nil {
			return err
		}
	}
	if set.values == nil {
		return message.ErrNoJobs
	}
	// An unknown array of the same length is a column too, so that warnings can name it as one.
	const mostColumns = 20
	for _, m := range siblings {
		unknown := d.Names.Role(m.key) == vocab.Unknown && !d.mayStateSchedule(m)
		if unknown && len(set.names) < mostColumns && m.Kind == jsonscan.Array && d.isColumn(m) {
			_ = d.addColumn(&set, m) // one of another length stays a sibling
		}
	}
	isIndex := set.labels != nil && set.labels[0] == "0" && !d.KeepIndexes
	hasIDs := slices.ContainsFunc(set.names, func(name string) bool { return d.Names.Role(name) == vocab.ID })
	if isIndex || hasIDs {
		set.labels = nil
	}
	t, err := d.columnTable(set)
	if err != nil {
		return err
	}
	return d.visit(t, jsonscan.Value{}, siblings)
}

// isJobColumn reports whether a member has one field of each job. The "order" is a schedule,
// and the "items" are those of a subset-sum input.
func (d *document) isJobColumn(m member) bool {
	switch role := d.Names.Role(m.key); {
	case role == vocab.Unknown, m.key == "items":
		return false
	case role == vocab.ID && strings.EqualFold(m.key, "order"):
		return false
	case role > vocab.Count && !d.Names.Choices[role].Matches(m.key):
		return false
	}
	return d.isColumn(m)
}

func (d *document) addColumn(set *columnSet, m member) error {
	values, labels, err := d.columnValues(m, set.labels)
	switch {
	case err != nil:
		return err
	case set.values != nil && len(values) != len(set.values[0]):
		return d.errorAt(m.Start, "%s has %d values but %s has %d", message.Quote(m.key), len(values), message.Quote(set.names[0]), len(set.values[0]))
	case len(values)*(len(set.values)+1) > table.MaxCells:
		return table.ErrCells
	}
	d.use(m.Value)
	set.names = append(set.names, m.key)
	set.values = append(set.values, values)
	if set.labels == nil {
		set.labels = labels
	}
	return nil
}

// columnTable returns the table of some columns. Their labels become a last column of ids.
func (d *document) columnTable(set columnSet) (*table.Table, error) {
	rows := len(set.values[0])
	t := table.New(d.text, rows, rows*len(set.values))
	t.Origin, t.Names = table.FromKeys, set.names
	if set.labels != nil {
		t.Names = append(t.Names, "id")
	}
	for row := range rows {
		for column, values := range set.values {
			t.Put(column, d.cell(t, values[row]))
		}
		if set.labels != nil {
			t.Put(len(set.values), t.Own(set.labels[row], 0))
		}
		if err := t.EndRow(0, 0); err != nil {
			return nil, err
		}
	}
	return t, nil
}

// columnValues returns the values of an array, or the values and keys of an object. If labels
// are given, an object's values are put in their order.
func (d *document) columnValues(m member, labels []string) (values []jsonscan.Value, keys []string, err error) {
	s, items := d.items(list{Value: m.Value})
	for key := range items {
		if len(values) == table.MaxRows {
			return nil, nil, table.ErrRows
		}
		values = append(values, s.Next())
		if m.Kind == jsonscan.Object {
			keys = append(keys, key)
		}
	}
	if keys == nil || len(keys) != len(labels) || slices.Equal(keys, labels) {
		return values, keys, nil
	}
	byKey := make(map[string]jsonscan.Value, len(keys))
	for i, key := range keys {
		byKey[key] = values[i]
	}
	for i, label := range labels {
		value, found := byKey[label]
		if !found {
			return nil, nil, d.errorAt(m.Start, "%s has no value for %s", message.Quote(m.key), message.Quote(label))
		}
		values[i] = value
		delete(byKey, label)
	}
	return values, labels, nil
}
