//go:build !unix

package driver

import "os/exec"

// isolate does nothing where there are no process groups.
func isolate(*exec.Cmd) (end func()) { return func() {} }
