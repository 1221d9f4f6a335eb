// Package format is the first stage of reading: it turns the bytes of a file into tables.
//
// To add a format, write its decode function in a file of its own, and list it in formats.go.
package format

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"golang.org/x/text/encoding"

	"example.com/hiersched/internal/reading/message"
	"example.com/hiersched/internal/reading/source"
	"example.com/hiersched/internal/reading/table"
)

// Options say how the bytes of a file are to be read. The zero value detects everything.
type Options struct {
	Format    string            // one of Names
	Size      int               // the jobs in each instance of an OR-Library file
	Sheet     string            // a sheet of a workbook, or the key of a JSON list
	Encoding  encoding.Encoding // of text
	Delimiter byte              // as for [table.Split]
}

// A file is what a format is given.
type file struct {
	Options
	name    string
	content string // in UTF-8, unless the format is zipped
}

// Names lists the values of --format.
func Names() []string {
	names := make([]string, len(formats))
	for i, f := range formats {
		names[i] = f.name
	}
	return names
}

// Decode visits the parts of a file. Its name may imply the format, as wt40.txt does.
func Decode(data, name string, opts Options, req source.Request) error {
	if err := refuseForeign(data); err != nil {
		return err
	}
	zipped := strings.HasPrefix(data, "PK\x03\x04")
	chosen, found := findFormat(func(f format) bool { return f.name == opts.Format || opts.Format == "" && zipped && f.zipped })
	switch {
	case chosen.zipped != zipped:
		return fmt.Errorf("the content is not %s; leave out --format", opts.Format)
	case zipped:
		return chosen.decode(file{opts, name, data}, req)
	}
	text, doubtfulLine, err := toUTF8(data, opts.Encoding, req.Log)
	in := file{opts, name, text}
	if !found && opts.Delimiter == 0 {
		chosen, found = findFormat(func(f format) bool { return f.recognises != nil && f.recognises(in) })
	}
	switch {
	case err != nil:
	case table.Trim(text) == "":
		err = errors.New("the file is empty")
	case found:
		err = chosen.decode(in, req)
	default:
		err = decodeUnknown(in, req)
	}
	if err != nil && doubtfulLine > 0 {
		return fmt.Errorf("%w; line %d is not UTF-8, which may be the cause: name the character set with --encoding", err, doubtfulLine)
	}
	return err
}

func findFormat(wanted func(format) bool) (f format, found bool) {
	if i := slices.IndexFunc(formats, wanted); i >= 0 {
		return formats[i], true
	}
	return format{}, false
}

// refuseForeign returns a specific error for a format that we recognise but cannot read.
func refuseForeign(data string) error {
	for _, f := range []struct{ magic, advice string }{
		{"\xd0\xcf\x11\xe0", "it is an old or password-protected Excel file; save it as XLSX without a password, or as CSV"},
		{"\x1f\x8b", "it is compressed with gzip; unpack it first"},
		{"\x28\xb5\x2f\xfd", "it is compressed with zstd; unpack it first"},
		{"\xfd7zXZ", "it is compressed with xz; unpack it first"},
		{"%PDF-", "it is a PDF; save the table as CSV or XLSX"},
		{"PAR1\x15", "it is a Parquet file; save the table as CSV"},
		{"<?xml", "it is XML; save the table as CSV or XLSX"},
		{"<!DOCTYPE", "it is a web page; save the table as CSV or XLSX"},
		{"<html", "it is a web page; save the table as CSV or XLSX"},
	} {
		if strings.HasPrefix(data, f.magic) {
			return errors.New(f.advice)
		}
	}
	return nil
}

// warnNoSheets is for the formats to which --sheet means nothing.
func (f file) warnNoSheets(log *message.Log) {
	if f.Sheet != "" {
		log.Warn("--sheet was ignored: the file has no sheets")
	}
}

// unfenced returns the content without any Markdown code fence around it. Line numbers do not change.
func (f file) unfenced() string {
	body := strings.TrimSpace(f.content)
	if !strings.HasPrefix(body, "```") {
		return f.content
	}
	if end := strings.IndexAny(body, "\r\n"); end >= 0 {
		return strings.TrimSuffix(body[end:], "```")
	}
	return f.content
}
