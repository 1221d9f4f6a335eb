package detect

import (
	"cmp"
	"slices"
	"strings"

	"example.com/hiersched/fuzz/internal/domain"
	"example.com/hiersched/fuzz/internal/problem"
	"example.com/hiersched/fuzz/internal/subject/dialect"
)

// The shapes of an input, the most usual first.
var (
	functionShapes = []dialect.Description{{}, {ByColumn: true}}
	commandShapes  = []dialect.Description{
		{}, {Batch: true}, {ByColumn: true}, {ByColumn: true, Batch: true},
		{LinePer: "number"}, {LinePer: "list"}, {LinePer: "list", Batch: true}, {LinePer: "number", ByColumn: true},
	}
)

// inputs lists the inputs that agree with what is given, the most usual first. None
// leaves out a weight or a level that the objective uses.
func inputs(p problem.Problem, given Guess) []Guess {
	if given.Template != "" || given.Protocol == "json" {
		return []Guess{given}
	}
	var all []Guess
	if d, err := dialect.New(p, given.Protocol, given.Description); err == nil && d.JSON {
		all = append(all, given)
	}
	shapes := commandShapes
	if given.Call != "" {
		shapes = functionShapes
	}
	for _, shape := range shapes {
		if shape.ByColumn && p.Space().Rows == domain.ItemRows {
			continue
		}
		for _, fields := range fieldLists(p, given) {
			g := given
			g.Fields = fields
			g.Batch = g.Batch || shape.Batch
			g.ByColumn = g.ByColumn || shape.ByColumn
			g.LinePer = cmp.Or(g.LinePer, shape.LinePer)
			if !slices.Contains(all, g) {
				all = append(all, g)
			}
		}
	}
	return all
}

// fieldLists lists the values of --fields to try.
func fieldLists(p problem.Problem, given Guess) (lists []string) {
	var sets [][]string
	switch {
	case given.Fields != "":
		return []string{given.Fields}
	case p.Space().Rows == domain.ItemRows:
		return itemFieldLists(p, given.Call != "")
	case p.Space().Weighted:
		sets = [][]string{{"p", "d", "w"}, {"d", "w"}}
	case p.Classical:
		sets = [][]string{{"p", "d"}}
	default:
		sets = [][]string{{"p", "d", "level"}}
	}
	for _, set := range sets {
		lists = append(lists, permutations(set)...)
	}
	for _, list := range slices.Clone(lists) {
		lists = append(lists, "id,"+list)
	}
	for _, set := range sets {
		if len(set) == 2 {
			for _, list := range permutations(set) {
				lists = append(lists, list+",id")
			}
		}
	}
	if p.Classical && !p.Space().Weighted {
		lists = append(lists, "p,d,level", "p,w,d")
	}
	return lists
}

func itemFieldLists(p problem.Problem, function bool) []string {
	switch {
	case !p.Space().HasTarget() && function:
		return []string{"items"}
	case !p.Space().HasTarget():
		return []string{"n,items", "items"}
	case function:
		return []string{"items,target", "target,items"}
	}
	return []string{"n,target,items", "n,items,target", "target,n,items", "items,target", "target,items"}
}

// permutations returns each order of some words, joined by commas.
func permutations(words []string) (all []string) {
	if len(words) == 1 {
		return words
	}
	for i, first := range words {
		for _, rest := range permutations(slices.Delete(slices.Clone(words), i, i+1)) {
			all = append(all, first+","+rest)
		}
	}
	return all
}

func sameShape(a, b Guess) bool {
	return a.Batch == b.Batch && a.ByColumn == b.ByColumn && a.LinePer == b.LinePer
}

// unlikely reports whether a rarer input format is not worth trying. If a command's answers could be read in
// another format, the position of line breaks does not matter to it. If it has failed on two orders of some
// fields, it will probably fail on the others.
func (s *session) unlikely(input Guess) bool {
	if input.Call != "" || !input.ByColumn && input.LinePer == "" || s.ease != usual {
		return false
	}
	fields := func(g Guess) []string { return slices.Sorted(strings.SplitSeq(g.Fields, ",")) }
	tried, answered := 0, false
	for _, a := range s.attempts {
		if len(a.readings) > 0 && input.LinePer != "" && a.input.LinePer == "" {
			return true
		}
		if sameShape(a.input, input) && slices.Equal(fields(a.input), fields(input)) {
			tried++
			answered = answered || a.answered
		}
	}
	return tried >= 2 && !answered && s.problem.Space().Rows != domain.ItemRows
}
