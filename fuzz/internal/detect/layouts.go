package detect

import (
	"cmp"
	"slices"

	"example.com/hiersched/fuzz/internal/domain"
	"example.com/hiersched/fuzz/internal/problem"
	"example.com/hiersched/fuzz/internal/subject/dialect"
	"example.com/hiersched/model"
)

// The limits of the search for a layout.
const (
	mostSkips      = 3    // single numbers and columns that have no name
	mostAfterSlots = 2    // single numbers after a list that has empty slots
	mostPerJob     = 15   // numbers in an answer
	mostLayouts    = 200  // for one part of an output
	mostWork       = 2000 // partial layouts for it
)

// subsetLayouts are the answers about items that are tried.
var subsetLayouts = []string{
	"yes-no", "subset", "subset-values", "size,subset", "size,subset-values",
	"yes-no,subset", "yes-no,subset-values", "yes-no,size,subset", "yes-no,size,subset-values",
	"subset,yes-no", "subset-values,yes-no", "subsets-values",
}

// layouts lists the values of --answer that the outputs of some probes might have, in the
// part of them that a guess selects.
func (s *session) layouts(g Guess, probes []*sample) (answers []string) {
	if s.problem.Allows()&problem.Verdict != 0 {
		plain := subsetLayouts
		if s.problem.Allows()&problem.Subset == 0 {
			plain = subsetLayouts[:1]
		}
		answers = slices.Clone(plain)
		for _, answer := range plain {
			answers = append(answers, dialect.Skip+","+answer)
		}
		return append(answers, "yes-no,"+dialect.Skip)
	}
	d, err := dialect.New(s.problem, g.Protocol, g.Description)
	if err != nil {
		return nil
	}
	p := &parser{dialect: d, work: mostWork}
	rest := make([][]dialect.Number, len(probes))
	for i, c := range probes {
		rest[i] = d.Numbers(c.Output)
		if len(rest[i]) > mostPerJob*len(c.Instance.Jobs) {
			return nil
		}
		if c.solution == nil {
			c.solution = new(solve(d, c))
		}
		p.solutions = append(p.solutions, *c.solution)
	}
	for skips := range mostSkips + 1 { // so that the limit cuts off the layouts that skip most
		p.extend(nil, rest, skips)
	}
	return p.answers
}

// A solution is the one natural right answer to a probe.
type solution struct {
	lists   map[string][]int     // the rows of order, on-time and tardy
	figures map[string][]int64   // the numbers of value, lateness and so on
	columns map[string][][]int64 // for each list, the sorted numbers of each of dialect.Columns
}

// solve runs the jobs of a probe by due date, which is right for every objective.
func solve(d *dialect.Dialect, c *sample) solution {
	p := d.Problem
	jobs := c.Instance.Jobs
	weight := func(row int) int64 {
		if p.Space().Weighted {
			return c.Weights[row]
		}
		return 1
	}
	rows := make([]int, len(jobs))
	for row := range rows {
		rows[row] = row
	}
	slices.SortStableFunc(rows, func(a, b int) int {
		return cmp.Or(cmp.Compare(jobs[a].D, jobs[b].D), cmp.Compare(weight(b), weight(a)), domain.ByDue(&jobs[a], &jobs[b]))
	})
	if p.Allows()&problem.OnTime != 0 && tardyBeforeLast(jobs, rows) { // a probe that was made to conform
		for place, run := range c.right.Order {
			rows[place] = run.Job
		}
	}
	var end, onTimeWeight int64
	var lateness []int64
	onTime := 0
	for _, row := range rows {
		end += jobs[row].P
		lateness = append(lateness, end-jobs[row].D)
		if end <= jobs[row].D {
			onTime++
			onTimeWeight += weight(row)
		}
	}
	value := []int64{c.right.Value}
	if p.ByLevel() {
		value = c.right.ByLevel
	}
	s := solution{
		lists:   map[string][]int{"order": rows, "on-time": rows[:onTime], "tardy": rows[onTime:]},
		figures: map[string][]int64{"value": value, "on-time-value": {onTimeWeight}, "on-time-count": {int64(onTime)}, "lateness": {slices.Max(lateness)}},
		columns: map[string][][]int64{},
	}
	for list, rows := range s.lists {
		for _, name := range dialect.Columns {
			s.columns[list] = append(s.columns[list], slices.Sorted(slices.Values(d.Column(name, c.Case, rows))))
		}
	}
	return s
}

// tardyBeforeLast reports whether a job other than the last is tardy if they run in some order.
func tardyBeforeLast(jobs []model.Job, rows []int) bool {
	var end int64
	for _, row := range rows[:len(rows)-1] {
		end += jobs[row].P
		if end > jobs[row].D {
			return true
		}
	}
	return false
}

// A parser splits the outputs of all the probes into parts at once, from the front. It names each part by
// comparing its numbers with the solutions. Its layouts are only candidates, which the judge then checks.
type parser struct {
	dialect   *dialect.Dialect
	solutions []solution
	answers   []string
	work      int // how many more partial layouts it may look at
}

// A step is one part of a layout, whose length is known but whose meaning may not be.
type step struct {
	word    string
	columns [][]string // for each column of a list, the names that it may have
}

// extend finds the ways to finish a layout, given the numbers that each probe has left. Exactly skips more numbers
// or columns must be left without a name.
func (p *parser) extend(steps []step, rest [][]dialect.Number, skips int) {
	if skips < 0 || len(p.answers) >= mostLayouts || p.work == 0 {
		return
	}
	p.work--
	if !slices.ContainsFunc(rest, func(numbers []dialect.Number) bool { return len(numbers) > 0 }) {
		if skips == 0 {
			p.finish(steps)
		}
		return
	}
	var used problem.Parts
	for _, st := range steps {
		used |= dialect.Part{Word: st.word}.Claims()
	}
	available := func(word string) bool { return p.dialect.Problem.Allows()&^used&dialect.Part{Word: word}.Claims() != 0 }
	steps = slices.Clip(steps)

	for _, list := range []string{"order", "on-time", "tardy"} {
		if !available(list) {
			continue
		}
		p.extendByList(steps, list, rest, skips)
		// Try reading a count before a list as its size first, as that splits a batch better.
		size := func(s solution) []int64 { return []int64{int64(len(s.lists[list]))} }
		if after, ok := p.takeEqual(rest, size); ok && list != "order" {
			p.extendByList(append(steps, step{word: dialect.Size}), list, after, skips)
		}
	}
	for _, word := range []string{"value", "on-time-value", "lateness", "on-time-count"} {
		if !available(word) {
			continue
		}
		if after, ok := p.takeEqual(rest, func(s solution) []int64 { return s.figures[word] }); ok {
			p.extend(append(steps, step{word: word}), after, skips)
		}
	}
	if skips == 0 {
		return
	}
	if _, after, ok := take(rest, func(int) int { return 1 }); ok {
		p.extend(append(steps, step{word: dialect.Skip}), after, skips-1)
	}
}

// extendByList goes on with a list of jobs, of each width that could be.
func (p *parser) extendByList(steps []step, list string, rest [][]dialect.Number, skips int) {
	steps = slices.Clip(steps)
	entries := func(probe int) int { return len(p.solutions[probe].lists[list]) }
	if _, after, ok := take(rest, entries); ok {
		p.extend(append(steps, step{word: list}), after, skips)
	}
	// With empty slots, a list is longer than its jobs, and takes all but the last few numbers.
	for tail := 0; tail <= mostAfterSlots && list != "order"; tail++ {
		slots, after, ok := take(rest, func(probe int) int { return len(rest[probe]) - tail })
		if ok && hasEmptySlots(slots, entries) {
			p.extend(append(steps, step{word: list}), after, skips)
		}
	}
	hasTable := slices.ContainsFunc(steps, func(st step) bool { return st.columns != nil })
	if hasTable || entries(0) == 0 {
		return
	}
	for width := 1; width <= len(dialect.Columns); width++ {
		cells, after, ok := take(rest, func(probe int) int { return width * entries(probe) })
		if !ok {
			return
		}
		if columns, unnamed := p.nameColumns(list, cells, width); unnamed < width {
			p.extend(append(steps, step{list, columns}), after, skips-unnamed)
		}
	}
}

// hasEmptySlots reports whether the lists of the probes could each have so many jobs, with -1
// or 0 in the other places, and whether any has such a place.
func hasEmptySlots(lists [][]dialect.Number, jobs func(probe int) int) (found bool) {
	for probe, list := range lists {
		positive := 0
		for _, n := range list {
			if n.Value > 0 {
				positive++
			}
		}
		if positive > jobs(probe) || len(list) < jobs(probe) {
			return false
		}
		found = found || len(list) > jobs(probe)
	}
	return found
}

// nameColumns returns the names that each column of a table may have, and how many
// columns have none. A column may hold its numbers in any order.
func (p *parser) nameColumns(list string, cells [][]dialect.Number, width int) (columns [][]string, unnamed int) {
	columns = make([][]string, width)
	for column := range columns {
		got := make([][]int64, len(cells))
		for probe, numbers := range cells {
			for at := column; at < len(numbers); at += width {
				got[probe] = append(got[probe], numbers[at].Value)
			}
			slices.Sort(got[probe])
		}
		for k, name := range dialect.Columns {
			holds := func(numbers []int64, s solution) bool { return slices.Equal(numbers, s.columns[list][k]) }
			if slices.EqualFunc(got, p.solutions, holds) {
				columns[column] = append(columns[column], name)
			}
		}
		if columns[column] == nil {
			unnamed++
		}
	}
	return columns, unnamed
}

// finish takes one complete way to split the solver's output into numbers, lists and tables, with
// a step for each. It records every value of --answer that describes that split.
func (p *parser) finish(steps []step) {
	layouts := [][]dialect.Part{nil}
	for _, st := range steps {
		var longer [][]dialect.Part
		for _, part := range st.parts() {
			for _, layout := range layouts {
				longer = append(longer, append(slices.Clip(layout), part))
			}
		}
		layouts = longer[:min(len(longer), mostLayouts)]
	}
	for _, layout := range layouts {
		if answer := dialect.FormatAnswer(layout...); answer != "" && !slices.Contains(p.answers, answer) {
			p.answers = append(p.answers, answer)
		}
	}
}

// parts lists what a step may be. A column is skipped if no name is left for it. Any one other column may be
// skipped as well, since it may have matched its name on the probes by chance.
func (st step) parts() (parts []dialect.Part) {
	if st.columns == nil {
		return []dialect.Part{{Word: st.word}}
	}
	for skipped := -1; skipped < len(st.columns); skipped++ {
		for _, heading := range headings(st.columns, skipped) {
			table := dialect.Part{Word: st.word, Columns: heading}
			if slices.Equal(heading, []string{"id"}) {
				continue // that is a plain list
			}
			parts = append(parts, table)
			if !table.HasColumn("id") {
				table.Given = true
				parts = append(parts, table)
			}
		}
	}
	return parts
}

// headings lists the ways to give each column, but the skipped one, a name of its own.
func headings(columns [][]string, skipped int) [][]string {
	all := [][]string{nil}
	for column, names := range columns {
		var longer [][]string
		for _, heading := range all {
			free := slices.DeleteFunc(slices.Clone(names), func(name string) bool { return slices.Contains(heading, name) })
			if len(free) == 0 || column == skipped {
				free = []string{dialect.Skip}
			}
			for _, name := range free {
				longer = append(longer, append(slices.Clip(heading), name))
			}
		}
		all = longer[:min(len(longer), mostLayouts)]
	}
	return all
}

// take splits so many numbers off the front of what each probe has left, if all have them.
func take(rest [][]dialect.Number, count func(probe int) int) (taken, after [][]dialect.Number, ok bool) {
	for probe, numbers := range rest {
		if n := count(probe); n < 0 || n > len(numbers) {
			return nil, nil, false
		}
	}
	taken, after = make([][]dialect.Number, len(rest)), make([][]dialect.Number, len(rest))
	for probe, numbers := range rest {
		n := count(probe)
		taken[probe], after[probe] = numbers[:n], numbers[n:]
	}
	return taken, after, true
}

// takeEqual takes the numbers that each probe's solution gives, if they come next in all.
func (p *parser) takeEqual(rest [][]dialect.Number, want func(solution) []int64) (after [][]dialect.Number, ok bool) {
	taken, after, ok := take(rest, func(probe int) int { return len(want(p.solutions[probe])) })
	for probe, numbers := range taken {
		ok = ok && slices.EqualFunc(numbers, want(p.solutions[probe]), func(n dialect.Number, value int64) bool { return n.Whole && n.Value == value })
	}
	return after, ok
}
