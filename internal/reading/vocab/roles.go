package vocab

import "strings"

// A Role is what a column holds.
type Role int

// The roles. Those after Instance are recognised only in order to say that they are ignored.
const (
	Unknown Role = iota
	ID
	Length
	Due
	Level
	Weight
	Count
	Start
	Finish
	Position
	Instance
	Release
	Setup
	Precedence
	Machine
	Quantity
	Index
	Roles // the number of roles
)

// ScheduleRoles are the roles of the columns that state a schedule.
var ScheduleRoles = []Role{Start, Finish, Position}

var roleWords = [Roles]struct{ flag, singular, plural string }{
	ID:         {"id", "id", "ids"},
	Length:     {"p", "length", "lengths"},
	Due:        {"d", "due date", "due dates"},
	Level:      {"level", "level", "levels"},
	Weight:     {"weight", "weight", "weights"},
	Count:      {"count", "count", "counts"},
	Start:      {"start", "start", "starts"},
	Finish:     {"finish", "finish", "finishes"},
	Position:   {"position", "position", "positions"},
	Instance:   {"instance", "instance", "instance names"},
	Release:    {plural: "release times"},
	Setup:      {plural: "setup times"},
	Precedence: {plural: "precedence constraints"},
	Machine:    {plural: "several machines"},
}

// Flag returns the word for the role in --columns.
func (r Role) Flag() string { return roleWords[r].flag }

// Singular returns what messages call one cell of the role.
func (r Role) Singular() string { return roleWords[r].singular }

// Plural returns what messages call a column of the role.
func (r Role) Plural() string { return roleWords[r].plural }

// StatesSchedule reports whether the role is one of [ScheduleRoles].
func (r Role) StatesSchedule() bool { return Start <= r && r <= Position }

// OutsideModel reports whether the role would bear on the answer, but has no place in the model.
func (r Role) OutsideModel() bool { return Release <= r && r <= Machine }

// HasEffect reports whether a value is anything but a way of writing zero or none.
func HasEffect(text string) bool {
	return strings.Trim(text, "0.,-[]{} ") != "" && !strings.EqualFold(text, "none")
}
