package gitrev

import (
	"io/fs"
	"maps"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"testing"
)

// repository makes one whose file sub/solver.py was "old" when it was committed, and is now "new".
func repository(t *testing.T) (root string) {
	t.Helper()
	if _, err := exec.LookPath("git"); err != nil {
		t.Skip("git is not installed")
	}
	root, err := resolved(t.TempDir())
	if err != nil {
		t.Fatal(err)
	}
	write := func(name, text string) {
		path := filepath.Join(root, name)
		if err := os.MkdirAll(filepath.Dir(path), 0o700); err != nil {
			t.Fatal(err)
		}
		if err := os.WriteFile(path, []byte(text), 0o600); err != nil {
			t.Fatal(err)
		}
	}
	write("sub/solver.py", "old")
	write(".gitattributes", "sub export-ignore\n")
	for _, args := range [][]string{{"init"}, {"add", "."}, {"-c", "user.name=test", "-c", "user.email=test@example.com", "-c", "commit.gpgsign=false", "commit", "-m", "old"}} {
		if _, err := git(t.Context(), root, nil, args...); err != nil {
			t.Fatal(err)
		}
	}
	write("sub/solver.py", "new")
	write("sub/built", "")
	write("sub/.venv/pyvenv.cfg", "")
	write("sub/.venv/bin/python", "")
	return root
}

func contents(t *testing.T, root string) map[string]string {
	t.Helper()
	all := map[string]string{}
	err := filepath.WalkDir(root, func(path string, _ fs.DirEntry, err error) error {
		data, _ := os.ReadFile(path) // a folder has none
		all[path] = string(data)
		return err
	})
	if err != nil {
		t.Fatal(err)
	}
	return all
}

func TestACopyHasTheOldFilesAndLeavesTheRepositoryAsItWas(t *testing.T) {
	root := repository(t)
	before := contents(t, root)
	c, err := Export(t.Context(), filepath.Join(root, "sub"), "HEAD")
	if err != nil {
		t.Fatal(err)
	}
	// This is before the copy is removed, as it would be after a kill.
	if !maps.Equal(before, contents(t, root)) {
		t.Error("the work tree or the repository has changed")
	}
	file, err := c.File("solver.py")
	if text, _ := os.ReadFile(file); err != nil || string(text) != "old" || filepath.Dir(file) != c.Dir {
		t.Errorf("%s holds %q: %v", file, text, err)
	}
	if err := c.Remove(); err != nil || exists(file) {
		t.Errorf("the copy is still there: %v", err)
	}
}

func TestACommandNeverRunsTheNewFiles(t *testing.T) {
	sub := filepath.Join(repository(t), "sub")
	c, err := Export(t.Context(), sub, "HEAD")
	if err != nil {
		t.Fatal(err)
	}
	t.Cleanup(func() { _ = c.Remove() })
	for _, test := range []struct {
		words, want []string
		namesFile   bool
	}{
		{[]string{"python3", "solver.py", "--fast"}, []string{"python3", "solver.py", "--fast"}, true},
		{[]string{"python3", filepath.Join(sub, "solver.py")}, []string{"python3", filepath.Join(c.Dir, "solver.py")}, true},
		{[]string{".venv/bin/python", "-m", "solver"}, []string{filepath.Join(sub, ".venv/bin/python"), "-m", "solver"}, false},
		{[]string{"go", "run", "."}, []string{"go", "run", "."}, true},
		{[]string{"sh", "-c", "python3 " + sub + "/solver.py"}, []string{"sh", "-c", "python3 " + c.Dir + "/solver.py"}, true},
		{[]string{"solve", "--in=" + filepath.Dir(sub) + "-other/x"}, []string{"solve", "--in=" + filepath.Dir(sub) + "-other/x"}, false},
		{[]string{"./built", "solver.py"}, nil, false},
	} {
		got, namesFile, err := c.Command(test.words)
		if !slices.Equal(got, test.want) || namesFile != test.namesFile || (err != nil) != (test.want == nil) {
			t.Errorf("%q: got %q, %v, %v", test.words, got, namesFile, err)
		}
	}
	for _, path := range []string{"built", "../../outside.py"} {
		if got, err := c.File(path); err == nil {
			t.Errorf("%s became %s", path, got)
		}
	}
}

func TestASearchPathToTheNewFilesIsRefused(t *testing.T) {
	root := repository(t)
	c, err := Export(t.Context(), root, "HEAD")
	if err != nil {
		t.Fatal(err)
	}
	t.Cleanup(func() { _ = c.Remove() })
	for variable, refused := range map[string]bool{
		"PYTHONPATH=" + root: true,
		"CLASSPATH=lib" + string(filepath.ListSeparator) + filepath.Join(root, "sub"): true,
		"PYTHONPATH=sub": false,
		"PYTHONPATH=" + filepath.Join(root, "sub", ".venv"): false,
		"PYTHONPATH=" + filepath.Dir(root):                  false,
		"PWD=" + root:                                       false,
	} {
		if err := c.CheckSearchPaths([]string{variable}); (err != nil) != refused {
			t.Errorf("%s: got %v", variable, err)
		}
	}
}

func TestABadRevisionIsNamed(t *testing.T) {
	root := repository(t)
	for _, revision := range []string{"no-such-branch", "--help"} {
		if _, err := Export(t.Context(), root, revision); err == nil || !strings.Contains(err.Error(), revision+`" is not a revision`) {
			t.Errorf("got %v", err)
		}
	}
}
