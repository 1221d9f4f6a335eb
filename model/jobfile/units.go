package jobfile

import (
	"fmt"
	"slices"
	"strings"

	"example.com/hiersched/internal/exact"
)

// A unit is a unit of time, named in the plural.
type unit string

const noUnit unit = ""

// milliseconds has the units of a fixed length. A day is not one: it may have
// 8 working hours or 24.
var milliseconds = map[unit]int64{"milliseconds": 1, "seconds": 1000, "minutes": 60_000, "hours": 3_600_000}

var units = func() map[string]unit {
	all := map[string]unit{}
	for _, names := range []string{
		"milliseconds ms msec millis",
		"seconds second sec secs s sek sekunden secondes segundos",
		"minutes minute min mins minuten minutos minuti",
		"hours hour h hr hrs std stunden heures horas ore",
		"shifts shift",
		"days day tage tag jours jour dias dia giorni workdays",
		"weeks week wk wks wochen semaines semanas",
		"months month monate mois meses",
		"years year yrs jahre",
	} {
		spellings := strings.Fields(names)
		for _, name := range spellings {
			all[name] = unit(spellings[0])
		}
	}
	return all
}()

// unitIn returns the unit that words in brackets, or in a row of units, name.
func unitIn(words []string) unit {
	for _, word := range words {
		if u := units[word]; u != noUnit && (len(word) > 1 || len(words) <= 2) {
			return u
		}
	}
	return noUnit
}

// unitOf returns the unit of the lengths or the due dates. Standing alone in
// brackets, "d" is days unless it merely repeats the name, and "m" is minutes.
func (rd *reader) unitOf(l *layout, r role) unit {
	name := l.name(l.column[r])
	notes := []string{l.unitsCell(l.column[r])}
	for _, match := range bracketed.FindAllStringSubmatch(name, -1) {
		notes = append(notes, match[1])
	}
	for _, note := range notes {
		switch w := words(note); {
		case unitIn(w) != noUnit:
			return unitIn(w)
		case slices.Equal(w, []string{"m"}):
			return "minutes"
		case slices.Equal(w, []string{"d"}) && !strings.Contains(l.name(l.column[roleP]), "(p)"):
			return "days"
		}
	}
	return rd.meaning(name).unit
}

// dueFactorOf returns what brings the due dates to the unit of the lengths.
func (rd *reader) dueFactorOf(l *layout) (factor exact.Number, needed bool, err error) {
	if rd.DueFactor != "" {
		return rd.dueFactor, true, nil
	}
	p, d := rd.unitOf(l, roleP), rd.unitOf(l, roleD)
	switch {
	case p == d || p == noUnit || d == noUnit:
		return factor, false, nil
	case milliseconds[p] == 0 || milliseconds[d] == 0:
		return factor, false, fmt.Errorf("%s is in %s but %s is in %s; say with --due-factor how many %s make one of the %s",
			l.columnPlace(l.column[roleP]), p, l.columnPlace(l.column[roleD]), d, p, d)
	}
	rd.warn("the due dates were converted from %s to %s, the unit of the lengths; --due-factor 1 keeps them as written", d, p)
	return exact.Fraction(milliseconds[d], milliseconds[p]), true, nil
}
