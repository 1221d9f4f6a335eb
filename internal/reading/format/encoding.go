package format

import (
	"fmt"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/htmlindex"
	"golang.org/x/text/encoding/ianaindex"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/encoding/unicode/utf32"
	"golang.org/x/text/transform"

	"example.com/hiersched/internal/reading/message"
	"example.com/hiersched/internal/reading/table"
)

var (
	utf16LE = unicode.UTF16(unicode.LittleEndian, unicode.IgnoreBOM)
	utf16BE = unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM)
)

// ParseEncoding returns the character set that --encoding names, or nil for no name.
func ParseEncoding(name string) (encoding.Encoding, error) {
	if name == "" {
		return nil, nil
	}
	if e, err := htmlindex.Get(name); err == nil {
		return e, nil
	}
	if e, err := ianaindex.IANA.Encoding(name); err == nil && e != nil {
		return e, nil
	}
	return nil, fmt.Errorf("unknown --encoding %s; use a name such as utf-8, utf-16le, windows-1251 or shift_jis", message.Quote(name))
}

// toUTF8 returns the data as UTF-8, without a byte-order mark. The character set may be nil. If
// it had to be guessed, doubtfulLine is the first line that is not UTF-8.
func toUTF8(data string, charset encoding.Encoding, log *message.Log) (text string, doubtfulLine int, err error) {
	marked, text := cutMark(data)
	if marked != nil {
		charset = marked
	} else if charset == nil {
		charset = unmarkedUTF16(text)
	}
	switch {
	case charset != nil && charset != unicode.UTF8:
		text, err = convert(text, charset)
	case utf8.ValidString(text):
	case charset == unicode.UTF8:
		err = fmt.Errorf("line %d is not UTF-8; save the file again, or name its character set with --encoding", firstInvalidLine(text))
	case mostlyUTF8(text):
		doubtfulLine = firstInvalidLine(text)
		log.Warn("line %d has a byte that is not UTF-8, which was read as windows-1252; if names look wrong, give --encoding", doubtfulLine)
		text, err = repairUTF8(text)
	default:
		doubtfulLine = firstInvalidLine(text)
		log.Warn("line %d is not UTF-8, so the file was read as windows-1252; if names look wrong, give --encoding", doubtfulLine)
		text, err = convert(text, charmap.Windows1252)
	}
	if at := strings.IndexByte(text, 0); at >= 0 && err == nil {
		err = fmt.Errorf("line %d has a NUL byte: the file is not text, or is in a character set that --encoding must name", message.Line(text, at))
	}
	const endOfFileInDOS = "\x1a"
	return strings.TrimSuffix(text, endOfFileInDOS), doubtfulLine, err
}

func convert(text string, from encoding.Encoding) (string, error) {
	return Load(transform.NewReader(strings.NewReader(text), from.NewDecoder()))
}

// unmarkedUTF16 recognises UTF-16 by the zero bytes of its first two characters, or returns nil.
func unmarkedUTF16(data string) encoding.Encoding {
	switch {
	case len(data) < 4:
	case data[0] != 0 && data[1] == 0 && data[3] == 0:
		return utf16LE
	case data[1] != 0 && data[0] == 0 && data[2] == 0:
		return utf16BE
	}
	return nil
}

// cutMark returns the encoding that a byte-order mark declares, and what follows it.
func cutMark(data string) (encoding.Encoding, string) {
	for _, m := range []struct {
		mark    string
		charset encoding.Encoding
	}{
		{"\xef\xbb\xbf", unicode.UTF8},
		{"\xff\xfe\x00\x00", utf32.UTF32(utf32.LittleEndian, utf32.IgnoreBOM)},
		{"\x00\x00\xfe\xff", utf32.UTF32(utf32.BigEndian, utf32.IgnoreBOM)},
		{"\xff\xfe", utf16LE},
		{"\xfe\xff", utf16BE},
	} {
		if rest, found := strings.CutPrefix(data, m.mark); found {
			return m.charset, rest
		}
	}
	return nil, data
}

// mostlyUTF8 reports whether the characters beyond ASCII are UTF-8 at least as
// often as not, as in files joined from two sources.
func mostlyUTF8(text string) bool {
	balance := 0
	for _, r := range text[:min(len(text), 1<<20)] {
		if r == utf8.RuneError {
			balance--
		} else if r >= utf8.RuneSelf {
			balance++
		}
	}
	return balance >= 0
}

// repairUTF8 reads each byte that is not UTF-8 as windows-1252.
func repairUTF8(text string) (string, error) {
	var out strings.Builder
	out.Grow(len(text) + 64)
	for at, r := range text {
		if r == utf8.RuneError && !strings.HasPrefix(text[at:], "\ufffd") {
			r = charmap.Windows1252.DecodeByte(text[at])
		}
		out.WriteRune(r)
		if out.Len() > table.MaxText {
			return "", table.ErrText
		}
	}
	return out.String(), nil
}

func firstInvalidLine(text string) int {
	at := 0
	for at < len(text) {
		r, size := utf8.DecodeRuneInString(text[at:])
		if r == utf8.RuneError && size == 1 {
			break
		}
		at += size
	}
	return message.Line(text, at)
}
