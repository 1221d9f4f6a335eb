package vocab

import (
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"example.com/hiersched/internal/reading/message"
)

// A Choice is what --columns says about one role.
type Choice struct {
	Given    bool
	Name     string // a column's name, or its number in the file
	Position int    // its place in a list of all the columns, from 1
}

// None reports whether the role is to have no column.
func (c Choice) None() bool { return c.Given && c.Name == "" && c.Position == 0 }

// Numbered reports whether the choice needs no header.
func (c Choice) Numbered() bool {
	if c.Name == "" {
		return c.Position > 0
	}
	_, err := strconv.Atoi(c.Name)
	return err == nil
}

// Matches reports whether a column's name is the one chosen. Its unit may be left out.
func (c Choice) Matches(name string) bool {
	if c.Name == "" || c.Numbered() || len(name) > longestName {
		return false
	}
	return SameName(c.Name, name) || SameName(c.Name, Bracketed().ReplaceAllString(name, ""))
}

// Names says what the names in one file mean, given the user's --columns. The zero value
// is for a file without that flag.
type Names struct {
	Choices [Roles]Choice
	Listed  []string // the items of --columns, if it lists all the columns in order
	Chosen  bool     // there is a --columns

	cache map[string]Meaning // for files of many small instances
}

// ParseColumns reads a value of --columns, such as "p=Hours,d=4,level=-" or "id,p,d,-,level".
func ParseColumns(text string) (*Names, error) {
	n := &Names{Chosen: text != ""}
	if strings.TrimSpace(text) == "" {
		return n, nil
	}
	named := strings.Contains(text, "=")
	for i, item := range splitItems(text, named) {
		word, name, _ := strings.Cut(item, "=")
		word = strings.TrimSpace(word)
		choice := Choice{Given: true, Name: strings.Trim(strings.TrimSpace(name), `"`)}
		if !named {
			n.Listed = append(n.Listed, word)
			choice.Position = i + 1
		} else if choice.Name == "-" {
			choice.Name = ""
		}
		if err := n.choose(word, choice); err != nil {
			return nil, err
		}
	}
	if !named {
		for role := ID; role <= Instance; role++ {
			n.Choices[role].Given = true
		}
	}
	if n.Choices[Length].None() || n.Choices[Due].None() {
		return nil, errors.New("--columns must leave a column for p and one for d")
	}
	return n, nil
}

// choose records the choice for the role that a word of --columns names.
func (n *Names) choose(word string, choice Choice) error {
	role := interpret(word).Role
	if word == "order" && n.Choices[ID].Given {
		role = Position
	}
	switch {
	case choice.Position > 0 && (role > Instance || strings.Trim(word, "-_") == ""):
		return nil // the column is passed over
	case role.OutsideModel():
		return fmt.Errorf("--columns has %s, but %s are not supported", message.Quote(word), role.Plural())
	case role == Unknown || role > Instance:
		return fmt.Errorf("--columns has %s; write p=NAME,d=NAME or list every column as in id,p,d,-,level, "+
			"using id, p, d, level, weight, count, start, finish, position and instance", message.Quote(word))
	case n.Choices[role].Given:
		return fmt.Errorf("--columns gives %s twice", role.Flag())
	}
	n.Choices[role] = choice
	return nil
}

// splitItems splits at commas, except those inside a column's name.
func splitItems(text string, named bool) []string {
	var items []string
	for part := range strings.SplitSeq(strings.TrimRight(text, ", "), ",") {
		if named && items != nil && !strings.Contains(part, "=") {
			items[len(items)-1] += "," + part
		} else {
			items = append(items, part)
		}
	}
	return items
}

// Meaning returns what a name says by itself, whatever --columns says.
func (n *Names) Meaning(name string) Meaning {
	if len(name) > 100 || name == "" || '0' <= name[0] && name[0] <= '9' {
		return Meaning{}
	}
	if m, cached := n.cache[name]; cached {
		return m
	}
	if n.cache == nil {
		n.cache = map[string]Meaning{}
	}
	m := interpret(name)
	if len(n.cache) < 10_000 {
		n.cache[name] = m
	}
	return m
}

// Role returns the role of a name, heeding --columns.
func (n *Names) Role(name string) Role {
	if n.Chosen {
		for role := ID; role <= Instance; role++ {
			if n.Choices[role].Matches(name) {
				return role
			}
		}
	}
	return n.Meaning(name).Role
}

// ByNumber reports whether --columns finds the lengths and due dates without a header.
func (n *Names) ByNumber() bool { return n.Choices[Length].Numbered() && n.Choices[Due].Numbered() }

// A Fit says how well some words would do as the names of a job's fields.
type Fit struct {
	Length, Due bool
	Known       int // the number of roles that they name
}

// Complete reports whether the names are enough for a job.
func (f Fit) Complete() bool { return f.Length && f.Due }

// Fit returns how well the words name a job's fields.
func (n *Names) Fit(words []string) Fit {
	var found [Roles]bool
	var f Fit
	for _, word := range words {
		if role := n.Role(word); role != Unknown && !found[role] {
			found[role] = true
			f.Known++
		}
	}
	f.Length = found[Length] || f.Known > 0 && n.Choices[Length].Numbered()
	f.Due = found[Due] || f.Known > 0 && n.Choices[Due].Numbered()
	return f
}

// Missing returns the error for names that lack the lengths or the due dates.
func (n *Names) Missing(seen []string, f Fit) error {
	for _, role := range []Role{Length, Due} {
		if c := n.Choices[role]; c.Name != "" && !c.Numbered() && !slices.ContainsFunc(seen, c.Matches) {
			return n.NoSuchColumn(role, seen)
		}
	}
	what, flag := "lengths and no due dates", "p=NAME,d=NAME"
	if f.Length {
		what, flag = "due dates", "d=NAME"
	} else if f.Due {
		what, flag = "lengths", "p=NAME"
	}
	return fmt.Errorf("no %s were found; the names seen are %s; if one of them is meant, give --columns %s", what, message.QuoteAll(seen), flag)
}

// NoSuchColumn returns the error for a name in --columns that the file does not have.
func (n *Names) NoSuchColumn(role Role, seen []string) error {
	return fmt.Errorf("--columns asks for %s in %s, but the names seen are %s", role.Flag(), message.Quote(n.Choices[role].Name), message.QuoteAll(seen))
}
