package explain

import (
	"fmt"
	"strings"

	"example.com/hiersched/corpus"
)

// needs describes each need, with the flag and the Go field that exclude the cases which have it.
var needs = map[corpus.Need]struct{ what, flag, field string }{
	corpus.Beyond32Bits:   {"numbers beyond 32 bits", "--int32", "Domain.Int32"},
	corpus.DueBelow1:      {"a due date below 1", "--min-due 1", "Domain.MinDue"},
	corpus.DueBelowLength: {"a due date below the job's length", "--due-from-length", "Domain.DueFromLength"},
	corpus.History:        {"earlier requests to the same process", "--fresh", ""},
}

// Needs describes the unusual conditions that a failure depends on, how many ordinary cases passed, and how to
// exclude the unusual ones. It suggests command-line flags if flags is true, and otherwise Go fields. It returns
// "" if the list is empty.
func Needs(list []corpus.Need, passed, ordinary int64, flags bool) string {
	var whats, ways []string
	for _, need := range list {
		n := needs[need]
		whats = append(whats, n.what)
		if flags {
			ways = append(ways, n.flag)
		} else if n.field != "" {
			ways = append(ways, n.field)
		}
	}
	if len(whats) == 0 {
		return ""
	}
	text := "This failure needs " + strings.Join(whats, " and ") + "."
	switch {
	case list[0] == corpus.History || ordinary == 0:
	case passed == ordinary:
		text += fmt.Sprintf(" All %s passed.", Count(ordinary, "ordinary case"))
	default:
		text += fmt.Sprintf(" Of %s, %s passed.", Count(ordinary, "ordinary case"), Number(passed))
	}
	if len(ways) > 0 {
		text += " To leave such cases out, use " + strings.Join(ways, " or ") + "."
	}
	return text
}
