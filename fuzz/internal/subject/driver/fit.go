package driver

import (
	"cmp"
	"fmt"
	"regexp"
	"slices"
	"strings"
)

// An overload is one way to call the function, as its driver describes it.
type overload struct {
	signature  string
	parameters []parameter
}

type parameter struct {
	name     string // in lower case without underscores; empty if unknown
	depths   string // of the arguments that its type allows: "12" is a list or rows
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
		o.parameters = append(o.parameters, parameter{strings.ToLower(strings.ReplaceAll(name, "_", "")), depths, need == "optional"})
	}
	return o
}

// shapes are the requests that are planned for, as the depth of each argument.
var shapes = []struct{ depths, words string }{
	{"2", "one list of rows"},
	{"10", "a list and a number"},
	{"1", "one list"},
	{"11", "2 lists"},
	{"111", "3 lists"},
	{"1111", "4 lists"},
	{"11111", "5 lists"},
}

// What the name of a parameter suggests.
var (
	surelyCount = regexp.MustCompile(`^(n|(n|num|no|nb|number|total)(of)?(job|task|item|course|element)s|(job|task|item|course|element)s?(count|num|number))$`)
	likelyCount = regexp.MustCompile(`^(cnt|count|num|sz|(a|arr|array|set|list|nums|input|jobs?)?(size|len|length))$`)
	maybeCount  = regexp.MustCompile(`^(m|l|)$`)
	likelyGoal  = regexp.MustCompile(`target|sum$|^(goal|total|capacity|amount|tar|k|t|x|w)$`)
	likelyItems = regexp.MustCompile(`^(a|v|xs|vec|seq|data)$|(arr|array|list|lst|set|nums|numbers|items|values|weights|elements)$`)
)

// A plan says what each of an overload's first parameters gets: a digit for that
// argument, or n for the length of the first.
type plan struct {
	overload int
	sources  string
	score    int
}

// writePlans returns lines of "shape overload sources", which a driver tries in order
// until the arguments convert, and "shape - words" for a mismatch. The shape * is any other.
func writePlans(overloads []overload) []byte {
	var signatures []string
	for _, o := range overloads {
		signatures = append(signatures, o.signature)
	}
	function := strings.Join(signatures, " or ")
	var text []byte
	for _, shape := range shapes {
		plans := fit(overloads, shape.depths)
		for _, p := range plans {
			text = fmt.Appendf(text, "s%s %d %s\n", shape.depths, p.overload, p.sources)
		}
		if len(plans) == 0 {
			text = fmt.Appendf(text, "s%s - %s cannot be called with %s\n", shape.depths, function, shape.words)
		}
	}
	return fmt.Appendf(text, "* - %s cannot be called with such arguments\n", function)
}

// fit returns the best plan of each overload that has one. Those that need no length
// come first, since the others are often their recursive helpers.
func fit(overloads []overload, shape string) []plan {
	var plans []plan
	for i, o := range overloads {
		var best *plan
		for _, sources := range arrangements(shape) {
			if score, ok := o.score(shape, sources); ok && (best == nil || score > best.score) {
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

// arrangements lists the sources to consider, the most conventional first.
func arrangements(shape string) []string {
	if shape == "10" {
		return []string{"01", "10", "0n1", "n01", "n10", "01n", "1n0", "10n"}
	}
	given := "01234"[:len(shape)]
	all := []string{given}
	for i := range len(given) + 1 {
		all = append(all, given[:i]+"n"+given[i:])
	}
	return all
}

// score says whether the types allow these sources, and how well the names agree.
func (o overload) score(shape, sources string) (score int, ok bool) {
	if len(sources) > len(o.parameters) {
		return 0, false
	}
	for i, p := range o.parameters {
		switch {
		case i >= len(sources):
			ok = p.optional
		case sources[i] == 'n':
			doubt := slices.IndexFunc([]*regexp.Regexp{surelyCount, likelyCount, maybeCount}, p.is)
			ok = doubt >= 0 && strings.Contains(p.depths, "0")
			score -= doubt / 2
		default:
			depth := shape[sources[i]-'0']
			ok = strings.IndexByte(p.depths, depth) >= 0
			switch {
			case depth == '0' && p.is(likelyGoal), depth != '0' && p.is(likelyItems):
				score += 2
			case depth != '0' && p.is(surelyCount) && strings.Contains(p.depths, "0"):
				ok = false
			}
		}
		if !ok {
			return 0, false
		}
	}
	return score, true
}

func (p parameter) is(names *regexp.Regexp) bool { return names.MatchString(p.name) }
