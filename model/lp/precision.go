package lp

import (
	"fmt"

	"example.com/hiersched/model"
)

const (
	// unreadable is the least coefficient that HiGHS refuses.
	unreadable = 1_000_000_000_000_000

	// GLPK treats a variable within 10^-5 of an integer as that integer, and other solvers one within 10^-6. With
	// a coefficient this large, two such errors add up to a unit of time.
	fragileCoefficient = 50_000

	// For a number this large, the usual relative tolerance of a row, 10^-7, is a whole unit.
	fragileNumber = 10_000_000
)

// greatestCoefficient returns the greatest coefficient in the program.
func (p *program) greatestCoefficient() (most int64) {
	first := make(map[int]int) // the first open job of each rank that has blocking rows
	for i, j := range p.jobs {
		if !j.open {
			continue
		}
		most = max(most, j.p, p.cost(j))
		if p.objective == model.TardyJobs && j.rank != p.chains[len(p.chains)-1] {
			most = max(most, j.copies)
			if _, ok := first[j.rank]; !ok {
				first[j.rank] = i
			}
		}
	}
	for rank, start := range first {
		for _, d := range p.critical(rank) {
			if d.end > start {
				most = max(most, d.room)
			}
		}
	}
	return most
}

// readable returns an error if solvers would misread the program's numbers.
func (p *program) readable() error {
	remedy := "use " + p.smallerNumbers() + " or fewer jobs"
	if p.largest > 1<<53 {
		return fmt.Errorf("the program needs the number %d, and solvers hold integers exactly only up to 2^53; %s", p.largest, remedy)
	}
	if n := p.greatestCoefficient(); n >= unreadable {
		return fmt.Errorf("the program needs the coefficient %d, and HiGHS reads only those below 10^15; %s", n, remedy)
	}
	return nil
}

func (p *program) warning() string {
	n := p.greatestCoefficient()
	if n == 0 || n < fragileCoefficient && p.largest < fragileNumber {
		return ""
	}
	if n < fragileCoefficient {
		n = p.largest
	}
	return fmt.Sprintf("with numbers as large as %d, a solver's tolerances can change the optimum; check its schedule, or use %s", n, p.smallerNumbers())
}

// smallerNumbers says what would make the program's numbers smaller.
func (p *program) smallerNumbers() string {
	if p.objective == weightedTardyJobs {
		return "coarser units of time and weight"
	}
	return "a coarser time unit"
}
