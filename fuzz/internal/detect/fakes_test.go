package detect

import (
	"cmp"
	"context"
	"encoding/json"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"example.com/hiersched/corpus"
	"example.com/hiersched/fuzz/internal/subject/dialect"
)

// A fake is a solver in this process. It sees only the text that a real one would.
type fake struct {
	answer func(input string) string
	names  []string
}

func (f fake) Names(context.Context, *dialect.Dialect) ([]string, error) { return f.names, nil }

func (f fake) Ask(_ context.Context, d *dialect.Dialect, c corpus.Case) (r Reply, err error) {
	input, err := d.Input(c)
	if err != nil {
		return r, err
	}
	defer func() {
		switch crash := recover(); crash {
		case nil:
		case "hang":
			r = Reply{Fault: "It did not answer in time.", TimedOut: true}
		default:
			r = Reply{Fault: fmt.Sprint("It crashed: ", crash)}
		}
	}()
	return Reply{Output: []byte(f.answer(string(input)))}, nil
}

// A job is one as a fake understands it.
type job struct{ id, p, d, w int }

// jobsFrom reads rows whose numbers are the given letters of "ipdw". Jobs with no id are
// numbered from 1, and those with no length take 1.
func jobsFrom(fields string, rows [][]int) []job {
	jobs := make([]job, len(rows))
	for i, row := range rows {
		if len(row) != len(fields) {
			panic("a row has the wrong length")
		}
		values := map[rune]int{'i': i + 1, 'p': 1}
		for k, field := range fields {
			values[field] = row[k]
		}
		jobs[i] = job{values['i'], values['p'], values['d'], values['w']}
	}
	return jobs
}

func transposed(columns [][]int) [][]int {
	rows := make([][]int, len(columns[0]))
	for i := range rows {
		for _, column := range columns {
			rows[i] = append(rows[i], column[i])
		}
	}
	return rows
}

func decode(arguments string, into ...any) {
	if err := json.Unmarshal([]byte("["+arguments+"]"), &into); err != nil {
		panic(err)
	}
}

// function is a fake that takes one list of rows.
func function(fields string, answer func([]job) string) fake {
	return fake{answer: func(input string) string {
		var rows [][]int
		decode(input, &rows)
		return answer(jobsFrom(fields, rows))
	}}
}

// columnFunction is a fake that takes the due dates and then the lengths, whatever its
// parameters are named.
func columnFunction(names []string, answer func([]job) string) fake {
	return fake{names: names, answer: func(input string) string {
		var first, second []int
		decode(input, &first, &second)
		return answer(jobsFrom("dp", transposed([][]int{first, second})))
	}}
}

// itemFunction is a fake that takes the items and the target.
func itemFunction(answer func(items []int, target int) string) fake {
	return fake{answer: func(input string) string {
		var items []int
		var target int
		decode(input, &items, &target)
		return answer(items, target)
	}}
}

// lines reads the numbers on each line of some input.
func lines(input string) (all [][]int) {
	for line := range strings.Lines(input) {
		var numbers []int
		for word := range strings.FieldsSeq(line) {
			n, err := strconv.Atoi(word)
			if err != nil {
				panic(err)
			}
			numbers = append(numbers, n)
		}
		all = append(all, numbers)
	}
	return all
}

// command is a fake that reads n and then a line for each job.
func command(fields string, answer func([]job) string) fake {
	return fake{answer: func(input string) string {
		all := lines(input)
		return answer(jobsFrom(fields, all[1:1+all[0][0]]))
	}}
}

func sortedBy(jobs []job, key func(job) int) []job {
	return slices.SortedStableFunc(slices.Values(jobs), func(a, b job) int { return cmp.Compare(key(a), key(b)) })
}

func byDue(jobs []job) []job { return sortedBy(jobs, func(j job) int { return j.d }) }

func ids(jobs []job) string {
	return each(jobs, func(j job, _ int) string { return fmt.Sprint(j.id, " ") })
}

// each prints a text for each job, given its start if they run in turn.
func each(jobs []job, text func(j job, start int) string) string {
	var all strings.Builder
	start := 0
	for _, j := range jobs {
		all.WriteString(text(j, start))
		start += j.p
	}
	return all.String()
}

// tardiness returns the greatest and the total of jobs that run in turn.
func tardiness(jobs []job) (greatest, total int) {
	end := 0
	for _, j := range jobs {
		end += j.p
		greatest = max(greatest, end-j.d)
		total += max(0, end-j.d)
	}
	return greatest, total
}

func leastTardiness(jobs []job) string {
	greatest, _ := tardiness(byDue(jobs))
	return fmt.Sprint(greatest)
}

// moore is the algorithm of Moore and Hodgson.
func moore(jobs []job) (onTime, tardy []job) {
	end := 0
	for _, j := range byDue(jobs) {
		onTime, end = append(onTime, j), end+j.p
		if end > j.d {
			longest := slices.MaxFunc(onTime, func(a, b job) int { return cmp.Compare(a.p, b.p) })
			onTime = slices.DeleteFunc(onTime, func(other job) bool { return other == longest })
			tardy, end = append(tardy, longest), end-longest.p
		}
	}
	return onTime, tardy
}

func mostOnTime(jobs []job) int {
	onTime, _ := moore(jobs)
	return len(onTime)
}

// slots puts jobs of length 1 in the latest free slots, the heaviest first. An empty slot has
// the zero job.
func slots(jobs []job) []job {
	all := make([]job, len(jobs))
	for _, j := range sortedBy(jobs, func(j job) int { return -j.w }) {
		for at := min(j.d, len(all)) - 1; at >= 0; at-- {
			if all[at] == (job{}) {
				all[at] = j
				break
			}
		}
	}
	return all
}

// subsets returns all that sum to the target.
func subsets(items []int, target int) (all [][]int) {
	for set := 1; set < 1<<len(items); set++ {
		var chosen []int
		left := target
		for i, item := range items {
			if set>>i&1 == 1 {
				chosen, left = append(chosen, item), left-item
			}
		}
		if left == 0 {
			all = append(all, chosen)
		}
	}
	return all
}

func firstSubset(items []int, target int) []int {
	if all := subsets(items, target); all != nil {
		return all[0]
	}
	return nil
}

func either(condition bool, yes, no string) string {
	if condition {
		return yes
	}
	return no
}
