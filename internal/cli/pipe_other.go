//go:build !unix

package cli

import "os"

// awaitClosedPipe returns false, as this system shows a closed pipe only when it is written to.
func awaitClosedPipe(*os.File) bool { return false }
