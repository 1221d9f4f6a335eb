package driver

import (
	"bufio"
	"context"
	"errors"
	"io"
	"io/fs"
	"maps"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"time"
)

var toolchains = map[string]string{".go": "go", ".py": "python3", ".js": "node", ".mjs": "node", ".java": "javac", ".cpp": "g++"}

// TestMain puts an empty virtual environment on PATH. Its Python starts several times
// faster than one that has a version manager or packages to load.
func TestMain(m *testing.M) {
	if folder, err := os.MkdirTemp("", "python"); err == nil {
		defer os.RemoveAll(folder)
		if exec.Command("python3", "-m", "venv", "--without-pip", folder).Run() == nil {
			os.Setenv("PATH", filepath.Join(folder, "bin")+string(filepath.ListSeparator)+os.Getenv("PATH"))
		}
	}
	if !isThorough {
		cppOptimization = "-O0" // which halves the time to compile
	}
	m.Run()
}

// need skips the test unless the file's language is installed. Compilers are left out
// of a short run.
func need(t *testing.T, file string) {
	t.Helper()
	name := toolchains[filepath.Ext(file)]
	if _, err := exec.LookPath(name); err != nil {
		if isThorough {
			t.Fatal(err)
		}
		t.Skip(err)
	}
	if testing.Short() && isCompiled(file) {
		t.Skip("compiling is slow")
	}
}

func isCompiled(file string) bool {
	return slices.Contains([]string{".java", ".cpp"}, filepath.Ext(file))
}

// isThorough is set by CI and by .ci/toolchains.
var isThorough = os.Getenv("HIERSCHED_REQUIRE_TOOLCHAINS") != ""

// thorough skips, in an ordinary run, a slow test of a rare case.
func thorough(t *testing.T) {
	t.Helper()
	if !isThorough {
		t.Skip("it is slow; set HIERSCHED_REQUIRE_TOOLCHAINS=1 to run it")
	}
}

// write puts files, given as names and texts, in a new folder, and returns the path of
// the first. The test fails if the folder has any other contents at its end.
func write(t *testing.T, files ...string) string {
	t.Helper()
	folder := t.TempDir()
	for pair := range slices.Chunk(files, 2) {
		file := filepath.Join(folder, pair[0])
		if err := errors.Join(os.MkdirAll(filepath.Dir(file), 0o700), os.WriteFile(file, []byte(pair[1]), 0o600)); err != nil {
			t.Fatal(err)
		}
	}
	before := contents(folder)
	t.Cleanup(func() {
		if after := contents(folder); !maps.Equal(before, after) {
			t.Errorf("the user's folder has changed, and now has %v", slices.Sorted(maps.Keys(after)))
		}
	})
	return filepath.Join(folder, files[0])
}

// contents returns the text of each file under a folder, and "" for each folder.
func contents(folder string) map[string]string {
	texts := map[string]string{}
	_ = filepath.WalkDir(folder, func(path string, _ fs.DirEntry, _ error) error {
		text, _ := os.ReadFile(path)
		texts[path] = string(text)
		return nil
	})
	return texts
}

func build(t *testing.T, file, name string) *Driver {
	t.Helper()
	need(t, file)
	d, err := Build(t.Context(), file, name)
	if err != nil {
		t.Fatal(err)
	}
	t.Cleanup(func() {
		if err := d.Close(); err != nil {
			t.Error(err)
		}
		if _, err := os.Stat(d.folder.Path); !errors.Is(err, os.ErrNotExist) {
			t.Errorf("the driver's folder is left: %v", err)
		}
	})
	return d
}

// running is one process of a driver.
type running struct {
	t        *testing.T
	requests io.Writer
	replies  *bufio.Reader
}

// start runs a command in the given folder, until the test ends.
func start(t *testing.T, folder string, command []string) *running {
	t.Helper()
	ctx, kill := context.WithTimeout(t.Context(), time.Minute)
	cmd := exec.CommandContext(ctx, command[0], command[1:]...)
	cmd.Dir = folder
	in, errIn := cmd.StdinPipe()
	out, errOut := cmd.StdoutPipe()
	if err := errors.Join(errIn, errOut, cmd.Start()); err != nil {
		t.Fatal(err)
	}
	t.Cleanup(func() {
		kill()
		_ = cmd.Wait() // it was killed
	})
	return &running{t, in, bufio.NewReader(out)}
}

// ask returns the reply as a word for its kind and its text, or "ended".
func (s *running) ask(request []byte) string {
	s.t.Helper()
	_, _ = s.requests.Write(request) // reading tells if it has ended
	line, err := s.replies.ReadBytes('\n')
	if err != nil {
		return "ended"
	}
	switch r, err := ParseReply(line); {
	case err != nil:
		return err.Error()
	case r.Narrow:
		return "narrow"
	case r.Raised != "":
		return "raised " + r.Raised
	case r.Mismatch != "":
		return "mismatch " + r.Mismatch
	default:
		return "= " + r.Text
	}
}

// An exchange is a request, and its reply with … for any text.
type exchange struct {
	request []byte
	want    string
}

// expect makes the exchanges with one process, and with another once that has ended.
func expect(t *testing.T, folder string, command []string, exchanges ...exchange) {
	t.Helper()
	var s *running
	for _, e := range exchanges {
		if s == nil {
			s = start(t, folder, command)
		}
		got := s.ask(e.request)
		if got == "ended" {
			s = nil
		}
		if !matches(got, e.want) {
			t.Errorf("%q\n got %.600q\nwant %q", e.request, got, e.want)
		}
	}
}

func matches(text, pattern string) bool {
	first, rest, open := strings.Cut(pattern, "…")
	text, ok := strings.CutPrefix(text, first)
	if !ok || !open {
		return ok && text == ""
	}
	for i := range len(text) + 1 {
		if matches(text[i:], rest) {
			return true
		}
	}
	return false
}

func gives(want string, args ...Argument) exchange {
	return exchange{AppendRequest(nil, args...), want}
}

// dryRunGives is like gives, for a request that makes the arguments and no call.
func dryRunGives(want string, args ...Argument) exchange {
	return exchange{AppendRequest([]byte("?"), args...), want}
}

func rows(r ...[]int64) Argument { return Rows(r) }

func list(n ...int64) Argument { return List(n) }
