package jobfile_test

import (
	"testing"
	"time"
)

func TestCalendarDates(t *testing.T) {
	dues := func(a, b string) string { return "duration (h);due\n1;" + a + "\n1;" + b + "\n" }
	const days, note = "1 1 24 1, 2 1 312 1", "counted from --start in hours"
	runCases(t, withOptions(options{Start: "2031-03-01"}, []readCase{
		{reason: "no start", text: dues("2031-03-02", "2031-03-14"), opts: options{Unit: "h"}, err: "row 2 … calendar date … --start"},
		{reason: "ISO", text: dues("2031-03-02", "2031-03-14"), want: days, warn: "a bare date was taken as its first moment"},
		{reason: "with times", text: dues("2031-03-01 09:20", "2031-02-28T23:00"), opts: options{Start: "1 March 2031 8:00"}, want: "1 1 4/3 1, 2 1 -9 1", warn: note},
		{reason: "zones", text: dues("2031-03-01T12:00+01:00", "2031-03-01T12:00Z"), want: "1 1 12 1, 2 1 13 1", warn: "UTC+01:00"},
		{reason: "a later row tells the day", text: dues("02/03/2031", "14/03/2031"), want: days, warn: "2 March 2031"},
		{reason: "or the month", text: dues("3/2/31", "3/14/31"), want: days, warn: note},
		{reason: "no row tells", text: dues("03/03/2031", "04/03/2031"), err: "row 3 … ambiguous … --date-order dmy … 4 March … --date-order mdy"},
		{reason: "the flag tells", text: dues("03/03/2031", "04/03/2031"), opts: options{Start: "01/03/2031", DateOrder: "dmy"}, want: "1 1 48 1, 2 1 72 1", warn: note},
		{reason: "against the flag", text: dues("03/03/2031", "14/03/2031"), opts: options{Start: "2031-03-01", DateOrder: "mdy"}, err: "row 3 … no day"},
		{reason: "both ways", text: dues("14/03/2031", "03/14/2031"), err: "day first in some"},
		{reason: "no such day", text: dues("2031-03-02", "2031-02-30"), err: "row 3 … no day"},
		{reason: "names of months", text: "Task,Hours,Due\na,1,\"March 2, 2031\"\nb,1,14. März 2031\n", want: "a 1 24 1, b 1 312 1", warn: note},
		{reason: "a last row that could be a sum", text: "hours,due\n1,Mar 2 2031\n1,Mar 2 2031\n2,Mar 2 2031\n", want: "1 1 24 1, 2 1 24 1, 3 2 24 1", warn: note},
		{reason: "day numbers", text: dues("47909", "47921"), want: days, warn: "spreadsheet's day numbers"},
		{reason: "YYYYMMDD", text: dues("20310302", "20310314"), want: days, warn: "YYYYMMDD"},
		{reason: "Unix times", text: dues("1930176000", "1931212800"), want: days, warn: "Unix"},
		{reason: "JSON", text: `[{"estimated_days":0.5,"due_at":"2031-03-02T12:00:00"}]`, want: "1 0.5 1.5 1", warn: "in days"},
		{reason: "a workbook", want: "a 1.1 38.5 1", warn: note, opts: options{Start: "2031-03-01", Unit: "hours"},
			text: oneJob(t, "a", time.Date(2031, 3, 2, 14, 30, 0, 0, time.UTC))},
		{reason: "no unit", text: "p,d\n1,2031-03-02\n", err: "no unit … --unit"},
		{reason: "working days", text: dues("2031-03-02", "2031-03-14"), opts: options{Start: "2031-03-01", DueFactor: "8"}, want: "1 1 8 1, 2 1 104 1", warn: "days of 8"},
		{reason: "months", text: "duration (months),d\n1,2031-03-02\n", err: "--due-factor"},
		{reason: "a number among dates", text: dues("2031-03-02", "5"), err: "row 3 … not a date"},
		{reason: "a date among numbers", text: dues("5", "2031-03-02"), err: "row 3 … all in one way"},
		{reason: "plain numbers", text: dues("24", "312"), want: days, warn: "--start was ignored"},
		{reason: "a start without a date", text: dues("2031-03-02", "2031-03-14"), opts: options{Start: "8:00"}, err: "--start needs one too"},
		{reason: "a start in two ways", text: dues("1", "2"), opts: options{Start: "01/03/2031"}, err: "two ways"},
		{reason: "no start at all", text: dues("1", "2"), opts: options{Start: "soon"}, err: `--start is "soon"`},
	}))
}
