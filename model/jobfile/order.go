package jobfile

import (
	"slices"
	"strconv"
	"strings"

	"example.com/hiersched/internal/reading/bind"
	"example.com/hiersched/model"
)

// ParseOrder reads a schedule written as a,b,c*5, where c*5 is five copies of c.
// An id with a comma, a star, a quote or outer spaces is quoted as in CSV:
// "a,b"*2. The schedule runs every job of the instance exactly once.
func ParseOrder(in model.Instance, text string) (model.Schedule, error) {
	return bind.ParseOrder(in, text)
}

// FormatOrder is the inverse of [ParseOrder]. Every run must name a row of the instance.
func FormatOrder(in model.Instance, s model.Schedule) string {
	// Where ids have stars, a bare c*5 could be taken for a job of that name.
	stars := slices.ContainsFunc(in.Jobs, func(j model.Job) bool { return strings.Contains(j.ID, "*") })
	var out []byte
	for k, r := range s {
		if k > 0 {
			out = append(out, ',')
		}
		id := in.ID(r.Job)
		if strings.ContainsAny(id, ",*\"\r\n") || id != strings.TrimSpace(id) || stars && r.Count > 1 {
			out = appendQuoted(out, id)
		} else {
			out = append(out, id...)
		}
		if r.Count > 1 {
			out = strconv.AppendInt(append(out, '*'), r.Count, 10)
		}
	}
	return string(out)
}

func appendQuoted(dst []byte, s string) []byte {
	return append(append(append(dst, '"'), strings.ReplaceAll(s, `"`, `""`)...), '"')
}
