package lp

import (
	"bufio"
	"fmt"
	"slices"
	"strconv"

	"example.com/hiersched/model"
)

// A printer writes the rows of a program, and keeps the declarations that follow them.
// The bufio.Writer remembers the first error.
type printer struct {
	*program
	out                        *bufio.Writer
	terms                      int // in the current row
	bounds, binaries, integers []string
}

func (p *program) print(out *bufio.Writer) {
	w := printer{program: p, out: out, integers: []string{"late"}}
	w.preamble()
	var late int64
	for _, n := range p.late[len(p.settled):] {
		late += n
	}
	fmt.Fprint(out, "Minimize\n")
	w.begin("tardy")
	w.term(1, "late")
	for _, j := range p.jobs {
		if !j.open {
			continue
		}
		if j.rank >= len(p.settled) {
			w.term(p.cost(j), j.variable())
		}
		if j.copies == 1 {
			w.binaries = append(w.binaries, w.declaration(j))
		} else {
			w.integers = append(w.integers, w.declaration(j))
			w.bound(j.variable(), j.copies)
		}
	}
	// The constant is a variable because readers differ on constants in an objective.
	fmt.Fprintf(out, "\nSubject To\n always: late = %d\n", late)
	w.settledCounts()
	for i, rank := range p.chains {
		dates := p.critical(rank)
		w.loads(rank, dates)
		if i < len(p.chains)-1 {
			w.blocking(rank, dates)
		}
	}
	w.section("Bounds", w.bounds)
	w.section("Binaries", w.binaries)
	w.section("Generals", w.integers)
	fmt.Fprint(out, "End\n")
}

func (w *printer) preamble() {
	switch w.objective {
	case model.LexTardyJobs:
		fmt.Fprintf(w.out, "\\ lex-tardy-jobs: the fewest tardy jobs of level %d.\n", w.levels[len(w.settled)])
	case weightedTardyJobs:
		fmt.Fprint(w.out, "\\ weighted-tardy-jobs: the least weight of the tardy jobs. The constant late is a weight too.\n")
		if w.weightScale > 1 {
			fmt.Fprintf(w.out, "\\ Weights, and so the optimum, are in units of 1/%d.\n", w.weightScale)
		}
	default:
		fmt.Fprint(w.out, "\\ tardy-jobs: the fewest tardy jobs of a feasible schedule.\n")
	}
	fmt.Fprint(w.out, "\\ Run the on-time jobs in order of due date, and then the tardy ones.\n"+
		"\\ late counts the jobs that would be tardy even if their row ran first.\n"+
		"\\ Any other job is on time unless its variable, named at the end, counts it.\n")
	if len(w.chains) > 0 {
		fmt.Fprintf(w.out, "\\ Times are in units of %s.\n", w.in.FormatTime(w.unit))
	}
	if warning := w.warning(); warning != "" {
		fmt.Fprintf(w.out, "\\ Warning: %s.\n", warning)
	}
}

// declaration returns a job's variable under a comment that names the job. We keep the comments apart, because CBC
// runs out of stack on about 100,000 in a row.
func (w *printer) declaration(j job) string {
	return fmt.Sprintf("\\ %s is job %s\n %[1]s", j.variable(), quote(w.in.ID(j.row)))
}

// quote returns an id in printable ASCII, cut short enough for any reader's line.
func quote(id string) string {
	for cut := range id {
		if cut >= 48 {
			return strconv.QuoteToASCII(id[:cut]) + "..."
		}
	}
	return strconv.QuoteToASCII(id)
}

func (w *printer) settledCounts() {
	byRank := make([][]job, len(w.levels))
	for _, j := range w.jobs {
		if j.open {
			byRank[j.rank] = append(byRank[j.rank], j)
		}
	}
	for rank, count := range w.settled {
		if len(byRank[rank]) == 0 {
			continue
		}
		w.begin(fmt.Sprint("settled", w.levels[rank]))
		for _, j := range byRank[rank] {
			w.term(1, j.variable())
		}
		w.end("=", count-w.late[rank])
	}
}

// loads writes the running loads of the open jobs of the levels down to rank.
func (w *printer) loads(rank int, dates []date) {
	start := 0
	for k, d := range dates {
		w.begin(w.name("sum", rank, k))
		w.term(1, w.name("load", rank, k))
		if k > 0 {
			w.term(-1, w.name("load", rank, k-1))
		}
		var length int64
		for _, j := range w.jobs[start:d.end] {
			if j.open && j.rank <= rank {
				w.term(j.p, j.variable())
				length += j.p * j.copies
			}
		}
		w.end("=", length)
		w.bound(w.name("load", rank, k), d.room)
		start = d.end
	}
}

// blocking writes the rows that let a job of the rank be tardy only if it does not fit.
func (w *printer) blocking(rank int, dates []date) {
	own := func(j job) bool { return j.open && j.rank == rank }
	var longest int64
	for _, j := range w.jobs {
		if own(j) {
			longest = max(longest, j.p)
		}
	}
	start := slices.IndexFunc(w.jobs, own)
	for k, d := range dates {
		if d.end <= start {
			continue
		}
		tight, short := w.name("tight", rank, k), w.name("short", rank, k)
		w.binaries = append(w.binaries, tight)
		w.bound(short, longest)

		// If the date is picked, short ≤ longest − (room − load).
		w.begin(w.name("here", rank, k))
		w.term(1, short)
		w.term(-1, w.name("load", rank, k))
		w.term(d.room, tight)
		w.end("<=", longest)

		// If it is not, the shortfall comes from a later date.
		w.begin(w.name("later", rank, k))
		w.term(1, short)
		w.term(-longest, tight)
		if k+1 < len(dates) {
			w.term(-1, w.name("short", rank, k+1))
		}
		w.end("<=", 0)

		for _, j := range w.jobs[start:d.end] {
			if own(j) {
				tardy := w.indicator(j)
				w.begin(fmt.Sprint("blocked", j.row+1))
				w.term(1, short)
				w.term(-(longest - j.p + 1), tardy)
				w.end(">=", 0)
			}
		}
		start = d.end
	}
}

// indicator returns a binary that is 1 if the job's variable is positive, writing the
// row that a group needs for that.
func (w *printer) indicator(j job) string {
	if j.copies == 1 {
		return j.variable()
	}
	some := fmt.Sprint("some", j.row+1)
	w.binaries = append(w.binaries, some)
	w.begin(fmt.Sprint("group", j.row+1))
	w.term(1, j.variable())
	w.term(-j.copies, some)
	w.end("<=", 0)
	return some
}

func (j job) variable() string { return "t" + strconv.Itoa(j.row+1) }

func (w *printer) name(prefix string, rank, k int) string {
	return fmt.Sprintf("%s%d_%d", prefix, w.levels[rank], k+1)
}

func (w *printer) begin(row string) {
	fmt.Fprintf(w.out, " %s:", row)
	w.terms = 0
}

func (w *printer) term(coefficient int64, variable string) {
	if w.terms > 0 && w.terms%6 == 0 {
		fmt.Fprint(w.out, "\n  ")
	}
	if coefficient < 0 {
		fmt.Fprint(w.out, " -")
		coefficient = -coefficient
	} else if w.terms > 0 {
		fmt.Fprint(w.out, " +")
	}
	if coefficient != 1 {
		fmt.Fprintf(w.out, " %d", coefficient)
	}
	fmt.Fprintf(w.out, " %s", variable)
	w.terms++
}

func (w *printer) end(relation string, value int64) {
	fmt.Fprintf(w.out, " %s %d\n", relation, value)
}

func (w *printer) bound(variable string, most int64) {
	w.bounds = append(w.bounds, fmt.Sprintf("0 <= %s <= %d", variable, most))
}

func (w *printer) section(title string, lines []string) {
	if len(lines) > 0 {
		fmt.Fprintln(w.out, title)
	}
	for _, line := range lines {
		if line[0] != '\\' {
			line = " " + line
		}
		fmt.Fprintln(w.out, line)
	}
}
