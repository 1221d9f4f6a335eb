// Package driver turns a function in Python, JavaScript, Java or C++ into a program
// that stays up, and answers each request line with one reply line.
//
// The driver for each language is under source. It reads descriptor 3 and writes
// descriptor 4, so that the standard streams are the function's own. Run once by
// Build, it describes the function's overloads. From that Build plans which
// parameter gets which argument, for each shape of request, and the driver is
// thereafter given the file of plans as its last argument.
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
)

//go:embed source/*/*.py source/*/*.cjs source/*/*.java source/*/*.hpp
var sources embed.FS

// A Driver is a built program that calls one function.
type Driver struct {
	// Command runs it, from any working folder and any number of times at once.
	Command []string

	folder string
}

// A target is the function to call, and the folder in which to build its driver.
type target struct {
	file, name string
	pattern    string // see parseName
	folder     string
}

// A language has its driver's files in a folder under source, and a function that
// returns the command that runs them.
type language struct {
	source  string
	prepare func(context.Context, target) ([]string, error)
}

func languageOf(file string) (language, error) {
	switch strings.ToLower(filepath.Ext(file)) {
	case ".py":
		return language{"python", preparePython}, nil
	case ".js", ".mjs", ".cjs":
		return language{"javascript", prepareJavaScript}, nil
	case ".java":
		return language{"java", prepareJava}, nil
	case ".cpp", ".cc", ".cxx", ".c", ".h", ".hpp":
		return language{"cpp", prepareCpp}, nil
	}
	return language{}, fmt.Errorf("cannot tell the language of %s: the name must end in .py, .js, .mjs, .cjs, .java, .cpp, .cc, .cxx, .c, .h or .hpp", file)
}

const identifier = `[\pL_$][\pL\pN_$]*`

var validName = pattern(`^` + identifier + `(\.` + identifier + `)*$`)

// redirect moves the requests and replies out of the function's reach, forbids core
// files, and allows as much stack as every system does.
const redirect = `ulimit -c 0; ulimit -s 65500 2>/dev/null; exec "$@" 3<&0 4>&1 </dev/null >&2`

// Build prepares a program that calls name, "f" or "Class.method", in file. The
// name may end with a list of arguments, as docs/functions.md says. The extension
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
	temp, err := filepath.Abs(os.TempDir())
	if err != nil {
		return nil, err
	}
	if t.folder, err = os.MkdirTemp(temp, "hiersched-driver-"); err != nil {
		return nil, err
	}
	d := &Driver{folder: t.folder}
	if d.Command, err = t.build(ctx, lang); err != nil {
		return nil, errors.Join(fmt.Errorf("cannot call %s in %s: %w", name, file, err), d.Close())
	}
	return d, nil
}

// Close removes all that Build made.
func (d *Driver) Close() error {
	return os.RemoveAll(d.folder)
}

func (t target) build(ctx context.Context, lang language) ([]string, error) {
	shell, err := tool("sh")
	if err != nil {
		return nil, err
	}
	files, err := fs.Sub(sources, "source/"+lang.source)
	if err != nil {
		return nil, err
	}
	if err := errors.Join(os.CopyFS(t.folder, files), os.Mkdir(t.path("work"), 0o700)); err != nil {
		return nil, err
	}
	command, err := lang.prepare(ctx, t)
	if err != nil {
		return nil, err
	}
	command = slices.Concat([]string{shell, "-c", redirect, "hiersched-driver"}, command)
	overloads, err := t.describe(ctx, command)
	if err != nil {
		return nil, err
	}
	plans := t.path("plans")
	return append(command, plans), os.WriteFile(plans, writePlans(overloads, t.pattern), 0o600)
}

// loadLimit ends a top level that never does, such as a menu that asks forever.
const loadLimit = 30 * time.Second

// describe loads the file and returns the overloads that the driver finds.
func (t target) describe(ctx context.Context, command []string) ([]overload, error) {
	ctx, cancel := context.WithTimeoutCause(ctx, loadLimit, fmt.Errorf("the file was still loading after %v", loadLimit))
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
