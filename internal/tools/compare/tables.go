package main

import (
	"cmp"
	"fmt"
	"slices"
	"strings"
	"time"

	"example.com/hiersched/internal/tools/catalogue"
)

// results holds the outcomes by engine, fault and seed.
type results [][][]outcome

func median[T cmp.Ordered](values []T) (middle T) {
	if len(values) > 0 {
		middle = slices.Sorted(slices.Values(values))[len(values)/2]
	}
	return middle
}

// typical returns the run with the median number of cases, a miss counting as most.
func typical(runs []outcome) outcome {
	return slices.SortedFunc(slices.Values(runs), func(a, b outcome) int { return cmp.Compare(a.cases, b.cases) })[len(runs)/2]
}

func row(cells ...any) {
	for _, cell := range cells {
		fmt.Print("| ", cell, " ")
	}
	fmt.Println("|")
}

func header(cells ...any) {
	fmt.Println()
	row(cells...)
	fmt.Println(strings.Repeat("|---", len(cells)) + "|")
}

func (r results) print(faults []catalogue.Entry) {
	header("Engine", fmt.Sprintf("Faults found on every seed, of %d", len(faults)), "On none", "Median cases to a finding", "Median time", "Mean jobs over the fewest", "Findings with the fewest jobs")
	for k, e := range engines {
		var always, never, sized, minimal int
		var excess int64
		var cases []int64
		var times []time.Duration
		for at, runs := range r[k] {
			found := 0
			for _, o := range runs {
				if !o.found {
					continue
				}
				found, cases, times = found+1, append(cases, o.cases), append(times, o.time)
				if fewest := int64(faults[at].FewestJobs); fewest > 0 {
					sized, excess = sized+1, excess+o.jobs-fewest
					if o.jobs == fewest {
						minimal++
					}
				}
			}
			switch found {
			case 0:
				never++
			case len(runs):
				always++
			}
		}
		row(e.name, always, never, median(cases), median(times).Round(10*time.Microsecond),
			fmt.Sprintf("%.1f", float64(excess)/float64(sized)), fmt.Sprintf("%.0f%%", 100*float64(minimal)/float64(sized)))
	}

	header("Peer", "Faults that it finds only after 100 cases or more", "Its median cases", "Ours", "Median ratio", "Faults that it misses", "Of those, we find")
	for k := 1; k < len(engines); k++ {
		var theirs, ours []int64
		var ratios []float64
		var missed, caught int
		for at := range faults {
			switch peer, own := typical(r[k][at]), typical(r[0][at]); {
			case !peer.found:
				missed++
				if own.found {
					caught++
				}
			case peer.cases >= 100:
				theirs, ours = append(theirs, peer.cases), append(ours, own.cases)
				ratios = append(ratios, float64(peer.cases)/float64(own.cases))
			}
		}
		row(engines[k].name, len(ratios), median(theirs), median(ours), fmt.Sprintf("%.1f×", median(ratios)), missed, caught)
	}
}

// printEach gives the median run of each engine on each fault, as cases and final jobs.
func (r results) printEach(faults []catalogue.Entry) {
	names := []any{"Fault"}
	for _, e := range engines {
		names = append(names, e.name)
	}
	header(names...)
	for at, fault := range faults {
		cells := []any{fault.Name}
		for k := range engines {
			cell := "missed"
			if o := typical(r[k][at]); o.found {
				cell = fmt.Sprintf("%d (%d jobs)", o.cases, o.jobs)
			}
			cells = append(cells, cell)
		}
		row(cells...)
	}
}
