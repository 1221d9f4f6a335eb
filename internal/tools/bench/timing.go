package main

import (
	"runtime"
	"slices"
	"time"
)

// timed runs work on a freshly collected heap, and returns its time and the bytes
// that it allocated.
func timed(work func() error) (took time.Duration, allocated uint64, err error) {
	var before, after runtime.MemStats
	runtime.GC()
	runtime.ReadMemStats(&before)
	start := time.Now()
	err = work()
	took = time.Since(start)
	runtime.ReadMemStats(&after)
	return took, after.TotalAlloc - before.TotalAlloc, err
}

func median[N ~int64](values []N) N { return slices.Sorted(slices.Values(values))[len(values)/2] }

func seconds(s float64) time.Duration { return time.Duration(s * float64(time.Second)) }
