package gofuzz

import (
	"os"
	"path/filepath"
	"strconv"
	"time"

	"example.com/hiersched/corpus"
)

// InputTime is how long one input waits for a case, and how long it goes on starting new
// ones. Go kills a worker that spends ten seconds on an input.
const InputTime = 2 * time.Second

// A Runner lets a worker's case take longer than Go allows an input to. A slow case goes
// on in the background, and the next inputs wait for it before they start their own.
type Runner struct {
	pending chan error // gets the result of the case in the background; nil if there is none
}

// Run calls test, which tests the case of e, and returns its error. If that takes too long,
// Run returns nil, and a later call returns the error. A call that finds an earlier case
// still running after its wait leaves its own case out.
//
// A slow case is also left for the coordinator, in case fuzzing ends before it does.
func (r *Runner) Run(e corpus.Entry, test func() error) error {
	name := strconv.Itoa(os.Getpid()) + unfinishedExtension
	if r.pending != nil {
		finished, err := r.wait()
		if !finished {
			return nil
		}
		_ = os.Remove(filepath.Join(os.Getenv(folderVariable), name)) // At worst, it is tested again.
		if err != nil {
			return err
		}
	}
	result := make(chan error, 1)
	r.pending = result
	go func() { result <- test() }()
	if finished, err := r.wait(); finished {
		return err
	}
	return leave(name, e)
}

func (r *Runner) wait() (finished bool, err error) {
	select {
	case err := <-r.pending:
		r.pending = nil
		return true, err
	case <-time.After(InputTime):
		return false, nil
	}
}
