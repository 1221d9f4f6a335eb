package main

import (
	"fmt"
	"slices"
	"strings"

	"example.com/hiersched/internal/tools/catalogue"
	"example.com/hiersched/internal/tools/entry"
	"example.com/hiersched/internal/tools/heldout"
	"example.com/hiersched/internal/tools/heldout/second"
)

const setNames = "catalogue, first or second"

// pick returns new copies of the entries of a set that are named in only, a list with
// commas. An empty list stands for all of them.
func pick(set, only string) ([]entry.Entry, error) {
	var all []entry.Entry
	switch set {
	case "catalogue":
		all = slices.Concat(catalogue.Faulty(), catalogue.Subtle())
	case "first":
		all = heldout.Entries()
	case "second":
		all = second.Entries()
	default:
		return nil, fmt.Errorf("-set is %q; it must be %s", set, setNames)
	}
	if only == "" {
		return all, nil
	}
	names := strings.Split(only, ",")
	for _, name := range names {
		if !slices.ContainsFunc(all, func(e entry.Entry) bool { return e.Name == name }) {
			return nil, fmt.Errorf("the set %s has no entry called %q", set, name)
		}
	}
	return slices.DeleteFunc(all, func(e entry.Entry) bool { return !slices.Contains(names, e.Name) }), nil
}
