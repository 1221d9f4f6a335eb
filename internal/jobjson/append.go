// Package jobjson writes jobs and orders as JSON, and reads back exactly that
// form. Package jobfile reads the looser forms that people write.
package jobjson

import (
	"strconv"
	"strings"
	"unicode/utf8"

	"example.com/hiersched/model"
)

// AppendString appends s as a JSON string. Control characters are escaped, and
// bytes that are not UTF-8 become U+FFFD.
func AppendString(dst []byte, s string) []byte {
	const hex = "0123456789abcdef"
	dst = append(dst, '"')
	for _, r := range s {
		switch {
		case r == '"' || r == '\\':
			dst = append(dst, '\\', byte(r))
		case r == '\n':
			dst = append(dst, '\\', 'n')
		case r == '\t':
			dst = append(dst, '\\', 't')
		case r < ' ' || 0x7f <= r && r <= 0x9f || r == '\u2028' || r == '\u2029':
			dst = append(dst, '\\', 'u', hex[r>>12], hex[r>>8&15], hex[r>>4&15], hex[r&15])
		default:
			dst = utf8.AppendRune(dst, r)
		}
	}
	return append(dst, '"')
}

// AppendTime appends a number of ticks in the user's units: a JSON number, or a
// string such as "1/3" where no decimal is exact.
func AppendTime(dst []byte, in model.Instance, ticks int64) []byte {
	if in.Scale <= 1 {
		return strconv.AppendInt(dst, ticks, 10)
	}
	text := in.FormatTime(ticks)
	if strings.Contains(text, "/") {
		return AppendString(dst, text)
	}
	return append(dst, text...)
}

// AppendJobs appends the jobs as [{"id":"1","p":1,"d":2,"level":1},…]. A row has
// a "count" only if that is above 1, and a "w" if there is a weight for each row.
func AppendJobs(dst []byte, in model.Instance, weights ...int64) []byte {
	dst = append(dst, '[')
	for i, j := range in.Jobs {
		if i > 0 {
			dst = append(dst, ',')
		}
		dst = AppendString(append(dst, `{"id":`...), in.ID(i))
		dst = AppendTime(append(dst, `,"p":`...), in, j.P)
		dst = AppendTime(append(dst, `,"d":`...), in, j.D)
		dst = strconv.AppendInt(append(dst, `,"level":`...), int64(j.Level), 10)
		if j.Count > 1 {
			dst = strconv.AppendInt(append(dst, `,"count":`...), j.Count, 10)
		}
		if len(weights) == len(in.Jobs) {
			dst = strconv.AppendInt(append(dst, `,"w":`...), weights[i], 10)
		}
		dst = append(dst, '}')
	}
	return append(dst, ']')
}

// AppendOrder appends a schedule as ["a",{"id":"c","count":5}]. Every run must
// name a row of the instance.
func AppendOrder(dst []byte, in model.Instance, s model.Schedule) []byte {
	dst = append(dst, '[')
	for k, r := range s {
		if k > 0 {
			dst = append(dst, ',')
		}
		if r.Count <= 1 {
			dst = AppendString(dst, in.ID(r.Job))
			continue
		}
		dst = AppendString(append(dst, `{"id":`...), in.ID(r.Job))
		dst = strconv.AppendInt(append(dst, `,"count":`...), r.Count, 10)
		dst = append(dst, '}')
	}
	return append(dst, ']')
}
