package columns

import (
	"fmt"
	"strings"

	"example.com/hiersched/internal/reading/vocab"
)

// Unit returns the unit of a column of times: that in its header, or that which the number
// formats of its cells show. It is an error if these differ.
func (l *Layout) Unit(role vocab.Role) (vocab.Unit, error) {
	unit, where := l.unitInHeader(role), "its header says"
	if !l.Annotated() {
		return unit, nil
	}
	checked := "" // the last note, which most cells share
	for _, r := range l.Data {
		note := l.Note(int(r), l.column[role])
		if note == checked {
			continue
		}
		checked = note
		switch shown := vocab.UnitOfNote(note); {
		case shown == vocab.NoUnit || shown == unit:
		case unit == vocab.NoUnit:
			unit, where = shown, l.RowPlace(int(r))+" is shown in"
		default:
			return unit, l.Fault(int(r), role, fmt.Sprintf("is shown in %s, but %s %s; write the whole column in one unit", shown, where, unit))
		}
	}
	return unit, nil
}

func (l *Layout) unitInHeader(role vocab.Role) vocab.Unit {
	var notes []string
	if l.units >= 0 {
		notes = append(notes, l.Cell(l.units, role))
	}
	for _, match := range vocab.Bracketed().FindAllStringSubmatch(l.Name(role), -1) {
		notes = append(notes, match[1])
	}
	// Beside "Length (p)", the d of "Deadline (d)" is a symbol and does not stand for days.
	usesSymbols := strings.Contains(l.Name(vocab.Length), "(p)")
	for _, note := range notes {
		isSymbol := usesSymbols && vocab.SameName(note, "d")
		if unit := vocab.UnitOfNote(note); unit != vocab.NoUnit && !isSymbol {
			return unit
		}
	}
	return l.Choices.Meaning(l.Name(role)).Unit
}
