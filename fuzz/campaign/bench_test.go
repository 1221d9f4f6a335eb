//go:build unix

package campaign

import (
	"context"
	"fmt"
	"math"
	"runtime"
	"syscall"
	"testing"
	"time"

	"example.com/hiersched/fuzz"
)

// benchPlan has 5.6 million cases.
func benchPlan(shards int) Plan {
	return Plan{Shards: shards, Claims: []string{trueClaim}, Box: fuzz.Box{Jobs: 4, Length: 4, Due: 9, Levels: 3}}
}

// A cost is in seconds. CPU time suffers less than wall time from a busy machine.
type cost struct{ cpu, wall float64 }

func (c *cost) measure(b *testing.B, work func()) {
	cpu := func() float64 {
		var usage syscall.Rusage
		check(b, syscall.Getrusage(syscall.RUSAGE_SELF, &usage))
		return time.Duration(usage.Utime.Nano() + usage.Stime.Nano()).Seconds()
	}
	before, start := cpu(), time.Now()
	work()
	c.cpu, c.wall = c.cpu+cpu()-before, c.wall+time.Since(start).Seconds()
}

// BenchmarkOverhead takes turns between one plain search and a whole campaign: plan,
// run and merge.
func BenchmarkOverhead(b *testing.B) {
	for _, shards := range []int{1, 64} {
		b.Run(fmt.Sprint("shards=", shards), func(b *testing.B) {
			p := benchPlan(shards)
			var plain, sharded cost
			for b.Loop() {
				var want, got fuzz.Result
				plain.measure(b, func() { want = must(fuzz.Search(b.Context(), must(fuzz.Lookup(trueClaim))(b), p.options()))(b) })
				sharded.measure(b, func() { got = merged(b, finished(b, p))[0] })
				if got.Covered == 0 || got.Covered != want.Covered {
					b.Fatalf("the campaign covers %d, and the search %d", got.Covered, want.Covered)
				}
			}
			b.ReportMetric(0, "ns/op")
			b.ReportMetric(plain.cpu/float64(b.N), "plain-cpu-s")
			b.ReportMetric(sharded.cpu/float64(b.N), "sharded-cpu-s")
			b.ReportMetric(100*(sharded.cpu/plain.cpu-1), "extra-cpu-%")
			b.ReportMetric(100*(sharded.wall/plain.wall-1), "extra-wall-%")
		})
	}
}

// BenchmarkBalance runs each shard by itself on one core, as a cluster would.
func BenchmarkBalance(b *testing.B) {
	for name, p := range map[string]Plan{"box": benchPlan(64), "all-claims": {Shards: 16}} {
		b.Run(name, func(b *testing.B) {
			costs := make([]cost, p.Shards)
			for b.Loop() {
				c := planned(b, p)
				for shard := range costs {
					costs[shard].measure(b, func() { check(b, c.Run(b.Context(), RunOptions{Shards: []int{shard}, Workers: 1})) })
				}
			}
			var most, sum cost
			for _, c := range costs {
				most, sum = cost{max(most.cpu, c.cpu), max(most.wall, c.wall)}, cost{sum.cpu + c.cpu, sum.wall + c.wall}
			}
			b.ReportMetric(0, "ns/op")
			b.ReportMetric(most.cpu/sum.cpu*float64(p.Shards), "slowest/mean-cpu")
			b.ReportMetric(most.wall/sum.wall*float64(p.Shards), "slowest/mean-wall")
		})
	}
}

// BenchmarkHeap gives the live heap after one million cases and after ten, for a
// claim that keeps failing.
func BenchmarkHeap(b *testing.B) {
	marks := []int64{1e6, 10e6}
	var heaps []float64
	for b.Loop() {
		ctx, stop := context.WithCancel(b.Context())
		heaps = nil
		err := planned(b, endless(falseClaim)).Run(ctx, RunOptions{Progress: func(done, _ int64) {
			if len(heaps) == len(marks) {
				stop()
			} else if done >= marks[len(heaps)] {
				heaps = append(heaps, liveKiB())
			}
		}})
		if stop(); len(heaps) < len(marks) {
			b.Fatal(err)
		}
	}
	b.ReportMetric(0, "ns/op")
	b.ReportMetric(heaps[0], "early-KiB")
	b.ReportMetric(heaps[1], "late-KiB")
}

// liveKiB takes the least of several readings, since what the workers allocate
// during a collection counts as live.
func liveKiB() float64 {
	least := math.Inf(1)
	for range 20 {
		var stats runtime.MemStats
		runtime.GC()
		runtime.ReadMemStats(&stats)
		least = min(least, float64(stats.HeapAlloc)/1024)
	}
	return least
}
