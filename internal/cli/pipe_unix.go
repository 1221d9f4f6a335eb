//go:build unix

package cli

import (
	"errors"
	"io/fs"
	"os"

	"golang.org/x/sys/unix"
)

// awaitClosedPipe waits until the reader of a pipe has gone, since a search may write nothing
// for a long time. It returns false at once for a file that is not a pipe.
func awaitClosedPipe(file *os.File) bool {
	info, err := file.Stat()
	if err != nil || info.Mode()&fs.ModeNamedPipe == 0 {
		return false
	}
	watched := []unix.PollFd{{Fd: int32(file.Fd())}} // poll always reports errors and hang-ups, so no events are requested
	for {
		if _, err := unix.Poll(watched, -1); !errors.Is(err, unix.EINTR) {
			return err == nil && watched[0].Revents&(unix.POLLERR|unix.POLLHUP) != 0
		}
	}
}
