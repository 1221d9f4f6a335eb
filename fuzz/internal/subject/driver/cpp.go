package driver

import (
	"context"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
)

var (
	// C++20 compiles more slowly and refuses some old code, so it is used on demand.
	needsCpp20 = pattern(`\b(ranges|views|numbers)::|\bspan\s*<|<=>|\.contains\(|\b(ssize|erase_if|popcount|midpoint)\(|\bconcept\s+\w+\s*=`)
	nameClash  = pattern(`ambiguous|redeclared|redefinition|conflicts with`)
	lacksJob   = pattern(`\bJob\W+ (was not declared|has not been declared|does not name)|(type name|identifier) .Job\b`)
	// likelyResult matches a field that a solver fills in. Convert.java has the same.
	likelyResult = pattern(`(?i)^(start|finish|end|complet|late|tard|wait|slot|done|schedul|is_?(late|done|schedul))`)
	unlinked     = pattern(`(?i)undefined (reference|symbol)`)
)

// prepareCpp preprocesses the file, finds the function in the result, and compiles
// that with a main appended, which the user's macros thus never touch.
func prepareCpp(ctx context.Context, t target) ([]string, error) {
	compiler, err := tool("g++", "clang++", "c++")
	if err != nil {
		return nil, err
	}
	source, err := os.ReadFile(t.file)
	if err != nil {
		return nil, err
	}
	// The library's assertions turn the top of an empty queue, say, into a sure crash.
	command := []string{compiler, "-std=gnu++17", "-O1", "-w", "-fpermissive", "-fno-access-control", "-D_GLIBCXX_ASSERTIONS"}
	if needsCpp20().Match(source) {
		command[1] = "-std=gnu++20"
	}
	err = t.compileCpp(ctx, command, "-include", t.path("granted.hpp"))
	if err != nil && lacksJob().MatchString(err.Error()) && t.compileCpp(ctx, command, "-include", t.path("granted.hpp"), "-include", t.path("job.hpp")) == nil {
		err = nil
	}
	if err != nil && nameClash().MatchString(err.Error()) && t.compileCpp(ctx, command) == nil {
		err = nil // the file has a name of its own that the library has too
	}
	return []string{t.path("driver")}, err
}

func (t target) compileCpp(ctx context.Context, command []string, granted ...string) error {
	text, err := t.run(ctx, slices.Concat(command,
		[]string{"-E", "-Dmain=hiersched_user_main", "-include", t.path("driver.hpp")}, granted, []string{"-x", "c++", t.file})...)
	if err != nil {
		return err
	}
	code, files := usersCode(string(text), t.folder)
	unit := scanCpp(code)
	functions, missing := unit.find(t.name)
	if missing == nil {
		text = append(text, cppMain(functions, unit.records)...)
	}
	if err := os.WriteFile(t.path("driver.ii"), text, 0o600); err != nil {
		return err
	}
	if missing != nil {
		// An error of syntax may be what hides the name.
		_, err := t.run(ctx, slices.Concat(command, []string{"-fsyntax-only", t.path("driver.ii")})...)
		return errors.Join(missing, err)
	}
	command = slices.Concat(command, []string{"-pthread", "-o", t.path("driver"), t.path("driver.ii")})
	_, err = t.run(ctx, command...)
	if others := implementations(files); err != nil && unlinked().MatchString(err.Error()) && len(others) > 0 {
		_, err = t.run(ctx, slices.Concat(command, []string{"-Dmain=hiersched_other_main"}, others)...)
	}
	return err
}

// implementations returns the sources that are named like the files, and not among them.
func implementations(files []string) []string {
	var found []string
	for _, file := range files {
		for _, extension := range []string{".cpp", ".cc", ".cxx", ".c"} {
			other := strings.TrimSuffix(file, filepath.Ext(file)) + extension
			if _, err := os.Stat(other); err == nil && !slices.Contains(files, other) && !slices.Contains(found, other) {
				found = append(found, other)
			}
		}
	}
	return found
}

var lineMarker = pattern(`^# \d+ (".*")([ \d]*)\n`)

// usersCode returns the part of preprocessed text that is neither the system's nor the
// driver's, and the files that it came from.
func usersCode(text, driverFolder string) (code string, files []string) {
	var b strings.Builder
	stack := []bool{true} // whether each open file is the user's
	for line := range strings.Lines(text) {
		if !strings.HasPrefix(line, "#") {
			if stack[len(stack)-1] {
				b.WriteString(line)
			}
			continue
		}
		m := lineMarker().FindStringSubmatch(line)
		if m == nil {
			continue
		}
		file, _ := strconv.Unquote(m[1])
		switch flags := m[2]; {
		case strings.Contains(flags, "1"):
			stack = append(stack, !strings.Contains(flags, "3") && !strings.HasPrefix(file, driverFolder))
		case strings.Contains(flags, "2") && len(stack) > 1:
			stack = stack[:len(stack)-1]
		}
		if stack[len(stack)-1] && filepath.IsAbs(file) && !slices.Contains(files, file) {
			files = append(files, file)
		}
	}
	return b.String(), files
}

// cppMain writes the code that serves the overloads. Each one's parameters are declared
// again where their names mean the same, so that the compiler can tell their types.
// All that it pastes is from the user's source.
func cppMain(functions []cppFunction, records []cppRecord) string {
	var b, table strings.Builder
	b.WriteString("\n# 1 \"hiersched's driver\"\n")
	for _, r := range records {
		tie := "std::forward_as_tuple(x." + strings.Join(r.fields, ", x.") + ")"
		kind, results := "struct "+qualified(r.scope), []byte(strings.Repeat("0", len(r.fields)))
		if r.typedef {
			kind = qualified(r.scope)
		}
		for i, field := range r.fields {
			if likelyResult().MatchString(field) {
				results[i] = '1'
			}
		}
		fmt.Fprintf(&b, "template <> struct hiersched::Fields<%s> { static constexpr const char* results = %q; template <class T> static auto of(T& x) -> decltype(%s) { return %[3]s; } };\n",
			kind, results, tie)
	}
	for i, f := range functions {
		var declarations, names []string
		for _, p := range f.parameters {
			declarations = append(declarations, p.declaration)
			names = append(names, fmt.Sprintf("{%q, %t}", p.name, p.optional))
		}
		owner, probe := qualified(f.scope), fmt.Sprint("hiersched_probe", i)
		declaration := fmt.Sprintf("void %s(%s);", probe, strings.Join(declarations, ", "))
		callee, scope := owner+"::"+f.name, f.scope
		if len(scope) > 0 && scope[len(scope)-1].class {
			declaration = fmt.Sprintf("struct %s_class : %s { static %s };", probe, owner, declaration)
			probe += "_class::" + probe
			if !f.static {
				callee = "std::unique_ptr<" + owner + ">(new " + owner + "())->" + f.name
			}
		}
		if c := slices.IndexFunc(scope, func(s cppScope) bool { return s.class }); c >= 0 {
			scope = scope[:c]
		}
		for _, s := range slices.Backward(scope) {
			declaration = "namespace " + s.name + " { " + declaration + " }"
		}
		b.WriteString(declaration + "\n")
		fmt.Fprintf(&table, "hiersched::overload<decltype(%s::%s)>(%q, {%s}, [](auto&&... a) -> std::decay_t<decltype(%s)> { return %[5]s; }),\n",
			qualified(scope), probe, f.signature(), strings.Join(names, ", "), callee+"(static_cast<decltype(a)>(a)...)")
	}
	fmt.Fprintf(&b, "int main(int, char** arguments) { hiersched::serve(arguments, {\n%s}); }\n", &table)
	return b.String()
}

func qualified(scope []cppScope) string {
	var name string
	for _, s := range scope {
		name += "::" + s.name
	}
	return name
}
