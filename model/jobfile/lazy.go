package jobfile

import (
	"regexp"
	"strings"
	"sync"
)

// Patterns and tables are made on first use, since most commands read no file and most
// files need few of them.

func pattern(text string) func() *regexp.Regexp {
	return sync.OnceValue(func() *regexp.Regexp { return regexp.MustCompile(text) })
}

func replacer(pairs ...string) func() *strings.Replacer {
	return sync.OnceValue(func() *strings.Replacer { return strings.NewReplacer(pairs...) })
}
