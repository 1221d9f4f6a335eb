package format

import (
	"errors"
	"fmt"
	"strings"

	"example.com/hiersched/internal/reading/message"
	"example.com/hiersched/internal/reading/source"
	"example.com/hiersched/internal/reading/table"
	"example.com/hiersched/internal/reading/vocab"
)

var (
	// sepLine is the first line by which Excel is told the delimiter.
	sepLine = vocab.Pattern(`^(?i)"?sep=([\t,;|: ])"?[\t,;]*[\r\n]`)
	// boxedRow finds a table drawn with box characters, by a rule above a row.
	boxedRow = vocab.Pattern(`[─━═]{3}[─-╿]\s+│`)
	yamlList = vocab.Pattern(`(?m)^ *- +\w+: .*\r?\n +\w+: `)
)

// ParseDelimiter returns the delimiter that --delimiter names, or 0 for no name.
func ParseDelimiter(text string) (byte, error) {
	switch strings.ToLower(text) {
	case "":
		return 0, nil
	case "tab", `\t`, "\t":
		return '\t', nil
	case "space", "spaces":
		return table.Spaces, nil
	case "comma":
		return ',', nil
	case "semicolon":
		return ';', nil
	}
	if len(text) == 1 && strings.ContainsAny(text, ` ,;|:!#$%&*=@^~/\`) {
		return text[0], nil
	}
	return 0, fmt.Errorf("--delimiter is %s; give one character such as , or ; or the word tab or space", message.Quote(text))
}

func decodeTabbed(f file, req source.Request) error {
	if f.Delimiter == 0 {
		f.Delimiter = '\t'
	}
	return decodeDelimited(f, req)
}

func decodeAligned(f file, req source.Request) error {
	if f.Delimiter == 0 {
		f.Delimiter = table.Spaces
	}
	return decodeDelimited(f, req)
}

// decodeDelimited passes a text to the next stage, with the delimiters that it may have.
func decodeDelimited(f file, req source.Request) error {
	f.warnNoSheets(req.Log)
	content := f.content
	if req.Want == source.SchedulesOnly && !strings.Contains(content, "\n") {
		content = strings.ReplaceAll(content, "\r", "\n")
	}
	text := source.Text{Whole: content, Delimiters: []byte{'\t', ';', '|', ',', table.Gaps, table.Spaces}}
	if boxedRow().MatchString(content[:min(len(content), 1024)]) && !strings.Contains(content, "|") {
		content = strings.NewReplacer("│", "|", "┃", "|").Replace(content)
	}
	if sep := sepLine().FindStringSubmatch(content[:min(len(content), 200)]); sep != nil {
		content = content[len(sep[0])-1:] // its line break stays, so that rows keep their numbers
		text.Delimiters = []byte{sep[1][0]}
	}
	if f.Delimiter == table.Spaces {
		text.Delimiters = []byte{table.Gaps, table.Spaces}
	} else if f.Delimiter != 0 {
		text.Delimiters = []byte{f.Delimiter}
	}
	text.Content = content
	err := req.Send(source.Part{Text: &text})
	if err != nil && yamlList().MatchString(table.Sample(content)) {
		return errors.New("it looks like YAML, which is not read; save the jobs as JSON or CSV")
	}
	return err
}
