package gotest

import (
	"flag"
	"os"
	"strings"
)

// Uncached keeps go test from caching the result of this test binary. The cache sees
// only what the binary itself reads inside its module, so it would go on passing after
// a program under test, a module which that imports, or a corpus elsewhere has changed.
//
// Go has no call for this. But go test caches a result only if the binary's log of what
// it read starts with a certain header, so Uncached overwrites the header's first byte.
// The log stays in place, and a second m.Run appends to it as usual. Outside a test, or
// where the result would not be cached anyway, there is no log.
func Uncached() {
	logFlag := flag.Lookup("test.testlogfile")
	if logFlag == nil || logFlag.Value.String() == "" {
		return
	}
	log, err := os.OpenFile(logFlag.Value.String(), os.O_WRONLY, 0)
	if err != nil {
		return // m.Run has not started yet. The kit calls Uncached again from the test.
	}
	defer log.Close()
	// The header waits in a buffer of 4 KB, and would later be written over our byte. Every
	// lookup of a variable is logged, so a long name flushes that buffer.
	if info, err := log.Stat(); err == nil && info.Size() == 0 {
		_ = os.Getenv("HIERSCHED_" + strings.Repeat("_", 64<<10))
	}
	_, _ = log.WriteAt([]byte("!"), 0)
}
