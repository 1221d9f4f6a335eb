package format

import (
	"errors"
	"io"
	"io/fs"
	"strings"

	"example.com/hiersched/internal/reading/table"
)

// Load reads all of r. If the size is known, it allocates the buffer once, and rejects an input that is too large
// without reading it.
func Load(r io.Reader) (string, error) {
	size, err := sizeOf(r)
	if err != nil {
		return "", err
	}
	if size > table.MaxText {
		return "", table.ErrText
	}
	const largestChunk = 16 << 20
	var chunks []string
	var total int64
	for room := max(size+1, 512); ; room = min(total, largestChunk) {
		var chunk strings.Builder
		chunk.Grow(int(room))
		n, err := io.CopyN(&chunk, r, room)
		chunks = append(chunks, chunk.String())
		total += n
		switch {
		case total > table.MaxText:
			return "", table.ErrText
		case err == io.EOF: //nolint:errorlint // A wrapped EOF is a broken stream.
			return strings.Join(chunks, ""), nil
		case err != nil:
			return "", err
		}
	}
}

// sizeOf returns the number of bytes in r, or 0 if that is not known.
func sizeOf(r io.Reader) (int64, error) {
	switch r := r.(type) {
	case interface{ Stat() (fs.FileInfo, error) }:
		info, err := r.Stat()
		if err == nil && info.IsDir() {
			return 0, errors.New("it is a folder, not a file")
		}
		if err == nil && info.Mode().IsRegular() {
			return info.Size(), nil
		}
	case interface{ Len() int }:
		return int64(r.Len()), nil
	}
	return 0, nil
}
