package bind

import (
	"fmt"
	"strconv"
	"strings"

	"example.com/hiersched/internal/reading/message"
	"example.com/hiersched/model"
)

// ParseOrder reads a schedule written as for --order: a,b,c*5.
func ParseOrder(in model.Instance, text string) (model.Schedule, error) {
	ids, distinct := newIndex(in)
	if !distinct {
		_, err := in.Index() // which names the two jobs
		return nil, err
	}
	return parseOrder(ids, text)
}

func parseOrder(ids *index, text string) (model.Schedule, error) {
	order := make(model.Schedule, 0, len(ids.in.Jobs))
	for rest := strings.TrimSpace(text); rest != ""; rest = strings.TrimSpace(rest) {
		place := len(order) + 1
		var id, suffix string
		if rest[0] == '"' {
			var closed bool
			if id, rest, closed = cutQuoted(rest); !closed {
				return nil, fmt.Errorf("place %d of the order opens a quote that never closes", place)
			}
			suffix, rest, _ = strings.Cut(rest, ",")
		} else {
			id, rest, _ = strings.Cut(rest, ",")
			id = strings.TrimSpace(id)
			if star := strings.LastIndexByte(id, '*'); star >= 0 && !ids.has(id) {
				id, suffix = strings.TrimSpace(id[:star]), id[star:]
			}
		}
		row, known := ids.row(id)
		if !known {
			return nil, unknownID(ids.in, place, id)
		}
		suffix = strings.TrimSpace(suffix)
		count, ok := parseCount(suffix)
		if !ok {
			return nil, fmt.Errorf("place %d of the order has %s after the id; write a positive count, as in c*5", place, message.Quote(suffix))
		}
		order = append(order, model.Run{Job: row, Count: count})
	}
	if err := ids.in.ValidateSchedule(order); err != nil {
		return nil, err
	}
	return order, nil
}

// parseCount reads what follows an id: nothing, or a star and a positive count.
func parseCount(suffix string) (count int64, ok bool) {
	if suffix == "" {
		return 1, true
	}
	number, starred := strings.CutPrefix(suffix, "*")
	count, err := strconv.ParseInt(strings.TrimSpace(number), 10, 64)
	return count, starred && err == nil && count > 0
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
