package columns

import (
	"strings"

	"example.com/hiersched/internal/reading/source"
	"example.com/hiersched/internal/reading/table"
	"example.com/hiersched/internal/reading/vocab"
)

// inText returns the table of jobs in a text, or its blocks, with the header found.
func (f Finder) inText(text *source.Text) ([]*Layout, error) {
	t, err := f.split(text)
	if err != nil {
		return nil, err
	}
	whole, err := f.chosenTable(f.newLayout(t))
	if err != nil {
		return nil, err
	}
	if !f.Names.Chosen && whole.isContestInput() {
		f.Names = f.contestColumns()
		whole.Choices = f.Names
	}
	l, fit, err := f.findHeader(whole)
	if err != nil {
		return nil, err
	}
	if f.Names.ByNumber() || !fit.Complete() {
		if blocks, others := f.blocks(whole); len(blocks) > 1 {
			return blocks, f.acceptBlocks(blocks, others)
		}
	}
	if !fit.Complete() {
		return nil, f.noHeader(l, fit)
	}
	return []*Layout{l}, nil
}

// split splits a text at the delimiter that gives the best table on its first lines.
func (f Finder) split(text *source.Text) (*table.Table, error) {
	best, bestScore := text.Delimiters[len(text.Delimiters)-1], -1
	sample := table.Sample(text.Content)
	for _, delimiter := range text.Delimiters {
		absent := delimiter > table.Spaces && strings.IndexByte(sample, delimiter) < 0
		if absent || len(text.Delimiters) == 1 {
			continue
		}
		t, err := table.Split(sample, delimiter, table.SampleRows+1)
		if err != nil {
			// The sample may end inside quotes. If not, the error is reported below.
			t, err = table.Split(strings.ReplaceAll(sample, `"`, ""), delimiter, table.SampleRows+1)
		}
		if err != nil {
			continue
		}
		if score := f.score(t); score > bestScore {
			best, bestScore = delimiter, score
		}
	}
	return table.Split(text.Content, best, table.MaxRows+1)
}

// The scores for a way of splitting a text. It also gets a point for each role that its header has.
const (
	scoreHeader  = 2000
	scoreNumbers = 1000 // for a row with enough numbers
	scoreRegular = 100  // for such a row that has as many cells as the header
	scoreRefused = 2500 // for a shape that we recognise in order to give a specific error
)

func (f Finder) score(t *table.Table) int {
	l, fit, err := f.findHeader(f.newLayout(t))
	if err != nil {
		return scoreRefused
	}
	if l.Rows() == 0 {
		return 0
	}
	isSchedule, enoughNumbers := f.Want == source.SchedulesOnly, 2
	if isSchedule {
		enoughNumbers = 1
	}
	var numbers, regular, header int
	for row := l.first; row < min(l.Rows(), l.first+20); row++ {
		if l.Width(row) < 2 || l.isComment(row) || countFunc(l.Texts(row), looksTimed) < enoughNumbers {
			continue
		}
		numbers = scoreNumbers
		if l.header < 0 || l.Fields(row) == l.Fields(l.header) {
			regular = scoreRegular
		}
	}
	if fit.Complete() || isSchedule && fit.Known > 0 && len(l.names) > 1 {
		header = scoreHeader
	}
	return header + numbers + regular + fit.Known
}

// isContestInput reports whether the table is a line with n and then n lines of three numbers,
// as the text protocol sends them to a solver.
func (l *Layout) isContestInput() bool {
	if !l.Spaced() || l.Rows() < 2 || l.jobCount(0) != l.Rows()-1 {
		return false
	}
	for row := 1; row < l.Rows(); row++ {
		if l.Width(row) != 3 || !table.LooksNumeric(l.Text(row, 0)) {
			return false
		}
	}
	return true
}

// contestColumns takes the third number of a row for its level, or for its weight if weights
// are wanted.
func (f Finder) contestColumns() *vocab.Names {
	third := "level"
	advice := "if the third is a weight, that inverts the levels: give --columns p,d,weight (or p,weight,d) with --levels C or --objective weighted-tardy-jobs"
	if f.wantsWeights() {
		third, advice = "weight", "--columns changes that, as in p,weight,d"
	}
	f.Log.Warn("the columns have no names, and were read as p, d and %s after a count of jobs; %s", third, advice)
	names, _ := vocab.ParseColumns("p,d," + third)
	return names
}
