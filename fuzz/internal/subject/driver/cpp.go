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
	nameClash = pattern(`ambiguous|redeclared|redefinition|conflicts with`)
	lacksJob  = pattern(`\bJob\W+ (was not declared|has not been declared|does not name)|(type name|identifier) .Job\b`)
	// likelyResult matches the name of a field that the solver fills in, and that we therefore leave zero.
	// Convert.java and convert.go have the same list.
	likelyResult = pattern(`(?i)^(start|finish|end|complet|late|tard|wait|slot|done|schedul|is_?(late|done|schedul))`)
	unlinked     = pattern(`(?i)undefined (reference|symbol)`)
)

// cppOptimization is lowered only by tests.
var cppOptimization = "-O1"

// prepareCpp preprocesses the file, finds the function in the result, appends a main and
// compiles that. The user's macros therefore never touch our code.
func prepareCpp(ctx context.Context, t target) ([]string, error) {
	compiler, err := tool("g++", "clang++", "c++")
	if err != nil {
		return nil, err
	}
	// Only libstdc++ has <bits/stdc++.h>, which contest code includes. Supply our own for other libraries.
	if err := errors.Join(
		os.MkdirAll(t.path("fallback", "bits"), 0o700),
		os.WriteFile(t.path("fallback", "bits", "stdc++.h"), []byte("#include \"../../standard.hpp\"\n"), 0o600),
	); err != nil {
		return nil, err
	}

	// C++17 comes first, as later standards compile more slowly and refuse some old code.
	err = t.compileCppAs(ctx, compiler, "-std=gnu++17")
	if err != nil && ctx.Err() == nil && strings.Contains(err.Error(), "error") {
		newest := "-std=gnu++2b"
		if _, unknown := t.run(ctx, compiler, newest, "-E", "-x", "c++", os.DevNull); unknown != nil {
			newest = "-std=gnu++2a"
		}
		err = clearer(err, t.compileCppAs(ctx, compiler, newest))
	}
	return []string{t.path("driver")}, err
}

// compileCppAs compiles under one C++ standard. Where the file needs them, it adds the declarations that online
// judges supply.
func (t target) compileCppAs(ctx context.Context, compiler, standard string) error {
	command := []string{
		compiler, standard, cppOptimization, "-w", "-fpermissive", "-Wno-narrowing", "-fno-access-control", "-idirafter", t.path("fallback"),
		// The assertions of libstdc++ and libc++ make an index out of range always crash.
		"-D_GLIBCXX_ASSERTIONS", "-D_LIBCPP_HARDENING_MODE=_LIBCPP_HARDENING_MODE_EXTENSIVE",
	}
	granted := []string{"-include", t.path("granted.hpp")}
	err := t.compileCpp(ctx, command, granted...)
	if err != nil && lacksJob().MatchString(err.Error()) {
		err = clearer(err, t.compileCpp(ctx, command, append(granted, "-include", t.path("job.hpp"))...))
	}
	if err != nil && nameClash().MatchString(err.Error()) {
		// The file declares a name that the standard library has too.
		err = clearer(err, t.compileCpp(ctx, command))
	}
	return err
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
		// The name may be missing because of a syntax error, so report that too.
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

// implementations returns the source files that go with some headers, as a.cpp does with a.h.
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

// usersCode returns the part of the preprocessed text that is the user's own, without system headers or our
// driver. It also returns the files that it came from.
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

// cppMain writes the code that serves the overloads. To learn the types of an overload's
// parameters, it declares a probe function with the same parameters in the same scope.
// Every name that it pastes comes from the user's source, and none from a flag.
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
		fmt.Fprintf(&b, "template <> struct hiersched::Fields<%s> { static constexpr const char* results = %q; static constexpr const char* names = %q; template <class T> static auto of(T& x) -> decltype(%s) { return %[4]s; } };\n",
			kind, results, strings.Join(r.fields, " "), tie)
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
