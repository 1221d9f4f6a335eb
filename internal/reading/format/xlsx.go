package format

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"example.com/hiersched/internal/reading/format/workbook"
	"example.com/hiersched/internal/reading/message"
	"example.com/hiersched/internal/reading/source"
	"example.com/hiersched/internal/reading/table"
)

// decodeWorkbook passes to the next stage the sheet that --sheet names, or else all of them.
func decodeWorkbook(f file, req source.Request) error {
	book, err := workbook.Open(f.content)
	if err != nil {
		return err
	}
	sheets := book.Sheets
	if f.Sheet != "" {
		if sheets, err = namedSheet(sheets, f.Sheet); err != nil {
			return err
		}
	}
	var visible, hidden []source.Sheet
	for _, sheet := range sheets {
		load := func() (*table.Table, error) { return book.Table(sheet) }
		offered := source.Sheet{Name: sheet.Name, Hidden: sheet.Hidden, Load: load}
		if sheet.Hidden {
			hidden = append(hidden, offered)
		} else {
			visible = append(visible, offered)
		}
	}
	return req.Send(source.Part{Sheets: append(visible, hidden...)})
}

// namedSheet returns the one sheet that has a name, or failing that a number.
func namedSheet(all []workbook.Sheet, wanted string) ([]workbook.Sheet, error) {
	var names []string
	for _, sheet := range all {
		names = append(names, sheet.Name)
	}
	i := slices.IndexFunc(names, func(name string) bool { return strings.EqualFold(strings.TrimSpace(name), strings.TrimSpace(wanted)) })
	if number, err := strconv.Atoi(wanted); i < 0 && err == nil {
		i = number - 1
	}
	if i < 0 || i >= len(all) {
		return nil, fmt.Errorf("--sheet is %s, but the sheets are %s", message.Quote(wanted), message.QuoteAll(names))
	}
	return all[i : i+1], nil
}
