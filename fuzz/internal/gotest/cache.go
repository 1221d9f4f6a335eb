package gotest

import (
	"flag"
	"os"
)

// Uncached keeps go test from caching the result of this test binary. The cache sees
// only what the binary itself reads inside its module, so it would go on passing after
// a program under test, a module which that imports, or a corpus elsewhere has changed.
//
// go test caches nothing unless the binary leaves it a whole log of what it read.
// Outside a test, or where the result would not be cached anyway, there is no log.
func Uncached() {
	log := flag.Lookup("test.testlogfile")
	if log == nil || log.Value.String() == "" || os.Remove(log.Value.String()) == nil {
		return
	}
	// Windows does not remove an open file. A log that does not end in a newline is not whole.
	if file, err := os.OpenFile(log.Value.String(), os.O_WRONLY, 0); err == nil {
		const pastItsEnd = 64 << 20
		_, _ = file.WriteAt([]byte{0}, pastItsEnd)
		_ = file.Close()
	}
}
