package jobfile

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"example.com/hiersched/internal/exact"
	"example.com/hiersched/model/jobfile/internal/jsonscan"
)

// A document is JSON text in which jobs are looked for.
type document struct {
	*reader
	text      string
	seen      []string // the keys of the object that came nearest to being a job
	seenKnown int      // how many roles they name
	usedSheet bool
	used      []jsonscan.Value
	depth     int // objects and lists being searched
}

// maxSearchDepth is how far down jobs are looked for. Each level is another pass.
const maxSearchDepth = 8

// descend enters a level of the search if it may. The caller then defers ascend.
func (doc *document) descend() bool {
	if doc.depth == maxSearchDepth {
		return false
	}
	doc.depth++
	return true
}

func (doc *document) ascend() { doc.depth-- }

func (rd *reader) readJSON(text string) error {
	doc := &document{reader: rd, text: text}
	whole := list{Value: jsonscan.Value{End: len(text)}, lines: true}
	if rd.inOrderFile {
		return doc.readOrderJSON(whole)
	}
	if rd.Table > 1 {
		return errors.New("--table is for text and workbooks; --sheet or --instance picks among the lists of this file")
	}
	if err := doc.readList(whole, nil); err != nil {
		return err
	}
	if rd.Sheet != "" && !doc.usedSheet {
		return fmt.Errorf("--sheet is %s, but no list of jobs has that key", quote(rd.Sheet))
	}
	if rd.instances == 0 && doc.seen != nil {
		return fmt.Errorf(`%w; want {"jobs":[{"p":1,"d":2},…]}`, rd.missing(doc.seen, rd.fit(doc.seen)))
	}
	doc.warnUnusedKeys()
	return nil
}

// isJob reports whether an object is one job.
func (doc *document) isJob(ms []member) bool {
	if m, found := find(ms, "jobs"); found && m.Kind.Nested() {
		return false
	}
	f := doc.fit(keys(ms, isScalar))
	return f.complete() || (f.p || f.d) && f.known > 1 && !slices.ContainsFunc(ms, func(m member) bool { return !isScalar(m) })
}

// readList reads a list of jobs or of rows as one instance, and searches any
// other list for instances. The siblings are the members beside the list.
func (doc *document) readList(l list, siblings []member) error {
	if !doc.descend() {
		return nil
	}
	defer doc.ascend()
	s, items := doc.items(l)
	first, gap := true, -1 // gap is where an item without jobs is
	start := doc.instances
	for range items {
		before, offset := doc.instances, s.Offset()
		var err error
		switch {
		case s.At(jsonscan.Object):
			ms := members(s)
			if s.Err() != nil {
				return s.Err()
			}
			if doc.instances == start && doc.isJob(ms) {
				return doc.readRecords(l, siblings)
			}
			err = doc.readObject(jsonscan.Value{Kind: jsonscan.Object, Start: offset, End: s.Offset()}, ms)
		default:
			v := s.Next()
			if kind := doc.firstKind(v); first && kind != jsonscan.End && !kind.Nested() && l.Kind != jsonscan.Object {
				return doc.readRows(l, nil, siblings)
			} else if kind.Nested() {
				err = doc.readList(list{Value: v}, nil)
			}
		}
		if err != nil {
			return err
		}
		if first = false; doc.instances == before && gap < 0 {
			gap = offset
		}
	}
	if s.Err() == nil && gap >= 0 && doc.instances > start && siblings == nil && l.Kind != jsonscan.Object {
		return fmt.Errorf("line %d has no jobs, though the items beside it do", jsonscan.Line(doc.text, gap))
	}
	return s.Err()
}

// readObject reads the instances in an object that is not itself a job.
func (doc *document) readObject(v jsonscan.Value, ms []member) error {
	if !doc.descend() {
		return nil
	}
	defer doc.ascend()
	if err := doc.checkVersion(ms); err != nil {
		return err
	}
	if isOurs(ms) {
		doc.use(v)
	}
	if doc.Sheet != "" && !doc.usedSheet {
		if m, found := find(ms, doc.Sheet); found && m.Kind.Nested() {
			doc.usedSheet = true
			for _, other := range ms {
				if doc.firstKind(other.Value).Nested() {
					doc.use(other.Value) // the option leaves it out
				}
			}
			return doc.readJobs(m, ms)
		}
	}
	jobs, found := find(ms, "jobs")
	if found && countFunc(keys(ms, anyMember), func(key string) bool { return strings.EqualFold(key, "jobs") }) > 1 {
		return fmt.Errorf(`line %d: the key "jobs" is given twice`, jsonscan.Line(doc.text, jobs.Start))
	}
	header, named := find(ms, "columns")
	data, filled := find(ms, "data")
	switch columns := doc.fit(keys(ms, doc.isColumn)); {
	case doc.firstKind(jobs.Value) == jsonscan.Object, doc.firstKind(jobs.Value) == jsonscan.Array && !named:
		return doc.readJobs(jobs, ms)
	case named && found && jobs.Kind == jsonscan.Array:
		return doc.readRows(list{Value: jobs.Value}, doc.scalars(header.Value), ms)
	case named && filled && doc.firstKind(data.Value) == jsonscan.Array:
		return doc.readRows(list{Value: data.Value}, doc.scalars(header.Value), ms)
	case columns.complete():
		return doc.readColumns(ms)
	case found && jobs.Kind.Nested() && doc.firstKind(jobs.Value) == jsonscan.End:
		return fmt.Errorf("line %d: the list of jobs is empty", jsonscan.Line(doc.text, jobs.Start))
	}
	if names := keys(ms, anyMember); doc.instances == 0 && names != nil && doc.fit(names).known >= doc.seenKnown {
		doc.seen, doc.seenKnown = names, doc.fit(names).known
	}
	return doc.search(v, ms)
}

// readJobs reads a member that is known to hold the jobs.
func (doc *document) readJobs(m member, siblings []member) error {
	l := list{Value: m.Value}
	if m.Kind == jsonscan.Object {
		if ms := members(jsonscan.New(doc.text, m.Start)); !doc.isKeyed(ms) {
			return doc.readObject(m.Value, doc.withSchedules(ms, m, siblings))
		}
	}
	if doc.firstKind(m.Value) == jsonscan.Object {
		return doc.readRecords(l, siblings)
	}
	before := doc.instances
	err := doc.readList(l, siblings)
	if doc.instances > before+1 {
		doc.warn(separateLists)
	}
	return err
}

const separateLists = "several lists of jobs were read as separate instances; if they are levels, make one list and give each job a level"

// isKeyed reports whether the members are jobs, each under its id.
func (doc *document) isKeyed(ms []member) bool {
	return len(ms) > 0 && ms[0].Kind == jsonscan.Object && doc.isJob(members(jsonscan.New(doc.text, ms[0].Start)))
}

// isColumn reports whether a member is a list of plain values, and no job.
func (doc *document) isColumn(m member) bool {
	kind := doc.firstKind(m.Value)
	return kind != jsonscan.End && !kind.Nested() && !doc.isKeyed([]member{m})
}

// search looks for jobs under keys of any name. Two lists of jobs side by side
// might be instances or parts of one, so --sheet must choose.
func (doc *document) search(v jsonscan.Value, ms []member) error {
	if doc.isKeyed(ms) {
		return doc.readRecords(list{Value: v}, nil)
	}
	var lists []string
	start := doc.instances
	s, items := doc.items(list{Value: v})
	for key := range items {
		m, before := member{key, s.Next()}, doc.instances
		var err error
		switch {
		case m.Kind == jsonscan.Object:
			err = doc.readMember(m, ms)
		case strings.EqualFold(key, "instances") && doc.firstKind(m.Value).Nested():
			err = doc.readList(list{Value: m.Value}, nil)
		case doc.firstKind(m.Value) == jsonscan.Object, doc.hasHeaderRow(m.Value):
			err = doc.readList(list{Value: m.Value}, ms)
		}
		if err != nil {
			return err
		}
		if doc.instances == before {
			continue
		}
		if !slices.Contains([]string{"instances", "claims", "findings"}, strings.ToLower(key)) && doc.instances > start+1 {
			doc.warn(separateLists)
		}
		if m.Kind == jsonscan.Array {
			lists = append(lists, key)
		}
		if len(lists) > 1 {
			return fmt.Errorf("the keys %s both have jobs; choose one with --sheet", quoteAll(lists))
		}
	}
	return s.Err()
}

func (doc *document) readMember(m member, siblings []member) error {
	ms := members(jsonscan.New(doc.text, m.Start))
	if doc.isKeyed(ms) {
		return doc.readRecords(list{Value: m.Value}, siblings)
	}
	if doc.Schedule {
		ms = doc.withSchedules(ms, m, siblings)
	}
	return doc.readObject(m.Value, ms)
}

// withSchedules adds to the members of m those beside it that may state its schedule.
func (doc *document) withSchedules(ms []member, m member, siblings []member) []member {
	for _, s := range siblings {
		if s.Start != m.Start && doc.mayState(s) {
			ms = append(ms, s)
		}
	}
	return ms
}

// hasHeaderRow reports whether a value is a list of rows with names in the first.
func (doc *document) hasHeaderRow(v jsonscan.Value) bool {
	if doc.firstKind(v) != jsonscan.Array {
		return false
	}
	row := jsonscan.New(doc.text, v.Start+1).Next()
	return doc.fit(doc.scalars(row)).complete() || doc.choices[roleP].numbered()
}

func (doc *document) checkVersion(ms []member) error {
	m, found := find(ms, "version")
	if !found {
		return nil
	}
	doc.use(m.Value)
	text := jsonscan.Text(doc.text, m.Value)
	n, err := exact.Parse(text)
	switch {
	case err == nil && n.Compare(exact.Int(version)) == 0:
		return nil
	case err == nil && n.Compare(exact.Int(version)) > 0:
		return fmt.Errorf("it is a version %.20s job file, newer than version %d, which this program reads; upgrade hiersched", text, version)
	}
	return errors.New("its version is " + quote(text) + `; job files have "version":1 or none`)
}
