// Package driver turns a function in Go, Python, JavaScript, Java or C++ into a program
// that keeps running, and answers each request line with one reply line.
//
// The driver for each language is under source. It reads requests from descriptor 3 and
// writes replies to descriptor 4, which leaves the standard streams to the function.
// [AppendRequest] and [ParseReply] describe the lines.
//
// Build first runs the driver once, to have it describe the function's overloads. It then
// plans, for each shape of request, which parameter gets which argument. From then on the
// driver is given the file of plans as its last argument.
//
// An id may be declared as a character. That allows 6,399 jobs for a Go rune or a Java char, 136 for a C++ char
// and 31 for a Go byte. A struct or class for a row takes the numbers in the order of its fields. Trailing fields
// that are named like results, such as start, stay zero. In Java and C++ its definition must be in the file or
// imported, unless it is the Job class that online judges supply.
package driver

import (
	"bytes"
	"context"
	"embed"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"sync"
	"time"

	"example.com/hiersched/internal/tempdir"
)

// sources holds the drivers' files. The Go files are listed one by one, to leave out their test.
//
//go:embed source/*/*.py source/*/*.cjs source/*/*.java source/*/*.hpp
//go:embed source/golang/convert.go source/golang/flatten.go source/golang/letters.go
//go:embed source/golang/overload.go source/golang/serve.go
var sources embed.FS

// A Driver is a built program that calls one function.
type Driver struct {
	// Command runs the driver. It works from any folder, and several copies may run at once.
	Command []string

	folder   *tempdir.Dir
	function function
	dryRuns  dryRunner
}

// A target is the function to call, and the folder in which to build its driver.
type target struct {
	file, name string
	pattern    string // see parseName
	folder     string
	variables  []string // added to the environment of the tools that build it
}

// A language has its driver's files in a folder under source, and a function that
// returns the command that runs them.
type language struct {
	source  string
	prepare func(context.Context, target) ([]string, error)
}

func languageOf(file string) (language, error) {
	switch strings.ToLower(filepath.Ext(file)) {
	case ".go":
		return language{"golang", prepareGo}, nil
	case ".py":
		return language{"python", preparePython}, nil
	case ".js", ".mjs", ".cjs":
		return language{"javascript", prepareJavaScript}, nil
	case ".java":
		return language{"java", prepareJava}, nil
	case ".cpp", ".cc", ".cxx", ".c", ".h", ".hpp":
		return language{"cpp", prepareCpp}, nil
	}
	return language{}, fmt.Errorf("--call cannot load %s, as it takes only Go, Python, JavaScript, Java and C++ files; %s", file, wrapperHint)
}

// wrapperHint ends the error for a language, or a way of passing arguments, that we do not support.
const wrapperHint = `a wrapper of a few lines can call it: see "Wrappers" in docs/reference/solvers.md`

const identifier = `[\pL_$][\pL\pN_$]*`

var validName = pattern(`^` + identifier + `(\.` + identifier + `)*$`)

// redirect is a shell script that moves the requests and replies to descriptors 3 and 4.
// It also turns core files off, and raises the stack to the most that macOS allows.
const redirect = `ulimit -c 0; ulimit -s 65500 2>/dev/null; exec "$@" 3<&0 4>&1 </dev/null >&2`

// Build prepares a program that calls name, "f" or "Class.method", in file. The
// name may end with a list of arguments, as docs/reference/solvers.md says. The extension
// gives the language. Build compiles and loads the file, and so runs whatever is at
// its top level. After an error nothing is left to remove.
func Build(ctx context.Context, file, name string) (*Driver, error) {
	lang, err := languageOf(file)
	if err != nil {
		return nil, err
	}
	var t target
	if t.name, t.pattern, err = parseName(name); err != nil {
		return nil, err
	}
	if t.file, err = filepath.Abs(file); err != nil {
		return nil, err
	}
	if _, err := os.ReadFile(t.file); err != nil {
		return nil, err
	}
	d := &Driver{}
	if d.folder, err = tempdir.New("driver"); err != nil {
		return nil, err
	}
	t.folder = d.folder.Path
	if err := d.build(ctx, t, lang); err != nil {
		return nil, errors.Join(fmt.Errorf("cannot call %s in %s: %w", name, file, err), d.Close())
	}
	return d, nil
}

// Close removes all that Build made.
func (d *Driver) Close() error {
	d.dryRuns.mu.Lock()
	defer d.dryRuns.mu.Unlock()
	d.dryRuns.stop()
	return d.folder.Remove()
}

func (d *Driver) build(ctx context.Context, t target, lang language) error {
	shell, err := tool("sh")
	if err != nil {
		return err
	}
	files, err := fs.Sub(sources, "source/"+lang.source)
	if err != nil {
		return err
	}
	if err := errors.Join(os.CopyFS(t.folder, files), os.Mkdir(t.path("work"), 0o700)); err != nil {
		return err
	}
	command, err := lang.prepare(ctx, t)
	if err != nil {
		return err
	}
	command = slices.Concat([]string{shell, "-c", redirect, "hiersched-driver"}, command)
	overloads, err := t.describe(ctx, command)
	if err != nil {
		return err
	}
	d.function = function{overloads, t.pattern}
	d.Command = slices.Concat(command, []string{t.path("plans")})
	return os.WriteFile(t.path("plans"), d.function.plans(), 0o600)
}

// loadLimit is the timeout for loading a file. Its top-level code may never end, as with an interactive menu.
const loadLimit = 30 * time.Second

var errStillLoading = fmt.Errorf("the file was still loading after %v", loadLimit)

// describe loads the file and returns the overloads that the driver finds.
func (t target) describe(ctx context.Context, command []string) ([]overload, error) {
	ctx, cancel := context.WithTimeoutCause(ctx, loadLimit, errStillLoading)
	defer cancel()
	out, err := t.run(ctx, command...)
	if err != nil {
		return nil, err
	}
	var overloads []overload
	for line := range bytes.Lines(out) {
		reply, err := ParseReply(line)
		if err != nil {
			return nil, err
		}
		if reply.Raised != "" {
			return nil, errors.New(reply.Raised)
		}
		overloads = append(overloads, parseOverload(reply.Text))
	}
	if len(overloads) == 0 {
		return nil, errors.New("the file exited while it was loading")
	}
	return overloads, nil
}

func (t target) path(names ...string) string {
	return filepath.Join(t.folder, filepath.Join(names...))
}

// pattern compiles a regular expression on first use, since most commands call no function.
func pattern(text string) func() *regexp.Regexp {
	return sync.OnceValue(func() *regexp.Regexp { return regexp.MustCompile(text) })
}
