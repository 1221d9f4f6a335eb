// Package workbook reads the sheets of an XLSX file as tables.
//
// It streams the parts itself. Excelize, the usual library, looks for parts under fixed
// names, computes formulas in floats, and pads every row out to its last cell, so that
// a small file with far-flung cells would exhaust memory.
package workbook

import (
	"cmp"
	"encoding/xml"
	"errors"
	"fmt"
	"strings"
)

// A Book is an open workbook. It holds only memory.
type Book struct {
	Sheets []Sheet

	parts       parts
	shared      []string
	formats     []format // by style
	from1904    bool     // days count from 1904, not 1900
	recalculate bool     // the file asks for its formulas to be computed on opening
}

// A Sheet is a worksheet of a Book.
type Sheet struct {
	Name   string
	Hidden bool
	part   string
}

// Open opens an XLSX file that unpacks to at most 512 MB.
func Open(data string) (*Book, error) {
	all, err := openParts(data)
	if err != nil {
		return nil, err
	}
	root, err := all.related("/")
	if err != nil {
		return nil, damaged(err)
	}
	main := cmp.Or(root.byType["officeDocument"], "/xl/workbook.xml")
	errForeign := errors.New("it is a zip archive but no XLSX workbook; unpack it, or save the sheet as XLSX or CSV")
	if all[main] == nil || strings.HasSuffix(main, ".bin") {
		return nil, errForeign
	}
	b := &Book{parts: all}
	if err := b.load(main); err != nil {
		return nil, damaged(err)
	}
	if b.Sheets == nil {
		return nil, errForeign
	}
	return b, nil
}

func damaged(err error) error { return fmt.Errorf("the workbook is damaged: %w", err) }

// load reads all but the sheets' cells, starting from the workbook's main part.
func (b *Book) load(main string) error {
	rels, err := b.parts.related(main)
	if err != nil {
		return err
	}
	err = b.parts.tags(main, func(e xml.StartElement) {
		switch e.Name.Local {
		case "workbookPr":
			b.from1904 = b.from1904 || isSet(e, "date1904")
		case "calcPr":
			b.recalculate = isSet(e, "fullCalcOnLoad")
		case "sheet":
			hidden := cmp.Or(attribute(e, "state"), "visible") != "visible"
			b.Sheets = append(b.Sheets, Sheet{Name: unescape(attribute(e, "name")), Hidden: hidden, part: rels.byID[attribute(e, "id")]})
		}
	})
	if err != nil {
		return err
	}
	taken := map[string]bool{}
	for _, s := range b.Sheets {
		if b.parts[s.part] == nil || taken[s.part] {
			return fmt.Errorf("sheet %.40q has no content of its own", s.Name)
		}
		taken[s.part] = true
	}
	// Some writers leave these two out of the relationships.
	if b.formats, err = b.parts.formats(cmp.Or(rels.byType["styles"], "/xl/styles.xml")); err != nil {
		return err
	}
	b.shared, err = b.parts.sharedStrings(cmp.Or(rels.byType["sharedStrings"], "/xl/sharedstrings.xml"))
	return err
}
