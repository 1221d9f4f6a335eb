package detect

import (
	"bytes"
	"cmp"
	"regexp"
	"slices"
	"strings"

	"example.com/hiersched/fuzz/internal/domain"
	"example.com/hiersched/fuzz/internal/problem"
	"example.com/hiersched/fuzz/internal/subject/dialect"
)

// A Guess is one way of speaking to a program.
type Guess struct {
	Protocol string
	dialect.Description
}

// inputs lists the inputs that agree with what is given, the most usual first. None
// leaves out a weight or a level that the objective uses.
func inputs(p problem.Problem, given Guess) []Guess {
	if given.Template != "" || given.Protocol == "json" {
		return []Guess{given}
	}
	var all []Guess
	if given.Protocol == "" && given.Call+given.Fields+given.InputFile == "" && !given.Batch {
		all = append(all, given)
	}
	for _, other := range []bool{false, true} {
		for _, fields := range fieldLists(p, given) {
			g := given
			if g.Fields = fields; g.Call != "" {
				g.ByColumn = g.ByColumn || other
			} else {
				g.Batch = g.Batch || other
			}
			if !slices.Contains(all, g) && (g.ByColumn == given.ByColumn || p.Input() != domain.Items) {
				all = append(all, g)
			}
		}
	}
	return all
}

func fieldLists(p problem.Problem, given Guess) (lists []string) {
	var sets [][]string
	switch {
	case given.Fields != "":
		return []string{given.Fields}
	case p.Input() == domain.Items && given.Call != "":
		return []string{"items,target", "target,items"}
	case p.Input() == domain.Items:
		return []string{"n,target,items", "n,items,target", "target,n,items"}
	case p.Input() == domain.Weighted:
		sets = [][]string{{"p", "d", "w"}, {"d", "w"}}
	case p.Classical:
		sets = [][]string{{"p", "d"}}
	default:
		sets = [][]string{{"p", "d", "level"}}
	}
	for _, set := range sets {
		lists = append(lists, orders(set)...)
	}
	for _, list := range slices.Clone(lists) {
		lists = append(lists, "id,"+list)
	}
	if p.Classical && p.Input() == domain.Instances {
		lists = append(lists, "p,d,level", "p,d,id", "p,w,d", "d,p,id")
	}
	return lists
}

func orders(set []string) (all []string) {
	if len(set) == 1 {
		return set
	}
	for i, first := range set {
		for _, rest := range orders(slices.Delete(slices.Clone(set), i, i+1)) {
			all = append(all, first+","+rest)
		}
	}
	return all
}

// layouts lists the answers that the problem allows: up to two numbers, and then, or
// after, a list. None skips a number, or takes n for the size of an order, since
// that might be a wrong value.
func layouts(p problem.Problem) (all []string) {
	if p.Allows()&problem.Subset != 0 {
		return []string{"yes-no", "subset", "subset-values", "size,subset", "size,subset-values",
			"yes-no,subset", "yes-no,subset-values", "yes-no,size,subset", "yes-no,size,subset-values"}
	} else if p.Allows()&problem.Verdict != 0 {
		return []string{"yes-no"}
	}
	numbers, lists := []string{"value"}, []string{"order"}
	if p.Allows()&problem.OnTime != 0 {
		numbers, lists = append(numbers, "on-time-value"), append(lists, "on-time", "size,on-time", "order,on-time", "tardy", "order,tardy")
	} else if p.Allows()&problem.Lateness != 0 {
		numbers = append(numbers, "lateness")
	}
	if len(numbers) == 2 {
		numbers = append(numbers, orders(numbers)...)
	}
	if p.Allows()&problem.Count != 0 {
		numbers = append(numbers, "on-time-count", "on-time-count,on-time-value", "on-time-value,on-time-count")
	}
	all = slices.Concat(lists, slices.DeleteFunc(slices.Clone(numbers), func(n string) bool { return n == "on-time-count" }))
	for _, list := range lists {
		for _, number := range numbers {
			// A count before the list is its size, which splits a batch better.
			if list != "on-time" || !strings.HasSuffix(number, "count") && (number != "on-time-value" || p.Input() == domain.Weighted) {
				all = append(all, number+","+list)
			}
			all = append(all, list+","+number)
		}
	}
	return all
}

// labels returns the phrases that every output has, and after which an answer may
// follow, in order of their place.
func labels(outputs [][]byte) (all []string) {
	const most = 40
	phrase := regexp.MustCompile(`\pL[\pL _'’.-]*[\pL][ \t]*[:=]?`)
	for _, found := range phrase.FindAll(outputs[0], -1) {
		label := bytes.TrimSpace(found)
		everywhere := !slices.ContainsFunc(outputs, func(output []byte) bool { return !bytes.Contains(output, label) })
		if everywhere && !slices.Contains(all, string(label)) {
			all = append(all, string(label))
		}
	}
	end := func(label string) int { return bytes.LastIndex(outputs[0], []byte(label)) + len(label) }
	slices.SortStableFunc(all, func(a, b string) int { return cmp.Compare(end(a), end(b)) })
	return all[max(len(all)-most, 0):]
}

// readings lists the ways of reading some outputs that agree with an input, those
// that read the most text first.
func readings(p problem.Problem, input Guess, outputs [][]byte) (all []Guess) {
	texts, answers := []Guess{input}, []string{input.Answer}
	if input.After+input.Match == "" {
		var single []Guess
		for _, label := range labels(outputs) {
			after, match := input, input
			after.After, match.Match = label, regexp.QuoteMeta(label)+`\s*(\S+)`
			texts, single = append(texts, after), append(single, match)
		}
		last := input
		last.Match = `\n(\S+)\s*$`
		texts = append(append(texts, single...), last)
	}
	if input.Answer == "" {
		answers = layouts(p)
	}
	for i, g := range texts {
		// The number that a batch gives each case says nothing of the jobs.
		numbered := i == 0 && g.Batch && input.Answer == "" && !slices.ContainsFunc(outputs, notFirstCase)
		for _, g.Answer = range answers {
			if numbered {
				g.Answer = "-," + g.Answer
			}
			if all = append(all, g); !g.FromZero && slices.ContainsFunc(strings.Split(g.Answer, ","), numbersJobs) {
				zero := g
				zero.FromZero = true
				all = append(all, zero)
			}
		}
	}
	return all
}

func numbersJobs(word string) bool {
	return word == "order" || word == "on-time" || word == "tardy" || word == "subset"
}

func notFirstCase(output []byte) bool {
	return !regexp.MustCompile(`(?i)^\W*(case|test|scenario|instance)\D*1\b`).Match(output)
}
