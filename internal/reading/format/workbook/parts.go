package workbook

import (
	"archive/zip"
	"bytes"
	"encoding/xml"
	"errors"
	"fmt"
	"io"
	"net/url"
	"path"
	"strings"

	"golang.org/x/text/encoding/htmlindex"
	"golang.org/x/text/encoding/unicode"

	"example.com/hiersched/internal/reading/table"
)

const (
	// maxRatio limits the compression of a part above largePart. Real sheets reach about 20.
	maxRatio  = 200
	largePart = 64 << 20
)

// parts are the files of an archive, by [partName].
type parts map[string]*zip.File

// partName returns the one spelling of a part's name, in which case does not count.
func partName(name string) string {
	if plain, err := url.PathUnescape(name); err == nil {
		name = plain
	}
	return strings.ToLower(path.Join("/", strings.ReplaceAll(name, `\`, "/")))
}

// openParts checks the sizes that the archive declares, which archive/zip enforces.
func openParts(data string) (parts, error) {
	archive, err := zip.NewReader(strings.NewReader(data), int64(len(data)))
	if err != nil {
		return nil, damaged(err)
	}
	all, room := parts{}, uint64(table.MaxText)
	for _, f := range archive.File {
		switch size := f.UncompressedSize64; {
		case size > room:
			return nil, errors.New("it unpacks to more than 512 MB, which is the limit")
		case size > largePart && size/maxRatio > min(f.CompressedSize64, uint64(len(data))):
			return nil, fmt.Errorf("its part %.60q unpacks to more than 64 MB and %d times its size, which is the limit", f.Name, maxRatio)
		}
		room -= f.UncompressedSize64
		all[partName(f.Name)] = f
	}
	return all, nil
}

// read returns a part, in UTF-8 if it was in UTF-16. One that is missing is empty.
func (all parts) read(name string) ([]byte, error) {
	f := all[name]
	if f == nil {
		return nil, nil
	}
	r, err := f.Open()
	if err != nil {
		return nil, err
	}
	defer r.Close()
	data, err := io.ReadAll(r)
	if err != nil || len(data) < 2 {
		return data, err
	}
	switch string(data[:2]) {
	case "\xff\xfe", "<\x00":
		return unicode.UTF16(unicode.LittleEndian, unicode.UseBOM).NewDecoder().Bytes(data)
	case "\xfe\xff", "\x00<":
		return unicode.UTF16(unicode.BigEndian, unicode.UseBOM).NewDecoder().Bytes(data)
	}
	return data, nil
}

const maxCellText = 1 << 20

// walk reads a part. It calls start for each opening tag, and end with the text that
// came right before each closing tag.
func (all parts) walk(name string, start func(xml.StartElement) error, end func(name string, text []byte) error) error {
	data, err := all.read(name)
	if err != nil {
		return err
	}
	dec := xml.NewDecoder(bytes.NewReader(data))
	dec.CharsetReader = declaredCharset
	var text []byte
	for {
		token, err := dec.RawToken()
		switch token := token.(type) {
		case xml.StartElement:
			text, err = text[:0], start(token)
		case xml.CharData:
			if len(text)+len(token) > maxCellText {
				return errors.New("it has a text longer than any cell can hold")
			}
			text = append(text, token...)
		case xml.EndElement:
			err = end(token.Name.Local, text)
		}
		if errors.Is(err, io.EOF) {
			return nil
		} else if err != nil {
			return err
		}
	}
}

func declaredCharset(label string, r io.Reader) (io.Reader, error) {
	if strings.HasPrefix(strings.ToLower(label), "utf") {
		return r, nil // read has decoded it
	}
	charset, err := htmlindex.Get(label)
	if err != nil {
		return nil, err
	}
	return charset.NewDecoder().Reader(r), nil
}

// tags is walk for a part in which only the opening tags matter.
func (all parts) tags(name string, visit func(xml.StartElement)) error {
	return all.walk(name, func(e xml.StartElement) error { visit(e); return nil }, func(string, []byte) error { return nil })
}

func attribute(e xml.StartElement, name string) string {
	for _, a := range e.Attr {
		if a.Name.Local == name {
			return a.Value
		}
	}
	return ""
}

func isSet(e xml.StartElement, name string) bool {
	value := attribute(e, name)
	return value == "1" || value == "true"
}

// relationships lead from one part to others, by id and by the last word of their type.
type relationships struct{ byID, byType map[string]string }

// related returns the relationships of a part, or with "/" those of the package.
func (all parts) related(name string) (relationships, error) {
	rels := relationships{map[string]string{}, map[string]string{}}
	folder, base := path.Split(name)
	err := all.tags(folder+"_rels/"+base+".rels", func(e xml.StartElement) {
		target := strings.ReplaceAll(attribute(e, "Target"), `\`, "/")
		if e.Name.Local != "Relationship" || attribute(e, "TargetMode") == "External" {
			return
		}
		if !path.IsAbs(target) {
			target = folder + target
		}
		rels.byID[attribute(e, "Id")] = partName(target)
		rels.byType[path.Base(attribute(e, "Type"))] = partName(target)
	})
	return rels, err
}
