package cli

import (
	"errors"
	"os"
	"os/signal"
	"sync/atomic"
	"syscall"
)

// A pipeWriter is standard output. When it is a pipe whose reader has gone, the run is
// interrupted and the rest of the output is discarded.
type pipeWriter struct {
	file      *os.File
	closed    atomic.Bool
	interrupt func()
}

// watchPipes makes a closed pipe on standard output end the run as Ctrl-C does, so that it
// saves its findings and cleans up.
func watchPipes(interrupt func()) *pipeWriter {
	// Without this, a write to a closed pipe would kill the process. Ignoring the signal would
	// do as well, but solvers would inherit that.
	signal.Notify(make(chan os.Signal, 1), syscall.SIGPIPE)
	w := &pipeWriter{file: os.Stdout, interrupt: interrupt}
	go func() {
		if awaitClosedPipe(w.file) {
			w.close()
		}
	}()
	return w
}

func (w *pipeWriter) Write(p []byte) (int, error) {
	n, err := w.file.Write(p)
	if errors.Is(err, syscall.EPIPE) {
		w.close()
		return len(p), nil
	}
	return n, err
}

func (w *pipeWriter) close() {
	w.closed.Store(true)
	w.interrupt()
}
