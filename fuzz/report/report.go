// Package report shows results to people and to scripts.
//
// The results of a search are written by [Text], [AuditJSON], [VerifyJSON],
// [JUnit] and [HTML]. A schedule that was solved or checked is written by
// [ScheduleText], [ScheduleJSON] and [ScheduleHTML].
//
// Job ids and a solver's output stay text in every form: they cannot move a
// terminal's cursor or add markup to a page. Except in JSON, a large case is
// summarized.
package report

// A Style says how to write for a terminal.
type Style struct {
	Width int  // columns; 0 stands for 80, and the least is 32. Commands, paths and numbers are never cut to fit.
	Color bool // use ANSI colours, which add nothing that the text does not say
}
