package gotest

import (
	"flag"
	"os"
	"strings"
)

// Uncached keeps go test from caching the result of this test binary. The cache tracks only the files that the
// binary itself reads inside its module. So a cached test would keep passing after a change to a program under
// test, to a module that the program imports, or to a corpus elsewhere.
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
	// The header may still be in the log's 4 KB buffer, and would later overwrite our byte. Every lookup of an
	// environment variable is logged, so looking up a very long name flushes that buffer.
	if info, err := log.Stat(); err == nil && info.Size() == 0 {
		_ = os.Getenv("HIERSCHED_" + strings.Repeat("_", 64<<10))
	}
	_, _ = log.WriteAt([]byte("!"), 0)
}
