package format

import (
	"errors"
	"fmt"
	"strconv"

	"example.com/hiersched/internal/exact"
	"example.com/hiersched/internal/reading/message"
	"example.com/hiersched/internal/reading/source"
)

// decodeKnapsack reads "n capacity" and then n rows "value weight", with no regard to lines. An
// item becomes a job whose length is the item's weight, whose weight is the item's value, and
// which is due at the capacity. The public sets end with an optimal choice of n zeros and ones.
func decodeKnapsack(f file, req source.Request) error {
	f.warnNoSheets(req.Log)
	words, err := splitWords(f.content)
	if err != nil {
		return err
	}
	for i := range words.len() {
		if _, err := exact.Parse(words.word(i)); err != nil {
			return fmt.Errorf("line %d: %s %w", words.line(i), message.Quote(words.word(i)), err)
		}
	}
	if words.len() < 2 {
		return errors.New("a knapsack file starts with the number of items and the capacity")
	}
	n, err := strconv.Atoi(words.word(0))
	if err != nil || n < 1 {
		return fmt.Errorf("line %d: the number of items is %s; it must be a positive whole number", words.line(0), message.Quote(words.word(0)))
	}
	const capacity, firstItem = 1, 2
	afterCapacity := words.len() - firstItem
	switch end := firstItem + 2*n; {
	case afterCapacity/2 < n:
		return fmt.Errorf("there are %d items, each a value and a weight, but only %d numbers follow the capacity; is the file cut short?", n, afterCapacity)
	case afterCapacity == 2*n:
	case afterCapacity == 3*n && isChoice(words, end):
		req.Log.Warn("line %d has a choice of items, which was not used", words.line(end))
	default:
		return fmt.Errorf("line %d: more numbers follow the %d items, and they are not a 0 or 1 for each", words.line(end), n)
	}
	t, err := words.jobs(n, func(item int) [3]int {
		value := firstItem + 2*item
		return [3]int{value + 1, value, capacity}
	})
	if err != nil {
		return err
	}
	return req.Send(source.Part{Table: t})
}

// isChoice reports whether the words from one on are all 0 or 1.
func isChoice(words wordList, from int) bool {
	for i := from; i < words.len(); i++ {
		if word := words.word(i); word != "0" && word != "1" {
			return false
		}
	}
	return true
}
