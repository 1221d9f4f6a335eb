package dialect

import (
	"cmp"
	"errors"
	"fmt"
	"regexp"
	"slices"
	"strings"

	"example.com/hiersched/fuzz/internal/domain"
	"example.com/hiersched/fuzz/internal/problem"
)

// checkWords refuses a word of a flag's list that is not known, or that comes twice.
func checkWords(flag string, words, known []string) error {
	for i, word := range words {
		repeatable := word == Skip || word == Size
		switch {
		case !slices.Contains(known, word):
			return fmt.Errorf("%s has %q; for this problem it takes %s", flag, word, strings.Join(known, ", "))
		case !repeatable && slices.Index(words, word) < i:
			return fmt.Errorf("%s has %q twice", flag, word)
		}
	}
	return nil
}

// setAnswer parses and checks the flags about the output. A solver that is not
// described keeps the answer of its protocol.
func (d *Dialect) setAnswer() (err error) {
	d.Parts = d.Problem.Usual()
	if d.Parts == problem.Reduced {
		if !d.JSON || d.Description != (Description{}) {
			return errors.New("a reduction speaks the json protocol, and takes no flags that describe a solver")
		}
		return nil
	}
	readsTextFile := d.InputFile != "" && !d.JSON
	if !d.shapesInput() && !d.shapesAnswer() && !readsTextFile && d.Problem.Space().Rows == domain.JobRows {
		return nil
	}
	var known []string
	for _, w := range answerWords {
		if d.Problem.Allows()&w.claims != 0 {
			known = append(known, w.word)
		}
	}
	d.Layout.Answer = ParseLayout("", cmp.Or(d.Answer, known[0])).Answer
	d.Parts = d.Layout.Claims()
	if err := d.checkAnswer(append(known, Size, Skip)); err != nil {
		return err
	}
	// Only a solver that fills time slots prints 0 for an empty one. From any other, a 0 means that --base 0 is
	// missing.
	d.zeroIsEmpty = !d.FromZero && (d.Layout.Sends("id") || !d.Tells("p"))
	if d.Match == "" {
		return nil
	}
	if d.match, err = regexp.Compile(d.Match); err != nil {
		return fmt.Errorf("--match: %w", err)
	}
	return nil
}

func (d *Dialect) checkAnswer(known []string) error {
	parts := d.Layout.Answer
	words := make([]string, len(parts))
	for i, part := range parts {
		words[i] = part.Word
		if err := d.checkTable(part); err != nil {
			return err
		}
	}
	if err := checkWords("--answer", words, known); err != nil {
		return err
	}
	var earlier problem.Parts
	for i, part := range parts {
		if earlier&part.Claims() != 0 {
			return fmt.Errorf("in --answer, %s says what an earlier part does; give the first, and pick it out with --match", part.Word)
		}
		earlier |= part.Claims()
		if part.Word == Size && (i+1 == len(parts) || !d.IsList(parts[i+1])) {
			return errors.New("in --answer, size must come just before a list")
		}
	}
	hasList := d.Parts&(problem.Order|problem.OnTime) != 0
	switch {
	case d.Parts == 0:
		return errors.New("--answer has nothing to check")
	case d.Parts&problem.Count != 0 && !hasList && d.Tells("p"):
		return errors.New("optimal schedules can differ in their on-time-count, unless every length is 1; skip it with -")
	}
	return nil
}

// IsList reports whether a part of an answer can have more than one number.
func (d *Dialect) IsList(p Part) bool {
	return p.Unsized() || p.Word == "order" || p.Word == "value" && d.Problem.ByLevel()
}
