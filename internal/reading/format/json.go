package format

import (
	"path/filepath"
	"strings"

	"example.com/hiersched/internal/reading/format/jsondoc"
	"example.com/hiersched/internal/reading/format/jsonscan"
	"example.com/hiersched/internal/reading/source"
)

func looksLikeJSON(f file) bool {
	text := f.unfenced()
	start := jsonscan.New(text, 0).Offset()
	if start == len(text) || text[start] != '{' && text[start] != '[' {
		return false
	}
	inner := jsonscan.New(text, start+1).Offset()
	if inner == len(text) || strings.IndexByte(`{["']}`, text[inner]) >= 0 {
		return true
	}
	extension := strings.ToLower(filepath.Ext(f.name))
	isTitle := text[start] == '[' && text[inner] >= 'A' // such as [Week 12]
	return !isTitle && extension != ".csv" && extension != ".tsv"
}

func decodeJSON(f file, req source.Request) error {
	err := jsondoc.Decode(f.unfenced(), jsondoc.Options{Key: f.Sheet}, req)
	if err != nil && req.Want == source.SchedulesOnly && !strings.Contains(f.content, `":`) {
		return decodeDelimited(f, req) // a list such as ['a', 'b'] or [1 2 3]
	}
	return err
}
