package driver

import (
	"context"
	"errors"
	"os"
	"path/filepath"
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
		{"bad.cpp", "\n#error no luck\n", "f", "…bad.cpp:2:…error: …no luck…"},
	} {
		t.Run(test.file, func(t *testing.T) {
			need(t, test.file)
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
	if err := failsToBuild(t.Context(), t, "a.rb", "f"); !matches(err.Error(), "cannot tell the language of a.rb…") {
		t.Error(err)
	}
	if err := failsToBuild(t.Context(), t, "absent.py", "f"); !errors.Is(err, os.ErrNotExist) {
		t.Error(err)
	}
}

func TestLoadingEndsWithItsContext(t *testing.T) {
	need(t, "a.py")
	ctx, cancel := context.WithTimeout(t.Context(), 500*time.Millisecond)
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
		{"page.js", "document.title = 'a';\nfunction f(a) { return [a[0].deadline, a[0].duration]; }\n"},
		{"A.java", "class A { int[] f(Job[] a) { return new int[] {a[0].profit, a[0].deadline}; } }\n"},
		{"a.cpp", "vector<int> f(Job a[], int n) { return {a[0].profit, a[0].dead}; }\n"},
	} {
		t.Run(files[0], func(t *testing.T) {
			file := write(t, files...)
			expect(t, filepath.Dir(file), build(t, file, "f").Command, gives("= 3 2", triad))
		})
	}
}

func TestTheFilesBesideItAreFound(t *testing.T) {
	for _, files := range [][]string{
		{"a.py", "from b import g\ndef f(a): return g(a)\n", "b.py", "def g(a): return len(a)\n"},
		{"a.js", "const g = require('./b');\nmodule.exports = { f: (a) => g(a) };\n", "b.js", "module.exports = (a) => a.length;\n"},
		{"a.mjs", "import g from './b.mjs';\nconst f = (a) => g(a);\n", "b.mjs", "export default (a) => a.length;\n"},
	} {
		t.Run(files[0], func(t *testing.T) {
			file := write(t, files...)
			expect(t, filepath.Dir(file), build(t, file, "f").Command, gives("= 3", three))
		})
	}
}
