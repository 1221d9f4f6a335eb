// Package shellwords writes commands that can be pasted into a POSIX shell.
package shellwords

import (
	"fmt"
	"strings"
	"unicode"
	"unicode/utf8"
)

// Join returns one line of printable text that a shell reads as the words args.
//
// A word with control characters is written as "$(printf '…')", which every
// POSIX shell reads. Only a line feed that ends a word needs the $'\n' of
// POSIX.1-2024, since command substitution would drop it.
func Join(args ...string) string {
	words := make([]string, len(args))
	for i, arg := range args {
		words[i] = quote(arg)
		// Unquoted, a=b in front of a command is an assignment.
		if i == 0 && words[i] == arg && strings.Contains(arg, "=") {
			words[i] = "'" + arg + "'"
		}
	}
	return strings.Join(words, " ")
}

func quote(word string) string {
	if word != "" && word[0] != '=' && !strings.ContainsFunc(word, special) {
		return word
	}
	if body := strings.TrimRight(word, "\n"); body != word {
		return quote(body) + "$'" + strings.Repeat(`\n`, len(word)-len(body)) + "'"
	}
	if strings.ContainsFunc(word, unprintable) {
		return `"$(printf '` + printfFormat(word) + `')"`
	}
	return "'" + strings.ReplaceAll(word, "'", `'\''`) + "'"
}

func special(r rune) bool {
	alphanumeric := r < utf8.RuneSelf && (unicode.IsLetter(r) || unicode.IsDigit(r))
	return !alphanumeric && !strings.ContainsRune("_-+=/.,:@", r)
}

func unprintable(r rune) bool { return r == utf8.RuneError || !unicode.IsGraphic(r) }

// printfFormat returns the format with which printf(1) prints word.
func printfFormat(word string) string {
	var b strings.Builder
	for i := 0; i < len(word); {
		r, size := utf8.DecodeRuneInString(word[i:])
		switch {
		case r == '%':
			b.WriteString("%%")
		case unprintable(r) || strings.ContainsRune(`\'!`, r) || i == 0 && r == '-':
			for _, c := range []byte(word[i : i+size]) {
				fmt.Fprintf(&b, `\%03o`, c)
			}
		default:
			b.WriteRune(r)
		}
		i += size
	}
	return b.String()
}
