package main

import (
	"encoding/csv"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
)

// hasData reports whether the data files exist, and says in the results if one does not.
func (b *bench) hasData(names ...string) bool {
	for _, name := range names {
		if _, err := os.Stat(filepath.Join(b.data, name)); err != nil {
			b.note("Skipped: %v. Name the folder that holds %s with `-data`.", err, name)
			return false
		}
	}
	return true
}

// readData returns the rows of a CSV file that has the given header.
func (b *bench) readData(name string, header ...string) ([][]string, error) {
	file, err := os.Open(filepath.Join(b.data, name))
	if err != nil {
		return nil, err
	}
	defer file.Close()
	rows, err := csv.NewReader(file).ReadAll()
	if err != nil {
		return nil, fmt.Errorf("%s: %w", name, err)
	}
	if len(rows) < 2 || !slices.Equal(rows[0], header) {
		return nil, fmt.Errorf("%s: want the header %s and at least one row", name, strings.Join(header, ","))
	}
	return rows[1:], nil
}

// integers reads a cell of numbers with spaces between them.
func integers(cell string) ([]int64, error) {
	var numbers []int64
	for word := range strings.FieldsSeq(cell) {
		n, err := strconv.ParseInt(word, 10, 64)
		if err != nil {
			return nil, err
		}
		numbers = append(numbers, n)
	}
	return numbers, nil
}
