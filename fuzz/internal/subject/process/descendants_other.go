//go:build unix && !linux

package process

import (
	"os"
	"syscall"
	"time"
)

func attributes() *syscall.SysProcAttr { return &syscall.SysProcAttr{Setpgid: true} }

// killDescendants does nothing, as this system has no /proc to search. Only the process group is killed.
func killDescendants(int, string, time.Time, []*os.File) {}
