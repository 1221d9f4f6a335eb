package jobfile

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

	"example.com/hiersched/model/jobfile/internal/jsonscan"
	"example.com/hiersched/model/jobfile/internal/table"
)

var (
	utf16LE = unicode.UTF16(unicode.LittleEndian, unicode.IgnoreBOM)
	utf16BE = unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM)
)

func parseEncoding(name string) (encoding.Encoding, error) {
	if name == "" {
		return nil, nil
	}
	if e, err := htmlindex.Get(name); err == nil {
		return e, nil
	}
	if e, err := ianaindex.IANA.Encoding(name); err == nil && e != nil {
		return e, nil
	}
	return nil, fmt.Errorf("unknown --encoding %s; use a name such as utf-8, utf-16le, windows-1251 or shift_jis", quote(name))
}

// decode returns the data as UTF-8, without a byte-order mark.
func (rd *reader) decode(data string) (string, error) {
	charset, text := cutMark(data)
	if charset == nil {
		charset = rd.encoding
	}
	guessed := false
	switch {
	case charset != nil:
	case len(text) > 3 && text[0] != 0 && text[1] == 0 && text[3] == 0:
		charset = utf16LE
	case len(text) > 3 && text[1] != 0 && text[0] == 0 && text[2] == 0:
		charset = utf16BE
	case utf8.ValidString(text):
		charset = encoding.Nop
	case mostlyUTF8(text):
		rd.doubtfulLine = firstInvalidLine(text)
		rd.warn("line %d has a byte that is not UTF-8, which was read as windows-1252; if names look wrong, give --encoding", rd.doubtfulLine)
		var err error
		if text, err = mendUTF8(text); err != nil {
			return "", err
		}
		charset = encoding.Nop
	default:
		charset, guessed = charmap.Windows1252, true
	}
	switch {
	case charset == unicode.UTF8 && !utf8.ValidString(text):
		return "", fmt.Errorf("line %d is not UTF-8; save the file again, or name its character set with --encoding", firstInvalidLine(text))
	case guessed:
		rd.doubtfulLine = firstInvalidLine(text)
		rd.warn("line %d is not UTF-8, so the file was read as windows-1252; if names look wrong, give --encoding", rd.doubtfulLine)
	}
	if charset != unicode.UTF8 && charset != encoding.Nop {
		var err error
		if text, err = load(transform.NewReader(strings.NewReader(text), charset.NewDecoder())); err != nil {
			return "", err
		}
	}
	if at := strings.IndexByte(text, 0); at >= 0 {
		return "", fmt.Errorf("line %d has a NUL byte: the file is not text, or is in a character set that --encoding must name", jsonscan.Line(text, at))
	}
	return strings.TrimSuffix(text, "\x1a"), nil // the end-of-file mark of DOS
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

// mendUTF8 reads each byte that is not UTF-8 as windows-1252.
func mendUTF8(text string) (string, error) {
	var out strings.Builder
	out.Grow(len(text) + 64)
	for at, r := range text {
		if r == utf8.RuneError && !strings.HasPrefix(text[at:], "\ufffd") {
			r = charmap.Windows1252.DecodeByte(text[at])
		}
		if out.WriteRune(r); out.Len() > table.MaxText {
			return "", errTooLarge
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
	return jsonscan.Line(text, at)
}
