package format

import "example.com/hiersched/internal/reading/source"

// A format turns the text of a file into tables.
type format struct {
	name   string // the value of --format
	decode func(file, source.Request) error
	// recognises reports whether a file is of this format when no --format is given. It may be nil.
	recognises func(file) bool
	zipped     bool // decode takes the bytes of a zip archive, and not text
}

// formats lists every format. A file that none of them recognises is read by [decodeUnknown].
var formats = []format{
	{name: "csv", decode: decodeDelimited},
	{name: "tsv", decode: decodeTabbed},
	{name: "text", decode: decodeAligned},
	{name: "json", decode: decodeJSON, recognises: looksLikeJSON},
	{name: "jsonl", decode: decodeJSON},
	{name: "xlsx", decode: decodeWorkbook, zipped: true},
	{name: "orlib", decode: decodeORLibrary, recognises: looksLikeORLibrary},
	{name: "minizinc", decode: decodeModelData},
	{name: "ampl", decode: decodeModelData},
	{name: "knapsack", decode: decodeKnapsack},
}
