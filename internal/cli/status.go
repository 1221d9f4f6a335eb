package cli

import (
	"errors"
	"fmt"

	"example.com/hiersched/fuzz"
	"example.com/hiersched/model"
)

// A status is an exit status. Returned as an error, it ends a command with no message, because the results are
// already printed.
type status int

const (
	statusOK        status = 0
	statusFault     status = 1
	statusUsage     status = 2
	statusUndecided status = 3
)

func (s status) Error() string { return fmt.Sprintf("exit status %d", int(s)) }

// err returns what a command returns in order to exit with s.
func (s status) err() error {
	if s == statusOK {
		return nil
	}
	return s
}

// worse returns the more serious of two statuses. A fault is more serious than an undecided result.
func (s status) worse(other status) status {
	weight := [...]int{statusOK: 0, statusUndecided: 1, statusFault: 2, statusUsage: 3}
	if weight[other] > weight[s] {
		return other
	}
	return s
}

func statusOfResults(results []fuzz.Result) status {
	s := statusOK
	for _, r := range results {
		if r.Failed() {
			s = s.worse(statusFault)
		} else if !r.OK() {
			s = s.worse(statusUndecided)
		}
	}
	return s
}

func statusOfError(err error) status {
	s, isStatus := errors.AsType[status](err)
	switch {
	case err == nil:
		return statusOK
	case isStatus:
		return s
	case errors.Is(err, model.ErrUndecided):
		return statusUndecided
	}
	return statusUsage
}
