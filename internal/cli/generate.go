package cli

import (
	"errors"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"slices"

	"github.com/spf13/cobra"

	"example.com/hiersched/fuzz"
	"example.com/hiersched/model"
	"example.com/hiersched/model/jobfile"
)

func (a *app) generateCommand() *cobra.Command {
	var (
		domain      = fuzz.Domain{MaxJobs: 12, MaxLevels: 4, MaxLength: 100}
		count       = int64(1)
		format      = "json"
		seed        int64
		family, dir string
		schedules   bool
	)
	cmd := &cobra.Command{
		Use:   "generate",
		Short: "Write seeded instances as job files",
		Long: `Write instances from the generators that the searches use: to standard output as
JSON Lines, or to a folder as 1.json, 2.json and so on. The same flags give the
same instances, and solve and check read them all.

With --schedules each instance comes with an order to check. In CSV, that is the
order of the rows.`,
		Example: `  hiersched generate --seed 7 --family ties --format csv
  hiersched generate --count 100 --max-jobs 50 --out instances
  hiersched generate --count 5 | hiersched solve - --objective tardy-jobs --json`,
		Args:              noArguments,
		ValidArgsFunction: cobra.NoFileCompletions,
	}
	families := fuzz.Families(fuzz.Instances)
	for _, f := range fuzz.Families(fuzz.Schedules) {
		if !slices.Contains(families, f) {
			families = append(families, f)
		}
	}
	seedFlag(cmd, &seed)
	positiveFlag(cmd, &count, "count", "instances to write")
	choiceFlag(cmd, &family, "family", families, "use one generator, and not each in turn")
	domainFlags(cmd, &domain)
	cmd.Flags().BoolVar(&schedules, "schedules", false, "give each instance an order, which may or may not be feasible")
	choiceFlag(cmd, &format, "format", []string{"json", "csv"}, "the format to write")
	pathFlag(cmd, &dir, "out", "DIR", "write one file for each instance in this folder")

	cmd.RunE = func(cmd *cobra.Command, _ []string) error {
		if format == "csv" && count > 1 && dir == "" {
			return errors.New("a CSV file holds one instance; add --out DIR, or use --format json")
		}
		if schedules {
			domain.Input = fuzz.Schedules
		}
		bar := startProgress("generate")
		defer bar.stop()
		for i := range count {
			if cmd.Context().Err() != nil {
				return fmt.Errorf("%w after %d of %d instances", cutShort(cmd.Context()), i, count)
			}
			bar.update("generate", i, count)
			c, err := fuzz.Generate(domain, family, seed, i)
			if err != nil {
				return err
			}
			write := func(w io.Writer) error { return writeCase(w, c, format) }
			if dir == "" {
				err = bar.aside(func() error { return errors.Join(write(a.out), a.out.Flush()) })
			} else if err = os.MkdirAll(dir, 0o777); err == nil {
				err = a.writeFile(filepath.Join(dir, fmt.Sprintf("%0*d.%s", len(fmt.Sprint(count)), i+1, format)), write)
			}
			if err != nil {
				return err
			}
		}
		return nil
	}
	return cmd
}

// writeCase writes a case in which every row is a single job.
func writeCase(w io.Writer, c fuzz.Case, format string) error {
	if format == "json" {
		return jobfile.WriteJSON(w, c.Instance, c.Order)
	}
	in := c.Instance
	if c.Order != nil {
		in.Jobs = make([]model.Job, len(c.Order))
		for i, run := range c.Order {
			in.Jobs[i] = c.Instance.Jobs[run.Job]
			in.Jobs[i].ID = c.Instance.ID(run.Job)
		}
	}
	return jobfile.WriteCSV(w, in)
}
