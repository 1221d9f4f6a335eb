package jobfile

import (
	"slices"
	"strings"
	"sync"
)

// A unit is a unit of time, named in the plural.
type unit string

const noUnit unit = ""

// milliseconds has the units of a fixed length. A day is not one: it may have
// 8 working hours or 24.
var milliseconds = map[unit]int64{"milliseconds": 1, "seconds": 1000, "minutes": 60_000, "hours": 3_600_000}

var units = sync.OnceValue(func() map[string]unit {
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
})

// unitIn returns the unit that words in brackets, or in a row of units, name.
func unitIn(words []string) unit {
	for _, word := range words {
		if u := units()[word]; u != noUnit && (len(word) > 1 || len(words) <= 2) {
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
	for _, match := range bracketed().FindAllStringSubmatch(name, -1) {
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
