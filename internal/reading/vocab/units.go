package vocab

import (
	"slices"
	"strings"
	"sync"
)

// A Unit is a unit of time, named in the plural.
type Unit string

// NoUnit stands for a unit that is not known.
const NoUnit Unit = ""

// Seconds returns the length of the unit as a fraction, or 0 and 1 if it has no fixed length.
// A day has none: it may have 8 working hours or 24.
func (u Unit) Seconds() (num, den int64) {
	switch u {
	case "milliseconds":
		return 1, 1000
	case "seconds":
		return 1, 1
	case "minutes":
		return 60, 1
	case "hours":
		return 3600, 1
	}
	return 0, 1
}

var units = sync.OnceValue(func() map[string]Unit {
	all := map[string]Unit{}
	for _, names := range unitNames {
		spellings := strings.Fields(names)
		for _, name := range spellings {
			all[name] = Unit(spellings[0])
		}
	}
	return all
})

// UnitNamed returns the unit that a word in lower case names.
func UnitNamed(word string) Unit { return units()[word] }

// UnitIn returns the first unit among some words. A single letter counts only in a short phrase.
func UnitIn(words []string) Unit {
	for _, word := range words {
		if unit := UnitNamed(word); unit != NoUnit && (len(word) > 1 || len(words) <= 2) {
			return unit
		}
	}
	return NoUnit
}

// UnitOfNote returns the unit in a note on a time: text in brackets, in a row of units, or in a
// number format. Standing alone there, "m" is minutes and "d" is days.
func UnitOfNote(note string) Unit {
	words := Words(note)
	switch {
	case slices.Equal(words, []string{"m"}):
		return "minutes"
	case slices.Equal(words, []string{"d"}):
		return "days"
	}
	return UnitIn(words)
}
