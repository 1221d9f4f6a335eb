package jobfile_test

import (
	"bytes"
	"fmt"
	"io"
	"math/rand"
	"testing"

	"example.com/hiersched/model"
	"example.com/hiersched/model/jobfile"
)

func largeInstance(n int) model.Instance {
	rng := rand.New(rand.NewSource(1))
	in := model.Instance{Jobs: make([]model.Job, n)}
	for i := range in.Jobs {
		in.Jobs[i] = model.Job{P: 1 + rng.Int63n(100), D: int64(10*n + rng.Intn(20*n)), Level: 1 + rng.Intn(3)}
	}
	return in
}

var writers = []struct {
	name  string
	write func(io.Writer, model.Instance) error
}{
	{"csv", jobfile.WriteCSV},
	{"json", func(w io.Writer, in model.Instance) error { return jobfile.WriteJSON(w, in, nil) }},
	{"csv-decimals-unsorted-ids", func(w io.Writer, in model.Instance) error {
		in = in.Clone()
		in.Scale = 100
		for i := range in.Jobs {
			in.Jobs[i].ID = fmt.Sprintf("J%08X", uint32(i)*2654435761)
		}
		return jobfile.WriteCSV(w, in)
	}},
}

func BenchmarkRead(b *testing.B) {
	for _, form := range writers {
		for _, n := range []int{1e5, 1e6} {
			b.Run(fmt.Sprintf("%s/%d", form.name, n), func(b *testing.B) {
				var data bytes.Buffer
				if err := form.write(&data, largeInstance(n)); err != nil {
					b.Fatal(err)
				}
				b.ReportAllocs()
				for b.Loop() {
					if _, err := jobfile.Read(bytes.NewReader(data.Bytes()), "jobs", options{}); err != nil {
						b.Fatal(err)
					}
				}
			})
		}
	}
}
