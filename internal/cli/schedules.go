package cli

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"strings"
	"time"

	"github.com/spf13/cobra"

	"example.com/hiersched/fuzz/report"
	"example.com/hiersched/internal/explain"
	"example.com/hiersched/model"
	"example.com/hiersched/model/chart"
	"example.com/hiersched/model/jobfile"
)

// A scheduleRun is what solve and check have in common: they take each instance of a
// file in turn, and show one schedule for it.
type scheduleRun struct {
	file           jobfile.Options
	time           time.Duration
	json           bool
	html, svg, csv string
}

// An outcome is the schedule for one instance, with what it means for the exit status.
type outcome struct {
	report.Schedule
	status  status
	warning string // for standard error
}

func newOutcome(e jobfile.Entry) outcome {
	return outcome{Schedule: report.Schedule{Instance: e.Instance, Weights: e.Weights, WeightScale: e.WeightScale}}
}

func (r *scheduleRun) register(cmd *cobra.Command) {
	durationFlag(cmd, &r.time, "time", "time allowed for each instance")
	cmd.Flags().BoolVar(&r.json, "json", false, "print one JSON object for each instance in place of text")
	pathFlag(cmd, &r.html, "report", "FILE", "write a self-contained HTML page")
	pathFlag(cmd, &r.svg, "svg", "FILE", "write the schedule's chart")
	pathFlag(cmd, &r.csv, "csv", "FILE", "write the schedule, with start, finish and tardiness")
	fileFlags(cmd, &r.file)
}

// openSchedules checks the outputs and reads the input.
func (a *app) openSchedules(ctx context.Context, r scheduleRun, path string) (input, error) {
	if err := checkOutputs([]string{path, cmp.Or(r.file.OrderFile, path)}, r.html, r.svg, r.csv); err != nil {
		return input{}, err
	}
	in, err := a.readInput(ctx, path, r.file)
	switch {
	case err != nil:
		return in, err
	case r.svg != "":
		return in, in.single("--svg")
	case r.csv != "":
		return in, in.single("--csv")
	}
	return in, nil
}

// showSchedules asks answer about each instance, and prints each outcome as it comes.
// An error from answer that wraps [model.ErrUndecided] concerns that instance alone.
func (a *app) showSchedules(cmd *cobra.Command, r scheduleRun, in input, answer func(context.Context, jobfile.Entry) (outcome, error)) error {
	bar := startProgress(cmd.Name())
	defer bar.stop()
	var (
		kept   []report.Schedule
		counts = scheduleCounts{instances: len(in.entries)}
		st     = style()
		text   = !r.json && !takesStdout(r.html, r.svg, r.csv)
	)
	for i, e := range in.entries {
		if i > 0 && cmd.Context().Err() != nil {
			break
		}
		bar.update(cmd.Name(), int64(i), int64(len(in.entries)))
		ctx, cancel := within(cmd.Context(), r.time)
		o, unanswered := answer(ctx, e)
		cancel()
		o.Name = in.nameOf(e)
		switch {
		case errors.Is(unanswered, model.ErrUndecided):
			o.status = statusUndecided
		case unanswered != nil:
			return fmt.Errorf("%s: %w", o.Name, unanswered)
		case o.status == statusFault || o.Suboptimal:
			o.Replay = a.repeatCommand(cmd, in, e)
		}
		if unanswered == nil && r.html+r.svg+r.csv != "" {
			kept = append(kept, o.Schedule)
		}
		counts.add(o)
		err := bar.aside(func() (err error) {
			switch {
			case unanswered != nil:
				a.say(o.Name + ": " + unanswered.Error())
				if r.json {
					err = a.printJSON(undecided(unanswered))
				}
			case r.json:
				err = report.ScheduleJSON(a.out, o.Schedule)
			case text:
				err = report.ScheduleText(a.out, o.Schedule, st)
				if len(in.entries) > 1 {
					fmt.Fprintln(a.out)
				}
			}
			if o.warning != "" {
				a.warn("%s: %s", o.Name, o.warning)
			}
			return errors.Join(err, a.out.Flush())
		})
		if err != nil {
			return err
		}
	}
	bar.stop()
	if len(in.entries) > 1 && text {
		page := newPage()
		page.Paragraph(explain.Bold, counts.String())
		_ = page.Flush(a.out) // Main reports a failure
	} else if len(in.entries) > 1 && counts.exit() != statusOK {
		a.say(counts.String())
	}
	if err := a.writeSchedules(r, "hiersched "+cmd.Name()+": "+in.name(), kept); err != nil {
		return err
	}
	return counts.exit().err()
}

func (a *app) writeSchedules(r scheduleRun, title string, all []report.Schedule) error {
	if len(all) == 0 {
		if r.html+r.svg+r.csv != "" {
			a.warn("there is no schedule to show, so no file was written")
		}
		return nil
	}
	s := all[0]
	picture := chart.Options{Title: s.Name, Timing: &chart.Timing{Starts: s.Starts}}
	if s.Violation != nil {
		picture.Highlight = s.Instance.ID(s.Violation.Job)
	}
	return errors.Join(
		a.writeFile(r.html, func(w io.Writer) error { return report.ScheduleHTML(w, title, all) }),
		a.writeFile(r.svg, func(w io.Writer) error { return chart.SVG(w, s.Instance, s.Order, picture) }),
		a.writeFile(r.csv, jobfile.Entry{Instance: s.Instance, Order: s.Order, Starts: s.Starts, Weights: s.Weights, WeightScale: s.WeightScale}.WriteScheduleCSV),
	)
}

// scheduleCounts sums up the outcomes for a file.
type scheduleCounts struct {
	instances, seen                            int
	infeasible, suboptimal, undecided, optimal int
	worst                                      status
}

func (c *scheduleCounts) add(o outcome) {
	c.seen++
	c.worst = c.worst.worse(o.status)
	switch {
	case o.Violation != nil:
		c.infeasible++
	case o.Suboptimal:
		c.suboptimal++
	case o.status == statusUndecided:
		c.undecided++
	case o.Optimal:
		c.optimal++
	}
}

func (c scheduleCounts) exit() status {
	if c.seen < c.instances {
		return c.worst.worse(statusUndecided)
	}
	return c.worst
}

func (c scheduleCounts) String() string {
	var sentences []string
	count := func(n int, what string) {
		verb := "are"
		if n == 1 {
			verb = "is"
		}
		if n > 0 {
			sentences = append(sentences, fmt.Sprintf("%d of %d schedules %s %s.", n, c.instances, verb, what))
		}
	}
	count(c.infeasible, "infeasible")
	count(c.suboptimal, "feasible but not optimal")
	count(c.undecided, "undecided")
	count(c.optimal, "optimal")
	count(c.seen-c.infeasible-c.suboptimal-c.undecided-c.optimal, "feasible")
	if c.seen < c.instances {
		sentences = append(sentences, fmt.Sprintf("Interrupted after %d of %d instances.", c.seen, c.instances))
	}
	return strings.Join(sentences, " ")
}
