package jsondoc

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"example.com/hiersched/internal/exact"
	"example.com/hiersched/internal/reading/format/jsonscan"
	"example.com/hiersched/internal/reading/message"
	"example.com/hiersched/internal/reading/source"
	"example.com/hiersched/internal/reading/table"
	"example.com/hiersched/internal/reading/vocab"
)

const (
	// answerKeys may hold an object with a schedule in it.
	answerKeys vocab.Set = "result output answer"
	// proseKeys announce an order, but a string under one of them is more likely a description.
	proseKeys vocab.Set = "schedule solution"

	maxRuns = 20_000_000
)

// mayStateSchedule reports whether a member has a key under which a schedule is wanted.
func (d *document) mayStateSchedule(m member) bool {
	role := d.Names.Meaning(m.key).Role
	switch {
	case m.Kind == jsonscan.Null || d.Want == source.JobsOnly:
		return false
	case d.Want == source.JobsAndOrderKey:
		return strings.EqualFold(m.key, "order")
	case role.StatesSchedule() && d.Names.Choices[role].None() && d.Names.Listed == nil:
		return false
	case role.StatesSchedule() && m.Kind.Nested():
		return true
	}
	return vocab.NamesOrder(m.key) || m.Kind == jsonscan.Object && answerKeys.Has(strings.ToLower(m.key))
}

// statements returns the schedules among the members of an object.
func (d *document) statements(members []member) (all []source.Statement) {
	for _, m := range members {
		var found []source.Statement
		switch {
		case !d.mayStateSchedule(m):
		case vocab.NamesOrder(m.key):
			found = d.statementsIn(m)
		case d.Names.Meaning(m.key).Role != vocab.Unknown:
			found = d.valueForEachJob(m, source.Rows)
		default:
			found = d.nestedStatements(m)
		}
		for _, s := range found {
			if s.Line == nil {
				s.Line = d.lineOf(m.Value)
			}
			all = append(all, s)
		}
	}
	return all
}

// lineOf returns a function that computes a value's line number, so that lines are counted only for an error.
func (d *document) lineOf(v jsonscan.Value) func() int {
	return func() int { return message.Line(d.text, v.Start) }
}

// lookalikes returns the members that are lists of strings, and so might be orders. Lists of numbers get a warning
// anyway.
func (d *document) lookalikes(members []member) (all []source.Statement) {
	for _, m := range members {
		isStrings := m.Kind == jsonscan.Array && d.firstKind(m.Value) == jsonscan.String
		if d.Want == source.JobsAndSchedule && isStrings && !vocab.NamesOrder(m.key) {
			runs, _ := d.runs(m.Value)
			all = append(all, source.Statement{Kind: source.Lookalike, Place: "the key " + message.Quote(m.key), Runs: runs})
		}
	}
	return all
}

func (d *document) nestedStatements(m member) []source.Statement {
	if !d.descend() {
		return nil
	}
	defer d.ascend()
	return d.statements(d.membersAt(m.Start))
}

// statementsIn returns the schedules in a member whose key announces one.
func (d *document) statementsIn(m member) []source.Statement {
	if m.Kind == jsonscan.Object {
		if nested := d.nestedStatements(m); nested != nil {
			return nested
		}
	}
	d.use(m.Value)
	place, first := "the key "+message.Quote(m.key), d.firstKind(m.Value)
	isString := m.Kind == jsonscan.String || m.Kind == jsonscan.Escaped
	switch {
	case m.Kind == jsonscan.Object && first == jsonscan.Number:
		return d.valueForEachJob(m, source.Values)
	case first == jsonscan.Object && !d.startsWithRun(m.Value):
		return rowsStatement(d.recordTable(list{Value: m.Value}))
	case m.Kind == jsonscan.Array && first == jsonscan.Array:
		return rowsStatement(d.rowTable(list{Value: m.Value}, nil))
	case m.Kind == jsonscan.Array:
		runs, err := d.runs(m.Value)
		return one(source.Statement{Kind: source.Listed, Place: place, Runs: runs}, err)
	case isString && !proseKeys.HasAny(vocab.Words(m.key)):
		return one(source.Statement{Kind: source.Written, Place: place, Text: jsonscan.Text(d.text, m.Value)}, nil)
	case strings.EqualFold(m.key, "order"):
		return one(source.Statement{}, errors.New(`the order must be a list of ids, such as ["a",{"id":"c","count":5}]`))
	}
	d.Log.Warn("%s holds no schedule that can be read, and was ignored", place)
	return nil
}

// one returns a list of one statement, which is a Malformed one if err is not nil.
func one(s source.Statement, err error) []source.Statement {
	if err != nil {
		s = source.Statement{Kind: source.Malformed, Err: err}
	}
	return []source.Statement{s}
}

func rowsStatement(t *table.Table, err error) []source.Statement {
	return one(source.Statement{Kind: source.Rows, Table: t}, err)
}

// valueForEachJob returns the statement of a value for each job, by its row or under its id.
func (d *document) valueForEachJob(m member, kind source.Kind) []source.Statement {
	var set columnSet
	if err := d.addColumn(&set, m); err != nil {
		return one(source.Statement{}, err)
	}
	t, err := d.columnTable(set)
	return one(source.Statement{Kind: kind, Table: t}, err)
}

// startsWithRun reports whether an array starts with an object that has only an id and a count.
func (d *document) startsWithRun(v jsonscan.Value) bool {
	otherKey := func(m member) bool { return m.key != "id" && m.key != "count" }
	return v.Kind == jsonscan.Array && !slices.ContainsFunc(d.membersAt(v.Start+1), otherKey)
}

// runs reads an array of ids and {"id","count"} objects.
func (d *document) runs(v jsonscan.Value) ([]source.Run, error) {
	runs := make([]source.Run, 0, min(1+strings.Count(d.text[v.Start:v.End], ","), maxRuns))
	s := jsonscan.New(d.text, v.Start)
	for k := range s.Elements() {
		if k == maxRuns {
			return nil, errors.New("the order has more than 20 million runs, which is the limit")
		}
		run, err := d.nextRun(s)
		if err != nil {
			return nil, fmt.Errorf("place %d of the order %w", k+1, err)
		}
		runs = append(runs, run)
	}
	return runs, nil
}

// nextRun reads one element of an order. Its error completes a sentence about that element.
func (d *document) nextRun(s *jsonscan.Scanner) (run source.Run, err error) {
	if !s.At(jsonscan.Object) {
		return source.Run{ID: jsonscan.Text(d.text, s.Next())}, nil
	}
	for key := range s.Members() {
		text := jsonscan.Text(d.text, s.Next())
		switch key {
		case "id":
			run.ID = text
		case "count":
			if n, err := exact.Parse(text); err == nil {
				run.Count, _ = n.Int64()
			}
			if run.Count < 1 {
				return run, fmt.Errorf("has the count %s; it must be a positive whole number", message.Quote(text))
			}
		default:
			return run, fmt.Errorf(`has the key %s; a run has only "id" and "count"`, message.Quote(key))
		}
	}
	return run, nil
}

// readSchedules reads an order file. Each top-level value is a schedule, or each item of its one
// array is. The lines of the file may also be the rows of one schedule.
func (d *document) readSchedules(whole list) error {
	values, err := d.values(whole)
	if err != nil || len(values) == 0 {
		return err
	}
	if len(values) == 1 && values[0].Kind == jsonscan.Array && d.firstKind(values[0]).Nested() {
		items, _ := d.values(list{Value: values[0]})
		if d.isAnswer(items[0]) || items[0].Kind == jsonscan.Array && len(items) == d.Instances {
			values = items
		}
	}
	startsWithRecord := values[0].Kind == jsonscan.Object && !d.isAnswer(values[0])
	if startsWithRecord && len(values) > 1 && len(values) != d.Instances {
		return d.Send(source.Part{Statements: rowsStatement(d.recordTable(whole))})
	}
	for _, v := range values {
		statements := d.answer(v)
		if statements == nil {
			err := errors.New(`there is no schedule, such as "order":["a","b"]`)
			statements = []source.Statement{{Kind: source.Malformed, Err: err, Line: d.lineOf(v)}}
		}
		if err := d.Send(source.Part{Statements: statements}); err != nil {
			return err
		}
	}
	d.warnUnusedKeys()
	return nil
}

func (d *document) values(l list) (all []jsonscan.Value, err error) {
	s, items := d.items(l)
	for range items {
		all = append(all, s.Next())
	}
	return all, s.Err()
}

// isAnswer reports whether a value is an object with a list in it, or a verdict in place of one.
func (d *document) isAnswer(v jsonscan.Value) bool {
	listOrVerdict := func(m member) bool { return m.Kind.Nested() || m.key == "verdict" }
	return v.Kind == jsonscan.Object && slices.ContainsFunc(d.membersAt(v.Start), listOrVerdict)
}

// answer returns the statements in one value of an order file.
func (d *document) answer(v jsonscan.Value) []source.Statement {
	if v.Kind != jsonscan.Object {
		return d.statementsIn(member{"order", v})
	}
	members := d.membersAt(v.Start)
	isAnswer := d.isAnswer(v)
	if isAnswer && has(members, "by_level") {
		d.use(v) // the other values that solve prints are derived from the order
	}
	if statements := d.statements(members); statements != nil {
		return statements
	}
	jobs, _ := find(members, "jobs")
	switch first := d.firstKind(v); {
	case jobs.Kind.Nested():
		return d.statementsIn(jobs)
	case first == jsonscan.Object:
		return d.statementsIn(member{"schedule", v})
	case first == jsonscan.Number && !isAnswer:
		return d.valueForEachJob(member{Value: v}, source.Values)
	}
	return nil
}
