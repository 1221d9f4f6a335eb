package jobfile

import (
	"cmp"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"example.com/hiersched/model/jobfile/internal/table"
	"example.com/hiersched/model/jobfile/internal/workbook"
)

// readWorkbook reads the sheet that --sheet names, or else the one visible sheet
// that has jobs.
func (rd *reader) readWorkbook(data string) error {
	book, err := workbook.Open(data)
	if err != nil {
		return err
	}
	sheets, err := rd.candidateSheets(book.Sheets)
	if err != nil {
		return err
	}
	var chosen *layout
	var names []string  // of the sheets with jobs
	var others []string // of those with numbers and no jobs
	var refusal error   // for the sheet that came nearest to having them
	nearest := -1
	for _, sheet := range sheets {
		l, f, err := rd.locateSheet(book, sheet)
		switch {
		case err != nil:
			return inSheet(sheet.Name, err)
		case f.complete() && sheet.Hidden && chosen != nil:
			rd.warn("the hidden sheet %s also has jobs; --sheet reads it", quote(sheet.Name))
		case f.complete():
			chosen, names = l, append(names, sheet.Name)
		case l.Rows() > 0:
			if f.known > nearest {
				nearest, refusal = f.known, inSheet(sheet.Name, rd.noHeader(l, f))
			}
			if l.hasNumbers() {
				others = append(others, sheet.Name)
			}
		}
	}
	switch {
	case chosen == nil:
		return cmp.Or(refusal, errNoJobs)
	case len(names) > 1:
		return fmt.Errorf("the sheets %s all have jobs; choose one with --sheet", quoteAll(names))
	}
	if others != nil {
		rd.warn("only the sheet %s has jobs, so the numbers in %s were not used", quote(names[0]), quoteAll(others))
	}
	if err := rd.readTable(chosen); err != nil {
		return inSheet(names[0], err)
	}
	return nil
}

func inSheet(name string, err error) error { return fmt.Errorf("sheet %s: %w", quote(name), err) }

// candidateSheets returns the sheets to look at, the hidden ones last.
func (rd *reader) candidateSheets(all []workbook.Sheet) ([]workbook.Sheet, error) {
	var visible, hidden []workbook.Sheet
	var names []string
	for _, sheet := range all {
		if names = append(names, sheet.Name); sheet.Hidden {
			hidden = append(hidden, sheet)
		} else {
			visible = append(visible, sheet)
		}
	}
	if rd.Sheet == "" {
		return append(visible, hidden...), nil
	}
	i := slices.IndexFunc(names, func(name string) bool { return strings.EqualFold(strings.TrimSpace(name), strings.TrimSpace(rd.Sheet)) })
	if number, err := strconv.Atoi(rd.Sheet); i < 0 && err == nil {
		i = number - 1
	}
	if i < 0 || i >= len(all) {
		return nil, fmt.Errorf("--sheet is %s, but the sheets are %s", quote(rd.Sheet), quoteAll(names))
	}
	return all[i : i+1], nil
}

func (rd *reader) locateSheet(book *workbook.Book, sheet workbook.Sheet) (*layout, fit, error) {
	t, err := book.Table(sheet)
	if err != nil {
		return nil, fit{}, err
	}
	l, err := rd.chosenTable(newLayout(t, fromSheet))
	if err != nil && rd.Sheet == "" && len(book.Sheets) > 1 {
		return newLayout(table.New("", 0, 0), fromSheet), fit{}, nil // another sheet may have that many tables
	} else if err != nil {
		return nil, fit{}, err
	}
	return rd.locate(l)
}
