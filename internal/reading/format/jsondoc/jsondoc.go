// Package jsondoc is the JSON format. It searches a document for whatever is shaped like a
// table of jobs, and for the schedules beside it.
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

// Version is that of the JSON job files that are written, and the newest that can be read.
const Version = 1

// Options say how to read a document where its content is ambiguous.
type Options struct {
	Key string // (--sheet) picks one of several lists of jobs
	// KeepIndexes takes the keys 0, 1, 2… of a column for ids. Without it they are a data frame's index.
	KeepIndexes bool
}

// A document is JSON text that is being searched.
type document struct {
	source.Request
	Options
	text string

	tables   int              // visited so far
	depth    int              // of the search
	foundKey bool             // Options.Key was seen
	used     []jsonscan.Value // the values whose numbers were read or explained

	// The keys of the object that came nearest to being a job, and how many roles they name.
	nearestKeys  []string
	nearestKnown int
}

// Decode visits each table of jobs in a text, or each schedule if only those are wanted.
func Decode(text string, opts Options, req source.Request) error {
	d := &document{Request: req, Options: opts, text: text}
	whole := list{Value: jsonscan.Value{End: len(text)}, topLevel: true}
	if req.Want == source.SchedulesOnly {
		return d.readSchedules(whole)
	}
	if err := d.readList(whole, nil); err != nil {
		return err
	}
	if d.Key != "" && !d.foundKey {
		return fmt.Errorf("--sheet is %s, but no list of jobs has that key", message.Quote(d.Key))
	}
	if d.tables == 0 && d.nearestKeys != nil {
		return fmt.Errorf(`%w; want {"jobs":[{"p":1,"d":2},…]}`, d.Names.Missing(d.nearestKeys, d.Names.Fit(d.nearestKeys)))
	}
	d.warnUnusedKeys()
	return nil
}

// visit passes a table of jobs to the next stage, with any schedules among its sibling members. jobs is the JSON
// value that holds the jobs, if a single value does.
func (d *document) visit(t *table.Table, jobs jsonscan.Value, siblings []member) error {
	holdsJobs := func(m member) bool { return m.Start <= jobs.Start && jobs.Start < m.End }
	siblings = slices.DeleteFunc(slices.Clone(siblings), holdsJobs)
	for _, m := range siblings {
		d.explainSibling(m, t)
	}
	d.tables++
	err := d.Visit(source.Part{Table: t, Statements: append(d.statements(siblings), d.lookalikes(siblings)...)})
	if !errors.Is(err, source.ErrSkipped) {
		return err
	}
	for _, m := range siblings {
		d.use(m.Value)
	}
	return nil
}

// isJob reports whether an object is one job, or a flat record that lacks just one of its times.
func (d *document) isJob(members []member) bool {
	if m, found := find(members, "jobs"); found && m.Kind.Nested() {
		return false
	}
	fit := d.Names.Fit(keys(members, isScalar))
	if fit.Complete() {
		return true
	}
	return (fit.Length || fit.Due) && fit.Known > 1 && !slices.ContainsFunc(members, isNested)
}

// isKeyed reports whether the members are jobs, each under its id.
func (d *document) isKeyed(members []member) bool {
	return len(members) > 0 && members[0].Kind == jsonscan.Object && d.isJob(d.membersAt(members[0].Start))
}

// isColumn reports whether a member is a list of plain values, and no job.
func (d *document) isColumn(m member) bool {
	return d.startsWithScalar(m.Value) && !d.isKeyed([]member{m})
}

// readList reads a list of jobs or of rows as one table, and searches any other list for
// tables. The siblings are the members beside the list.
func (d *document) readList(l list, siblings []member) error {
	if !d.descend() {
		return nil
	}
	defer d.ascend()
	s, items := d.items(l)
	atStart, first := d.tables, true
	jobless := -1 // the offset of the first item without jobs
	for range items {
		before, offset := d.tables, s.Offset()
		var err error
		if s.At(jsonscan.Object) {
			members := nextMembers(s)
			if s.Err() != nil {
				return s.Err()
			}
			if d.tables == atStart && d.isJob(members) {
				return d.readRecords(l, siblings)
			}
			err = d.readObject(jsonscan.Value{Kind: jsonscan.Object, Start: offset, End: s.Offset()}, members)
		} else if item := s.Next(); first && d.startsWithScalar(item) && l.Kind != jsonscan.Object {
			return d.readRows(l, nil, siblings)
		} else if d.firstKind(item).Nested() {
			err = d.readList(list{Value: item}, nil)
		}
		if err != nil {
			return err
		}
		if d.tables == before && jobless < 0 {
			jobless = offset
		}
		first = false
	}
	if s.Err() != nil {
		return s.Err()
	}
	if jobless >= 0 && d.tables > atStart && siblings == nil && l.Kind != jsonscan.Object {
		return fmt.Errorf("line %d has no jobs, though the items beside it do", message.Line(d.text, jobless))
	}
	return nil
}

// readObject reads the tables in an object that is not itself a job.
func (d *document) readObject(object jsonscan.Value, members []member) error {
	if !d.descend() {
		return nil
	}
	defer d.ascend()
	if err := d.checkVersion(members); err != nil {
		return err
	}
	if isOwnRecord(members) {
		d.use(object)
	}
	if chosen, found := find(members, d.Key); found && d.Key != "" && !d.foundKey && chosen.Kind.Nested() {
		return d.readChosen(chosen, members)
	}
	jobs, hasJobs := find(members, "jobs")
	if len(keys(members, func(m member) bool { return strings.EqualFold(m.key, "jobs") })) > 1 {
		return d.errorAt(jobs.Start, `the key "jobs" is given twice`)
	}
	header, hasHeader := find(members, "columns")
	data, _ := find(members, "data")
	switch firstJob := d.firstKind(jobs.Value); {
	case firstJob == jsonscan.Object, firstJob == jsonscan.Array && !hasHeader:
		return d.readJobs(jobs, members)
	case hasHeader && jobs.Kind == jsonscan.Array:
		return d.readRows(list{Value: jobs.Value}, d.scalars(header.Value), members)
	case hasHeader && d.firstKind(data.Value) == jsonscan.Array:
		return d.readRows(list{Value: data.Value}, d.scalars(header.Value), members)
	case d.Names.Fit(keys(members, d.isColumn)).Complete():
		return d.readColumns(members)
	case hasJobs && jobs.Kind.Nested() && firstJob == jsonscan.End:
		return d.errorAt(jobs.Start, "the list of jobs is empty")
	}
	if names := keys(members, anyMember); d.tables == 0 && names != nil {
		if known := d.Names.Fit(names).Known; known >= d.nearestKnown {
			d.nearestKeys, d.nearestKnown = names, known
		}
	}
	return d.search(object, members)
}

// readChosen reads the member that --sheet names, and passes over the other lists.
func (d *document) readChosen(chosen member, members []member) error {
	d.foundKey = true
	for _, other := range members {
		if d.firstKind(other.Value).Nested() {
			d.use(other.Value)
		}
	}
	return d.readJobs(chosen, members)
}

const separateLists = "several lists of jobs were read as separate instances; if they are levels, make one list and give each job a level"

// readJobs reads a member that is known to hold the jobs.
func (d *document) readJobs(m member, siblings []member) error {
	if m.Kind == jsonscan.Object {
		if members := d.membersAt(m.Start); !d.isKeyed(members) {
			return d.readObject(m.Value, d.withSchedules(members, m, siblings))
		}
	}
	if d.firstKind(m.Value) == jsonscan.Object {
		return d.readRecords(list{Value: m.Value}, siblings)
	}
	before := d.tables
	err := d.readList(list{Value: m.Value}, siblings)
	if d.tables > before+1 {
		d.Log.Warn(separateLists)
	}
	return err
}

// search looks for jobs under keys of any name. Two lists of jobs side by side might be
// instances or parts of one, so --sheet must choose.
func (d *document) search(object jsonscan.Value, members []member) error {
	const collections vocab.Set = "instances claims findings" // which are expected to hold several
	if d.isKeyed(members) {
		return d.readRecords(list{Value: object}, nil)
	}
	var lists []string
	atStart := d.tables
	s, items := d.items(list{Value: object})
	for key := range items {
		m, before := member{key, s.Next()}, d.tables
		if err := d.searchMember(m, members); err != nil {
			return err
		}
		if d.tables == before {
			continue
		}
		if d.tables > atStart+1 && !collections.Has(strings.ToLower(key)) {
			d.Log.Warn(separateLists)
		}
		if m.Kind == jsonscan.Array {
			lists = append(lists, key)
		}
		if len(lists) > 1 {
			return fmt.Errorf("the keys %s both have jobs; choose one with --sheet", message.QuoteAll(lists))
		}
	}
	return s.Err()
}

func (d *document) searchMember(m member, siblings []member) error {
	switch first := d.firstKind(m.Value); {
	case m.Kind == jsonscan.Object:
		members := d.membersAt(m.Start)
		if d.isKeyed(members) {
			return d.readRecords(list{Value: m.Value}, siblings)
		}
		if d.Want == source.JobsAndSchedule {
			members = d.withSchedules(members, m, siblings)
		}
		return d.readObject(m.Value, members)
	case strings.EqualFold(m.key, "instances") && first.Nested():
		return d.readList(list{Value: m.Value}, nil)
	case first == jsonscan.Object, first == jsonscan.Array && d.startsWithHeader(m.Value):
		return d.readList(list{Value: m.Value}, siblings)
	}
	return nil
}

// withSchedules adds to the members of m those beside it that may state its schedule.
func (d *document) withSchedules(members []member, m member, siblings []member) []member {
	for _, sibling := range siblings {
		if sibling.Start != m.Start && d.mayStateSchedule(sibling) {
			members = append(members, sibling)
		}
	}
	return members
}

// startsWithHeader reports whether a list of rows has names in the first, or needs none.
func (d *document) startsWithHeader(rows jsonscan.Value) bool {
	first := jsonscan.New(d.text, rows.Start+1).Next()
	return d.Names.Fit(d.scalars(first)).Complete() || d.Names.Choices[vocab.Length].Numbered()
}

func (d *document) checkVersion(members []member) error {
	m, found := find(members, "version")
	if !found {
		return nil
	}
	d.use(m.Value)
	text := jsonscan.Text(d.text, m.Value)
	n, err := exact.Parse(text)
	switch {
	case err == nil && n.Compare(exact.Int(Version)) == 0:
		return nil
	case err == nil && n.Compare(exact.Int(Version)) > 0:
		return fmt.Errorf("it is a version %.20s job file, newer than version %d, which this program reads; upgrade hiersched", text, Version)
	}
	return errors.New("its version is " + message.Quote(text) + `; job files have "version":1 or none`)
}
