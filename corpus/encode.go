package corpus

import (
	"bytes"
	"encoding/json"
	"strconv"
	"strings"

	"example.com/hiersched/internal/jobjson"
	"example.com/hiersched/model"
)

// version is that of the newest file format.
const version = 3

// MarshalJSON writes the entry in the format of docs/reference/files.md, which is also a job
// file. It is an error if the claim is empty, the kind is unknown, the case is
// invalid, or the evidence does not fit the case.
func (e Entry) MarshalJSON() ([]byte, error) {
	data, err := e.encode()
	if err != nil {
		return nil, err
	}
	var line bytes.Buffer
	if err := json.Compact(&line, data); err != nil {
		return nil, err
	}
	return line.Bytes(), nil
}

// encode returns the content of the entry's file: one key or one job to a line.
func (e Entry) encode() ([]byte, error) {
	if err := e.validate(); err != nil {
		return nil, err
	}
	in := e.Case.Instance

	var evidence object
	evidence.add("message", quote(e.Finding.Message))
	evidence.text("criterion", string(e.Finding.Criterion))
	evidence.text("job", e.Finding.Job)
	evidence.order("given", in, e.Finding.Given)
	evidence.order("better", in, e.Finding.Better)
	evidence.text("detail", e.Finding.Detail)
	evidence.text("input", e.Finding.Input)
	evidence.text("output", e.Finding.Output)

	var found object
	found.text("source", e.Origin.Source)
	found.text("family", e.Origin.Family)
	found.number("seed", e.Origin.Seed)
	found.number("index", e.Origin.Index)
	found.number("jobs", e.Origin.Jobs)
	found.text("search", e.Origin.Search)
	found.text("failed", e.Origin.Failed)
	found.text("protocol", e.Origin.Protocol)
	if e.Origin.Solver != "" {
		found.add("solver", e.Origin.Solver)
	}
	if e.Origin.Unrepeated {
		found.add("unrepeated", "true")
	}

	var file object
	file.number("version", e.version())
	file.text("hash", e.Hash())
	file.text("claim", e.Claim)
	file.text("kind", string(e.Finding.Kind))
	file.addCase(e.Case, "  ")
	if len(e.Earlier) > 0 {
		var lines []string
		for _, c := range e.Earlier {
			var members object
			members.addCase(c, "      ")
			lines = append(lines, block("{", members, "}", "    "))
		}
		file.add("history", block("[", lines, "]", "  "))
	}
	if e.Needs != nil {
		needs, _ := json.Marshal(e.Needs) // Marshalling strings cannot fail.
		file.add("needs", string(needs))
	}
	file.add("accepted", strconv.FormatBool(e.Accepted))
	file.add("evidence", block("{", evidence, "}", "  "))
	file.add("found", block("{", found, "}", "  "))
	return []byte(block("{", file, "}", "") + "\n"), nil
}

// version returns the oldest format version that can hold the entry. That way, accepting or reopening an entry
// leaves it readable by the release that wrote it.
func (e Entry) version() int64 {
	hasNoTarget := len(e.Case.Items) > 0 && e.Case.Target == 0
	if hasNoTarget || e.Finding.Kind == Slowdown {
		return 3
	}
	if e.Needs == nil && len(e.Earlier)+len(e.Case.Weights) == 0 && e.Finding.Input+e.Finding.Output+e.Origin.Solver == "" && e.Finding.Kind != WrongValue {
		return 1
	}
	return 2
}

func (o *object) addCase(c Case, indent string) {
	in := c.Instance
	lines := make([]string, len(in.Jobs))
	for row, j := range in.Jobs {
		j.ID = in.ID(row)
		list := jobjson.AppendJobs(nil, model.Instance{Jobs: []model.Job{j}, Scale: in.Scale}, c.Weights[min(row, len(c.Weights)):min(row+1, len(c.Weights))]...)
		lines[row] = string(list[1 : len(list)-1])
	}
	o.add("jobs", block("[", lines, "]", indent))
	o.order("order", in, c.Order)
	if c.Target != 0 || len(c.Items) > 0 {
		items, _ := json.Marshal(append([]int64{}, c.Items...)) // Marshalling numbers cannot fail.
		o.add("items", string(items))
	}
	if c.Target != 0 {
		o.number("target", c.Target)
	}
}

// An object holds the encoded members of a JSON object, in order. Its methods leave out empty strings and nil
// schedules.
type object []string

func (o *object) add(key, value string) { *o = append(*o, quote(key)+": "+value) }

func (o *object) number(key string, n int64) { o.add(key, strconv.FormatInt(n, 10)) }

func (o *object) text(key, s string) {
	if s != "" {
		o.add(key, quote(s))
	}
}

func (o *object) order(key string, in model.Instance, s model.Schedule) {
	if s != nil {
		o.add(key, string(jobjson.AppendOrder(nil, in, s)))
	}
}

func quote(s string) string { return string(jobjson.AppendString(nil, s)) }

// block puts lines between two brackets. The closing bracket gets the given indent, and the lines two spaces more.
func block(left string, lines []string, right, indent string) string {
	if len(lines) == 0 {
		return left + right
	}
	next := "\n" + indent + "  "
	return left + next + strings.Join(lines, ","+next) + "\n" + indent + right
}
