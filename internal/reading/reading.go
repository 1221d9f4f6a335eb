// Package reading runs a job file through three stages. Each is a package that knows nothing of
// the later ones:
//
//	bytes ─► format decodes them into tables ─► columns gives the columns roles ─► bind makes jobs, or a schedule
//
// The first stage is passed in as a function, so that a caller who reads only JSON links no other
// format. Package jobfile is the public face of all this.
package reading

import (
	"fmt"
	"slices"

	"example.com/hiersched/internal/reading/bind"
	"example.com/hiersched/internal/reading/columns"
	"example.com/hiersched/internal/reading/format/jsondoc"
	"example.com/hiersched/internal/reading/message"
	"example.com/hiersched/internal/reading/source"
	"example.com/hiersched/internal/reading/table"
	"example.com/hiersched/internal/reading/vocab"
	"example.com/hiersched/model"
)

// A Decoder is the first stage, applied to the bytes of one file.
type Decoder func(source.Request) error

// Options are those of the second and third stages.
type Options struct {
	Want    source.Want
	Names   *vocab.Names
	Columns columns.Options
	Bind    bind.Options
}

// A Pipeline reads one job file, and then perhaps a file with its schedules.
type Pipeline struct {
	log    *message.Log
	finder columns.Finder
	binder *bind.Binder
}

// New returns a Pipeline that has read nothing yet.
func New(opts Options) Pipeline {
	log := new(message.Log)
	return Pipeline{
		log:    log,
		finder: columns.Finder{Options: opts.Columns, Want: opts.Want, Names: opts.Names, Log: log},
		binder: &bind.Binder{Options: opts.Bind, Log: log},
	}
}

// ReadJobs reads the instances of a file.
func (p Pipeline) ReadJobs(decode Decoder) error {
	if err := decode(source.Request{Want: p.finder.Want, Names: p.finder.Names, Log: p.log, Visit: p.readPart}); err != nil {
		return err
	}
	switch b := p.binder; {
	case b.Instances == 0:
		return message.ErrNoJobs
	case b.Instance > b.Instances:
		return fmt.Errorf("--instance is %d, but the file has only %d", b.Instance, b.Instances)
	}
	return nil
}

func (p Pipeline) readPart(part source.Part) error {
	b := p.binder
	if !b.WantsNext() && p.isOneInstance(part.Table) {
		b.Instances++
		return source.ErrSkipped
	}
	before := b.Instances
	err := p.bindPart(part)
	if err != nil && before > 0 {
		return fmt.Errorf("instance %d: %w", max(b.Instances, before+1), err)
	}
	return err
}

// isOneInstance reports whether a table is known to hold one instance, before its columns are analysed.
func (p Pipeline) isOneInstance(t *table.Table) bool {
	if t == nil {
		return false
	}
	names := p.finder.Names
	splits := func(name string) bool { return names.Role(name) == vocab.Instance }
	return t.Origin == table.FromFixed || t.Names != nil && !names.Chosen && !slices.ContainsFunc(t.Names, splits)
}

func (p Pipeline) bindPart(part source.Part) error {
	layouts, err := p.finder.Jobs(part)
	if err != nil {
		return err
	}
	for _, l := range layouts {
		if err := p.binder.Jobs(l, part.Statements, p.finder); err != nil {
			return l.InSheet(err)
		}
	}
	return nil
}

// ReadSchedules gives the instances their schedules from another file, whose warnings get the prefix.
func (p Pipeline) ReadSchedules(decode Decoder, prefix string) error {
	p.log.Prefix = prefix
	defer func() { p.log.Prefix = "" }()
	finder := p.finder
	finder.Want, finder.Names = source.SchedulesOnly, new(vocab.Names)
	orders := bind.OrderFile{Binder: p.binder, Finder: finder}
	err := decode(source.Request{Want: finder.Want, Names: finder.Names, Log: p.log, Instances: p.binder.Instances, Visit: orders.Add})
	if err != nil {
		return err
	}
	return orders.Apply()
}

// Result returns what has been read.
func (p Pipeline) Result() (entries []bind.Entry, warnings []string) {
	if p.binder.Start != nil && !p.binder.UsedStart {
		p.log.Warn("--start was ignored: the times are plain numbers")
	}
	return p.binder.Entries, p.log.Warnings
}

// ErrInexact matches the error of [JSON] for times that do not fit 64-bit ticks exactly.
var ErrInexact = bind.ErrInexact

// JSON reads the first instance of a job file in JSON, which is UTF-8. It never rounds a time.
func JSON(data []byte) (in model.Instance, warnings []string, err error) {
	if len(data) > table.MaxText {
		return in, nil, table.ErrText
	}
	p := New(Options{Names: new(vocab.Names), Bind: bind.Options{Exact: true}})
	err = p.ReadJobs(func(req source.Request) error { return jsondoc.Decode(string(data), jsondoc.Options{}, req) })
	if err != nil {
		return in, nil, err
	}
	entries, warnings := p.Result()
	return entries[0].Instance, warnings, nil
}
