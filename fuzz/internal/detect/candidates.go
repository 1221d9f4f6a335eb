package detect

import (
	"cmp"
	"regexp"
	"slices"
	"strings"

	"example.com/hiersched/corpus"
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
	if given.Protocol == "" && given.Call+given.Fields+given.InputFile+given.LinePer == "" && !given.Batch && !given.ByColumn {
		all = append(all, given)
	}
	shapes := []dialect.Description{{}, {ByColumn: true}}
	if given.Call == "" {
		shapes = []dialect.Description{{}, {Batch: true}, {ByColumn: true}, {ByColumn: true, Batch: true},
			{LinePer: "number"}, {LinePer: "list"}, {LinePer: "list", Batch: true}, {LinePer: "number", ByColumn: true}}
	}
	for _, shape := range shapes {
		for _, fields := range fieldLists(p, given) {
			g := given
			g.Fields, g.Batch, g.ByColumn, g.LinePer = fields, g.Batch || shape.Batch, g.ByColumn || shape.ByColumn, cmp.Or(g.LinePer, shape.LinePer)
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
		return []string{"n,target,items", "n,items,target", "target,n,items", "items,target", "target,items"}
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
	for _, set := range sets {
		if len(set) == 2 {
			for _, list := range orders(set) {
				lists = append(lists, list+",id")
			}
		}
	}
	if p.Classical && p.Input() == domain.Instances {
		lists = append(lists, "p,d,level", "p,w,d")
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

// figures lists the single numbers, and the pairs of them, that an answer may have.
func figures(p problem.Problem) []string {
	numbers := []string{"value"}
	if p.Allows()&problem.OnTime != 0 {
		numbers = append(numbers, "on-time-value")
	} else if p.Allows()&problem.Lateness != 0 {
		numbers = append(numbers, "lateness")
	}
	if len(numbers) == 2 {
		numbers = append(numbers, orders(numbers)...)
	}
	if p.Allows()&problem.Count != 0 {
		numbers = append(numbers, "on-time-count", "on-time-count,on-time-value", "on-time-value,on-time-count")
	}
	return numbers
}

// layouts lists the answers that the problem allows: up to two numbers, and then, or
// after, a list. None skips a number, or takes n for the size of an order, since
// that might be a wrong value.
func layouts(p problem.Problem) (all []string) {
	if p.Allows()&problem.Subset != 0 {
		return []string{"yes-no", "subset", "subset-values", "size,subset", "size,subset-values",
			"yes-no,subset", "yes-no,subset-values", "yes-no,size,subset", "yes-no,size,subset-values", "subsets-values"}
	} else if p.Allows()&problem.Verdict != 0 {
		return []string{"yes-no"}
	}
	numbers, lists := figures(p), []string{"order"}
	if p.Allows()&problem.OnTime != 0 {
		lists = append(lists, "on-time", "size,on-time", "order,on-time", "tardy", "order,tardy")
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

// readings lists the ways of reading some outputs that agree with an input, those
// that read the most text first.
func (pr *prober) readings(input Guess, probes []corpus.Case, outputs [][]byte) (all []Guess) {
	plain := layouts(pr.problem)
	for i, g := range pr.texts(input, probes, outputs) {
		// The number that a batch gives each case says nothing of the jobs.
		numbered := i == 0 && g.Batch && input.Answer == "" && !slices.ContainsFunc(outputs, notFirstCase)
		zero := g
		zero.FromZero = true
		for _, g := range slices.Compact([]Guess{g, zero}) {
			answers := []string{input.Answer}
			if input.Answer == "" {
				answers = slices.Concat(plain, pr.tables(g, probes, outputs))
			}
			for _, g.Answer = range answers {
				if numbered {
					g.Answer = "-," + g.Answer
				}
				if g.FromZero == input.FromZero || slices.ContainsFunc(strings.Split(g.Answer, ","), numbersJobs) {
					all = append(all, g)
				}
			}
		}
	}
	return all
}

func numbersJobs(word string) bool {
	return word == "order" || word == "on-time" || word == "tardy" || word == "subset" || strings.Contains(word, "id") || strings.Contains(word, "place")
}

func notFirstCase(output []byte) bool {
	return !regexp.MustCompile(`(?i)^\W*(case|test|scenario|instance)\D*1\b`).Match(output)
}
