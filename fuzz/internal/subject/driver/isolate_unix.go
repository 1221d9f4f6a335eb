//go:build unix

package driver

import (
	"os/exec"
	"syscall"
)

// isolate gives a command a process group, and returns the function that ends it.
func isolate(cmd *exec.Cmd) (end func()) {
	cmd.SysProcAttr = &syscall.SysProcAttr{Setpgid: true}
	cmd.Cancel = func() error { return syscall.Kill(-cmd.Process.Pid, syscall.SIGKILL) }
	return func() {
		if cmd.Process != nil {
			_ = cmd.Cancel() // fails if nothing is left
		}
	}
}
