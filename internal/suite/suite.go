// Package suite holds the built-in cases that every solver is tested on first. They are written by
// internal/tools/mine, and never edited by hand.
package suite

import (
	_ "embed"
	"fmt"
	"strconv"
	"strings"
	"sync"

	"example.com/hiersched/corpus"
	"example.com/hiersched/model"
)

// A Case is a mined case. Its jobs are listed singly, and have no ids.
type Case struct {
	corpus.Case
	Criterion model.Criterion // the criterion under which it exposes bugs

	// From names the solver or claim from which the case was mined. A claim with this id is never given the case,
	// so that our benchmarks get no credit for finding a bug with a case that was made from it.
	From string
}

var (
	//go:embed killers.txt
	killers string
	//go:embed rules.txt
	rules string
	//go:embed climbed.txt
	climbed string
)

// Killers returns the shrunk cases that expose faulty solvers, those that expose the
// most first. The caller must not change them.
var Killers = embedded(killers)

// Rules returns the cases that expose dominance rules which are only rarely wrong. The caller must not change
// them.
var Rules = embedded(rules)

// Climbed returns the cases that are hardest for exact methods. The caller must not change them.
var Climbed = embedded(climbed)

func embedded(text string) func() []Case {
	return sync.OnceValue(func() []Case {
		cases, err := Parse(text)
		if err != nil {
			panic("the built-in suite is damaged: " + err.Error())
		}
		return cases
	})
}

const header = "suite 1"

// Format writes a line for each case: its source, criterion and sort, and then
// length,due,level for each job. A fourth number is its weight or, for a schedule,
// the row that runs in that place.
func Format(cases []Case) string {
	var text strings.Builder
	text.WriteString(header + "\n")
	for _, c := range cases {
		sort := "instance"
		if c.Order != nil {
			sort = "schedule"
		} else if c.Weights != nil {
			sort = "weighted"
		}
		fmt.Fprintf(&text, "%s %s %s", c.From, c.Criterion, sort)
		for row, j := range c.Instance.Jobs {
			fmt.Fprintf(&text, " %d,%d,%d", j.P, j.D, j.Level)
			if c.Order != nil {
				fmt.Fprintf(&text, ",%d", c.Order[row].Job)
			} else if c.Weights != nil {
				fmt.Fprintf(&text, ",%d", c.Weights[row])
			}
		}
		text.WriteByte('\n')
	}
	return text.String()
}

// Parse reads what [Format] writes.
func Parse(text string) (cases []Case, err error) {
	lines := strings.Split(strings.TrimSpace(text), "\n")
	if strings.TrimSpace(lines[0]) != header {
		return nil, fmt.Errorf("line 1 is not %q", header)
	}
	for i, line := range lines[1:] {
		c, err := parseCase(strings.Fields(line))
		if err != nil {
			return nil, fmt.Errorf("line %d: %w", i+2, err)
		}
		cases = append(cases, c)
	}
	return cases, nil
}

var numbersOf = map[string]int{"instance": 3, "schedule": 4, "weighted": 4}

func parseCase(words []string) (c Case, err error) {
	if len(words) < 4 || numbersOf[words[2]] == 0 {
		return c, fmt.Errorf("%q is not a source, a criterion, a sort and jobs", words)
	}
	c.From, c.Criterion = words[0], model.Criterion(words[1])
	for _, word := range words[3:] {
		var n [4]int64
		fields := strings.Split(word, ",")
		if len(fields) != numbersOf[words[2]] {
			return c, fmt.Errorf("job %q does not have %d numbers", word, numbersOf[words[2]])
		}
		for i, field := range fields {
			if n[i], err = strconv.ParseInt(field, 10, 64); err != nil {
				return c, err
			}
		}
		c.Instance.Jobs = append(c.Instance.Jobs, model.Job{P: n[0], D: n[1], Level: int(n[2])})
		switch words[2] {
		case "schedule":
			c.Order = append(c.Order, model.Run{Job: int(n[3]), Count: 1})
		case "weighted":
			c.Weights = append(c.Weights, n[3])
		}
	}
	return c, c.Criterion.Validate()
}
