package driver

import (
	"context"
	"fmt"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"time"
)

// tool returns the absolute path of the first of the programs that is installed.
func tool(names ...string) (string, error) {
	for _, name := range names {
		if path, err := exec.LookPath(name); err == nil {
			return filepath.Abs(path)
		}
	}
	return "", fmt.Errorf("it needs %s, which is not on the PATH", strings.Join(names, " or "))
}

// run returns the output of a command, which works in the driver's folder. If it fails,
// the error has the start of its standard error.
func (t target) run(ctx context.Context, command ...string) ([]byte, error) {
	return t.runIn(ctx, t.path("work"), command...)
}

// runIn is run in another working folder. Temporary files still go to the driver's.
func (t target) runIn(ctx context.Context, folder string, command ...string) ([]byte, error) {
	cmd := exec.CommandContext(ctx, command[0], command[1:]...)
	cmd.Dir = folder
	cmd.Env = slices.Concat(cmd.Environ(), t.variables, []string{"TMPDIR=" + t.path("work")})
	var said head
	cmd.Stderr = &said
	cmd.WaitDelay = time.Second
	defer isolate(cmd)()
	out, err := cmd.Output()
	switch {
	case ctx.Err() != nil:
		return nil, context.Cause(ctx)
	case cmd.ProcessState != nil && cmd.ProcessState.Success():
		return out, nil // even if something that it started has kept a pipe open
	case len(said) == 0:
		return nil, err
	}
	return nil, fmt.Errorf("%w\n%s", err, strings.ToValidUTF8(strings.TrimSpace(string(said)), "?"))
}

// clearer returns the error that reports fewer compile errors, or the first if they tie. When we try two ways to
// compile a file, that one is more likely to be the way that its author meant.
func clearer(first, second error) error {
	if second == nil || strings.Count(second.Error(), "error") < strings.Count(first.Error(), "error") {
		return second
	}
	return first
}

// A head keeps the start of what is written to it, where a compiler's first error is.
type head []byte

const headSize = 4096

func (h *head) Write(p []byte) (int, error) {
	*h = append(*h, p[:min(len(p), headSize-len(*h))]...)
	return len(p), nil
}

// interpreter asks a program for its own path. The one on the PATH may be a version
// manager's script, which is slow and chooses by the working folder.
func interpreter(ctx context.Context, names []string, question ...string) (string, error) {
	path, err := tool(names...)
	if err != nil {
		return "", err
	}
	out, err := exec.CommandContext(ctx, path, question...).Output()
	if own := strings.TrimSpace(string(out)); err == nil && filepath.IsAbs(own) {
		return own, nil
	}
	return path, nil // if it is broken, loading the file will report that
}

func findPython(ctx context.Context) (string, error) {
	return interpreter(ctx, []string{"python3", "python"}, "-I", "-c", "import sys; print(sys.executable)")
}

func preparePython(ctx context.Context, t target) ([]string, error) {
	python, err := findPython(ctx)
	return []string{python, "-B", t.path("hiersched_driver.py"), t.file, t.name}, err
}

func prepareJavaScript(ctx context.Context, t target) ([]string, error) {
	node, err := interpreter(ctx, []string{"node", "nodejs"}, "-p", "process.execPath")
	return []string{node, "--stack-size=6000", "--experimental-vm-modules", "--no-warnings", t.path("driver.cjs"), t.file, t.name}, err
}
