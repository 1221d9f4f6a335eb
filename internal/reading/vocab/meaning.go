package vocab

import (
	"regexp"
	"slices"
	"strings"
	"sync"
	"unicode"

	"golang.org/x/text/unicode/norm"
)

// A Set is a list of words, separated by spaces.
type Set string

// Has reports whether the word is in the set.
func (s Set) Has(word string) bool {
	for member := range strings.SplitSeq(string(s), " ") {
		if member == word {
			return true
		}
	}
	return false
}

// HasAny reports whether one of the words is in the set.
func (s Set) HasAny(words []string) bool { return slices.ContainsFunc(words, s.Has) }

// A Rank says how certain it is that a name has its role. Lower is more certain.
type Rank int

// The ranks.
const (
	Own     Rank = iota // the project's own name for ids or levels
	Usual               // a usual name
	Partial             // a usual name among other words, such as "revised due date"
	Vague               // a name such as "time", used only if there is no better one
)

// A Meaning is what a column's name says.
type Meaning struct {
	Role Role
	Rank Rank
	Unit Unit
}

// Pattern returns a regular expression that is compiled on first use. Most commands read no
// file, and most files need few patterns.
func Pattern(text string) func() *regexp.Regexp {
	return sync.OnceValue(func() *regexp.Regexp { return regexp.MustCompile(text) })
}

// Bracketed matches a part of a name in brackets, and captures its content.
var Bracketed = Pattern(`[(\[{（]([^)\]}）]*)[)\]}）]?`)

var meanings = sync.OnceValue(func() map[string]Meaning {
	all := map[string]Meaning{}
	for _, group := range columnNames {
		for name := range strings.FieldsSeq(group.names) {
			all[name] = Meaning{Role: group.role, Rank: group.rank}
		}
	}
	return all
})

// interpret reads a name such as "Processing Time (hours)", "dueDate" or "p_j".
func interpret(name string) Meaning {
	if name == "#" {
		return meanings()[name]
	}
	m := interpretWords(Words(Bracketed().ReplaceAllString(name, " ")))
	for _, match := range Bracketed().FindAllStringSubmatch(name, -1) {
		inner := Words(match[1])
		if unit := UnitIn(inner); unit != NoUnit {
			m.Unit = unit
		} else if m.Role == Unknown {
			m = lookup(inner)
		}
		if m.Role == Unknown && name == match[0] {
			m = interpretWords(inner)
		}
	}
	return m
}

func interpretWords(words []string) Meaning {
	if m := lookup(words); m.Role != Unknown || len(words) == 0 {
		return m
	}
	var stem []string // the words less units and fillers
	unit := NoUnit
	for i, word := range words {
		if named := UnitNamed(word); named != NoUnit && (i > 0 || len(word) > 1) {
			unit = named
		} else if !fillers.Has(word) {
			stem = append(stem, word)
		}
	}
	m := lookup(stem)
	switch {
	case m.Role != Unknown:
	case stem == nil && unit != NoUnit && strings.HasSuffix(words[len(words)-1], "s"): // "hours", but not "day"
		m = Meaning{Role: Length, Rank: Vague}
	case !derived.HasAny(stem):
		m = byKeyword(stem)
	}
	if m.Role == Unknown {
		m = asForecast(stem, unit)
	}
	m.Unit = unit
	return m
}

func byKeyword(stem []string) Meaning {
	for _, k := range keywords {
		if k.words.HasAny(stem) {
			return Meaning{Role: k.role, Rank: Partial}
		}
	}
	return Meaning{}
}

// asForecast returns the meaning of a name such as "planned start" or "estimated hours".
func asForecast(stem []string, unit Unit) Meaning {
	rest := slices.DeleteFunc(slices.Clone(stem), forecasts.Has)
	if len(rest) == len(stem) {
		return Meaning{}
	}
	bareEstimate := len(rest) == 0 && (unit != NoUnit || strings.HasPrefix(stem[len(stem)-1], "est"))
	switch role := lookup(rest).Role; {
	case role == Start, role == Finish:
		return Meaning{Role: role, Rank: Partial}
	case role == Length, bareEstimate:
		return Meaning{Role: Length, Rank: Vague}
	}
	return Meaning{}
}

// lookup returns the meaning of a known name, which may be in the plural.
func lookup(words []string) Meaning {
	key := strings.Join(words, "")
	if m, known := meanings()[key]; known || len(key) < 4 {
		return m
	}
	if stem, plural := strings.CutSuffix(key, "ies"); plural {
		return meanings()[stem+"y"]
	}
	if m, known := meanings()[strings.TrimSuffix(key, "s")]; known {
		return m
	}
	return meanings()[strings.TrimSuffix(key, "es")]
}

// Words splits a name at punctuation and changes of case, into lower case without accents.
func Words(name string) []string {
	var out strings.Builder
	previous := ' '
	for _, r := range norm.NFKD.String(name) {
		if unicode.Is(unicode.Mn, r) {
			continue
		}
		inWord := unicode.IsLetter(r) || unicode.IsDigit(r)
		if !inWord || unicode.IsUpper(r) && unicode.IsLower(previous) {
			out.WriteByte(' ')
		}
		if inWord {
			out.WriteRune(unicode.ToLower(r))
		}
		previous = r
	}
	return strings.Fields(out.String())
}

// longestName is the length beyond which text is not taken apart as a name.
const longestName = 200

// SameName compares names without regard to case, spacing and punctuation.
func SameName(a, b string) bool {
	if a == b || len(a) > longestName || len(b) > longestName {
		return a == b
	}
	key := strings.Join(Words(a), "")
	return key != "" && key == strings.Join(Words(b), "")
}

// NamesOrder reports whether a label such as "Best sequence" announces the jobs in running order.
func NamesOrder(label string) bool {
	words := Words(label)
	return len(words) > 0 && len(words) <= 4 && orderWords.Has(words[len(words)-1])
}

// NamesSize reports whether a label such as "num_jobs" is one for the number of jobs.
func NamesSize(label string) bool {
	words := Words(label[:min(len(label), 100)])
	for _, word := range words {
		if !sizeWords.Has(word) {
			return false
		}
	}
	return words != nil
}
