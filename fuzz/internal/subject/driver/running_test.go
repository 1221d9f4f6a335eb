package driver

import (
	"bufio"
	"context"
	"errors"
	"io"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"time"
)

var toolchains = map[string]string{".py": "python3", ".js": "node", ".mjs": "node", ".java": "javac", ".cpp": "g++"}

// need skips the test unless the file's language is installed. Compilers are left out
// of a short run.
func need(t *testing.T, file string) {
	t.Helper()
	name := toolchains[filepath.Ext(file)]
	if _, err := exec.LookPath(name); err != nil {
		if os.Getenv("HIERSCHED_REQUIRE_TOOLCHAINS") != "" {
			t.Fatal(err)
		}
		t.Skip(err)
	}
	if testing.Short() && (name == "javac" || name == "g++") {
		t.Skip("compiling is slow")
	}
}

// write puts files, given as names and texts, in a new folder, and returns the path of
// the first. The test fails if the folder has any other file at its end.
func write(t *testing.T, files ...string) string {
	t.Helper()
	folder := t.TempDir()
	for pair := range slices.Chunk(files, 2) {
		if err := os.WriteFile(filepath.Join(folder, pair[0]), []byte(pair[1]), 0o600); err != nil {
			t.Fatal(err)
		}
	}
	t.Cleanup(func() {
		if found, _ := os.ReadDir(folder); len(found) != len(files)/2 {
			t.Errorf("beside the user's file there are now %v", found)
		}
	})
	return filepath.Join(folder, files[0])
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
		if _, err := os.Stat(d.folder); !errors.Is(err, os.ErrNotExist) {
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
	kill     func()
}

// start runs a command in the given folder, until the test ends.
func start(t *testing.T, folder string, command []string) *running {
	t.Helper()
	ctx, kill := context.WithTimeout(t.Context(), 2*time.Minute)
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
	return &running{t, in, bufio.NewReader(out), kill}
}

// ask returns the reply as a word for its kind and its text, or "ended".
func (s *running) ask(args ...Argument) string {
	s.t.Helper()
	_, _ = s.requests.Write(AppendRequest(nil, args...)) // reading tells if it has ended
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
	args []Argument
	want string
}

// expect makes the exchanges with one process, and with another once that has ended.
func expect(t *testing.T, folder string, command []string, exchanges ...exchange) {
	t.Helper()
	var s *running
	for _, e := range exchanges {
		if s == nil {
			s = start(t, folder, command)
		}
		var timer *time.Timer
		if e.want == "hangs" {
			timer = time.AfterFunc(100*time.Millisecond, s.kill)
		}
		got := s.ask(e.args...)
		if got == "ended" {
			s = nil
			if timer != nil && !timer.Stop() {
				got = "hangs"
			}
		}
		if !matches(got, e.want) {
			t.Errorf("%q\n got %.600q\nwant %q", AppendRequest(nil, e.args...), got, e.want)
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

func gives(want string, args ...Argument) exchange { return exchange{args, want} }

func rows(r ...[]int64) Argument { return Rows(r) }

func list(n ...int64) Argument { return List(n) }
