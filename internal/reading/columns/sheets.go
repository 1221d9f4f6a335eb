package columns

import (
	"fmt"
	"slices"

	"example.com/hiersched/internal/reading/message"
	"example.com/hiersched/internal/reading/source"
	"example.com/hiersched/internal/reading/vocab"
)

// inSheets returns the one visible sheet that has jobs, with its header found.
func (f Finder) inSheets(sheets []source.Sheet) (*Layout, error) {
	var chosen *Layout
	var withJobs, withNumbers []string
	refusal, mostKnown := message.ErrNoJobs, -1 // for the sheet that came nearest to having jobs
	for _, sheet := range sheets {
		l, fit, err := f.findHeaderInSheet(sheet, len(sheets) > 1)
		switch {
		case err != nil:
			return nil, inSheet(sheet.Name, err)
		case l == nil:
		case fit.Complete() && sheet.Hidden && chosen != nil:
			f.Log.Warn("the hidden sheet %s also has jobs; --sheet reads it", message.Quote(sheet.Name))
		case fit.Complete():
			chosen = l
			chosen.sheet = sheet.Name
			withJobs = append(withJobs, sheet.Name)
		case l.Rows() > 0:
			if fit.Known > mostKnown {
				refusal, mostKnown = inSheet(sheet.Name, f.noHeader(l, fit)), fit.Known
			}
			if l.hasNumbers() {
				withNumbers = append(withNumbers, sheet.Name)
			}
		}
	}
	switch {
	case chosen == nil:
		return nil, refusal
	case len(withJobs) > 1:
		return nil, fmt.Errorf("the sheets %s all have jobs; choose one with --sheet", message.QuoteAll(withJobs))
	case withNumbers != nil:
		f.Log.Warn("only the sheet %s has jobs, so the numbers in %s were not used", message.Quote(chosen.sheet), message.QuoteAll(withNumbers))
	}
	return chosen, nil
}

// findHeaderInSheet returns nil if the sheet lacks the table that --table picks, and another may have it.
func (f Finder) findHeaderInSheet(sheet source.Sheet, oneOfSeveral bool) (*Layout, vocab.Fit, error) {
	t, err := sheet.Load()
	if err != nil {
		return nil, vocab.Fit{}, err
	}
	l, err := f.chosenTable(f.newLayout(t))
	switch {
	case err != nil && oneOfSeveral:
		return nil, vocab.Fit{}, nil
	case err != nil:
		return nil, vocab.Fit{}, err
	}
	return f.findHeader(l)
}

func inSheet(name string, err error) error {
	return fmt.Errorf("sheet %s: %w", message.Quote(name), err)
}

func (l *Layout) hasNumbers() bool {
	for row := range l.Rows() {
		if slices.ContainsFunc(l.Texts(row), isNumber) {
			return true
		}
	}
	return false
}
