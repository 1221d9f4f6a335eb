package driver

import (
	"context"
	"errors"
	"os"
	"path/filepath"
	"reflect"
	"testing"
	"time"
)

// failsToBuild returns the error, and checks that no file is left.
func failsToBuild(ctx context.Context, t *testing.T, file, name string) error {
	t.Helper()
	temp := t.TempDir()
	t.Setenv("TMPDIR", temp)
	_, err := Build(ctx, file, name)
	if err == nil {
		t.Fatal("it was built")
	}
	if left, _ := os.ReadDir(temp); len(left) > 0 {
		t.Errorf("%v is left", left)
	}
	return err
}

func TestErrorsNameTheirCause(t *testing.T) {
	for _, test := range []struct{ file, text, name, want string }{
		{"syntax.py", "\ndef f(:\n", "f", `…syntax.py", line 2…SyntaxError…`},
		{"import.py", "import absent\ndef f(a): pass\n", "f", "…No module named 'absent'…"},
		{"name.py", "class S:\n def g(self): pass\n", "heappush", "…no such function; the file has: S.g"},
		{"exit.py", "import os\nos._exit(0)\n", "f", "…exited while it was loading"},
		{"syntax.js", "\nfunction f( {\n", "f", "…SyntaxError…"},
		{"name.js", "function g() {}\n", "parseInt", "…no such function; the file has: g"},
		{"Bad.java", "class S {\n int f() { return x; } }\n", "f", "…Bad.java:2: error: cannot find symbol…"},
		{"syntax.go", "package a\nfunc f( {\n", "f", "…syntax.go:2:…"},
		{"type.go", "package a\nfunc f() int { return x }\n", "f", "…type.go:2:…undefined: x"},
		{"name.go", "package a\ntype T int\nfunc (T) m() {}\nfunc g() {}\n", "f", "…no such function; the package has: T.m, g"},
		{"bad.cpp", "\n#error no luck\n", "f", "…bad.cpp:2:…error: …no luck…"},
	} {
		t.Run(test.file, func(t *testing.T) {
			need(t, test.file)
			if test.file == "Bad.java" {
				thorough(t)
			}
			if err := failsToBuild(t.Context(), t, write(t, test.file, test.text), test.name); !matches(err.Error(), test.want) {
				t.Errorf("got %q, want %q", err, test.want)
			}
		})
	}
}

func TestAMissingToolchainIsNamed(t *testing.T) {
	shell, err := tool("sh")
	if err != nil {
		t.Skip(err)
	}
	path := t.TempDir()
	if err := os.Symlink(shell, filepath.Join(path, "sh")); err != nil {
		t.Fatal(err)
	}
	t.Setenv("PATH", path)
	for extension, name := range toolchains {
		if err := failsToBuild(t.Context(), t, write(t, "a"+extension, ""), "f"); !matches(err.Error(), "…needs "+name+"…not on the PATH") {
			t.Error(err)
		}
	}
}

func TestBadFilesAndNamesAreRefused(t *testing.T) {
	file := write(t, "a.py", "def f(a): pass\n")
	for _, name := range []string{"", "f g", "f.", "1", "f;g", "f()", "f(_", "f(_);g(_)", "f(print(1))", "$(true)", "f\n"} {
		if err := failsToBuild(t.Context(), t, file, name); !matches(err.Error(), "…as …solve…") {
			t.Errorf("%q: %v", name, err)
		}
	}
	if err := failsToBuild(t.Context(), t, "a.rb", "f"); !matches(err.Error(), "--call cannot load a.rb…wrapper…docs/reference/solvers.md") {
		t.Error(err)
	}
	if err := failsToBuild(t.Context(), t, "absent.py", "f"); !errors.Is(err, os.ErrNotExist) {
		t.Error(err)
	}
}

func TestLoadingEndsWithItsContext(t *testing.T) {
	need(t, "a.py")
	ctx, cancel := context.WithTimeout(t.Context(), 200*time.Millisecond)
	defer cancel()
	file := write(t, "a.py", "import time\nwhile True: time.sleep(1)\n")
	if err := failsToBuild(ctx, t, file, "f"); !errors.Is(err, context.DeadlineExceeded) {
		t.Error(err)
	}
}

func TestRowsThatTheFileDoesNotShowAreSupplied(t *testing.T) {
	for _, files := range [][]string{
		{"a.py", "def f(a): return a[0].profit, a[0].deadline\n"},
		{"a.js", "function f(a) { return [a[0].profit, a[0].dead]; }\n"},
		{"keys.py", "def f(a): return a[0]['due_date'], a[0]['duration']\n"},
		{"length.py", "def f(a): return a[0]['due'], a[0]['length']\n"},
		{"wraps_dicts.py", "def g(a): return a[0]['due'], a[0]['p']\ndef f(rows): return g([dict(p=p, due=d) for _, p, d in rows])\n"},
		{"wraps_class.py", "class Job:\n def __init__(self, p, due): self.p, self.due = p, due\n" +
			"def g(a): return a[0].due, a[0].p\ndef f(rows): return g([Job(p, d) for _, p, d in rows])\n"},
		{"page.js", "document.title = 'a';\nfunction f(a) { return [a[0].deadline, a[0].duration]; }\n"},
		{"A.java", "class A { int[] f(Job[] a) { return new int[] {a[0].profit, a[0].deadline}; } }\n"},
		{"a.cpp", "vector<int> f(Job a[], int n) { return {a[0].profit, a[0].dead}; }\n"},
	} {
		t.Run(files[0], func(t *testing.T) {
			if isCompiled(files[0]) {
				thorough(t)
			}
			file := write(t, files...)
			expect(t, filepath.Dir(file), build(t, file, "f").Command, gives("= 3 2", triad))
		})
	}
}

func TestImportsAreFound(t *testing.T) {
	const count = "export default (a) => a.length;\n"
	for name, files := range map[string][]string{
		"a Python module beside it": {"a.py", "from b import g\ndef f(a): return g(a)\n", "b.py", "def g(a): return len(a)\n"},
		"its own Python package": {
			"p/q/p.py", "from ..b import g\nfrom p.b import h\ndef f(a): return g(h(a))\n",
			"p/__init__.py", "", "p/b.py", "g, h = len, list\n",
		},
		"modules of both kinds, from CommonJS": {
			"a.js", "const copy = require('./c');\nmodule.exports = { f: async (a) => (await import('./b.mjs')).default(copy(a)) };\n",
			"b.mjs", count, "c.js", "module.exports = (a) => [...a];\n",
		},
		"JSON, and a package that is only an ES module": {
			"a.mjs", "/* a */ import g from 'b'; import c from './c.json' with {type: 'json'}; export const f = (a) => g(a) * c.one;\n",
			"node_modules/b/package.json", `{"exports": {"import": "./b.mjs"}}`, "node_modules/b/b.mjs", count, "c.json", `{"one": 1}`,
		},
	} {
		t.Run(name, func(t *testing.T) {
			file := write(t, files...)
			expect(t, filepath.Dir(file), build(t, file, "f").Command, gives("= 3", three))
		})
	}
}

func TestADryRunGivesNamesAndMakesNoCall(t *testing.T) {
	d := build(t, write(t, "a.py", "def f(tasks, slots): tasks[0].due, tasks[0].duration, os._exit(1)\nimport os\n"), "f")
	got, err := d.DryRun(t.Context(), AppendRequest(nil, triad, Number(3)))
	want := DryRun{Parameters: []string{"tasks"}, Fields: []string{"id", "duration", "due"}}
	if err != nil || !reflect.DeepEqual(got, want) {
		t.Errorf("got %+v, %v; want %+v", got, err, want)
	}
}

func TestAFileThatLoadsOnlyOnceIsNoFaultOfTheFunction(t *testing.T) {
	for name, text := range map[string]string{"a.py": "def f(a): pass\n", "a.js": "function f(a) {}\n"} {
		file := filepath.Join(t.TempDir(), name)
		if err := os.WriteFile(file, []byte(text), 0o600); err != nil {
			t.Fatal(err)
		}
		d := build(t, file, "f")
		if err := os.Remove(file); err != nil {
			t.Fatal(err)
		}
		if _, err := d.DryRun(t.Context(), AppendRequest(nil, two)); !errors.Is(err, ErrDriver) {
			t.Errorf("%s: got %v", name, err)
		}
	}
}
