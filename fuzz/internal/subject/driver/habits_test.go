package driver

import (
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"
)

var (
	three = rows([]int64{2, 4}, []int64{3, 3}, []int64{2, 5})
	two   = rows([]int64{7, 9}, []int64{5, 8})
	wide  = rows([]int64{1, 1 << 31})
	triad = rows([]int64{1, 2, 3})

	onTime   = []exchange{gives("= 2", three), gives("= 0", rows()), gives("mismatch …cannot be called with 2 lists…", list(1), list(2)), gives("= 2", three)}
	profits  = []exchange{gives("= 9 8", two), dryRunGives("= deadline profit", two), gives("mismatch …cannot be made of 3 numbers", triad)}
	reaches  = []exchange{gives("= true", list(4, -5), Number(-5)), gives("= false", list(4, 5), Number(2))}
	columns  = []exchange{gives("= 1 3 4294967296", list(3), list(1<<32))}
	lettered = []exchange{gives("= 9 → 10", list(9, 10)), gives("= 136 → 0", list(136, 0)), gives("narrow", list(1, 9999))}
	extras   = []exchange{gives("= 1 0 9", two, Number(9))}
	prints   = []exchange{gives("= Best: 3\ndone", three), gives("= Best: 2\ndone", two)}
)

func fails(how int64, want string) exchange { return gives(want, list(1), Number(how)) }

// failures asks a function to misbehave in each way. Its arguments are how the language
// words an index out of range and a stack overflow.
func failures(outOfRange, overflow string) []exchange {
	return []exchange{
		fails(1, "raised "+outOfRange), fails(2, "raised "+overflow), fails(3, "raised …more than 16 MiB"),
		fails(0, "= alive"), fails(4, "ended"),
	}
}

// fixture copies a file of testdata to a folder in which nothing else may appear. The
// copy's name would break any command or code that it was pasted into.
func fixture(t *testing.T, name string) string {
	t.Helper()
	text, err := os.ReadFile(filepath.Join("testdata", name))
	if err != nil {
		t.Fatal(err)
	}
	return write(t, "-it's \"$(exit 1)\" `%s` \\ é;"+name, string(text))
}

// replan returns a command like d's, for the overloads that choose leaves. It saves
// building again for another function of the file.
func replan(t *testing.T, d *Driver, command []string, pattern string, choose func([]overload)) []string {
	t.Helper()
	overloads, err := target{folder: d.folder.Path}.describe(t.Context(), command)
	if err != nil {
		t.Fatal(err)
	}
	choose(overloads)
	return append(command, write(t, "plans", string(function{overloads, pattern}.plans())))
}

// inOrder are the plans of a function that takes the arguments as they come.
const inOrder = "s1 0 0\ns2 0 0\ns10 0 01\n"

// tryEach tries functions of a file whose driver takes their name as an argument. It
// builds the driver once. It has the driver describe only the functions whose plans are
// under test, since that takes a process more.
func tryEach(t *testing.T, file, first string, functions map[string][]exchange) {
	t.Parallel()
	described := []string{"Planner.size", "profits", "columns", "reaches", "options"}
	file = fixture(t, file)
	d := build(t, file, first)
	plain := write(t, "plans", inOrder)
	for name, exchanges := range functions {
		t.Run(name, func(t *testing.T) {
			command := append(slices.Clone(d.Command[:len(d.Command)-2]), name)
			switch {
			case name == first:
				command = d.Command
			case name == "extras":
				command = append(command, write(t, "plans", "s20 0 0lz1\n"))
			case slices.Contains(described, name):
				command = replan(t, d, command, "", func([]overload) {})
			default:
				command = append(command, plain)
			}
			expect(t, filepath.Dir(file), command, exchanges...)
		})
	}
}

func TestPython(t *testing.T) {
	tryEach(t, "habits.py", "Solution.on_time", map[string][]exchange{
		"Solution.on_time": onTime,
		"Solution.first":   {gives("= 1 9223372036854775807", rows([]int64{1, 1<<63 - 1}))},
		"Planner.size":     {gives("= 3", three), gives("= 2", two)},
		"profits":          profits,
		"joins":            {gives("= 7 -> 5", two)},
		"unknown_field":    {gives("mismatch …no class or dict…'penalty'…", two)},
		"by_due":           {gives("= 5 8 7 9", two)},
		"keyed":            {gives("= 9 8", two)},
		"columns":          columns,
		"reaches":          reaches,
		"prints":           prints,
		"extras":           extras,
		"real":             {gives("= 2 0.5 -inf", two)},
		"circular":         {gives("the driver that calls the function failed: RecursionError…", two)},
		"fails":            failures("IndexError…in fails at …habits.py:…", "RecursionError…"),
	})
}

func TestJavaScript(t *testing.T) {
	tryEach(t, "habits.js", "onTime", map[string][]exchange{
		"onTime":         onTime,
		"Solution.first": {gives("= 1 2147483648", wide), gives("= 1 9007199254740992", rows([]int64{1, 1 << 53})), gives("narrow", rows([]int64{1, 1<<53 + 1}))},
		"unknownField":   {gives("mismatch …reads .penalty of a row…", two)},
		"Solution.last":  {gives("= 5 8", two)},
		"Planner.size":   {gives("= 3", three), gives("= 2", two)},
		"profits":        profits,
		"keyed":          {gives("= 9 8", two)},
		"columns":        columns,
		"reaches":        reaches,
		"prints":         prints,
		"extras":         extras,
		"real":           {gives("= 1000000000000000000000 0.5 0", two)},
		"printsArray":    {gives("= …100,…101…]", list(1), Number(102))},
		"big":            {gives("= 9223372036854775807 1", list(1<<63-1), Number(1)), gives("narrow", list(1), Number(1<<60))},
		"undeclaredBig":  {gives("raised TypeError…JSDoc…", list(1))},
		"options":        {gives("mismatch options({ sizes, goal = 0 }) cannot be called…wrapper…", list(1), Number(1))},
		"circular":       {gives("the driver that calls the function failed: RangeError…", two)},
		"fails":          failures("TypeError…at fails (…habits.js:…", "RangeError…"),
	})
}

func TestJava(t *testing.T) {
	tryEach(t, "habits.java", "Solution.onTime", map[string][]exchange{
		"Solution.onTime": append(onTime, gives("narrow", wide)),
		"first":           {gives("= 1 2147483648", wide)},
		"Planner.size":    {gives("= 3", three), gives("= 2", two)},
		"profits":         profits,
		"lettered":        lettered,
		"byDue":           {gives("= 5 8 0 7 9 0", two), gives("mismatch …", rows([]int64{1}))},
		"columns":         columns,
		"reaches":         reaches,
		"prints":          prints,
		"extras":          extras,
		"fails":           failures("java.lang.ArrayIndexOutOfBounds…Solution.fails(Solution.java:49)", "java.lang.StackOverflowError…"),
	})
}

func TestCpp(t *testing.T) {
	t.Parallel()
	file := fixture(t, "habits.cpp")
	d := build(t, file, "Solution.solve")
	for _, test := range []struct {
		parameter, pattern string
		exchanges          []exchange
	}{
		{"onTime", "", append(onTime, gives("narrow", wide))},
		{"profits", "", profits},
		{"byDue", "", []exchange{gives("= 5 8 7 9", two), gives("= 1 1 1 2147483648", rows([]int64{1, 1 << 31}, []int64{1, 1}))}},
		{"columns", "", columns},
		{"named", "", []exchange{gives("= 17 9 0", rows([]int64{17, 9})), gives("mismatch …", rows([]int64{1})), gives("narrow", rows([]int64{100, 1}))}},
		{"lettered", "", lettered},
		{"prints", "", prints},
		{"flags", "", []exchange{gives("= true false", list(1, 0)), gives("narrow", list(-1))}},
		{"extras", "_lzd", extras},
		{"fails", "", append([]exchange{fails(6, "raised exception: no luck")}, failures("SIG…an index out of range…", "SIGSEGV: stack overflow")...)},
	} {
		t.Run(test.parameter, func(t *testing.T) {
			command := replan(t, d, slices.Clone(d.Command[:len(d.Command)-1]), test.pattern, func(overloads []overload) {
				for i, o := range overloads {
					if !strings.Contains(o.signature, test.parameter) {
						overloads[i].parameters = nil
					}
				}
			})
			expect(t, filepath.Dir(file), command, test.exchanges...)
		})
	}
}
