package fuzz

import (
	"fmt"
	"math/big"
	"strconv"
	"strings"

	"example.com/hiersched/fuzz/internal/generate"
)

// A Box is a set of small instances, to be tested exhaustively. It holds every instance with 1 to Jobs jobs,
// lengths from 1 to Length, due dates from 0 to Due, and up to Levels levels, numbered from 1 without gaps.
// Instances that differ only in the order of their jobs appear once. The zero Box is empty.
type Box struct {
	Jobs   int `json:"jobs"`
	Length int `json:"length"`
	Due    int `json:"due"`
	Levels int `json:"levels"`
}

// String writes the box in the form that [ParseBox] reads.
func (b Box) String() string { return generate.Box(b).String() }

// Size returns the number of instances in the box.
func (b Box) Size() *big.Int { return generate.Box(b).Size() }

// ParseBox reads a box such as "jobs=4,length=3,due=7,levels=3".
func ParseBox(text string) (Box, error) {
	const example = "write it as jobs=4,length=3,due=7,levels=3"
	var b Box
	missing := map[string]*int{"jobs": &b.Jobs, "length": &b.Length, "due": &b.Due, "levels": &b.Levels}
	for part := range strings.SplitSeq(text, ",") {
		key, value, _ := strings.Cut(strings.TrimSpace(part), "=")
		field := missing[key]
		if field == nil {
			return Box{}, fmt.Errorf("box %q: %q is unknown or repeated; %s", text, key, example)
		}
		n, err := strconv.Atoi(value)
		if err != nil {
			return Box{}, fmt.Errorf("box %q: %s is %q, which is not a whole number", text, key, value)
		}
		*field = n
		delete(missing, key)
	}
	if len(missing) > 0 {
		return Box{}, fmt.Errorf("box %q: all four limits are needed; %s", text, example)
	}
	return b, generate.Box(b).Validate()
}
