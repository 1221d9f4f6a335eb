package jobfile

import (
	"iter"
	"slices"
	"strings"

	"example.com/hiersched/model/jobfile/internal/jsonscan"
)

// A member is a key of an object, with its value.
type member struct {
	key string
	jsonscan.Value
}

// A list is the elements of an array, the values of an object, or the lines of
// a file.
type list struct {
	jsonscan.Value
	lines bool
}

// maxMembers is how many members of an object are looked at to tell what it is.
const maxMembers = 1000

// items yields the key, if any, of each item of a list, which the loop's body
// must consume from the scanner.
func (doc *document) items(l list) (*jsonscan.Scanner, iter.Seq[string]) {
	s := jsonscan.New(doc.text, l.Start)
	if l.Kind == jsonscan.Object {
		return s, s.Members()
	}
	indexes := s.Elements()
	if l.lines {
		indexes = s.Values()
	}
	return s, func(yield func(string) bool) {
		indexes(func(int) bool { return yield("") })
	}
}

// members consumes the object that comes next, and returns its first members.
func members(s *jsonscan.Scanner) []member {
	var out []member
	for key := range s.Members() {
		if v := s.Next(); len(out) < maxMembers {
			out = append(out, member{key, v})
		}
	}
	return out
}

func keys(ms []member, keep func(member) bool) []string {
	var out []string
	for _, m := range ms {
		if keep(m) {
			out = append(out, m.key)
		}
	}
	return out
}

func anyMember(member) bool { return true }

func isScalar(m member) bool { return !m.Kind.Nested() }

// find returns the member with the key, in any case.
func find(ms []member, key string) (member, bool) {
	i := slices.IndexFunc(ms, func(m member) bool { return strings.EqualFold(m.key, key) })
	if i < 0 {
		return member{}, false
	}
	return ms[i], true
}

// firstKind returns the kind of the first item of an array or object, without
// reading it if it is nested.
func (doc *document) firstKind(v jsonscan.Value) jsonscan.Kind {
	if !v.Kind.Nested() {
		return jsonscan.End
	}
	s, items := doc.items(list{Value: v})
	for range items {
		return peekKind(s)
	}
	return jsonscan.End
}

func peekKind(s *jsonscan.Scanner) jsonscan.Kind {
	switch {
	case s.At(jsonscan.Object):
		return jsonscan.Object
	case s.At(jsonscan.Array):
		return jsonscan.Array
	}
	return s.Next().Kind
}

// scalars returns the text of the first elements of an array.
func (doc *document) scalars(v jsonscan.Value) (out []string) {
	if v.Kind != jsonscan.Array {
		return nil
	}
	s := jsonscan.New(doc.text, v.Start)
	for i := range s.Elements() {
		if i == maxColumns {
			break
		}
		out = append(out, jsonscan.Text(doc.text, s.Next()))
	}
	return out
}
