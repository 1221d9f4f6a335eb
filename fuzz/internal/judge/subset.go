package judge

import (
	"fmt"
	"strconv"
	"strings"

	"example.com/hiersched/corpus"
	"example.com/hiersched/fuzz/internal/problem"
)

// subset judges an answer to the question whether some items have a given sum.
func (a answered) subset() *corpus.Finding {
	d := a.problem.Definition()
	wrong := func(format string, args ...any) *corpus.Finding {
		return &corpus.Finding{Kind: corpus.WrongVerdict, Message: fmt.Sprintf(format, args...)}
	}
	goal := d.Goal(a.c)
	terms, total := sumOf(a.c.Items, a.Rows)
	listed := len(a.Rows) > 0
	yes := a.Yes || listed && !a.has(problem.Verdict)
	switch {
	case yes && listed && total != goal && goal > 0:
		return wrong("The subset given, %s, sums to %d and not to %d.", terms, total, goal)
	case !yes && listed && total == goal:
		return wrong("The answer is that %s, but %s does.", d.NoSubset(a.c), terms)
	case !yes && a.right.Subset != nil:
		terms, _ = sumOf(a.c.Items, a.right.Subset)
		return wrong("The answer is that %s, but %s does.", d.NoSubset(a.c), terms)
	case yes && a.right.Subset == nil && a.right.Known():
		return wrong("The answer is that %s, but %s none does.", d.SomeSubset(a.c), a.right.How)
	case yes && a.has(problem.Subset) && !listed:
		return wrong("The answer is that %s, but the one given is empty.", d.SomeSubset(a.c))
	}
	return nil
}

// sumOf writes some of the items as a sum, and adds them up.
func sumOf(items []int64, indexes []int) (terms string, total int64) {
	var all []string
	for _, i := range indexes {
		all = append(all, strconv.FormatInt(items[i], 10))
		total += items[i]
	}
	return strings.Join(all, " + "), total
}
