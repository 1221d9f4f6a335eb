package detect

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"example.com/hiersched/fuzz/internal/domain"
	"example.com/hiersched/fuzz/internal/problem"
	"example.com/hiersched/fuzz/internal/subject/dialect"
	"example.com/hiersched/model"
)

var (
	tardyJobs    = problem.Problem{Objective: model.TardyJobs, Classical: true}
	maxTardiness = problem.Problem{Objective: model.MaxTardiness, Classical: true}
	weighted     = problem.Problem{Objective: "weighted-tardy-jobs"}
	subsetSum    = problem.Problem{Objective: "subset-sum"}

	asFunction = dialect.Description{Call: "solver.py:solve"}
	asCommand  = dialect.Description{}
)

// A scenario is a solver, and what detect must make of it.
type scenario struct {
	name    string
	problem problem.Problem
	given   dialect.Description
	solver  fake
	want    string // the fits, apart by " OR "; a doubtful guess follows "DOUBT "
	says    string // part of the reading or the notes
}

func describe(g Guess) string {
	words := []string{g.Fields, either(g.ByColumn, "by-column", ""), either(g.Batch, "batch", ""), g.LinePer, g.Answer, either(g.FromZero, "from-0", "")}
	words = append(words, either(g.After != "", "after="+g.After, ""), either(g.Match != "", "match="+g.Match, ""))
	return strings.Join(slices.DeleteFunc(words, func(word string) bool { return word == "" }), " ")
}

func runScenarios(t *testing.T, scenarios []scenario) {
	for _, test := range scenarios {
		t.Run(test.name, func(t *testing.T) {
			limits := domain.Domain{Input: test.problem.Input()}
			if test.problem.OneLevel() {
				limits.MaxLevels = 1
			}
			o, err := Detect(t.Context(), test.solver, test.problem, Guess{Description: test.given}, limits)
			if err != nil {
				t.Fatal(err)
			}
			var found []string
			for _, g := range o.Fits {
				found = append(found, describe(g))
			}
			if o.Doubtful != nil {
				found = append(found, "DOUBT "+describe(*o.Doubtful))
			}
			said := strings.Join(append(o.Notes, o.Reading), "\n")
			if got := strings.Join(found, " OR "); got != test.want || !strings.Contains(said, test.says) {
				t.Errorf("got  %s\nwant %s\nwith %q in:\n%s", got, test.want, test.says, said)
			}
		})
	}
}

func countOnTime(jobs []job) string { return fmt.Sprint(mostOnTime(jobs)) }

func mooreOrder(jobs []job) string {
	onTime, tardy := moore(jobs)
	return ids(onTime) + ids(tardy)
}

func TestInputsAreFound(t *testing.T) {
	runScenarios(t, []scenario{
		{"rows", tardyJobs, asCommand, command("pd", countOnTime), "p,d on-time-value",
			"It takes each job's length and due date, and gives the number of on-time jobs."},
		{"due date first", tardyJobs, asFunction, function("idp", mooreOrder), "id,d,p order", "counting from 1"},
		{"a numbered batch", tardyJobs, asCommand, fake{answer: func(input string) string {
			all := lines(input)
			return "Case #1:\n" + countOnTime(jobsFrom("pd", all[2:2+all[1][0]]))
		}}, "p,d batch -,on-time-value", `skip the number after "Case"`},
		{"a line for each field", tardyJobs, asCommand, fake{answer: func(input string) string {
			all := lines(input)
			return countOnTime(jobsFrom("dp", transposed(all[1:3])[:all[0][0]]))
		}}, "d,p by-column on-time-value", ""},
		{"a line for each number", subsetSum, asCommand, fake{answer: func(input string) string {
			var numbers []int
			for _, line := range lines(input) {
				numbers = append(numbers, [1]int(line)[0])
			}
			n := numbers[0]
			return "How many? Items? Target? " + fmt.Sprint(subsets(numbers[1:n+1], numbers[n+1]) != nil)
		}}, "n,items,target number yes-no", ""},
		{"items with no target", problem.Problem{Objective: "partition"}, asCommand, fake{answer: func(input string) string {
			items, total := lines(input)[1], 0
			for _, item := range items {
				total += item
			}
			return fmt.Sprint("Total ", total, ": ", total%2 == 0 && subsets(items, total/2) != nil)
		}}, `n,items yes-no match=(?P<no>false)|(?P<yes>true)(?s:(.*))`, "the sum of the items"},
		{"a template", tardyJobs, dialect.Description{Template: "{{.N}}\n{{range .Jobs}}{{.D}} {{.P}}\n{{end}}"},
			command("dp", countOnTime), "on-time-value", "your template"},
		{"jobs of length 1", weighted, asFunction, function("dw", func(jobs []job) string {
			total := 0
			for _, j := range slots(jobs) {
				total += j.w
			}
			return fmt.Sprint(total)
		}), "d,w on-time-value", "no other length will be tested"},
	})
}

func TestAnswersAreFound(t *testing.T) {
	runScenarios(t, []scenario{
		{"tardy jobs from 0", tardyJobs, asFunction, function("pd", func(jobs []job) string {
			_, tardy := moore(jobs)
			return each(tardy, func(j job, _ int) string { return fmt.Sprint(j.id-1, " ") })
		}), "p,d tardy from-0", ""},
		{"a size and a list", tardyJobs, asCommand, command("pd", func(jobs []job) string {
			onTime, _ := moore(jobs)
			return fmt.Sprint(len(onTime), "\n", ids(onTime))
		}), "p,d size,on-time", ""},
		{"0 for an empty slot", weighted, asFunction, function("idw", func(jobs []job) string { return ids(slots(jobs)) }), "id,d,w on-time", ""},
		{"a table", maxTardiness, asFunction, function("pd", func(jobs []job) string {
			return each(byDue(jobs), func(j job, start int) string {
				return fmt.Sprintf("Job %d: from %d to %d, late by %d\n", j.id, start, start+j.p, max(0, start+j.p-j.d))
			}) + "Worst: " + leastTardiness(jobs)
		}), "p,d order:id+start+end+tardiness,value", "each with its number, start, end and tardiness"},
		{"the jobs themselves", tardyJobs, asFunction, function("pd", func(jobs []job) string {
			onTime, _ := moore(jobs)
			return each(onTime, func(j job, _ int) string { return fmt.Sprintln(j.p, j.d) })
		}), "p,d on-time:p+d", ""},
		{"times show which number is the length", maxTardiness, asFunction, function("dp", func(jobs []job) string {
			return each(byDue(jobs), func(j job, start int) string { return fmt.Sprintln(start, start+j.p) })
		}), "d,p order:start+end", ""},
		{"a subset and then yes or no", subsetSum, asFunction, itemFunction(func(items []int, target int) string {
			return fmt.Sprint(firstSubset(items, target), subsets(items, target) != nil)
		}), "items,target subset-values,yes-no", ""},
		{"every subset", subsetSum, asFunction, itemFunction(func(items []int, target int) string {
			return fmt.Sprint(subsets(items, target))
		}), "items,target subsets-values", ""},
		{"sentences", subsetSum, asFunction, itemFunction(func(items []int, target int) string {
			return fmt.Sprint("A subset with sum ", target, either(subsets(items, target) != nil, " exists", " does not exist"))
		}), "items,target yes-no match=(?P<no>does not exist)|(?P<yes>exists)(?s:(.*))", "(the target)"},
	})
}

func TestNamesDecideFirst(t *testing.T) {
	names := []string{"processingTimes", "due_dates"}
	withHeader := func(header string) fake {
		return function("pd", func(jobs []job) string {
			return header + "\n" + each(byDue(jobs), func(j job, start int) string { return fmt.Sprintln(j.id, start) })
		})
	}
	runScenarios(t, []scenario{
		{"parameters that are used the wrong way round", maxTardiness, asFunction, columnFunction(names, leastTardiness), "", "processingTimes, due_dates"},
		{"the user's fields overrule them", maxTardiness, dialect.Description{Call: "f.py:f", Fields: "d,p"},
			columnFunction(names, leastTardiness), "d,p by-column value", ""},
		{"a sort by a named due date", maxTardiness, asFunction,
			columnFunction([]string{"deadlines", "lengths"}, func(jobs []job) string { return ids(byDue(jobs)) }), "d,p by-column order", ""},
		{"a sort by a named length", maxTardiness, asFunction,
			columnFunction(names, func(jobs []job) string { return ids(byDue(jobs)) }), "p,d by-column order", "It fails"},
		{"a sort by an unnamed first number", maxTardiness, asFunction,
			function("dp", func(jobs []job) string { return ids(byDue(jobs)) }), "d,p order OR p,d order", "number 1 of each job alone"},
		{"an end that is called a start", maxTardiness, asFunction, function("pd", func(jobs []job) string {
			return each(byDue(jobs), func(j job, start int) string { return fmt.Sprintf("Job %d begins at %d\n", j.id, start+j.p) })
		}), "DOUBT p,d order:id+-", `after "begins at"`},
		{"a heading that agrees", maxTardiness, asFunction, withHeader("Job | Start time"), "p,d order:id+start", ""},
		{"a heading that does not", maxTardiness, asFunction, withHeader("Job | Finish time"), "DOUBT p,d order:id+-", `"Finish time"`},
		{"on-time jobs that are called tardy", tardyJobs, asFunction,
			function("pd", func(jobs []job) string { return "Tardy jobs: " + countOnTime(jobs) }), "", `it prints "Tardy jobs:"`},
		{"a negation", tardyJobs, asFunction,
			function("pd", func(jobs []job) string { return countOnTime(jobs) + " jobs are not late" }), "p,d on-time-value", ""},
		{"a total is no maximum", maxTardiness, asFunction, function("pd", func(jobs []job) string {
			_, total := tardiness(byDue(jobs))
			return fmt.Sprint("Total tardiness: ", total)
		}), "", "the maximum tardiness"},
	})
}

func TestAReadingIsTestedBeforeItIsOffered(t *testing.T) {
	runScenarios(t, []scenario{
		{"counts before the order", tardyJobs, asCommand, command("pd", func(jobs []job) string {
			return fmt.Sprintf("%d late out of %d\nRun: %s", len(jobs)-mostOnTime(jobs), len(jobs), mooreOrder(jobs))
		}), "p,d value,-,order", "the size of the input"},
		{"a number that is the maximum only on easy cases", maxTardiness, asFunction, function("pd", func(jobs []job) string {
			_, total := tardiness(byDue(jobs))
			return fmt.Sprint(total, " ", ids(byDue(jobs)))
		}), "p,d value,order OR p,d -,order", "skips number 1 of the output"},
		{"a list that is right only on easy cases", tardyJobs, asFunction, function("pd", func(jobs []job) string {
			return fmt.Sprint("Kept: ", mostOnTime(jobs), " ", ids(byDue(jobs)[:mostOnTime(jobs)]))
		}), `p,d size,on-time OR p,d on-time-value match=Kept:\s*(\S+)`, "do not fit"},
		{"a column that is a place only on easy cases", weighted, asFunction, function("dw", func(jobs []job) string {
			kept := slots(jobs)
			return each(sortedBy(jobs, func(j job) int { return -j.w }), func(j job, rank int) string {
				return either(slices.Contains(kept, j), fmt.Sprintln(rank+1, j.d, j.w), "")
			})
		}), "d,w on-time:place+d+w OR d,w on-time:-+d+w", ""},
		{"an output that changes its form", tardyJobs, asFunction, function("pd", func(jobs []job) string {
			return either(len(jobs) > 5, "Large case: 0 0", countOnTime(jobs))
		}), "DOUBT p,d on-time-value", "cannot be read in that way"},
		{"a faulty solver still gets its command", tardyJobs, asFunction, function("pd", func(jobs []job) string {
			for i := range jobs {
				jobs[i].d--
			}
			return countOnTime(jobs)
		}), "p,d on-time-value", "add --strict-due"},
		{"a hang ends the trial", tardyJobs, asFunction, function("pd", func(jobs []job) string {
			if len(jobs) > 5 {
				panic("hang")
			}
			return countOnTime(jobs)
		}), "p,d on-time-value", "It fails 1 of"},
		{"a solver that wants sorted input", maxTardiness, asFunction, function("pd", func(jobs []job) string {
			greatest, _ := tardiness(jobs)
			return fmt.Sprint(greatest)
		}), "p,d value", "only when its input came sorted"},
		{"a solver that gives up if a job is tardy", tardyJobs, asFunction, function("pd", func(jobs []job) string {
			return either(mostOnTime(jobs) == len(jobs), countOnTime(jobs), "0")
		}), "p,d on-time-value", "only when no job was tardy"},
		{"a solver that never looks at the due dates", maxTardiness, asFunction, function("pd", ids),
			"DOUBT p,d order", "does not change with the due dates"},
		{"a constant", tardyJobs, asFunction, function("pd", func([]job) string { return "0" }), "", ""},
	})
}

func TestNumbersThatMayBeTheAnswerAreNotSkipped(t *testing.T) {
	runScenarios(t, []scenario{
		{"wrong ends", maxTardiness, asFunction, function("ipd", func(jobs []job) string {
			return each(byDue(jobs), func(j job, start int) string { return fmt.Sprintf("Task %d until %d\n", j.id, start+j.p+2) })
		}), "DOUBT id,p,d order:id+-", `the numbers after "until"`},
		{"a line that only some answers have", maxTardiness, asFunction, function("ipd", func(jobs []job) string {
			return "Run: " + ids(byDue(jobs)) + "\n" + either(leastTardiness(jobs) == "0", "Nothing is late", "Worst delay: "+leastTardiness(jobs))
		}), `DOUBT id,p,d order match=Run:\s*(.*)`, `"Worst delay:"`},
		{"a wrong count", tardyJobs, asFunction, function("pd", func(jobs []job) string {
			return fmt.Sprint(mostOnTime(jobs)+1, " ", mooreOrder(jobs))
		}), "DOUBT p,d -,order", "number 1 of the output"},
		{"a count that is always n", tardyJobs, asFunction, function("pd", func(jobs []job) string {
			return fmt.Sprint(len(jobs), " ", mooreOrder(jobs))
		}), "DOUBT p,d -,order", ""},
		{"a constant result in another language", tardyJobs, asFunction, function("pd", func(jobs []job) string {
			return "Atrasadas: 0\nNo prazo: " + countOnTime(jobs)
		}), "DOUBT p,d on-time-value after=No prazo:", `"Atrasadas:"`},
		{"an order that is only the input's", tardyJobs, asFunction, function("pd", func(jobs []job) string {
			return "Order: " + ids(jobs) + "\nOn time: " + countOnTime(jobs)
		}), "DOUBT p,d on-time-value after=On time:", `"Order:"`},
		{"yes beside every subset", subsetSum, asFunction, itemFunction(func(items []int, target int) string {
			return fmt.Sprint(true, firstSubset(items, target))
		}), "DOUBT items,target subset-values", "a word for yes or no"},
		{"several answers", subsetSum, asFunction, itemFunction(func(items []int, target int) string {
			return "1\n0\n" + either(subsets(items, target) != nil, "1", "0")
		}), `DOUBT items,target yes-no match=\n(\S+)\s*$`, ""},
		{"sentences the wrong way round", subsetSum, asFunction, itemFunction(func(items []int, target int) string {
			return either(subsets(items, target) == nil, "It exists", "It does not exist")
		}), "", ""},
	})
}

func TestHarmlessNumbersAreSkippedAndNamed(t *testing.T) {
	before := func(text func([]job) string) fake {
		return function("pd", func(jobs []job) string { return text(jobs) + "\nKept: " + countOnTime(jobs) })
	}
	const afterLabel = "p,d on-time-value after=Kept:"
	runScenarios(t, []scenario{
		{"the sorted input", tardyJobs, asFunction, before(func(jobs []job) string {
			return each(byDue(jobs), func(j job, _ int) string { return fmt.Sprintln(j.p, j.d) })
		}), afterLabel, "an echo of the input"},
		{"the sorted ids", tardyJobs, asFunction, before(func(jobs []job) string { return "Sorted: " + ids(byDue(jobs)) }), afterLabel, "an echo of the input"},
		{"a menu", tardyJobs, asFunction, before(func([]job) string { return "1. Solve\n2. Quit" }), "p,d on-time-value after=Quit", "fixed text"},
		{"a counter", tardyJobs, asFunction, before(func(jobs []job) string { return fmt.Sprint("Comparisons: ", 3*jobs[0].d) }), afterLabel, "about its own work"},
		{"a time", tardyJobs, asFunction, before(func([]job) string { return "Clock: 0.25" }), afterLabel, "no whole number"},
		{"a large table", tardyJobs, asFunction, before(func(jobs []job) string { return strings.Repeat(ids(jobs)+"\n", 20+jobs[0].d) }), afterLabel, "a trace"},
		{"the answer twice", tardyJobs, asFunction, before(func(jobs []job) string { return "Best: " + countOnTime(jobs) }), afterLabel, "a repetition"},
		{"prompts with no label after them", tardyJobs, asCommand, command("pd", func(jobs []job) string {
			return each(jobs, func(j job, _ int) string { return fmt.Sprintf("Enter job %d: ", j.id) }) + mooreOrder(jobs)
		}), `p,d order match=(?:Enter job)\W*[\d.]+|(-?[\d.]+)`, `"Enter job"`},
		{"many prompts before jobs of length 1", weighted, asCommand, command("dw", func(jobs []job) string {
			prompts := each(jobs, func(j job, _ int) string { return fmt.Sprintf("Enter job %d: ", j.id) })
			return prompts + prompts + "Plan:\n" + each(slots(jobs), func(j job, _ int) string {
				return either(j.id == 0, "", fmt.Sprintf("Job %d earns %d\n", j.id, j.w))
			})
		}), "d,w on-time:id+w after=Plan:", "an echo of the input"},
		{"a prompt that names a result", tardyJobs, asFunction, before(func(jobs []job) string {
			return each(jobs, func(j job, _ int) string { return fmt.Sprintf("Length, latest end for job %d? ", j.id) })
		}), afterLabel, "an echo of the input"},
		{"what the user skips", tardyJobs, dialect.Description{Call: "f.py:f", Answer: "-,order"},
			function("pd", func(jobs []job) string { return "99 " + mooreOrder(jobs) }), "p,d -,order", ""},
	})
}

func TestARefusalShowsWhatWasSentAndReceived(t *testing.T) {
	solver := function("pd", func([]job) string { return "I give up" })
	o, err := Detect(t.Context(), solver, tardyJobs, Guess{Description: asFunction}, domain.Domain{MaxLevels: 1})
	if err != nil || len(o.Fits) > 0 || len(o.Seen) < 2 {
		t.Fatalf("%+v, %v", o, err)
	}
	first, last := o.Seen[0], o.Seen[len(o.Seen)-1]
	if !strings.HasPrefix(first.Sent, "[[") || string(first.Output) != "I give up" || last.Fault == "" {
		t.Errorf("the first exchange is %+v, and the last %+v", first, last)
	}
}

func TestRestrictedDomainsStillHaveProbes(t *testing.T) {
	for _, limits := range []domain.Domain{{MinJobs: 4, MaxJobs: 4}, {MinJobs: 9}, {Class: "common-due"}, {Class: "equal-length"}} {
		limits.MaxLevels = 1
		o, err := Detect(t.Context(), function("pd", countOnTime), tardyJobs, Guess{Description: asFunction}, limits)
		if err != nil || len(o.Fits) != 1 || describe(o.Fits[0]) != "p,d on-time-value" {
			t.Errorf("%+v: got %+v, %v", limits, o.Fits, err)
		}
	}
}
