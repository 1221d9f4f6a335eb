package gotest

import (
	"flag"
	"os"
	"regexp"
	"slices"
	"strings"
	"testing"

	"example.com/hiersched/internal/shellwords"
)

// inheritedFlags are the flags of package testing that can change what a test does. The
// others choose tests or name files to write, and a re-run must not inherit them.
var inheritedFlags = []string{"test.short", "test.v", "test.count", "test.cpu", "test.parallel"}

// userArgs returns a test binary's arguments without the flags of package testing, except
// for those to keep. The rest stay exactly as they were typed, since a flag's value cannot
// always be turned back into text: that of a flag.Func is always empty.
func userArgs(args []string, keep ...string) (kept []string) {
	for len(args) > 0 && isFlag(args[0]) {
		name, _, hasValue := strings.Cut(strings.TrimLeft(args[0], "-"), "=")
		words := 1
		if !hasValue && takesValue(name) {
			words = min(2, len(args))
		}
		if !strings.HasPrefix(name, "test.") || slices.Contains(keep, name) {
			kept = append(kept, args[:words]...)
		}
		args = args[words:]
	}
	return append(kept, args...)
}

func isFlag(arg string) bool { return strings.HasPrefix(arg, "-") && arg != "-" && arg != "--" }

// takesValue reports whether the flag takes the next argument as its value.
func takesValue(name string) bool {
	f := flag.Lookup(name)
	if f == nil {
		return false
	}
	boolean, ok := f.Value.(interface{ IsBoolFlag() bool })
	return !ok || !boolean.IsBoolFlag()
}

// Command returns the shell command that runs a test again, with the test's own flags.
func Command(t testing.TB) string {
	words := []string{"go", "test", "-run", pattern(t)}
	if testing.Short() {
		words = append(words, "-short")
	}
	if own := userArgs(startArgs[1:]); len(own) > 0 {
		words = append(append(words, "-args"), own...)
	}
	command := shellwords.Join(words...)
	for _, name := range []string{"HIERSCHED_CORPUS", "HIERSCHED_CLAIM"} {
		if value := os.Getenv(name); value != "" {
			command = name + "=" + shellwords.Join(value) + " " + command
		}
	}
	return command
}

// pattern returns the value of -run that picks one test.
func pattern(t testing.TB) string {
	parts := strings.Split(t.Name(), "/")
	for i, part := range parts {
		parts[i] = "^" + regexp.QuoteMeta(part) + "$"
	}
	return strings.Join(parts, "/")
}
