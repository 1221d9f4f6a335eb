package jobfile

import (
	"slices"
	"strconv"
	"strings"

	"example.com/hiersched/model"
)

// outsideModel names what the model has no place for.
var outsideModel = [roles]string{
	roleRelease:    "release times",
	roleSetup:      "setup times",
	rolePrecedence: "precedence constraints",
	roleMachine:    "several machines",
}

// warnIgnored warns of each unread column that could change the answer.
func (rd *reader) warnIgnored(l *layout, rows []int32) {
	var strangers []string
	for column, name := range l.names {
		if slices.Contains(l.column[:], column) {
			continue
		}
		some := func(test func(string) bool) bool {
			return slices.ContainsFunc(rows, func(row int32) bool { return test(l.Text(int(row), column)) })
		}
		varies := func(text string) bool { return text != l.Text(int(rows[0]), column) }
		switch r := rd.meaning(name).role; {
		case r == roleMachine && some(varies), r != roleMachine && outsideModel[r] != "" && some(hasEffect):
			rd.warn("%s are not part of the model, so %s was ignored", outsideModel[r], l.columnPlace(column))
		case r == roleQuantity && !rd.choices[roleCount].given && some(func(text string) bool { return text != "1" && text != "" }):
			rd.warn("%s was ignored; if a row stands for that many identical jobs, give --columns %s", l.columnPlace(column), l.suggestion(roleCount, column))
		case r == roleSequence && !l.ascending(rows, column):
			rd.warn("%s was ignored: jobs are kept in the order listed, and --order gives another", l.columnPlace(column))
		case r == unknown && name != "" && some(varies):
			strangers = append(strangers, name)
		}
	}
	level, weight := l.column[roleLevel], l.column[roleWeight]
	switch {
	case rd.Levels > 0 && level >= 0:
		rd.warn("the levels come from the weights, as --levels asks, so %s was ignored", l.columnPlace(level))
	case rd.Weighted && level >= 0 && level != weight && l.any(level, func(text string) bool { return text != "1" }):
		rd.warn("weighted-tardy-jobs has one level, so %s was ignored", l.columnPlace(level))
	case rd.weighs():
	case weight >= 0 && level >= 0:
		rd.warn("the weights in %s were ignored; --levels C derives C levels from them, in place of %s", l.columnPlace(weight), l.columnPlace(level))
	case weight >= 0:
		rd.warn("the weights in %s were ignored, so all jobs are in one level; --levels C derives C levels from them", l.columnPlace(weight))
	case level < 0 && strangers != nil && !rd.choices[roleLevel].given:
		rd.warn("no levels were found, so all jobs are in one level; if one of %s holds them, give --columns level=NAME", quoteAll(strangers))
	}
}

// hasEffect reports whether a value is anything but a way of writing none.
func hasEffect(text string) bool {
	return strings.Trim(text, "0.,-[]{} ") != "" && !strings.EqualFold(text, "none")
}

func (l *layout) ascending(rows []int32, column int) bool {
	previous := -1
	for _, row := range rows {
		n, err := strconv.Atoi(l.Text(int(row), column))
		if err != nil || n < previous {
			return false
		}
		previous = n
	}
	return true
}

// warnCalendar warns of due dates that seem to be calendar dates stored as numbers:
// all in the range of one such encoding, and none that any schedule could miss.
func (rd *reader) warnCalendar(l *layout, in model.Instance) {
	if len(l.name(l.column[roleD])) <= 1 {
		return
	}
	earliest, latest := in.Jobs[0].D, in.Jobs[0].D
	for i := range in.Jobs {
		earliest, latest = min(earliest, in.Jobs[i].D), max(latest, in.Jobs[i].D)
	}
	for _, encoding := range []struct {
		from, to int64
		name     string
	}{
		{36_526, 55_000, "a spreadsheet's day numbers"},
		{19_900_101, 21_001_231, "YYYYMMDD"},
		{1e9, 3e9, "Unix times"},
		{1e12, 3e12, "Unix times in milliseconds"},
	} {
		if earliest > in.Length() && earliest/in.Scale >= encoding.from && latest/in.Scale <= encoding.to {
			rd.warn("%s seems to hold calendar dates, as %s, so no job can be tardy; %s", l.columnPlace(l.column[roleD]), encoding.name, fromStart)
		}
	}
}
