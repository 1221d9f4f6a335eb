package jobfile

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"example.com/hiersched/internal/exact"
	"example.com/hiersched/model"
	"example.com/hiersched/model/jobfile/internal/jsonscan"
	"example.com/hiersched/model/jobfile/internal/table"
)

// mayState reports whether a member has a key that states a schedule. Unless the options
// ask for the schedule, only "order" does.
func (doc *document) mayState(m member) bool {
	r := doc.meaning(m.key).role
	switch {
	case m.Kind == jsonscan.Null || doc.OrderFile != "" && !doc.inOrderFile:
		return false
	case !doc.Schedule:
		return strings.EqualFold(m.key, "order")
	case slices.Contains(scheduleRoles, r) && doc.choices[r].none() && doc.listed == 0:
		return false
	}
	return doc.labelsList(m.key, false) || slices.Contains(scheduleRoles, r) && m.Kind.Nested() ||
		m.Kind == jsonscan.Object && slices.Contains([]string{"result", "output", "answer"}, strings.ToLower(m.key))
}

// statements returns those among the members of an object.
func (doc *document) statements(ms []member) (all []statement) {
	for _, m := range ms {
		var s statement
		switch {
		case !doc.mayState(m):
		case doc.labelsList(m.key, false):
			s = doc.statementIn(m)
		case doc.meaning(m.key).role != unknown:
			s = doc.byJob(m, m.key)
		default:
			s = doc.nested(m)
		}
		if s != nil {
			all = append(all, func(a *agenda) error {
				if err := s(a); err != nil {
					return doc.errorAt(m.Start, "%v", err)
				}
				return nil
			})
		}
	}
	return all
}

// lookalikes returns a statement that only warns, of members under other keys that list all
// the jobs in a new order. Numbers are named anyway.
func (doc *document) lookalikes(ms []member) statement {
	return func(a *agenda) error {
		for _, m := range ms {
			if !doc.Schedule || doc.OrderFile != "" || a.Order != nil || m.Kind != jsonscan.Array || doc.firstKind(m.Value) != jsonscan.String {
				continue
			}
			listed, _ := doc.mentions(m.Value)
			if len(listed) == len(a.Instance.Jobs) && !slices.ContainsFunc(listed, func(job mention) bool { return !a.has(job.id) }) &&
				!slices.EqualFunc(listed, a.Instance.Jobs, func(job mention, j model.Job) bool { return job.id == j.ID }) {
				doc.warn(`the key %s lists the jobs, and was ignored; if it is the schedule, name it "order"`, quote(m.key))
			}
		}
		return nil
	}
}

func together(all []statement) statement {
	if all == nil {
		return nil
	}
	return func(a *agenda) error {
		for _, s := range all {
			if err := s(a); err != nil {
				return err
			}
		}
		return nil
	}
}

// nested returns what the members of an object state, or nil.
func (doc *document) nested(m member) statement {
	if !doc.descend() {
		return nil
	}
	defer doc.ascend()
	return together(doc.statements(members(jsonscan.New(doc.text, m.Start))))
}

// statementIn returns the schedule that a value is, or nil.
func (doc *document) statementIn(m member) statement {
	source, first := "the key "+quote(m.key), doc.firstKind(m.Value)
	if m.Kind == jsonscan.Object {
		if s := doc.nested(m); s != nil {
			return s
		}
	}
	switch {
	case m.Kind == jsonscan.Object && first == jsonscan.Number:
		return doc.byJob(m, "")
	case first == jsonscan.Object && !doc.isRuns(m.Value):
		doc.use(m.Value)
		return doc.tableStatement(doc.recordTable(list{Value: m.Value}))
	case m.Kind == jsonscan.Array && first == jsonscan.Array:
		doc.use(m.Value)
		l, err := doc.rowTable(list{Value: m.Value}, nil)
		if err == nil && l.names == nil && !doc.assumeTimetable(l) {
			err = errors.New("its rows must be an id and a start, or have names")
		}
		return doc.tableStatement(l, err)
	case m.Kind == jsonscan.Array:
		doc.use(m.Value)
		return func(a *agenda) error {
			listed, err := doc.mentions(m.Value)
			if err != nil {
				return err
			}
			return doc.follow(a, listed, source)
		}
	case (m.Kind == jsonscan.String || m.Kind == jsonscan.Escaped) && !containsAny(words(m.key), []string{"schedule", "solution"}):
		doc.use(m.Value)
		return doc.list(jsonscan.Text(doc.text, m.Value), source)
	case strings.EqualFold(m.key, "order"):
		return func(*agenda) error {
			return errors.New(`the order must be a list of ids, such as ["a",{"id":"c","count":5}]`)
		}
	}
	doc.use(m.Value)
	doc.warn("%s holds no schedule that can be read, and was ignored", source)
	return nil
}

func (doc *document) tableStatement(l *layout, err error) statement {
	if err != nil {
		return func(*agenda) error { return err }
	}
	return doc.scheduleTable(l)
}

// byJob returns the statement of a value for each job, by its row or under its id. The
// name says what the values are. Without one, they are positions if they count the jobs off.
func (doc *document) byJob(m member, name string) statement {
	doc.use(m.Value)
	values, ids, err := doc.columnValues(m, nil)
	t := table.New(doc.text, len(values), 2*len(values))
	rows := make([]int32, len(values))
	for i := 0; i < len(values) && err == nil; i++ {
		if t.Put(0, doc.cell(t, values[i])); ids != nil {
			t.Put(1, t.Own(ids[i], 0))
		}
		rows[i], err = int32(i), t.EndRow(0, 0)
	}
	l := newLayout(t, fromJSON)
	if name == "" && err == nil {
		if name = "start"; l.countsOff(rows, 0) {
			name = "position"
		}
		doc.warn(`the number for each job was read as its %s; a key "start" or "position" around them settles that`, name)
	}
	if l.names = []string{name}; ids != nil {
		l.names = append(l.names, "id")
	}
	return doc.tableStatement(l, err)
}

// isRuns reports whether an array starts with an object that has only an id and a count.
func (doc *document) isRuns(v jsonscan.Value) bool {
	return v.Kind == jsonscan.Array && !slices.ContainsFunc(members(jsonscan.New(doc.text, v.Start+1)), func(m member) bool {
		return m.key != "id" && m.key != "count"
	})
}

const maxRuns = 20_000_000

// mentions reads an array of ids and {"id","count"} runs.
func (doc *document) mentions(v jsonscan.Value) (listed []mention, err error) {
	s := jsonscan.New(doc.text, v.Start)
	for k := range s.Elements() {
		if k == maxRuns {
			return nil, errors.New("the order has more than 20 million runs, which is the limit")
		}
		m, err := doc.mention(s)
		if err != nil {
			return nil, fmt.Errorf("place %d of the order %w", k+1, err)
		}
		listed = append(listed, m)
	}
	return listed, nil
}

// mention reads one element of an order. Its error is a predicate.
func (doc *document) mention(s *jsonscan.Scanner) (m mention, err error) {
	if !s.At(jsonscan.Object) {
		return mention{id: jsonscan.Text(doc.text, s.Next())}, nil
	}
	for key := range s.Members() {
		switch text := jsonscan.Text(doc.text, s.Next()); key {
		case "id":
			m.id = text
		case "count":
			n, err := exact.Parse(text)
			if err == nil {
				m.count, _ = n.Int64()
			}
			if m.count < 1 {
				return m, fmt.Errorf("has the count %s; it must be a positive whole number", quote(text))
			}
		default:
			return m, fmt.Errorf(`has the key %s; a run has only "id" and "count"`, quote(key))
		}
	}
	return m, nil
}

// readOrderJSON reads an order file whose values, or the items of whose one array, are
// each a schedule. Its lines may also be the rows of a table.
func (doc *document) readOrderJSON(whole list) error {
	values, err := doc.values(whole)
	if err != nil || len(values) == 0 {
		return err
	}
	if items, _ := doc.values(list{Value: values[0]}); len(values) == 1 && values[0].Kind == jsonscan.Array && len(items) > 0 &&
		(doc.isAnswer(items[0]) || items[0].Kind == jsonscan.Array && len(items) == doc.instances) {
		values = items
	}
	if len(values) > 1 && values[0].Kind == jsonscan.Object && !doc.isAnswer(values[0]) && len(values) != doc.instances {
		doc.stated = append(doc.stated, doc.tableStatement(doc.recordTable(whole)))
		return nil
	}
	for _, v := range values {
		doc.stated = append(doc.stated, doc.answer(v))
	}
	doc.warnUnusedKeys()
	return nil
}

func (doc *document) values(l list) (all []jsonscan.Value, err error) {
	s, items := doc.items(l)
	for range items {
		if all = append(all, s.Next()); !l.lines && !all[0].Kind.Nested() {
			break
		}
	}
	return all, s.Err()
}

// isAnswer reports whether a value is an object with a list in it, or a verdict in place of one.
func (doc *document) isAnswer(v jsonscan.Value) bool {
	return v.Kind == jsonscan.Object && slices.ContainsFunc(members(jsonscan.New(doc.text, v.Start)), func(m member) bool {
		return m.Kind.Nested() || m.key == "verdict"
	})
}

// answer returns the statement of one value of an order file.
func (doc *document) answer(v jsonscan.Value) (s statement) {
	if v.Kind != jsonscan.Object {
		s = doc.statementIn(member{"order", v})
	} else if ms := members(jsonscan.New(doc.text, v.Start)); doc.isAnswer(v) {
		// What solve prints beside its order follows from it.
		if _, ours := find(ms, "by_level"); ours {
			doc.use(v)
		}
		if s = together(doc.statements(ms)); s == nil {
			if jobs, found := find(ms, "jobs"); found && jobs.Kind.Nested() {
				s = doc.statementIn(jobs)
			} else if ms[0].Kind == jsonscan.Object {
				s = doc.statementIn(member{"schedule", v})
			}
		}
	} else if s = together(doc.statements(ms)); s == nil && doc.firstKind(v) == jsonscan.Number {
		s = doc.byJob(member{Value: v}, "")
	}
	if s == nil {
		return func(*agenda) error { return doc.errorAt(v.Start, `there is no schedule, such as "order":["a","b"]`) }
	}
	return s
}
