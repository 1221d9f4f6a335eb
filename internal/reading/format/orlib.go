package format

import (
	"cmp"
	"errors"
	"fmt"
	"path/filepath"
	"strconv"
	"strings"

	"example.com/hiersched/internal/exact"
	"example.com/hiersched/internal/reading/message"
	"example.com/hiersched/internal/reading/source"
	"example.com/hiersched/internal/reading/vocab"
)

var orlibName = vocab.Pattern(`(?i)^wt(\d{1,6})(\.txt)?$`)

// sizeInName returns the size that a name such as wt40.txt implies, or 0.
func sizeInName(name string) int {
	match := orlibName().FindStringSubmatch(filepath.Base(name))
	if match == nil {
		return 0
	}
	size, _ := strconv.Atoi(match[1])
	return size
}

func looksLikeORLibrary(f file) bool {
	start := f.content[:min(len(f.content), 64)]
	return sizeInName(f.name) > 0 && strings.Trim(start, "0123456789 \t\r\n") == ""
}

// decodeORLibrary reads instances of n lengths, n weights and n due dates, with no header and no
// regard to lines.
func decodeORLibrary(f file, req source.Request) error {
	if req.Want == source.SchedulesOnly {
		return decodeDelimited(f, req) // this is an order file that is named like its instance file
	}
	f.warnNoSheets(req.Log)
	implied := sizeInName(f.name)
	n := cmp.Or(f.Size, implied)
	if n == 0 {
		return errors.New("an OR-Library file does not say how many jobs an instance has; give --size N")
	}
	words, err := splitWords(f.content)
	if err != nil {
		return err
	}
	if words.len()%(3*n) != 0 {
		return fmt.Errorf("there are %d numbers, but each instance of %d jobs takes %d; check --size, and that the file is whole", words.len(), n, 3*n)
	}
	if implied != 0 && implied != n {
		req.Log.Warn("the file's name suggests %d jobs an instance, but --size %d was used", implied, n)
	}
	for i := range words.len() {
		if _, err := exact.Parse(words.word(i)); err != nil {
			what := [...]string{"length", "weight", "due date"}[i/n%3]
			return fmt.Errorf("line %d, instance %d, job %d: the %s %s %w", words.line(i), i/(3*n)+1, i%n+1, what, message.Quote(words.word(i)), err)
		}
	}
	for first := 0; first < words.len(); first += 3 * n {
		t, err := words.jobs(n, func(job int) [3]int { return [3]int{first + job, first + n + job, first + 2*n + job} })
		if err != nil {
			return err
		}
		if err := req.Send(source.Part{Table: t}); err != nil {
			return err
		}
	}
	return nil
}
