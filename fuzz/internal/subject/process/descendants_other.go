//go:build unix && !linux

package process

import (
	"os"
	"syscall"
	"time"
)

func attributes() *syscall.SysProcAttr { return &syscall.SysProcAttr{Setpgid: true} }

// killDescendants has no /proc to search here, so the process group must do.
func killDescendants(int, string, time.Time, []*os.File) {}
