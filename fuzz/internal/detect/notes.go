package detect

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"example.com/hiersched/fuzz/internal/domain"
	"example.com/hiersched/fuzz/internal/problem"
	"example.com/hiersched/fuzz/internal/subject/dialect"
	"example.com/hiersched/model"
)

// The nouns for the words of --fields, for the columns of a table, and for the parts of --answer.
var (
	columnNouns = map[string]string{
		"id": "number", "p": "length", "d": "due date", "level": "level", "w": "weight",
		"n": "number of items", "items": "items", "target": "target",
		"start": "start", "end": "end", "lateness": "lateness", "tardiness": "tardiness", "place": "place",
		dialect.Skip: "a skipped number",
	}
	partNouns = map[string]string{
		"order": "all jobs in running order", "on-time": "the on-time jobs", "tardy": "the tardy jobs",
		"on-time-count": "the number of on-time jobs", "lateness": "the maximum lateness", "yes-no": "yes or no",
		"subset": "the positions of the chosen items", "subset-values": "the chosen items", "subsets-values": "any number of subsets",
		dialect.Size: "a count of the entries that follow", dialect.Skip: "a skipped number",
	}
)

// nounFor says what a part of an answer is, or a column of it.
func (s *session) nounFor(part, column string) string {
	weighted := s.problem.Space().Weighted
	noun := partNouns[part]
	switch {
	case column != "":
		return "a job's " + columnNouns[column]
	case part == "on-time-value" && weighted:
		return "the weight of the on-time jobs"
	case part == "on-time-value":
		return partNouns["on-time-count"]
	case part != "value":
		return noun
	case weighted:
		noun = "the weight of the tardy jobs"
	case s.problem.Measure() == model.ByTardyJobs:
		noun = "the number of tardy jobs"
	default:
		noun = "the maximum tardiness"
	}
	if s.problem.ByLevel() {
		noun += " of each level"
	}
	return noun
}

// list joins some phrases as "a, b and c".
func list(phrases []string) string {
	last := len(phrases) - 1
	if last < 1 {
		return strings.Join(phrases, "")
	}
	return strings.Join(phrases[:last], ", ") + " and " + phrases[last]
}

func columnList(columns []string) string {
	nouns := make([]string, len(columns))
	for i, column := range columns {
		nouns[i] = columnNouns[column]
	}
	return list(nouns)
}

// sentence states a reading.
func (s *session) sentence(r *reading) string {
	d := r.dialect
	input := "each job's " + columnList(d.Layout.Fields)
	switch {
	case d.Object():
		return "It speaks the json protocol."
	case d.JSON:
		input = "the input of the json protocol"
	case d.Template != "":
		input = "the input of your template"
	case s.problem.Space().Rows == domain.ItemRows:
		input = "the " + columnList(d.Layout.Fields)
	case d.ByColumn:
		input += " in a list for each"
	}
	if d.Batch {
		input = "a number of cases and then " + input
	}
	var parts []string
	for _, part := range d.Layout.Answer {
		noun := s.nounFor(part.Word, "")
		if part.IsTable() {
			noun += " (each with its " + strings.ReplaceAll(columnList(part.Columns), "a skipped", "skipped") + ")"
		}
		parts = append(parts, noun)
	}
	output := strings.Join(parts, ", then ")
	switch {
	case numbersJobs(d.Layout) && d.FromZero:
		output += ", counting from 0"
	case numbersJobs(d.Layout):
		output += ", counting from 1"
	}
	if len(r.skipped) > 0 && !s.selects(r.Guess) {
		output += "; it is safe to skip " + skippedList(r.skipped)
	}
	return fmt.Sprintf("It takes %s, and gives %s.", input, output)
}

// skippedList names the first few groups of skipped numbers, and says what the harmless ones are.
func skippedList(groups []skipped) string {
	const most = 6
	var names []string
	for _, k := range groups[:min(len(groups), most)] {
		if k.harmless != "" {
			k.name += " (" + k.harmless + ")"
		}
		names = append(names, k.name)
	}
	if len(groups) > most {
		names = append(names, fmt.Sprintf("%d more", len(groups)-most))
	}
	return list(names)
}

// remarks returns what the user should know of the reading that is offered.
func (s *session) remarks(a *attempt, r *reading) (notes []string) {
	if s.takesDueAsStrict(a, r) {
		notes = append(notes, "It took a job that ends exactly at its due date to be tardy. That is a common fault, which verify will report. Only if it is what you mean, add --strict-due.")
	}
	if s.selects(r.Guess) && len(r.skipped) > 0 {
		notes = append(notes, "These are not checked: "+skippedList(r.skipped)+".")
	}
	switch a.ease {
	case usual:
	case sorted:
		notes = append(notes, "It was right only when its input came sorted, which verify will not do for it.")
	case nobodyTardy:
		notes = append(notes, "It was right only when no job was tardy. Unless it solves another problem, it is wrong on easy cases.")
	}
	if s.given.Fields == "" && r.dialect.Layout.Sends("d") && !r.dialect.Layout.Sends("p") {
		notes = append(notes, "Its answers fit jobs that all have length 1, so no other length will be tested.")
	}
	if r.failures > 0 {
		notes = append(notes, fmt.Sprintf("It fails %d of %d ordinary cases, and passes under no other reading. The first: %s", r.failures, r.tested, firstLine(r.failure)))
	}
	return notes
}

// takesDueAsStrict reports whether the solver takes a job that ends exactly at its due date
// to be tardy.
func (s *session) takesDueAsStrict(a *attempt, r *reading) bool {
	if r.StrictDue || r.failures == 0 || a.ease != usual || s.problem.Allows()&problem.OnTime == 0 {
		return false
	}
	for _, c := range justInTime(s.problem, a.bounds) {
		probe := &sample{Case: c}
		if s.ask(a, probe) != nil || s.verdict(r.dialect, probe).fault == "" {
			return false
		}
		sooner := c.Clone()
		for i := range sooner.Instance.Jobs {
			sooner.Instance.Jobs[i].D--
		}
		answer, unreadable := r.dialect.Read(c, probe.Output)
		right, err := s.judge.Settle(s.problem, sooner)
		if probe.Fault != "" || unreadable != nil || err != nil {
			return false
		}
		if finding, err := s.judge.Answer(s.problem, sooner, right, answer); finding == nil && err == nil {
			return true
		}
	}
	return false
}

func firstLine(text string) string {
	line, _, _ := strings.Cut(text, "\n")
	return line
}

func unreadableNote(r *reading) string {
	return fmt.Sprintf("Its answers to easy cases are right as --answer %s, but the output below cannot be read in that way. %s "+
		"Either it prints some cases differently, or that is a fault. If it is a fault, this command reports it:", r.Answer, r.why)
}

func stricterNote(doubts []skipped, strict *reading) string {
	return fmt.Sprintf("It fails under the first command and passes under the second, which skips %s. "+
		"That is either wrong, or not what the first command takes it for. Under the first: %s", skippedList(doubts), firstLine(strict.failure))
}

func doubtsNote(r *reading, doubts []skipped) string {
	return fmt.Sprintf("Part of its output is right as --answer %s. That leaves %s, which may be more of the answer. "+
		"No reading explains it, so it may be wrong. If it need not be checked, this command tests the rest:", cmp.Or(r.Answer, "order"), skippedList(doubts))
}

const ignoredNote = "It is right only on the very easiest cases, and its output does not change with the due dates. " +
	"So it may expect another input, which you can describe with --fields. If it does take this input, this command reports its fault:"

func swappedNote(r *reading) string {
	return fmt.Sprintf("Its answers depend on number %d of each job alone. They are right if that is the due date, and wrong if it is the length.",
		slices.Index(r.dialect.Layout.Fields, "d")+1)
}

func namesNote(names []string) string {
	known := slices.DeleteFunc(slices.Clone(names), func(name string) bool { return name == "" })
	return fmt.Sprintf("Inputs that contradict its names (%s) were not tried. If those names mislead, give --fields.", strings.Join(known, ", "))
}
