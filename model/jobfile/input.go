package jobfile

import (
	"errors"
	"io"
	"io/fs"
	"path/filepath"
	"slices"
	"strings"

	"example.com/hiersched/model/jobfile/internal/jsonscan"
	"example.com/hiersched/model/jobfile/internal/table"
)

var errTooLarge = errors.New("the input is larger than 512 MB, which is the limit")

// load reads all of r. Input of a known size is read into place, or refused unread.
func load(r io.Reader) (string, error) {
	size := int64(0)
	switch r := r.(type) {
	case interface{ Stat() (fs.FileInfo, error) }:
		if info, err := r.Stat(); err == nil && info.IsDir() {
			return "", errors.New("it is a folder, not a file")
		} else if err == nil && info.Mode().IsRegular() {
			size = info.Size()
		}
	case interface{ Len() int }:
		size = int64(r.Len())
	}
	if size > table.MaxText {
		return "", errTooLarge
	}
	var chunks []string
	for total, room := int64(0), max(size+1, 512); ; room = min(total, 16<<20) {
		var chunk strings.Builder
		chunk.Grow(int(room))
		n, err := io.CopyN(&chunk, r, room)
		chunks = append(chunks, chunk.String())
		switch total += n; {
		case total > table.MaxText:
			return "", errTooLarge
		case err == io.EOF: //nolint:errorlint // A wrapped EOF is a broken stream.
			return strings.Join(chunks, ""), nil
		case err != nil:
			return "", err
		}
	}
}

// refuseForeign names the formats that are recognised but not read.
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

// detect returns the format of a text: json, orlib, or nothing for any table.
func (rd *reader) detect(text, name string) string {
	if rd.delimiter != 0 {
		return ""
	}
	if orlibSize(name) > 0 && strings.Trim(text[:min(len(text), 64)], "0123456789 \t\r\n") == "" {
		return "orlib"
	}
	text = unfence(text)
	start := jsonscan.New(text, 0).Offset()
	if start == len(text) || text[start] != '{' && text[start] != '[' {
		return ""
	}
	// A table may start with a title such as [Week 12].
	inner := jsonscan.New(text, start+1).Offset()
	if inner == len(text) || strings.IndexByte(`{["']}`, text[inner]) >= 0 {
		return "json"
	}
	extension := strings.ToLower(filepath.Ext(name))
	if slices.Contains([]string{".csv", ".tsv"}, extension) || text[start] == '[' && text[inner] >= 'A' {
		return ""
	}
	return "json"
}

// unfence removes a Markdown code fence around a text, keeping its line numbers.
func unfence(text string) string {
	body := strings.TrimSpace(text)
	if !strings.HasPrefix(body, "```") {
		return text
	}
	if end := strings.IndexAny(body, "\r\n"); end >= 0 {
		return strings.TrimSuffix(body[end:], "```")
	}
	return text
}
