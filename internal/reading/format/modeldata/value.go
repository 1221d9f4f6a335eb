package modeldata

import (
	"encoding/json"

	"example.com/hiersched/internal/jobjson"
)

// A value is a word, or a list of values that may each have a key.
type value struct {
	text   string
	quoted bool
	list   *list // nil for a word
}

type list struct {
	items []value
	keys  []string // one for each item, or nil
}

func listOf(items []value) value { return value{list: &list{items: items}} }

func keyed(keys []string, items []value) value {
	if keys == nil {
		keys = []string{}
	}
	return value{list: &list{items, keys}}
}

func texts(values []value) []string {
	all := make([]string, len(values))
	for i, v := range values {
		all[i] = v.text
	}
	return all
}

// appendJSON writes a word as a number if it is one in JSON, and otherwise as a string.
func (v value) appendJSON(out []byte) []byte {
	if v.list != nil {
		return v.list.appendJSON(out)
	}
	startsAsNumber := !v.quoted && v.text != "" && (v.text[0] == '-' || '0' <= v.text[0] && v.text[0] <= '9')
	if startsAsNumber && json.Valid([]byte(v.text)) {
		return append(out, v.text...)
	}
	return jobjson.AppendString(out, v.text)
}

func (l *list) appendJSON(out []byte) []byte {
	brackets := "[]"
	if l.keys != nil {
		brackets = "{}"
	}
	out = append(out, brackets[0])
	for i, item := range l.items {
		if i > 0 {
			out = append(out, ',')
		}
		if l.keys != nil {
			out = append(jobjson.AppendString(out, l.keys[i]), ':')
		}
		out = item.appendJSON(out)
	}
	return append(out, brackets[1])
}

// inOrderOf returns a list with keys in the order of some names, if those are just its keys.
func (l *list) inOrderOf(names []string) (sorted *list, ok bool) {
	if len(names) != len(l.keys) {
		return nil, false
	}
	byKey := make(map[string]value, len(names))
	for i, key := range l.keys {
		byKey[key] = l.items[i]
	}
	sorted = &list{keys: names}
	for _, name := range names {
		item, found := byKey[name]
		if !found {
			return nil, false
		}
		delete(byKey, name)
		sorted.items = append(sorted.items, item)
	}
	return sorted, true
}
