package cli

import (
	"context"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"example.com/hiersched/fuzz"
	"example.com/hiersched/model/jobfile"
)

// jobExtensions are the extensions of the files that --instances reads from a folder.
var jobExtensions = []string{"", ".csv", ".tsv", ".txt", ".in", ".dat", ".dzn", ".json", ".jsonl", ".xlsx"}

// readInstances reads a user's own cases from files and folders, and returns the files too.
func (a *app) readInstances(ctx context.Context, paths []string, p fuzz.Program, opts jobfile.Options) (all []fuzz.Given, files []string, err error) {
	for _, path := range paths {
		found, err := a.filesIn(path)
		if err != nil {
			return nil, nil, err
		}
		files = append(files, found...)
	}
	for _, file := range files {
		given, err := a.readCases(ctx, file, p.Input(), opts)
		if err != nil {
			return nil, nil, err
		}
		if at := slices.IndexFunc(given, func(g fuzz.Given) bool { return g.Case.Instance.Scale > 1 }); at >= 0 {
			a.warn("%s has fractions, so the solver gets its times multiplied by %d", given[at].Name, given[at].Case.Instance.Scale)
		}
		all = append(all, given...)
	}
	return all, files, nil
}

// filesIn returns a file, or the job files under a folder.
func (a *app) filesIn(path string) (files []string, err error) {
	if info, err := os.Stat(path); path == "-" || err == nil && !info.IsDir() {
		return []string{path}, nil
	} else if err != nil {
		return nil, err
	}
	err = fs.WalkDir(os.DirFS(path), ".", func(name string, d fs.DirEntry, err error) error {
		file, base := filepath.Join(path, name), strings.ToLower(filepath.Base(name))
		switch hidden := name != "." && base[0] == '.'; {
		case err != nil:
			return fmt.Errorf("%s: %w", path, err)
		case d.IsDir() && hidden:
			return fs.SkipDir
		case d.IsDir() || hidden:
		case slices.Contains(jobExtensions, filepath.Ext(base)) && !strings.HasPrefix(base, "readme") && !strings.HasPrefix(base, "licen"):
			files = append(files, file)
		default:
			a.warn("%s does not have the name of a job file, so it was left out", file)
		}
		return nil
	})
	if err == nil && len(files) == 0 {
		err = fmt.Errorf("the folder %s has no job file", path)
	}
	return files, err
}

// readCases reads a file as cases of the given input type.
func (a *app) readCases(ctx context.Context, path string, sort fuzz.Input, opts jobfile.Options) (all []fuzz.Given, err error) {
	if fuzz.HasItems(sort) {
		return readItemCases(ctx, path)
	}
	opts.Weighted, opts.Schedule = sort == fuzz.WeightedInstances, sort == fuzz.Schedules
	in, err := a.readInput(ctx, path, opts)
	for _, e := range in.entries {
		if e.Starts != nil {
			a.warn("%s has start times, of which only the order is used", in.nameOf(e))
		}
		if e.WeightScale > 1 {
			a.warn("%s has fractions, so the solver gets its weights multiplied by %d", in.nameOf(e), e.WeightScale)
		}
		all = append(all, fuzz.Given{Name: in.nameOf(e), Case: fuzz.Case{Instance: e.Instance, Order: e.Order, Weights: e.Weights}})
	}
	return all, err
}

// readItemCases reads the inputs of a problem about items.
func readItemCases(ctx context.Context, path string) (all []fuzz.Given, err error) {
	inputs, err := readItemFile(ctx, path)
	for i, p := range inputs {
		name := input{path: path}.name()
		if len(inputs) > 1 {
			name = fmt.Sprintf("%s, instance %d", name, i+1)
		}
		all = append(all, fuzz.Given{Name: name, Case: fuzz.Case{Items: p.Items, Target: p.Target}})
	}
	return all, err
}
