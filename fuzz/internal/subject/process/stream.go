package process

import (
	"bytes"
	"errors"
	"strings"
	"sync"
)

// An inbox holds the standard output that has not been used yet, up to a limit.
type inbox struct {
	changed chan struct{} // has a value after each write

	mu    sync.Mutex
	data  []byte
	limit int
}

var errFlood = errors.New("too much output")

// Write fails once the limit is passed, which ends the copying.
func (b *inbox) Write(p []byte) (int, error) {
	b.mu.Lock()
	defer b.mu.Unlock()
	b.data = append(b.data, p...)
	select {
	case b.changed <- struct{}{}:
	default:
	}
	if len(b.data) > b.limit {
		return len(p), errFlood
	}
	return len(p), nil
}

// peek returns the unused output. Later writes do not change the returned slice.
func (b *inbox) peek() (data []byte, flooded bool) {
	b.mu.Lock()
	defer b.mu.Unlock()
	return b.data, len(b.data) > b.limit
}

// discard marks the first n bytes as used.
func (b *inbox) discard(n int) {
	b.mu.Lock()
	defer b.mu.Unlock()
	b.data = b.data[n:]
}

// allow raises the limit to at least n bytes.
func (b *inbox) allow(n int) {
	b.mu.Lock()
	defer b.mu.Unlock()
	b.limit = max(b.limit, n)
}

// tailSize is how many bytes of standard error are kept.
const tailSize = 4096

// A tail keeps the end of what is written to it.
type tail struct {
	mu   sync.Mutex
	data []byte
	cut  bool
}

func (t *tail) Write(p []byte) (int, error) {
	t.mu.Lock()
	defer t.mu.Unlock()
	t.data = append(t.data, p...)
	if extra := len(t.data) - tailSize; extra > 0 {
		t.data, t.cut = t.data[:copy(t.data, t.data[extra:])], true
	}
	return len(p), nil
}

// String returns the text kept, from the start of a line where there is one.
func (t *tail) String() string {
	t.mu.Lock()
	defer t.mu.Unlock()
	data := bytes.TrimRight(t.data, " \t\r\n")
	if t.cut {
		data = data[bytes.IndexByte(data, '\n')+1:]
	}
	return strings.ToValidUTF8(string(data), "?")
}
