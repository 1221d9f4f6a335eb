package vocab

import (
	"regexp"
	"slices"
	"strconv"
	"strings"
)

// Levels returns a level for each of some distinct names, or nil if their order is not known. plain is true if
// they are letters from A on, whose order is too obvious to need a warning.
func Levels(names []string) (levels []int, plain bool) {
	levels = onBestScale(levelScales, names)
	if levels != nil {
		return levels, false
	}
	letters := numberLabels(names, labelledLetter())
	if letters == nil {
		return numberLabels(names, labelledNumber()), false
	}
	if slices.Max(letters) <= len(distinct(letters))+2 {
		return letters, true
	}
	if initials := onBestScale(initialScales, names); initials != nil && !slices.Equal(initials, ranks(letters)) {
		return initials, false
	}
	has := func(letter byte) bool { return slices.Contains(letters, int(letter-'a')+1) }
	yesAndNo := has('y') && has('n') && len(distinct(letters)) == 2
	lowAndMedium := has('l') && has('m') && !has('k') // which the alphabet would put the wrong way round
	if yesAndNo || lowAndMedium {
		return nil, false
	}
	return letters, false
}

// onBestScale ranks the names on the scale that has them all, and that distinguishes the most of them.
func onBestScale(scales [][]Set, names []string) (best []int) {
	for _, scale := range scales {
		if levels := onScale(scale, names); len(distinct(levels)) > len(distinct(best)) {
			best = levels
		}
	}
	return best
}

func onScale(scale []Set, names []string) []int {
	steps := make([]int, len(names))
	for i, name := range names {
		key := strings.Join(Words(name[:min(len(name), 100)]), "")
		steps[i] = slices.IndexFunc(scale, func(step Set) bool { return step.Has(key) })
		if steps[i] < 0 {
			return nil
		}
	}
	return ranks(steps)
}

// ranks replaces each number by its place among the distinct ones, from 1.
func ranks(numbers []int) []int {
	sorted := distinct(numbers)
	out := make([]int, len(numbers))
	for i, n := range numbers {
		out[i] = 1 + slices.Index(sorted, n)
	}
	return out
}

func distinct(numbers []int) []int { return slices.Compact(slices.Sorted(slices.Values(numbers))) }

var (
	labelledLetter = Pattern(`^(\pL+[ _-]|)([a-z])$`)                            // "b", "class b"
	labelledNumber = Pattern(`^(\pL*[ _-]??)(\d{1,9})(?:[ :.(-]*\pL[\pL )]*)?$`) // "p2", "tier 2", "2nd", "2 - high"
)

// numberLabels reads names that share a prefix and differ in a letter or a number.
func numberLabels(names []string, form *regexp.Regexp) []int {
	numbers := make([]int, len(names))
	prefix := ""
	for i, name := range names {
		match := form.FindStringSubmatch(strings.ToLower(strings.TrimSpace(name)))
		if match == nil || match[1] == "-" || i > 0 && match[1] != prefix {
			return nil
		}
		prefix = match[1]
		if n, err := strconv.Atoi(match[2]); err == nil {
			numbers[i] = n
		} else {
			numbers[i] = int(match[2][0]-'a') + 1
		}
	}
	if slices.Contains(numbers, 0) {
		for i := range numbers {
			numbers[i]++
		}
	}
	return numbers
}
