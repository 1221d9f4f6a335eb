package generate

import (
	"slices"

	"example.com/hiersched/corpus"
	"example.com/hiersched/fuzz/internal/domain"
	"example.com/hiersched/model"
)

// jobBytes is how many bytes of a native fuzzer's input make one job: its length,
// due date, level, place in the order, and a byte of fine detail.
const jobBytes = 5

// decodeFirst reads the first encoding, which has no mark. The native fuzzer minimizes
// bytes towards '0', so that is the digit 0, as is any byte past the end.
func (g *Generator) decodeFirst(data []byte) corpus.Case {
	digit := func(i int) int64 {
		if i >= len(data) {
			return 0
		}
		return int64(data[i] - '0')
	}
	switch {
	case g.Examples != nil:
		examples := g.Examples()
		return examples[digit(0)%int64(len(examples))]
	case g.Space.Derived:
		var items []int64
		for i := 2; i < len(data) && len(items) < min(g.MaxJobs, mostItems); i++ {
			items = append(items, 1+digit(i))
		}
		return g.ItemCase(items, 1+digit(0)+256*(digit(1)%4))
	case g.Space.Rows == domain.ItemRows:
		items := make([]int64, min(max(len(data)-2, 1), g.MaxJobs))
		for i := range items {
			items[i] = 1 + digit(i+2)
		}
		return g.DrawnCase(items, 1+digit(0)+256*(digit(1)%4))
	}

	// The first byte chooses the range of the digits, and the second their unit.
	// Small ranges make ties and exact fits likely.
	count := min(max((len(data)-2+jobBytes-1)/jobBytes, 1), g.MaxJobs)
	lengths := [4]int64{4, 8, 32, 256}[digit(0)%4]
	levels := [4]int64{3, 4, 8, 256}[digit(0)/4%4]
	dues := lengths * int64(count+1) / 2
	unit := int64(1)
	if power := digit(1) - 192; power > 0 {
		unit = max(min(int64(1)<<min(power, 62), g.MaxTime/(4*(dues+lengths)), g.MaxLength/lengths), 1)
	}
	g.jobs, g.rows, g.order = g.jobs[:0], g.rows[:0], g.order[:0]
	for k := 0; k < count && len(g.jobs) < g.MaxJobs; k++ {
		at := 2 + k*jobBytes
		due, detail := digit(at+1), digit(at+4)
		if due >= 240 {
			due = 239 - due
		} else {
			due = (due + 240*(detail/64)) * (1 + dues/960) % (dues + 1)
		}
		p, d := (1+digit(at)%lengths)*unit, due*unit+max(g.FirstDue, 0)
		if unit > 1 {
			p, d = p-detail%2, d+detail/2%2
		}
		copies := int64(1)
		if g.Groups {
			copies += detail / 4 % 16
		}
		for n := range min(copies, int64(g.MaxJobs-len(g.jobs))) {
			g.add(p, d, 1+int(digit(at+2)%min(levels, int64(g.MaxLevels))))
			g.rows = append(g.rows, int(digit(at+3)+n/2*(detail%4)))
		}
	}
	g.Fit(g.jobs)
	if g.Space.Ordered {
		g.order = append(g.order, g.instance().RowOrder()...)
		slices.SortStableFunc(g.order, func(a, b model.Run) int { return g.rows[a.Job] - g.rows[b.Job] })
	}
	for g.weights = g.weights[:0]; len(g.weights) < len(g.jobs); {
		g.weights = append(g.weights, 1+int64(g.rows[len(g.weights)]))
	}
	g.FitWeights(g.weights)
	if g.Groups {
		g.group()
	}
	return g.finish()
}

// Encoded returns random bytes that decode to a case of so many jobs.
func (g *Generator) Encoded(jobs int) []byte {
	data := make([]byte, 2+jobs*jobBytes)
	for i := range data {
		data[i] = '0' + byte(g.IntN(16))
	}
	return data
}
