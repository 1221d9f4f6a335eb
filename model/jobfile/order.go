package jobfile

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/agnivade/levenshtein"

	"example.com/hiersched/model"
)

// ParseOrder reads a schedule written as a,b,c*5, where c*5 is five copies of c.
// An id with a comma, a star, a quote or outer spaces is quoted as in CSV:
// "a,b"*2. The schedule runs every job of the instance exactly once.
func ParseOrder(in model.Instance, text string) (model.Schedule, error) {
	rows, err := in.Index()
	if err != nil {
		return nil, err
	}
	return parseOrder(in, rows, text)
}

func parseOrder(in model.Instance, rows map[string]int, text string) (s model.Schedule, err error) {
	s = make(model.Schedule, 0, len(in.Jobs))
	for rest := strings.TrimSpace(text); rest != ""; rest = strings.TrimSpace(rest) {
		var id, suffix string
		if rest[0] == '"' {
			var closed bool
			if id, rest, closed = cutQuoted(rest); !closed {
				return nil, fmt.Errorf("place %d of the order opens a quote that never closes", len(s)+1)
			}
			suffix, rest, _ = strings.Cut(rest, ",")
		} else {
			id, rest, _ = strings.Cut(rest, ",")
			id = strings.TrimSpace(id)
			if _, known := rows[id]; !known {
				if star := strings.LastIndexByte(id, '*'); star >= 0 {
					id, suffix = strings.TrimSpace(id[:star]), id[star:]
				}
			}
		}
		row, known := rows[id]
		if !known {
			return nil, unknownID(in, len(s)+1, id)
		}
		count := int64(1)
		if suffix = strings.TrimSpace(suffix); suffix != "" {
			number, starred := strings.CutPrefix(suffix, "*")
			if count, err = strconv.ParseInt(strings.TrimSpace(number), 10, 64); !starred || err != nil || count < 1 {
				return nil, fmt.Errorf("place %d of the order has %s after the id; write a positive count, as in c*5", len(s)+1, quote(suffix))
			}
		}
		s = append(s, model.Run{Job: row, Count: count})
	}
	if err := in.ValidateSchedule(s); err != nil {
		return nil, err
	}
	return s, nil
}

// cutQuoted splits text after the CSV-quoted string that it starts with.
func cutQuoted(text string) (content, rest string, closed bool) {
	for i := 1; i < len(text); i++ {
		if text[i] != '"' {
			continue
		}
		if !strings.HasPrefix(text[i+1:], `"`) {
			return strings.ReplaceAll(text[1:i], `""`, `"`), text[i+1:], true
		}
		i++
	}
	return "", "", false
}

// unknownID is the error for an id that no job has, with a near miss if there is one.
func unknownID(in model.Instance, place int, id string) error {
	hint := ""
	for row := range min(len(in.Jobs), 10_000) {
		other := in.ID(row)
		if strings.EqualFold(id, other) {
			hint = "; did you mean " + quote(other) + "?"
			break
		}
		if hint == "" && len(id) > 3 && max(len(id), len(other)) < 40 && levenshtein.ComputeDistance(id, other) == 1 {
			hint = "; did you mean " + quote(other) + "?"
		}
	}
	return fmt.Errorf("place %d of the order has the unknown id %s%s", place, quote(id), hint)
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
