package driver

import (
	"cmp"
	"fmt"
	"regexp"
	"slices"
	"strings"
)

// A function holds what we know about the user's function.
type function struct {
	overloads []overload
	pattern   string // see parseName
}

// An overload is one way to call the function, as its driver describes it.
type overload struct {
	signature  string
	parameters []parameter
}

type parameter struct {
	name     string // empty if unknown
	depths   string // the depths that its type allows, as in a shape: "12" is a list or a list of rows
	optional bool
}

// parseOverload reads a signature and, after a tab each, "name:depths:required" or
// "name:depths:optional".
func parseOverload(text string) overload {
	parts := strings.Split(text, "\t")
	o := overload{signature: strings.Join(strings.Fields(parts[0]), " ")}
	for _, part := range parts[1:] {
		name, rest, _ := strings.Cut(part, ":")
		depths, need, _ := strings.Cut(rest, ":")
		o.parameters = append(o.parameters, parameter{name, depths, need == "optional"})
	}
	return o
}

// A shape is a kind of request. It has one digit for each argument, which is its depth:
// 0 for a number, 1 for a list, and 2 for a list of rows.
type shape struct {
	depths, words string // the digits, and the same in words
	latest        bool   // the last argument is the latest due date, which few functions want
}

var shapes = func() []shape {
	all := []shape{{depths: "10", words: "a list and a number"}, {depths: "1", words: "one list"}}
	add := func(depths, words string) {
		all = append(all, shape{depths, words, false}, shape{depths + "0", words, true})
	}
	add("2", "one list of rows")
	for n := 2; n <= 5; n++ {
		add(strings.Repeat("1", n), fmt.Sprint(n, " lists"))
	}
	return all
}()

// A parameter's source says which value is passed to it. It is either the index of an argument of the request, as
// a digit, or one of these constants.
const (
	next   = '_' // only in a pattern: the next argument of the request
	latest = 'd' // only in a pattern: the latest due date
	length = 'n' // the length of the first argument
	last   = 'l' // that length minus one
	zero   = 'z'
)

var patternWords = map[string]byte{"_": next, "latest": latest, "n": length, "n-1": last, "0": zero}

// parseName splits "f(_, n-1)" into the name and a pattern of sources. A bare name
// has no pattern.
func parseName(text string) (name, pattern string, err error) {
	name, list, listed := strings.Cut(text, "(")
	if !validName().MatchString(name) {
		return "", "", fmt.Errorf("%q is not the name of a function, such as solve or Solution.solve", text)
	}
	if !listed {
		return name, "", nil
	}
	list, closed := strings.CutSuffix(list, ")")
	for word := range strings.SplitSeq(strings.ReplaceAll(list, " ", ""), ",") {
		source, known := patternWords[word]
		if !known || !closed {
			return "", "", fmt.Errorf("the arguments in %q must each be _, n, n-1, 0 or latest, as in solve(_,_,0)", text)
		}
		pattern += string(source)
	}
	return name, pattern, nil
}

// These patterns guess what a parameter is for from its name.
var (
	surelyCount  = pattern(`^(n|(n|num|no|nb|number|total)(of)?(job|task|item|course|element)s|(job|task|item|course|element)s?(count|num|number))$`)
	likelyCount  = pattern(`^(cnt|count|num|sz|(a|arr|array|set|list|nums|input|jobs?)?(size|len|length))$`)
	maybeCount   = pattern(`^(m|l|)$`)
	likelyLatest = pattern(`^(t|tmax|dmax|horizon|\w*slots|(max|maximum|latest|last)(d|due|duedate|deadline|time|slot))$`)
	likelyGoal   = pattern(`target|sum$|^(goal|total|capacity|amount|tar|k|t|x|w)$`)
	likelyItems  = pattern(`^(a|v|xs|vec|seq|data)$|(arr|array|list|lst|set|nums|numbers|items|values|weights|elements)$`)
)

// A plan gives the sources of an overload's first parameters. The others keep their defaults.
type plan struct {
	overload int
	sources  string
	score    int
}

// plans returns the text of the file of plans. Each line has the form "shape overload sources", and a driver tries
// them in order until it can convert the arguments. A line "shape - message" says that the function cannot take
// that shape. The shape * stands for any other.
func (f function) plans() []byte {
	overloads, pattern := f.overloads, f.pattern
	var signatures []string
	for _, o := range overloads {
		signatures = append(signatures, o.signature)
	}
	shown := strings.Join(signatures, " or ")
	var text []byte
	for _, s := range shapes {
		plans := fit(overloads, s, pattern)
		for _, p := range plans {
			text = fmt.Appendf(text, "s%s %d %s\n", s.depths, p.overload, p.sources)
		}
		if len(plans) == 0 {
			text = fmt.Appendf(text, "s%s - %s cannot be called with %s%s\n", s.depths, shown, s.words, s.hint(overloads, pattern))
		}
	}
	return fmt.Appendf(text, "* - %s cannot be called with such arguments\n", shown)
}

// parameterNames returns the name of the parameter that takes each argument, for a
// request of the given depths. The latest due date is left out.
func (f function) parameterNames(depths string) []string {
	at := slices.IndexFunc(shapes, func(s shape) bool { return s.depths == depths })
	if at < 0 {
		return nil
	}
	plans := fit(f.overloads, shapes[at], f.pattern)
	if len(plans) == 0 {
		return nil
	}
	names := make([]string, len(shapes[at].orders()[0]))
	for i, source := range plans[0].sources {
		if argument := int(source - '0'); argument < len(names) {
			names[argument] = f.overloads[plans[0].overload].parameters[i].name
		}
	}
	return names
}

// hint returns the end of the error for a function that cannot take this shape. It suggests listing the arguments
// if that would make the call possible, and otherwise a wrapper.
func (s shape) hint(overloads []overload, pattern string) string {
	if pattern != "" {
		return " as the arguments after its name say"
	}
	for extra := 1; extra <= 2; extra++ {
		pattern := strings.Repeat(string(next), len(s.orders()[0])) + strings.Repeat(string(zero), extra)
		for _, o := range overloads {
			// Put the lists first, as the pattern does, so that only the types decide.
			o.parameters = slices.SortedStableFunc(slices.Values(o.parameters), func(a, b parameter) int { return cmp.Compare(b.depths, a.depths) })
			if len(fit([]overload{o}, s, pattern)) > 0 {
				return " alone; if the other parameters take n, n-1, 0 or the latest due date, list all after its name, as in solve(_,n-1,latest)"
			}
		}
	}
	return "; if it takes its input in another form, " + wrapperHint
}

// fit returns the best plan of each overload that has one. Overloads with few parameters
// come first, since the others are often their recursive helpers.
func fit(overloads []overload, s shape, pattern string) []plan {
	var plans []plan
	for i, o := range overloads {
		var best *plan
		for _, sources := range s.arrangements(pattern) {
			if score, ok := o.score(s, sources, pattern == ""); ok && (best == nil || score > best.score) {
				best = &plan{i, sources, score}
			}
		}
		if best != nil {
			plans = append(plans, *best)
		}
	}
	slices.SortStableFunc(plans, func(a, b plan) int { return cmp.Compare(len(a.sources), len(b.sources)) })
	return plans
}

// orders lists the orders in which a function may take the required arguments.
func (s shape) orders() []string {
	switch {
	case s.depths == "10":
		return []string{"01", "10"}
	case s.latest:
		return []string{"01234"[:len(s.depths)-1]}
	}
	return []string{"01234"[:len(s.depths)]}
}

// latestSource returns the digit of the latest due date, or 0 if that is not sent.
func (s shape) latestSource() byte {
	if !s.latest {
		return 0
	}
	return "012345"[len(s.depths)-1]
}

// arrangements lists the sources to consider, the most conventional first.
func (s shape) arrangements(pattern string) []string {
	if pattern != "" {
		return s.fill(pattern)
	}
	if s.depths == "10" {
		return []string{"01", "10", "0n1", "n01", "n10", "01n", "1n0", "10n"}
	}
	all := withEach(s.orders(), length)
	if s.latest {
		all = withEach(all, s.latestSource())
	}
	return all
}

// withEach returns the arrangements, followed by each of them with the source inserted at every position.
func withEach(arrangements []string, source byte) []string {
	all := slices.Clone(arrangements)
	for _, a := range arrangements {
		for i := range len(a) + 1 {
			all = append(all, a[:i]+string(source)+a[i:])
		}
	}
	return all
}

// fill returns the arrangements that a pattern allows.
func (s shape) fill(pattern string) []string {
	var all []string
	for _, order := range s.orders() {
		if strings.Count(pattern, string(next)) != len(order) || !s.latest && strings.ContainsRune(pattern, latest) {
			return nil
		}
		sources := strings.ReplaceAll(pattern, string(latest), string(s.latestSource()))
		for _, digit := range order {
			sources = strings.Replace(sources, string(next), string(digit), 1)
		}
		all = append(all, sources)
	}
	return all
}

// score says whether the parameters' types allow these sources, and how well their names agree. guessing is true
// if the user listed no arguments. The length and the latest due date are then passed only to a parameter whose
// name suggests them.
func (o overload) score(s shape, sources string, guessing bool) (score int, ok bool) {
	if len(sources) > len(o.parameters) {
		return 0, false
	}
	for i, p := range o.parameters {
		number := strings.Contains(p.depths, "0")
		switch {
		case i >= len(sources):
			ok = p.optional
		case sources[i] == s.latestSource():
			ok = number && (!guessing || p.is(likelyLatest()))
		case sources[i] == length && guessing:
			doubt := slices.IndexFunc([]*regexp.Regexp{surelyCount(), likelyCount(), maybeCount()}, p.is)
			ok = number && doubt >= 0
			score -= doubt / 2
		case sources[i] == length, sources[i] == last, sources[i] == zero:
			ok = number
		default:
			depth := s.depths[sources[i]-'0']
			ok = strings.IndexByte(p.depths, depth) >= 0
			switch {
			case depth == '0' && p.is(likelyGoal()), depth != '0' && p.is(likelyItems()):
				score += 2
			case depth != '0' && number && guessing && p.is(surelyCount()):
				ok = false
			}
		}
		if !ok {
			return 0, false
		}
	}
	return score, true
}

// is matches the parameter's name, in lower case and without underscores.
func (p parameter) is(names *regexp.Regexp) bool {
	return names.MatchString(strings.ToLower(strings.ReplaceAll(p.name, "_", "")))
}
