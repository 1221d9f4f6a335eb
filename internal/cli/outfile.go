package cli

import (
	"bytes"
	"cmp"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"slices"

	"example.com/hiersched/internal/atomicfile"
)

// checkOutputs checks, before the work starts, that the files at paths can be written, that they differ from each
// other, and that none of them is an input. It ignores empty paths. An input of "-" is standard input.
func checkOutputs(inputs []string, paths ...string) error {
	var taken []string
	for _, path := range paths {
		if path == "" || path == "-" {
			continue
		}
		info, err := os.Stat(path)
		switch {
		case err != nil && !errors.Is(err, fs.ErrNotExist):
			return cannotWrite(path, err)
		case os.IsPathSeparator(path[len(path)-1]) || err == nil && info.IsDir():
			return fmt.Errorf("cannot write %s: it is a folder", path)
		case err == nil && !info.Mode().IsRegular():
			continue // a device or a pipe
		case err == nil && slices.ContainsFunc(inputs, func(input string) bool { return isInput(info, input) }):
			return fmt.Errorf("cannot write %s: it is the input", path)
		case streamAt(path) != nil:
			continue
		}
		target := resolve(path)
		if slices.Contains(taken, target) {
			return fmt.Errorf("cannot write %s: it is named for two outputs", path)
		}
		taken = append(taken, target)
		if err := checkWritable(target); err != nil {
			return cannotWrite(path, err)
		}
	}
	return nil
}

func isInput(file fs.FileInfo, input string) bool {
	info, err := os.Stat(input)
	if input == "-" {
		info, err = os.Stdin.Stat()
	}
	return err == nil && os.SameFile(file, info)
}

// checkWritable checks that an atomic write to path would succeed. A read-only file is an error, even though a
// rename could replace it.
func checkWritable(path string) error {
	if f, err := os.OpenFile(path, os.O_WRONLY, 0); err == nil {
		f.Close()
	} else if !errors.Is(err, fs.ErrNotExist) {
		return err
	}
	f, err := os.CreateTemp(filepath.Dir(path), ".tmp-")
	if err != nil {
		return err
	}
	return cmp.Or(f.Close(), os.Remove(f.Name()))
}

// resolve follows symbolic links, so that a write replaces the file and not the link.
func resolve(path string) string {
	if abs, err := filepath.Abs(path); err == nil {
		path = abs
	}
	if target, err := filepath.EvalSymlinks(path); err == nil {
		return target
	} else if dir, err := filepath.EvalSymlinks(filepath.Dir(path)); err == nil {
		return filepath.Join(dir, filepath.Base(path))
	}
	return path
}

// streamAt returns standard output or standard error if path names it, and else nil.
func streamAt(path string) *os.File {
	if path == "-" || path == "/dev/stdout" {
		return os.Stdout
	}
	if info, err := os.Stat(path); err == nil {
		for _, stream := range []*os.File{os.Stdout, os.Stderr} {
			if other, err := stream.Stat(); err == nil && os.SameFile(info, other) {
				return stream
			}
		}
	}
	return nil
}

// takesStdout reports whether one of the paths is standard output. That file is then printed in place of the usual
// text.
func takesStdout(paths ...string) bool {
	return slices.ContainsFunc(paths, func(path string) bool { return streamAt(path) == os.Stdout })
}

// writeFile writes the output of render to path, atomically if that is a regular file. It does nothing if path is
// empty.
func (a *app) writeFile(path string, render func(io.Writer) error) error {
	if path == "" {
		return nil
	}
	switch streamAt(path) {
	case os.Stdout:
		return render(a.out)
	case os.Stderr:
		return render(os.Stderr)
	}
	var content bytes.Buffer
	if err := render(&content); err != nil {
		return fmt.Errorf("cannot write %s: %w", path, err)
	}
	if info, err := os.Stat(path); err != nil || info.Mode().IsRegular() {
		return atomicfile.Write(resolve(path), content.Bytes())
	}
	device, err := os.OpenFile(path, os.O_WRONLY, 0)
	if err == nil {
		_, err = content.WriteTo(device)
		err = cmp.Or(err, device.Close())
	}
	if err != nil {
		return cannotWrite(path, err)
	}
	return nil
}

// cannotWrite returns an error that names the path the user gave, and not a temporary or resolved one.
func cannotWrite(path string, err error) error {
	if cause, ok := errors.AsType[*fs.PathError](err); ok {
		err = cause.Err
	}
	return fmt.Errorf("cannot write %s: %w", path, err)
}
