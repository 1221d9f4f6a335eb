// Package workbook reads the sheets of an XLSX file as tables.
//
// Excelize opens the file, and gives its sheets, number formats and computed
// formulas. The cells are streamed here, because excelize pads every row out to
// its last cell, and a small file with far-flung cells would exhaust memory.
package workbook

import (
	"archive/zip"
	"bytes"
	"encoding/xml"
	"errors"
	"fmt"
	"path"
	"regexp"
	"strings"

	"github.com/xuri/excelize/v2"

	"example.com/hiersched/model/jobfile/internal/table"
)

const (
	// largePart limits the parts that excelize decodes whole on opening.
	largePart = 64 << 20
	// maxRatio limits the compression of any larger part. Real sheets reach about 20.
	maxRatio = 200
)

var indexPart = regexp.MustCompile(`(?i)(styles|theme\d*|workbook|calcchain)\.xml$|\.rels$`)

// A Book is an open workbook. It holds only memory.
type Book struct {
	Sheets []Sheet

	file    *excelize.File
	shared  []string
	formats map[int]format
}

// A Sheet is a worksheet of a Book.
type Sheet struct {
	Name   string
	Hidden bool
	part   string
}

// Open opens an XLSX file that unpacks to at most [table.MaxText] bytes.
func Open(data string) (b *Book, err error) {
	defer contain(&err)
	if err := survey(data); err != nil {
		return nil, err
	}
	// With both limits equal, excelize writes no temporary files.
	file, err := excelize.OpenReader(strings.NewReader(data), excelize.Options{UnzipSizeLimit: table.MaxText, UnzipXMLSizeLimit: table.MaxText})
	if err != nil {
		return nil, damaged(err)
	}
	b = &Book{file: file, formats: map[int]format{}}
	if err := b.listSheets(); err != nil {
		return nil, damaged(err)
	}
	if b.shared, err = sharedStrings(b.part("xl/sharedStrings.xml")); err != nil {
		return nil, damaged(err)
	}
	return b, nil
}

// contain turns a panic of excelize on a malformed file into an error.
func contain(err *error) {
	if p := recover(); p != nil {
		*err = damaged(fmt.Errorf("%v", p))
	}
}

func damaged(err error) error { return fmt.Errorf("the workbook is damaged: %w", err) }

// survey checks the sizes that the archive declares, which archive/zip enforces.
func survey(data string) error {
	archive, err := zip.NewReader(strings.NewReader(data), int64(len(data)))
	if err != nil {
		return damaged(err)
	}
	room, isBook := uint64(table.MaxText), false
	for _, f := range archive.File {
		switch size := f.UncompressedSize64; {
		case size > room:
			return errors.New("it unpacks to more than 512 MB, which is the limit")
		case size > largePart && indexPart.MatchString(f.Name):
			return fmt.Errorf("its part %.60q unpacks to more than 64 MB, which is the limit", f.Name)
		case size > largePart && size/maxRatio > min(f.CompressedSize64, uint64(len(data))):
			return fmt.Errorf("its part %.60q unpacks to more than %d times its size, which is the limit", f.Name, maxRatio)
		}
		room -= f.UncompressedSize64
		isBook = isBook || strings.ReplaceAll(f.Name, `\`, "/") == "xl/workbook.xml"
	}
	if !isBook {
		return errors.New("it is a zip archive but no XLSX workbook; unpack it, or save the sheet as XLSX or CSV")
	}
	return nil
}

func (b *Book) part(name string) []byte {
	stored, _ := b.file.Pkg.Load(name)
	content, _ := stored.([]byte)
	return content
}

func (b *Book) listSheets() error {
	var rels struct {
		Relationship []struct {
			ID     string `xml:"Id,attr"`
			Target string `xml:",attr"`
		}
	}
	if err := xml.NewDecoder(bytes.NewReader(b.part("xl/_rels/workbook.xml.rels"))).Decode(&rels); err != nil {
		return err
	}
	parts := map[string]string{}
	for _, rel := range rels.Relationship {
		target := strings.ReplaceAll(rel.Target, `\`, "/")
		if !path.IsAbs(target) {
			target = path.Join("/xl", target)
		}
		parts[rel.ID] = target[1:]
	}
	if len(b.file.GetSheetList()) == 0 {
		return errors.New("it has no sheets")
	}
	taken := map[string]bool{}
	for _, s := range b.file.WorkBook.Sheets.Sheet {
		part := parts[s.ID]
		if b.part(part) == nil || taken[part] {
			return fmt.Errorf("sheet %.40q has no content of its own", s.Name)
		}
		taken[part] = true
		b.Sheets = append(b.Sheets, Sheet{Name: s.Name, Hidden: s.State != "" && s.State != "visible", part: part})
	}
	return nil
}
