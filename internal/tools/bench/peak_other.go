//go:build !unix

package main

import "os"

// peakMemory returns 0: here the state of an ended process does not include its memory.
func peakMemory(*os.ProcessState) int64 { return 0 }
