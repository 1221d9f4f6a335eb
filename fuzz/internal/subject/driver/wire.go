package driver

import (
	"bytes"
	"errors"
	"fmt"
	"strconv"
	"strings"
	"time"
)

// An Argument is a number, a list or a list of rows.
type Argument struct {
	depth  byte // '0', '1' or '2', in that order
	number int64
	list   []int64
	rows   [][]int64
}

// Number returns an argument that is one integer.
func Number(n int64) Argument { return Argument{depth: '0', number: n} }

// List returns an argument that is a list of integers.
func List(list []int64) Argument { return Argument{depth: '1', list: list} }

// Rows returns an argument that is a list of rows.
func Rows(rows [][]int64) Argument { return Argument{depth: '2', rows: rows} }

// AppendRequest appends one request line, with its newline. The line has the shape,
// which is "s" and the depth of each argument, and then the numbers, with each list's
// length before it.
//
// Rows, or two or more lists, may be followed by the latest due date. It is passed
// only to a function that asks for a number of time slots.
//
// A "?" before the line asks for a dry run: the driver converts the arguments, but does not call the function. The
// reply's words are then the names of the fields of a row, if the driver knows them.
func AppendRequest(dst []byte, args ...Argument) []byte {
	dst = append(dst, 's')
	for _, a := range args {
		dst = append(dst, a.depth)
	}
	for _, a := range args {
		switch a.depth {
		case '0':
			dst = appendNumber(dst, a.number)
		case '1':
			dst = appendList(dst, a.list)
		case '2':
			dst = appendNumber(dst, int64(len(a.rows)))
			for _, row := range a.rows {
				dst = appendList(dst, row)
			}
		}
	}
	return append(dst, '\n')
}

func appendNumber(dst []byte, n int64) []byte {
	return strconv.AppendInt(append(dst, ' '), n, 10)
}

func appendList(dst []byte, list []int64) []byte {
	dst = appendNumber(dst, int64(len(list)))
	for _, n := range list {
		dst = appendNumber(dst, n)
	}
	return dst
}

// A Reply is the outcome of one request. At most one field is set.
type Reply struct {
	// Text is the returned value as words with spaces between them or, if the function
	// returns nothing, the lines that it printed.
	Text string
	// Silent says that the function returned nothing and printed nothing. That may be a valid empty list. If it is
	// not, the finding's message is [SilentHint].
	Silent bool
	// Raised is an exception, with the user's part of its stack.
	Raised string
	// Narrow says that a number does not fit its parameter, so no call was made.
	Narrow bool
	// Mismatch says why the function cannot take such arguments, or why what it
	// returns cannot be read.
	Mismatch string
	// Took is the time of the call alone, or 0 if the driver did not measure it.
	Took time.Duration
}

// SilentHint explains a silent reply that could not be read as an answer.
const SilentHint = "The function returned nothing and printed nothing. A result that is left in its arguments, as by a sort in place, is not read, but " + wrapperHint + "."

// ErrDriver is a failure of the driver itself, which says nothing about the function.
var ErrDriver = errors.New("the driver that calls the function failed")

// controls restores newlines, and blanks the NULs that unused slots of a char array print.
var controls = strings.NewReplacer("\x1e", "\n", "\x00", " ")

var oneLine = strings.NewReplacer("\r\n", " ", "\n", " ")

// ParseReply reads one reply line, with or without its newline. The line has a word
// for its kind, a space, and text in which a record separator stands for a newline.
// The line may start with "took" and the nanoseconds of the call. Any error is an [ErrDriver].
func ParseReply(line []byte) (Reply, error) {
	rest, timed := bytes.CutPrefix(line, []byte("took "))
	if !timed {
		return parseResult(line)
	}
	number, rest, _ := bytes.Cut(rest, []byte(" "))
	nanoseconds, err := strconv.ParseInt(string(number), 10, 64)
	if err != nil {
		return Reply{}, fmt.Errorf("%w: its reply %.80q cannot be read", ErrDriver, line)
	}
	reply, err := parseResult(rest)
	reply.Took = time.Duration(nanoseconds)
	return reply, err
}

func parseResult(line []byte) (Reply, error) {
	kind, text, _ := strings.Cut(strings.TrimSuffix(string(line), "\n"), " ")
	text = strings.TrimSpace(strings.ToValidUTF8(controls.Replace(text), "?"))
	switch {
	case kind == "text":
		return Reply{Text: text, Silent: text == ""}, nil
	case kind == "words":
		return Reply{Text: oneLine.Replace(text)}, nil
	case kind == "narrow":
		return Reply{Narrow: true}, nil
	case kind == "raised" && text != "":
		return Reply{Raised: text}, nil
	case kind == "mismatch" && text != "":
		return Reply{Mismatch: text}, nil
	case kind == "failed":
		return Reply{}, fmt.Errorf("%w: %s", ErrDriver, text)
	}
	return Reply{}, fmt.Errorf("%w: its reply %.80q cannot be read", ErrDriver, line)
}
