package detect

import (
	"fmt"
	"regexp"
	"slices"

	"example.com/hiersched/fuzz/internal/problem"
	"example.com/hiersched/fuzz/internal/subject/dialect"
)

// A skipped is a group of numbers that a reading does not check.
type skipped struct {
	name     string // as `the number after "Total:"`
	harmless string // what they are, if they cannot be part of the answer; "" if they may be
}

// A group is the numbers that follow one label, in the replies to several cases.
type group struct {
	first   printed
	place   int       // of the first among the numbers of its output, from 1
	values  [][]int64 // for each case, the whole numbers
	spelled bool      // every one of them has the label directly before it
}

// groupNumbers returns the numbers of some replies that keep accepts, by their labels.
func groupNumbers(cases []*sample, keep func(c int, n printed) bool) (groups []*group) {
	type key struct {
		label  string
		beside bool
	}
	known := map[key]*group{}
	for i, c := range cases {
		for place, n := range c.numbers {
			if !keep(i, n) {
				continue
			}
			g := known[key{n.label, n.beside}]
			if g == nil {
				g = &group{first: n, place: place + 1, values: make([][]int64, len(cases)), spelled: true}
				known[key{n.label, n.beside}] = g
				groups = append(groups, g)
			}
			g.spelled = g.spelled && n.direct && n.beside
			if n.Whole {
				g.values[i] = append(g.values[i], n.Value)
			}
		}
	}
	return groups
}

// most returns the most numbers that the group has in one reply.
func (g *group) most() (n int) {
	for _, values := range g.values {
		n = max(n, len(values))
	}
	return n
}

func (g *group) name() string {
	switch {
	case g.first.label != "" && (g.first.beside || g.first.direct) && g.most() <= 1:
		return fmt.Sprintf("the number after %q", g.first.label)
	case g.first.label != "" && (g.first.beside || g.first.direct):
		return fmt.Sprintf("the numbers after %q", g.first.label)
	case g.most() <= 1:
		return fmt.Sprintf("number %d of the output", g.place)
	}
	return fmt.Sprintf("number %d of the output and others like it", g.place)
}

// skippedBy returns what a reading leaves unchecked in the replies so far, other than what
// the user's own flags leave out.
func (s *session) skippedBy(a *attempt, r *reading) (all []skipped) {
	if r.dialect.Object() {
		return nil
	}
	var cases []*sample
	var meanings []map[int]dialect.Number
	for _, c := range slices.Concat(a.probes, a.ordinary[:r.tested]) {
		if byEnd := meaningsByEnd(r.dialect, c); byEnd != nil {
			cases, meanings = append(cases, c), append(meanings, byEnd)
		}
	}
	groups := groupNumbers(cases, func(c int, n printed) bool {
		meaning, selected := meanings[c][n.End]
		if !selected {
			return s.selects(r.Guess)
		}
		return meaning.Skipped() && s.given.Answer == ""
	})
	for _, g := range groups {
		harmless := s.harmless(a.dialect, g, cases)
		if harmless == "" && repeats(g, cases, meanings) {
			harmless = "a repetition of what is checked"
		}
		all = append(all, skipped{g.name(), harmless})
	}
	if s.skipsVerdict(r, cases, meanings) {
		all = append(all, skipped{name: "a word for yes or no"})
	}
	return all
}

// selects reports whether a guess reads only part of the output, and was not told to.
func (s *session) selects(g Guess) bool { return g.After != s.given.After || g.Match != s.given.Match }

var (
	// resultWords mark a figure or a list as part of the answer.
	resultWords = pattern(`\b(order|sequence|schedul\w*|select\w*|chosen|tard\w*|late\w*|delay\w*|on ?time|profit|penalty|kept|done|complet\w*|` +
		`subset|result|answer|optim\w*|best|max\w*|min|minim\w*|start\w*|begin\w*|finish\w*|ends?)\b`)
	// inputWords show that a figure or list is not part of the answer, even if it has one of resultWords.
	inputWords = pattern(`\b(sort\w*|input|enter|given|original|before|(of|for)( job| task| item)?)$|\b(sort\w*|input|enter|original|edd)\b`)
	// effortWords mark statistics about the solver's own work.
	effortWords = pattern(`\b(steps|iterations?|calls|nodes|states|comparisons|operations|elapsed|runtime|running time|execution time|` +
		`time taken|took|(milli|micro|nano)?seconds?|ms|ns|memory|debug|trying|considering)\b`)
)

// harmless says what a group of numbers is, if it cannot be part of the answer.
func (s *session) harmless(d *dialect.Dialect, g *group, cases []*sample) string {
	words := plainWords(g.first.label + " " + g.first.trailing)
	isResult := resultWords().MatchString(words) && !inputWords().MatchString(plainWords(g.first.label))
	hasWords := g.first.beside || g.first.trailing != ""
	// Whatever the language, a number after a colon is a reported result, and one inside a phrase is not.
	reported := g.first.beside && slices.Contains([]byte(":="), g.first.label[len(g.first.label)-1])
	// The number of jobs could be a wrong count of those on time.
	couldCount := s.problem.Allows()&problem.OnTime != 0 && (isResult || !hasWords)

	if what := figureOfInput(g, cases, couldCount); what != "" {
		return what
	}
	switch {
	case g.most() == 0 && !isResult:
		return "no whole number"
	case echoesInput(d, g, cases, isResult):
		return "an echo of the input"
	case isResult:
		return ""
	case hasWords && effortWords().MatchString(words):
		return "about its own work"
	case hasWords && !reported && dependsOnSizeAlone(g, cases):
		return "fixed text"
	case tooManyForATable(g, cases):
		return "a trace"
	}
	return ""
}

// tooManyForATable reports whether a group has more numbers than any table of jobs or list of
// items could have, as the table of a dynamic program does.
func tooManyForATable(g *group, cases []*sample) bool {
	for i, c := range cases {
		if int64(len(g.values[i])) > int64(len(dialect.Columns))*(c.Size()+1) {
			return true
		}
	}
	return false
}

// dependsOnSizeAlone reports whether a group is the same for all cases of one size.
func dependsOnSizeAlone(g *group, cases []*sample) bool {
	bySize := map[int64][]int64{}
	for i, c := range cases {
		if earlier, seen := bySize[c.Size()]; seen && !slices.Equal(earlier, g.values[i]) {
			return false
		}
		bySize[c.Size()] = g.values[i]
	}
	return len(bySize) < len(cases)
}

// repeats reports whether a group always has the numbers of one checked part or column.
func repeats(g *group, cases []*sample, meanings []map[int]dialect.Number) bool {
	sameAs := func(role dialect.Number) bool {
		for i, c := range cases {
			var values []int64
			for _, p := range c.numbers {
				if n := meanings[i][p.End]; n.Part == role.Part && n.Column == role.Column {
					values = append(values, n.Value)
				}
			}
			if !slices.Equal(values, g.values[i]) {
				return false
			}
		}
		return true
	}
	for _, role := range meanings[0] {
		if !role.Skipped() && sameAs(role) {
			return true
		}
	}
	return false
}

// verdictWord matches a word for yes or no. The word "no" counts only at the end of a line,
// since it also starts sentences such as "No subset was found".
var verdictWord = pattern(`(?im)\b(true|false|yes)\b|\b(no)\W*$`)

// verdictAlone matches a line with nothing but such a word, which is no part of a sentence.
var verdictAlone = pattern(`(?im)^\W*(true|false|yes|no)\W*$`)

// skipsVerdict reports whether some reply has a word for yes or no that a reading does not read.
func (s *session) skipsVerdict(r *reading, cases []*sample, meanings []map[int]dialect.Number) bool {
	userChose := !s.selects(r.Guess) && s.given.Answer+s.given.After+s.given.Match != ""
	if s.problem.Allows()&problem.Verdict == 0 || userChose {
		return false
	}
	if r.Match != "" && slices.Contains(regexp.MustCompile(r.Match).SubexpNames(), "yes") {
		return slices.ContainsFunc(cases, func(c *sample) bool { return verdictAlone().Match(c.Output) })
	}
	for i, c := range cases {
		words := verdictWord().FindAllSubmatchIndex(c.Output, -1)
		if int64(len(words)) > c.Size()+c.Target {
			continue // a table of truth values
		}
		for _, spans := range words {
			end := max(spans[3], spans[5])
			if meanings[i][end].Part != "yes-no" {
				return true
			}
		}
	}
	return false
}
