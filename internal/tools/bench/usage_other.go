//go:build !unix

package main

import (
	"os"
	"time"
)

// peakMemory returns 0: here the state of an ended process does not include its memory.
func peakMemory(*os.ProcessState) int64 { return 0 }

var started = time.Now()

// cpuTime falls back on the wall clock.
func cpuTime() time.Duration { return time.Since(started) }

func endedByTimer(*os.ProcessState) bool { return false }
