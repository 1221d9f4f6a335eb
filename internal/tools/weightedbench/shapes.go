//go:build unix

package main

import (
	"fmt"
	"hash/fnv"
	"math"
	"math/rand/v2"
	"strings"
)

// A shape is a recipe for instances, whose lengths run from 1 to longest.
type shape struct {
	weights, dueDates string
	rows              int
	longest, copies   int64
}

func (s shape) String() string {
	name := fmt.Sprintf("%s/%s/%d/%d", s.weights, s.dueDates, s.rows, s.longest)
	if s.copies > 1 {
		name += fmt.Sprintf("/%d", s.copies)
	}
	return name
}

// A drawnRow is what a weight or a due date may depend on.
type drawnRow struct {
	*rand.Rand
	length, longest int64
	total           int64   // the length of all jobs
	position        float64 // of the row, from 0 to 1
}

func (r drawnRow) between(least, most int64) int64 { return least + r.Int64N(most-least+1) }

// Most of these are the classes of knapsack instances that D. Pisinger uses.
var weightRules = map[string]func(r drawnRow) int64{
	"uncorrelated": func(r drawnRow) int64 { return r.between(1, r.longest) },
	"weak":         func(r drawnRow) int64 { return r.length + r.between(0, r.longest/5) },
	"strong":       func(r drawnRow) int64 { return r.length + r.longest/5 },
	"subset":       func(r drawnRow) int64 { return r.length },
	"almost":       func(r drawnRow) int64 { return r.length + r.longest/10 + r.between(0, r.longest/250) },
	"inverse":      func(r drawnRow) int64 { return max(r.length-r.longest/10, 1) },
	"ceiling":      func(r drawnRow) int64 { return (r.length + 2) / 3 * 3 },
	"root":         func(r drawnRow) int64 { return int64(math.Sqrt(float64(r.length * r.longest))) },
	"three":        func(r drawnRow) int64 { return []int64{1, 30, 1000}[r.IntN(3)] },
	"falling":      func(r drawnRow) int64 { return 1 + int64(float64(r.between(1, r.longest))*(1-r.position)) },
}

var dueDateRules = map[string]func(r drawnRow) int64{
	"spread": func(r drawnRow) int64 { return r.between(3*r.total/10, 7*r.total/10) },
	"common": func(r drawnRow) int64 { return r.total / 2 },
	"tight":  func(r drawnRow) int64 { return r.between(0, 2*r.total/5) },
	"even":   func(r drawnRow) int64 { return int64(r.position * float64(r.total) / 2) },
	"ten":    func(r drawnRow) int64 { return (1 + int64(10*r.position)) * (r.total / 20) },
	"slack":  func(r drawnRow) int64 { return int64(float64(r.total) * float64(r.length) / float64(2*r.longest)) },
}

// sets names the lists of shapes. The solver was tuned on other seeds of the usual shapes,
// and the shapes aside were first run when it was finished.
var sets = map[string][]shape{
	"usual": combine([]string{"uncorrelated", "weak", "strong", "subset"}, []string{"spread", "common"},
		[]int{300, 1000, 3000, 10_000, 50_000}, []int64{100, 10_000, 10_000_000}, 1),
	"aside": append(
		combine([]string{"uncorrelated", "almost", "inverse", "ceiling", "root", "three", "falling"}, []string{"tight", "even", "ten", "slack"},
			[]int{200, 2000}, []int64{1000, 100_000}, 1),
		combine([]string{"uncorrelated", "weak", "almost", "three"}, []string{"spread", "tight", "ten"},
			[]int{15, 150}, []int64{1000}, 100_000)...),
}

func combine(weights, dueDates []string, rows []int, longest []int64, copies int64) []shape {
	var shapes []shape
	for _, w := range weights {
		for _, d := range dueDates {
			for _, n := range rows {
				for _, l := range longest {
					shapes = append(shapes, shape{w, d, n, l, copies})
				}
			}
		}
	}
	return shapes
}

// draw returns the job file of one instance.
func (s shape) draw(seed uint64) string {
	name := fnv.New64a()
	name.Write([]byte(s.String()))
	row := drawnRow{Rand: rand.New(rand.NewPCG(seed, name.Sum64())), longest: s.longest}
	lengths, counts := make([]int64, s.rows), make([]int64, s.rows)
	for i := range lengths {
		lengths[i], counts[i] = row.between(1, s.longest), row.between(1, s.copies)
		row.total += lengths[i] * counts[i]
	}
	var text strings.Builder
	text.WriteString("p,d,weight,count\n")
	for i := range lengths {
		row.length, row.position = lengths[i], float64(i)/float64(s.rows)
		fmt.Fprintf(&text, "%d,%d,%d,%d\n", row.length, dueDateRules[s.dueDates](row), weightRules[s.weights](row), counts[i])
	}
	return text.String()
}
