package driver

import (
	"fmt"
	"slices"
	"strings"
)

// A cppUnit is what preprocessed C++ declares outside functions and templates.
type cppUnit struct {
	functions []cppFunction
	records   []cppRecord
}

// A cppScope is a namespace or a class.
type cppScope struct {
	name  string
	class bool
}

type cppFunction struct {
	scope      []cppScope
	name       string
	static     bool
	parameters []cppParameter
}

type cppParameter struct {
	declaration, name string
	optional          bool
}

// A cppRecord is a class with data members.
type cppRecord struct {
	scope   []cppScope // the last is the class itself
	fields  []string
	typedef bool // the class has no name of its own, only a typedef
}

var (
	cppToken  = pattern(`"(?:\\.|[^"\\\n])*"|\d[\w.']*|'(?:\\.|[^'\\\n])*'|` + identifier + `|::|\.\.\.|&&|\S`)
	cppNotVar = pattern(`^(int|long|short|char|bool|float|double|signed|unsigned|const|void|auto|__int128|final|operator|decltype|alignas|noexcept|static_assert|__attribute__)$`)
	cppSpaces = strings.NewReplacer(" :: ", "::", " < ", "<", " >", ">", " ,", ",", " &", "&", " *", "*", " [ ", "[", " ]", "]")
)

func isCppName(token string) bool {
	return validName().MatchString(token) && !cppNotVar().MatchString(token)
}

func scanCpp(code string) *cppUnit {
	u := &cppUnit{}
	u.scan(cppToken().FindAllString(code, -1), nil)
	return u
}

// closing returns the index of the bracket that closes the one at i, or len(tokens) if none does.
func closing(tokens []string, i int) int {
	for depth := 0; i < len(tokens); i++ {
		switch tokens[i] {
		case "(", "[", "{":
			depth++
		case ")", "]", "}":
			depth--
			if depth == 0 {
				return i
			}
		}
	}
	return i
}

// outer returns the index of the first wanted token that is outside all brackets, angle
// brackets included. It returns len(tokens) if there is none.
func outer(tokens []string, wanted ...string) int {
	angles := 0
	for i := 0; i < len(tokens); i++ {
		switch t := tokens[i]; {
		case slices.Contains(wanted, t) && (angles == 0 || t == ";" || t == "{"):
			return i
		case t == "(" || t == "[" || t == "{":
			i = closing(tokens, i)
		case t == "<" && i > 0 && isCppName(tokens[i-1]):
			angles++
		case t == ">" && angles > 0:
			angles--
		}
	}
	return len(tokens)
}

// scan reads the declarations of one scope. Each ends at a semicolon or with braces.
func (u *cppUnit) scan(tokens []string, scope []cppScope) {
	var fields []string
	for len(tokens) > 0 {
		end := outer(tokens, ";", "{")
		head, body := tokens[:end], []string(nil)
		if end < len(tokens) && tokens[end] == "{" {
			start := end + 1
			end = closing(tokens, end)
			body = tokens[start:end]
		}
		tokens = tokens[min(end+1, len(tokens)):]
		for len(head) > 1 && head[1] == ":" { // an access specifier, such as "public:"
			head = head[2:]
		}
		kind := slices.IndexFunc(head, func(t string) bool { return t == "class" || t == "struct" || t == "namespace" })
		open := outer(head, "(", "=")
		switch {
		case len(head) == 0 || slices.Contains([]string{"template", "using", "friend", "enum", ","}, head[0]) || slices.Contains(head, "operator"):
		case open < len(head) && head[open] == "(":
			u.addFunction(head, open, scope)
		case slices.Equal(head, []string{"typedef", "struct"}) && len(tokens) > 1 && isCppName(tokens[0]):
			var inner cppUnit
			inner.scan(body, append(slices.Clone(scope), cppScope{tokens[0], true}))
			if n := len(inner.records); n > 0 && len(inner.records[n-1].scope) == len(scope)+1 {
				inner.records[n-1].typedef = true
				u.records = append(u.records, inner.records[n-1])
			}
		case body != nil && kind >= 0 && open == len(head):
			inner := slices.Clone(scope)
			for _, name := range head[kind+1 : outer(head, ":")] {
				if isCppName(name) {
					inner = append(inner, cppScope{name, head[kind] != "namespace"})
				}
			}
			if len(inner) > len(scope) || head[kind] == "namespace" {
				u.scan(body, inner)
			}
		case body != nil && head[0] == "extern":
			u.scan(body, scope)
		case head[0] != "typedef" && !slices.Contains(head, "static"):
			for _, p := range cppDeclarators(head) {
				if p.name != "" {
					fields = append(fields, p.name)
				} else if len(fields) > 0 { // it has no type of its own, like the d of "int p, d"
					fields = append(fields, strings.Fields(p.declaration)[0])
				}
			}
		}
	}
	if len(fields) > 0 && len(scope) > 0 && scope[len(scope)-1].class && !slices.ContainsFunc(fields, func(f string) bool { return !isCppName(f) }) {
		u.records = append(u.records, cppRecord{scope: scope, fields: fields})
	}
}

// addFunction notes the function whose parameters open at head[open], if it is one.
func (u *cppUnit) addFunction(head []string, open int, scope []cppScope) {
	if open < 2 || !isCppName(head[open-1]) || slices.Contains([]string{"::", "~", "explicit"}, head[open-2]) || head[0] == "typedef" {
		return
	}
	f := cppFunction{scope: scope, name: head[open-1], static: slices.Contains(head[:open], "static")}
	if inside := head[open+1 : closing(head, open)]; !slices.Equal(inside, []string{"void"}) {
		f.parameters = cppDeclarators(inside)
	}
	if !strings.HasPrefix(f.name, "hiersched_") {
		u.functions = append(u.functions, f)
	}
}

// cppDeclarators reads a list such as "vector<int>& a, int b[], int = 0".
func cppDeclarators(tokens []string) []cppParameter {
	var all []cppParameter
	for len(tokens) > 0 {
		end := outer(tokens, ",")
		own := tokens[:outer(tokens[:end], "=")]
		p := cppParameter{declaration: strings.Join(own, " "), optional: len(own) < end}
		if last := outer(own, "[") - 1; last > 0 && isCppName(own[last]) && own[last-1] != "::" {
			p.name = own[last]
		}
		if len(own) > 0 {
			all = append(all, p)
		}
		tokens = tokens[min(end+1, len(tokens)):]
	}
	return all
}

func (f cppFunction) fullName() string {
	return strings.TrimPrefix(strings.ReplaceAll(qualified(f.scope), "::", ".")+"."+f.name, ".")
}

func (f cppFunction) signature() string {
	var parameters []string
	for _, p := range f.parameters {
		parameters = append(parameters, cppSpaces.Replace(p.declaration))
	}
	return f.fullName() + "(" + strings.Join(parameters, ", ") + ")"
}

// find returns the overloads of a name. The name may leave out its class or namespace, if that is not ambiguous.
func (u *cppUnit) find(name string) ([]cppFunction, error) {
	var names, meant []string
	for _, f := range u.functions {
		if full := f.fullName(); !slices.Contains(names, full) {
			names = append(names, full)
			if strings.HasSuffix(full, "."+name) {
				meant = append(meant, full)
			}
		}
	}
	if !slices.Contains(names, name) && len(meant) == 1 {
		name = meant[0]
	}
	found := slices.DeleteFunc(slices.Clone(u.functions), func(f cppFunction) bool { return f.fullName() != name })
	if len(found) == 0 {
		if len(names) == 0 {
			names = []string{"none"}
		}
		return nil, fmt.Errorf("there is no such function (templates are not looked at); the file has: %s", strings.Join(names, ", "))
	}
	// Combine a prototype with its definition: the first may lack parameter names, and the second lacks the
	// defaults.
	for i, f := range found {
		for _, later := range found[i+1:] {
			if slices.EqualFunc(f.parameters, later.parameters, func(a, b cppParameter) bool { return a.typeText() == b.typeText() }) {
				for k := range f.parameters {
					f.parameters[k].name = later.parameters[k].name
				}
			}
		}
	}
	return found, nil
}

func (p cppParameter) typeText() string {
	return strings.Join(slices.DeleteFunc(strings.Fields(p.declaration), func(t string) bool { return t == p.name }), " ")
}
