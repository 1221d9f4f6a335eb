package jobfile

import (
	"errors"
	"fmt"
	"strconv"
	"strings"
)

// A choice is what --columns says about one role.
type choice struct {
	given    bool
	name     string // a column's name, or its number or letter in the file
	position int    // its place in a list of all the columns, from 1
}

// none reports whether the role is to have no column.
func (c choice) none() bool { return c.given && c.name == "" && c.position == 0 }

// numbered reports whether the choice needs no header.
func (c choice) numbered() bool {
	_, err := strconv.Atoi(c.name)
	return c.position > 0 || err == nil
}

type choices [roles]choice

// parseChoices reads "p=Hours,d=4,level=-" or "id,p,d,-,level".
func parseChoices(text string) (all choices, err error) {
	if strings.TrimSpace(text) == "" {
		return all, nil
	}
	named := strings.Contains(text, "=")
	for i, item := range splitChoices(text, named) {
		word, name, _ := strings.Cut(item, "=")
		word, name = strings.TrimSpace(word), strings.Trim(strings.TrimSpace(name), `"`)
		if !named && strings.Trim(word, "-_") == "" {
			continue
		}
		r := interpret(word).role
		if r == roleID && all[roleID].given && word == "order" {
			r = rolePosition
		}
		switch {
		case !named && r > roleInstance:
			continue
		case outsideModel[r] != "":
			return all, fmt.Errorf("--columns has %s, but %s are not supported", quote(word), outsideModel[r])
		case r == unknown || r > roleInstance:
			return all, fmt.Errorf("--columns has %s; write p=NAME,d=NAME or list every column as in id,p,d,-,level, "+
				"using id, p, d, level, weight, count, start, finish, position and instance", quote(word))
		case all[r].given:
			return all, fmt.Errorf("--columns gives %s twice", roleWords[r].flag)
		case !named:
			all[r] = choice{given: true, position: i + 1}
		case name == "-":
			all[r] = choice{given: true}
		default:
			all[r] = choice{given: true, name: name}
		}
	}
	for r := roleID; r <= roleInstance && !named; r++ {
		all[r].given = true
	}
	if all[roleP].none() || all[roleD].none() {
		return all, errors.New("--columns must leave a column for p and one for d")
	}
	return all, nil
}

// splitChoices splits at commas, except those inside a column's name.
func splitChoices(text string, named bool) []string {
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

// sameName compares names without regard to case, spacing and punctuation.
func sameName(a, b string) bool {
	if a == b || len(a) > 200 || len(b) > 200 {
		return a == b
	}
	key := strings.Join(words(a), "")
	return key != "" && key == strings.Join(words(b), "")
}

// matches reports whether a column's name is the one chosen. Its unit may be left out.
func (c choice) matches(name string) bool {
	return c.name != "" && !c.numbered() && len(name) <= 200 &&
		(sameName(c.name, name) || sameName(c.name, bracketed().ReplaceAllString(name, "")))
}
