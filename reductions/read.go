package reductions

import (
	"bytes"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"regexp"
	"strings"

	"example.com/hiersched/internal/exact"
)

// ReadSubsetSums reads one or more subset-sum inputs, in either of two forms:
//
//   - JSON objects such as {"items":[3,5,9],"target":14}, one after another or in an array.
//     Other keys are ignored.
//   - The items of one input, as a JSON array or as plain numbers with spaces, line breaks or
//     commas between them. In plain numbers, # starts a comment.
//
// Every number must be whole and positive. An input that states no target has the Target 0.
func ReadSubsetSums(r io.Reader) ([]SubsetSum, error) {
	data, err := io.ReadAll(r)
	if err != nil {
		return nil, err
	}
	data = bytes.TrimPrefix(data, []byte("\uFEFF"))
	if bytes.IndexByte(data, 0) >= 0 {
		return nil, errors.New("this is not text in UTF-8; save it in that encoding")
	}
	start := bytes.TrimSpace(data)
	if bytes.HasPrefix(start, []byte("{")) || bytes.HasPrefix(start, []byte("[")) {
		return readJSON(data)
	}
	items, err := readPlainItems(string(data))
	if err != nil {
		return nil, err
	}
	return []SubsetSum{{Items: items}}, nil
}

func readJSON(data []byte) ([]SubsetSum, error) {
	var inputs []SubsetSum
	decoder := json.NewDecoder(bytes.NewReader(data))
	for {
		var value json.RawMessage
		err := decoder.Decode(&value)
		if errors.Is(err, io.EOF) {
			return inputs, nil
		}
		if err != nil {
			return nil, syntaxError(data, err)
		}
		for _, object := range objectsIn(value) {
			p, err := readObject(object)
			if err != nil {
				return nil, fmt.Errorf("instance %d: %w", len(inputs)+1, err)
			}
			inputs = append(inputs, p)
		}
	}
}

func syntaxError(data []byte, err error) error {
	if syntax, ok := errors.AsType[*json.SyntaxError](err); ok {
		data = data[:min(syntax.Offset, int64(len(data)))]
	}
	line := 1 + bytes.Count(bytes.TrimRight(data, "\r\n"), []byte("\n"))
	return fmt.Errorf("line %d: this is not valid JSON: %w", line, err)
}

// objectsIn returns the inputs that one JSON value stands for.
func objectsIn(value json.RawMessage) []json.RawMessage {
	var elements []json.RawMessage
	if value[0] != '[' || json.Unmarshal(value, &elements) != nil {
		return []json.RawMessage{value}
	}
	if len(elements) > 0 && elements[0][0] == '{' {
		return elements
	}
	return []json.RawMessage{json.RawMessage(`{"items":` + string(value) + "}")}
}

func readObject(object json.RawMessage) (p SubsetSum, err error) {
	var keys struct{ Items, Target json.RawMessage }
	var items []json.RawMessage
	if json.Unmarshal(object, &keys) != nil || json.Unmarshal(keys.Items, &items) != nil {
		return p, errors.New(`a subset-sum input is JSON with whole numbers in "items" and "target"`)
	}
	for i, text := range items {
		item, err := positiveNumber(string(text))
		if err != nil {
			return p, fmt.Errorf("item %d %w", i+1, err)
		}
		p.Items = append(p.Items, item)
	}
	if keys.Target == nil || string(keys.Target) == "null" {
		return p, nil
	}
	p.Target, err = positiveNumber(string(keys.Target))
	if err != nil {
		return p, fmt.Errorf("the target %w", err)
	}
	return p, nil
}

// thousands matches what may be one number or several, such as 12,500.
var thousands = regexp.MustCompile(`^\d{1,3}(,\d{3})+$`)

func readPlainItems(text string) ([]int64, error) {
	// A single word such as 100,200,300 can only be meant as a list.
	severalWords := len(strings.Fields(text)) > 1
	text = strings.NewReplacer("\r\n", "\n", "\r", "\n").Replace(text)
	var items []int64
	for i, line := range strings.Split(text, "\n") {
		line, _, _ = strings.Cut(line, "#")
		for word := range strings.FieldsSeq(line) {
			if severalWords && thousands.MatchString(strings.TrimSuffix(word, ",")) {
				return nil, fmt.Errorf("line %d: %.40q may be one number or several; leave the commas out, or put a space after each", i+1, word)
			}
			for number := range strings.FieldsFuncSeq(word, func(r rune) bool { return r == ',' }) {
				item, err := positiveNumber(number)
				if err != nil {
					return nil, fmt.Errorf("line %d: item %d %w", i+1, len(items)+1, err)
				}
				items = append(items, item)
			}
		}
	}
	if len(items) == 0 {
		return nil, errors.New("there are no items")
	}
	return items, nil
}

// positiveNumber reads a number. Its error continues a sentence that names the number.
func positiveNumber(text string) (int64, error) {
	if number, err := exact.Parse(text); err == nil {
		if n, whole := number.Int64(); whole && n > 0 {
			return n, nil
		}
	}
	return 0, fmt.Errorf("is %.40q; it must be a positive whole number below 2^63", text)
}
