package main

import (
	"context"
	"fmt"
	"io"
	"os/exec"
	"path/filepath"
	"runtime"
	"slices"
	"strings"
	"time"

	"example.com/hiersched/model"
	"example.com/hiersched/model/jobfile"
)

const scalingRounds = 5

// A commandCase is one way to run the command on a file.
type commandCase struct {
	verb, flag, value string
	criterion         model.Criterion
}

var commandCases = []commandCase{
	{"solve", "--objective", string(model.LexTardiness), model.ByTardiness},
	{"check", "--criterion", string(model.ByTardiness), model.ByTardiness},
	{"check", "--criterion", string(model.ByTardyJobs), model.ByTardyJobs},
}

func (b *bench) scaling(ctx context.Context) error {
	binary := filepath.Join(b.dir, "hiersched")
	if runtime.GOOS == "windows" {
		binary += ".exe"
	}
	if log, err := exec.CommandContext(ctx, "go", "build", "-o", binary, "example.com/hiersched/cmd/hiersched").CombinedOutput(); err != nil {
		return fmt.Errorf("building the command: %w\n%s", err, log)
	}
	small := b.size(100_000)
	sizes := [2]int{small, 10 * small}
	rows := [][]string{{"Command", "File", count(sizes[0]) + " jobs", count(sizes[1]) + " jobs", "Time", "Memory"}}
	for _, c := range commandCases {
		for _, format := range []string{"csv", "json"} {
			name := fmt.Sprintf("`%s %s %s`", c.verb, c.flag, c.value)
			b.progress("scaling: %s, %s", name, format)
			u, err := b.atBothSizes(ctx, binary, c, format, sizes)
			if err != nil {
				return err
			}
			slower, larger := ratio(u[1].Time, u[0].Time), ratio(u[1].Peak, u[0].Peak)
			rows = append(rows, []string{name, strings.ToUpper(format),
				duration(u[0].Time) + ", " + megabytes(u[0].Peak), duration(u[1].Time) + ", " + megabytes(u[1].Peak),
				times(slower), times(larger)})
		}
	}
	b.table(rows)
	b.note("3 levels, median of %d rounds. Time and peak memory are those of the whole process, which reads the file and prints `--json`. "+
		"The schedules checked are feasible.", scalingRounds)
	return nil
}

// atBothSizes returns the median usage at each size, from runs that take turns.
func (b *bench) atBothSizes(ctx context.Context, binary string, c commandCase, format string, sizes [2]int) (u [2]usage, err error) {
	var files [2]string
	var scores [2]model.Score
	for i, jobs := range sizes {
		files[i] = filepath.Join(b.dir, fmt.Sprintf("jobs%d.%s", jobs, format))
		if scores[i], err = c.writeInput(ctx, files[i], standard(jobs, 3).instance()); err != nil {
			return u, err
		}
	}
	var took [2][]time.Duration
	var peaks [2][]int64
	for range scalingRounds {
		for i, file := range files {
			var printed struct {
				Feasible bool    `json:"feasible"`
				ByLevel  []int64 `json:"by_level"`
			}
			one, err := b.measure(ctx, &printed, binary, c.verb, file, c.flag, c.value, "--json")
			if err != nil {
				return u, err
			}
			if !printed.Feasible || c.verb == "solve" && !slices.Equal(printed.ByLevel, scores[i].ByLevel) {
				b.disagree("%s %s on %s: the command has %+v, and the library a feasible %v", c.verb, c.value, filepath.Base(file), printed, scores[i].ByLevel)
			}
			took[i], peaks[i] = append(took[i], one.Time), append(peaks[i], one.Peak)
		}
	}
	for i := range u {
		u[i] = usage{Time: median(took[i]), Peak: median(peaks[i])}
	}
	return u, nil
}

// writeInput writes the file for a case, and returns the score of the library's schedule.
// A file to check holds that schedule: in JSON as its order, in CSV as the order of rows.
func (c commandCase) writeInput(ctx context.Context, path string, in model.Instance) (model.Score, error) {
	order, err := feasible(ctx, in, c.criterion)
	if err != nil {
		return model.Score{}, err
	}
	score := in.Measure(order, c.criterion)
	if c.verb == "solve" {
		order = nil
	}
	return score, writeFile(path, func(w io.Writer) error {
		if filepath.Ext(path) == ".json" {
			return jobfile.WriteJSON(w, in, order)
		}
		if order == nil {
			return jobfile.WriteCSV(w, in)
		}
		var rows model.Instance
		for _, r := range order {
			job := in.Jobs[r.Job]
			job.ID = in.ID(r.Job)
			rows.Jobs = append(rows.Jobs, job)
		}
		return jobfile.WriteCSV(w, rows)
	})
}
