package jsondoc

import (
	"fmt"
	"iter"
	"slices"
	"strings"

	"example.com/hiersched/internal/reading/format/jsonscan"
	"example.com/hiersched/internal/reading/message"
	"example.com/hiersched/internal/reading/table"
)

// A member is a key of an object, with its value.
type member struct {
	key string
	jsonscan.Value
}

// A list is the elements of an array, the values of an object, or the top-level values of a file.
type list struct {
	jsonscan.Value
	topLevel bool
}

const (
	maxMembers     = 1000 // how many members of an object are looked at to tell what it is
	maxSearchDepth = 8    // how far down jobs are looked for; each level is another pass
)

// descend enters a level of the search if it may. The caller then defers ascend.
func (d *document) descend() bool {
	if d.depth == maxSearchDepth {
		return false
	}
	d.depth++
	return true
}

func (d *document) ascend() { d.depth-- }

// items yields the key, if any, of each item of a list. The loop's body must consume the item
// from the scanner.
func (d *document) items(l list) (*jsonscan.Scanner, iter.Seq[string]) {
	s := jsonscan.New(d.text, l.Start)
	if l.Kind == jsonscan.Object {
		return s, s.Members()
	}
	indexes := s.Elements()
	if l.topLevel {
		indexes = s.Values()
	}
	return s, func(yield func(string) bool) {
		indexes(func(int) bool { return yield("") })
	}
}

// nextMembers consumes the object that comes next, and returns its first members.
func nextMembers(s *jsonscan.Scanner) []member {
	var members []member
	for key := range s.Members() {
		value := s.Next()
		if len(members) < maxMembers {
			members = append(members, member{key, value})
		}
	}
	return members
}

// membersAt returns the first members of the object at an offset.
func (d *document) membersAt(offset int) []member { return nextMembers(jsonscan.New(d.text, offset)) }

func keys(members []member, keep func(member) bool) []string {
	var kept []string
	for _, m := range members {
		if keep(m) {
			kept = append(kept, m.key)
		}
	}
	return kept
}

func anyMember(member) bool { return true }

func isScalar(m member) bool { return !m.Kind.Nested() }

func isNested(m member) bool { return m.Kind.Nested() }

// find returns the member with the key, in any case.
func find(members []member, key string) (member, bool) {
	i := slices.IndexFunc(members, func(m member) bool { return strings.EqualFold(m.key, key) })
	if i < 0 {
		return member{}, false
	}
	return members[i], true
}

func has(members []member, key string) bool {
	_, found := find(members, key)
	return found
}

// firstKind returns the kind of the first item of an array or object, or End if there is none.
func (d *document) firstKind(v jsonscan.Value) jsonscan.Kind {
	if !v.Kind.Nested() {
		return jsonscan.End
	}
	s, items := d.items(list{Value: v})
	for range items {
		switch {
		case s.At(jsonscan.Object):
			return jsonscan.Object
		case s.At(jsonscan.Array):
			return jsonscan.Array
		}
		return s.Next().Kind
	}
	return jsonscan.End
}

// startsWithScalar reports whether a value is an array or object whose first item is neither.
func (d *document) startsWithScalar(v jsonscan.Value) bool {
	kind := d.firstKind(v)
	return kind != jsonscan.End && !kind.Nested()
}

// scalars returns the text of the first elements of an array.
func (d *document) scalars(v jsonscan.Value) (texts []string) {
	if v.Kind != jsonscan.Array {
		return nil
	}
	s := jsonscan.New(d.text, v.Start)
	for i := range s.Elements() {
		if i == table.MaxColumns {
			break
		}
		texts = append(texts, jsonscan.Text(d.text, s.Next()))
	}
	return texts
}

func (d *document) errorAt(offset int, format string, args ...any) error {
	return fmt.Errorf("line %d: %s", message.Line(d.text, offset), fmt.Sprintf(format, args...))
}
