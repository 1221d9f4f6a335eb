package driver

import (
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"
)

// TestGo builds one program that serves all the functions of a file, as linking takes
// most of the time. Its main function picks the function that the environment names.
func TestGo(t *testing.T) {
	functions := map[string][]exchange{
		"onTime":  append(onTime, gives("narrow", wide)),
		"profits": profits,
		"Last": {
			gives("= 1 2 3 0", triad), gives("= 2 5 8 0", two), dryRunGives("= Length Due", two),
			gives("narrow", rows([]int64{-1, 1})), gives("narrow", rows([]int64{1, 1<<53 + 1})),
		},
		"Planner.size":           {gives("= 3", three), gives("raised it returned the error: no jobs", rows()), gives("mismatch …[2]int cannot be made of 3 numbers", triad)},
		"counter.count":          {gives("= 1", list(1, 2)), gives("= 1", list())},
		"columns":                columns,
		"reaches":                append(reaches, gives("narrow", list(1, 1), Number(1<<31))),
		"subset":                 {gives("= 4", list(4), Number(4)), gives("= ", list(4), Number(5))},
		"prints":                 prints,
		"extras(_,n-1,0,latest)": extras,
		"unreadable":             {gives("mismatch …returns a chan int…", two)},
		"dated":                  {gives("mismatch …time.Time cannot be made…", two)},
		"circular":               {gives("mismatch …refers to itself…", two)},
		"lettered":               {gives("= 49  10", list(49, 10)), gives("narrow", list(1, 9999))},
		"unlettered":             {gives("= 49 9999", list(49, 9999))},
		"byteLettered":           {gives("= 7  9", two), gives("narrow", rows([]int64{32, 1}))},
		"fails": {
			fails(1, "raised panic: …index out of range…\n  in fails at …habits.go:88"), fails(3, "raised …more than 16 MiB"),
			fails(0, "= alive"), fails(2, "ended"), fails(4, "ended"),
		},
	}
	text, err := os.ReadFile("testdata/habits.go.txt")
	if err != nil {
		t.Fatal(err)
	}
	file := write(t, "it's `é`/habits.go", string(text))
	files, err := readGoFiles(filepath.Dir(file), filepath.Base(file), nil)
	if err != nil {
		t.Fatal(err)
	}
	checked := checkGo(files)
	chooser := fmt.Sprintf("package solution\nimport \"os\"\nimport hierschedDriver %q\nfunc init() { switch os.Getenv(\"FUNCTION\") {\n", goOwnModule+"/"+goDriverFolder)
	for call := range functions {
		name, _, _ := parseName(call)
		statement, err := checked.serveStatement(name)
		if err != nil {
			t.Fatal(err)
		}
		chooser += fmt.Sprintf("case %q: %s\n", name, statement)
	}
	file = write(t, "it's `é`/habits.go", "package solution; "+string(text), "it's `é`/last.go", chooser+"}}")
	d := build(t, file, "onTime")
	for call, exchanges := range functions {
		t.Run(call, func(t *testing.T) {
			name, pattern, _ := parseName(call)
			command := slices.Concat([]string{"env", "FUNCTION=" + name}, d.Command[:len(d.Command)-1])
			expect(t, filepath.Dir(file), replan(t, d, command, pattern, func([]overload) {}), exchanges...)
		})
	}
}

func TestAGoFunctionIsBuiltWhereItLives(t *testing.T) {
	const (
		module = "module example.com/user\n\ngo 1.16\n"
		length = "func f(a [][]int) int { return len(a) }\n"
	)
	for i, test := range []struct {
		name  string
		files []string
	}{
		{"a package that uses its module, its other files and their init", []string{
			"pkg/a.go", "package pkg\n\nimport \"example.com/user/pkg/internal/size\"\n\nfunc f(a [][]int) int { return size.Of(a) * one }\n",
			"pkg/b.go", "package pkg\n\nimport _ \"embed\"\n\n//go:embed one.txt\nvar text string\nvar one, len, reflect int\n\nfunc init() { one = int(text[0] - '0') }\n",
			"pkg/c_windows.go", "package pkg\n\nvar one int\n",
			"pkg/d_test.go", "package pkg\n\nvar one int\n",
			"pkg/one.txt", "1",
			"pkg/other.cpp", "int main() {}\n",
			"pkg/internal/size/size.go", "package size\n\nfunc Of(a [][]int) int { return len(a) }\n",
			"go.mod", module,
		}},
		{"a folder of separate programs, whose name is no import path", []string{
			"1. A problem/a.go", "package main\n\n" + length + "func main() {}\n",
			"1. A problem/b.go", "package main\n\nfunc f() {}\nfunc init() { panic(1) }\nfunc main() {}\n",
			"go.mod", module,
		}},
		{"a library in such a folder", []string{
			"1. 课程/z.go", "package lib\n\nfunc f(a [][]int) int { return g(a) }\n",
			"1. 课程/a.go", "package lib\n\n" + strings.Replace(length, "f(", "g(", 1),
			"go.mod", module,
		}},
		{"a file with no package clause, beside a broken one", []string{"a.go", length, "b.go", "package solution\n\nvar x int = \"\"\n"}},
		{"a file that the build ignores", []string{"a.go", "//go:build ignore\n\npackage main\n\n" + length, "b.go", "package other\n", "go.mod", module}},
		{"a package with C in it", []string{
			"a.go", "package a\n\n// int same(int);\nimport \"C\"\n\nfunc f(a [][]int) int { return int(C.same(C.int(len(a)))) }\n",
			"same.c", "int same(int n) { return n; }\n",
		}},
		{"a test file", []string{"a_test.go", "package a\n\nfunc f(a [][]int) int { return g(a) }\n", "b.go", "package a\n\n" + strings.Replace(length, "f(", "g(", 1)}},
	} {
		t.Run(test.name, func(t *testing.T) {
			if i > 0 {
				thorough(t)
			}
			if strings.Contains(test.files[1], `import "C"`) {
				needVersion(t, "sh", "-c", `test "$(go env CGO_ENABLED)" = 1`)
			}
			t.Setenv("GOFLAGS", os.Getenv("GOFLAGS")+" -mod=mod")
			file := write(t, test.files...)
			expect(t, t.TempDir(), build(t, file, "f").Command, gives("= 3", three))
		})
	}
}

func TestAGoFileIsNotBuiltWithoutAnInitThatItMayNeed(t *testing.T) {
	file := write(t,
		"a.go", "package a\n\nvar one int\n\nfunc f(a []int) int { return one }\n",
		"b.go", "package a\n\nfunc init() { one = mistyped }\n")
	if err := failsToBuild(t.Context(), t, file, "f"); !matches(err.Error(), "…b.go:3:…undefined: mistyped") {
		t.Error(err)
	}
}
