// Ratios measures how close a comparison comes to the worst ratios of heuristics for which
// those are known.
//
//	go run ./internal/tools/ratios [-only REGEXP] [-held-out] [-seeds N] [-hypothesis PYTHON]
//
// For each heuristic it prints the limit, and for each seed the worst ratio found and the
// calls that were made. With -hypothesis, it gives Hypothesis's target() the same number of calls.
package main

import (
	"context"
	"flag"
	"fmt"
	"log"
	"regexp"
)

func main() {
	only := flag.String("only", "", "measure the heuristics whose names match this")
	heldOut := flag.Bool("held-out", false, "measure the heuristics that were set aside, and not those that the search was tuned on")
	seeds := flag.Int64("seeds", 3, "use the seeds from 1 to this")
	python := flag.String("hypothesis", "", "a Python that has Hypothesis")
	flag.Parse()
	names, err := regexp.Compile(*only)
	if err != nil {
		log.Fatal(err)
	}
	for _, h := range heuristics {
		if h.heldOut != *heldOut || !names.MatchString(h.name) {
			continue
		}
		line, err := h.measure(context.Background(), *seeds, *python)
		if err != nil {
			log.Fatalf("%s: %v", h.name, err)
		}
		fmt.Println(line)
	}
}

// measure returns the heuristic's line of the table.
func (h heuristic) measure(ctx context.Context, seeds int64, python string) (string, error) {
	line := fmt.Sprintf("%-24s limit %-6.4g", h.name, h.limit)
	for seed := int64(1); seed <= seeds; seed++ {
		worst, calls, err := h.compare(ctx, seed)
		if err != nil {
			return "", err
		}
		line += fmt.Sprintf(" | %-6.4g in %d calls", worst, calls)
		if python == "" {
			continue
		}
		worst, err = h.hypothesis(ctx, python, seed, calls)
		if err != nil {
			return "", err
		}
		line += fmt.Sprintf(", Hypothesis %-6.4g", worst)
	}
	return line, nil
}
