package jobfile

import (
	"strconv"
	"strings"

	"example.com/hiersched/model/jobfile/internal/table"
)

// sepLine is the first line by which Excel is told the delimiter.
var sepLine = pattern(`^(?i)"?sep=([\t,;|: ])"?[\t,;]*[\r\n]`)

// boxedRow finds a table drawn with box characters, by a rule above a row.
var boxedRow = pattern(`[─━═]{3}[─-╿]\s+│`)

// readText reads a delimited or aligned table.
func (rd *reader) readText(text string) error {
	rd.warnSheetless()
	l, err := rd.splitText(text)
	if err != nil {
		return err
	}
	if l, err = rd.chosenTable(l); err != nil {
		return err
	}
	if rd.Columns == "" && l.isContestInput() {
		rd.assumeContestColumns()
	}
	located, f, err := rd.locate(l)
	if err != nil {
		return err
	}
	if rd.byNumber() || !f.complete() {
		if blocks, others := l.blocks(); len(blocks) > 1 {
			return rd.readBlocks(blocks, others)
		}
	}
	if !f.complete() {
		return rd.noHeader(located, f)
	}
	return rd.readTable(located)
}

// splitText splits text into cells, at the delimiter that fits it best.
func (rd *reader) splitText(text string) (*layout, error) {
	if boxedRow().MatchString(text[:min(len(text), 1024)]) && !strings.Contains(text, "|") {
		text = strings.NewReplacer("│", "|", "┃", "|").Replace(text)
	}
	delimiters := []byte{'\t', ';', '|', ',', table.Gaps, table.Spaces}
	sep := sepLine().FindStringSubmatch(text[:min(len(text), 200)])
	if sep != nil {
		text = text[len(sep[0])-1:]
	}
	switch {
	case rd.delimiter == table.Spaces || rd.delimiter == 0 && rd.Format == "text":
		delimiters = []byte{table.Gaps, table.Spaces}
	case rd.delimiter != 0:
		delimiters = []byte{rd.delimiter}
	case rd.Format == "tsv":
		delimiters = []byte{'\t'}
	case sep != nil:
		delimiters = []byte{sep[1][0]}
	}
	return split(text, rd.bestDelimiter(text, delimiters), table.MaxRows+1)
}

func split(text string, delimiter byte, rows int) (*layout, error) {
	if delimiter == table.Spaces || delimiter == table.Gaps {
		text = strings.ReplaceAll(text, "\u00a0", " ") // as copied from a web page
	}
	t, err := table.Split(text, delimiter, rows)
	if err != nil {
		return nil, err
	}
	l := newLayout(t, fromText)
	l.delimiter = delimiter
	return l, nil
}

// bestDelimiter tries each delimiter on the start of the text. A header counts
// most, then rows that match it, then the names known and the numbers found.
func (rd *reader) bestDelimiter(text string, delimiters []byte) byte {
	best, bestScore := delimiters[len(delimiters)-1], -1
	sample := sampleOf(text)
	for _, delimiter := range delimiters {
		if len(delimiters) == 1 || delimiter > table.Spaces && strings.IndexByte(sample, delimiter) < 0 {
			continue
		}
		l, err := split(sample, delimiter, maxTitleRows+1)
		if err != nil {
			// The sample may end inside quotes. If not, the error is reported later.
			l, err = split(strings.ReplaceAll(sample, `"`, ""), delimiter, maxTitleRows+1)
		}
		if err != nil {
			continue
		}
		if score := rd.score(l); score > bestScore {
			best, bestScore = delimiter, score
		}
	}
	return best
}

// sampleOf returns the start of each of the first lines that are not empty.
func sampleOf(text string) string {
	var sample strings.Builder
	for lines := 0; text != "" && lines < maxTitleRows; lines++ {
		text = strings.TrimLeft(text, "\r\n")
		end := len(text)
		if i := strings.IndexByte(text, '\n'); i >= 0 {
			end = i
		}
		if i := strings.IndexByte(text[:end], '\r'); i >= 0 {
			end = i
		}
		sample.WriteString(text[:min(end, 8192)] + "\n")
		text = text[end:]
	}
	return sample.String()
}

func (rd *reader) score(l *layout) int {
	l, f, err := rd.locate(l)
	if err != nil {
		return 2500 // it has a shape, though one that is refused
	} else if l.Rows() == 0 {
		return 0
	}
	numbers, regular := 0, 0
	for row := l.first; row < min(l.Rows(), l.first+20); row++ {
		found := countFunc(l.texts(row), looksTimed)
		if found < 2 && !rd.inOrderFile || found == 0 || l.Width(row) < 2 || l.isComment(row) {
			continue
		}
		if numbers++; l.header < 0 || l.Fields(row) == l.Fields(l.header) {
			regular++
		}
	}
	score := 1000*min(numbers, 1) + 100*min(regular, 1) + f.known
	if f.complete() || rd.inOrderFile && f.known > 0 && len(l.names) > 1 {
		score += 2000
	}
	return score
}

// isContestInput reports whether the table is a line with n and then n lines of
// three numbers, as the text protocol sends them to a solver.
func (l *layout) isContestInput() bool {
	if !l.spaced() || l.Rows() < 2 || l.Width(0) != 1 || l.Text(0, 0) != strconv.Itoa(l.Rows()-1) {
		return false
	}
	for row := 1; row < l.Rows(); row++ {
		if l.Width(row) != 3 || !looksNumeric(l.Text(row, 0)) {
			return false
		}
	}
	return true
}

// assumeContestColumns takes the third number of a row for its level, or for its
// weight if weights are wanted.
func (rd *reader) assumeContestColumns() {
	third, advice := "level", "if the third is a weight, that inverts the levels: give --columns p,d,weight (or p,weight,d) with --levels C or --objective weighted-tardy-jobs"
	if rd.weighs() {
		third, advice = "weight", "--columns changes that, as in p,weight,d"
	}
	rd.warn("the columns have no names, and were read as p, d and %s after a count of jobs; %s", third, advice)
	rd.choices, _ = parseChoices("p,d," + third)
	rd.listed = 3
}
