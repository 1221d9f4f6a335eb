package main

import (
	"context"
	_ "embed"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"os"
	"os/exec"
	"strconv"

	"example.com/hiersched/fuzz"
	"example.com/hiersched/model"
)

//go:embed search.py
var searchScript string

// hypothesis returns the worst ratio that Hypothesis finds in so many calls. The script draws
// the cases and this process scores them, so both searches run the same heuristic.
func (h heuristic) hypothesis(ctx context.Context, python string, seed, calls int64) (float64, error) {
	plan := fmt.Sprintf(`{"seed": %d, "calls": %d, "jobs": %d, "length": %d, "weight": %d, "weighted": %t, "common_due": %t}`,
		seed, calls, h.jobs, maxLength, maxWeight, h.weighted(), h.class == fuzz.CommonDue)
	cmd := exec.CommandContext(ctx, python, "-c", searchScript, plan)
	cmd.Stderr = os.Stderr
	scores, inErr := cmd.StdinPipe()
	cases, outErr := cmd.StdoutPipe()
	if err := errors.Join(inErr, outErr); err != nil {
		return 0, err
	}
	if err := cmd.Start(); err != nil {
		return 0, err
	}
	worst, err := h.score(ctx, cases, scores)
	return worst, errors.Join(err, scores.Close(), cmd.Wait())
}

// score answers each list of (length, due date, weight) with its ratio. It returns the highest,
// and stops early once that is the limit.
func (h heuristic) score(ctx context.Context, cases io.Reader, scores io.Writer) (worst float64, _ error) {
	for decoder := json.NewDecoder(cases); decoder.More() && worst < h.limit; {
		var rows [][3]int64
		if err := decoder.Decode(&rows); err != nil {
			return 0, err
		}
		ratio, err := h.ratio(ctx, caseOf(rows))
		if err != nil {
			return 0, err
		}
		worst = max(worst, ratio)
		if _, err := fmt.Fprintln(scores, ratio); err != nil {
			return 0, err
		}
	}
	return worst, nil
}

func caseOf(rows [][3]int64) (c fuzz.Case) {
	for i, row := range rows {
		c.Instance.Jobs = append(c.Instance.Jobs, model.Job{ID: strconv.Itoa(i + 1), P: row[0], D: row[1], Level: 1})
		c.Weights = append(c.Weights, row[2])
	}
	return c
}
