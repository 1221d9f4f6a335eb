package jobfile_test

import (
	"bytes"
	"math"
	"math/rand"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"
	"github.com/leanovate/gopter"
	"github.com/leanovate/gopter/prop"

	"example.com/hiersched/model"
	"example.com/hiersched/model/jobfile"
)

var awkward = []string{
	"a", "7", "p", "d", ",", ";", "|", `"`, "'", "*", "*2", " ", "\t", "\n", "\r", "#", "//", "%", "=", "-", "```",
	`\`, "é", "日", "😀", "\u00a0", "\u2028", "\ufeff", "<b>", "[", "{", "│",
}

// randomEntry returns a valid instance in its smallest scale, and a schedule of it.
func randomEntry(rng *rand.Rand) jobfile.Entry {
	n := 1 + rng.Intn(6)
	limit := []int64{3, 2000, 1 << 53, math.MaxInt64 / 32}[rng.Intn(4)]
	scales := []int64{1, 1, 10, 21, 1000, 1 << 62, 1e18, 1 + rng.Int63n(limit)}
	in := model.Instance{Scale: scales[rng.Intn(len(scales))]}
	var order model.Schedule
	for taken := map[string]bool{"": true}; len(in.Jobs) < n; {
		job := model.Job{P: 1 + rng.Int63n(limit), D: rng.Int63n(2*limit) - limit, Level: 1 + rng.Intn(1000)}
		for taken[job.ID] {
			for range 1 + rng.Intn(3) {
				job.ID += awkward[rng.Intn(len(awkward))]
			}
		}
		if taken[job.ID] = true; rng.Intn(4) == 0 {
			job.Count = 3
			order = append(order, model.Run{Job: len(in.Jobs), Count: 2})
		}
		order = append(order, model.Run{Job: len(in.Jobs), Count: 1})
		in.Jobs = append(in.Jobs, job)
	}
	in.Jobs[rng.Intn(n)].P = 1 // one tick, so that no smaller scale will do
	rng.Shuffle(len(order), func(i, k int) { order[i], order[k] = order[k], order[i] })
	return jobfile.Entry{Instance: in, Order: order, Number: 1}
}

// difference reads a file, and says how it differs from the one entry wanted.
func difference(data *bytes.Buffer, writeErr error, want jobfile.Entry) string {
	if writeErr != nil {
		return writeErr.Error()
	}
	text := data.String()
	f, err := jobfile.Read(data, "jobs", options{})
	if err != nil {
		return text + err.Error()
	}
	if diff := cmp.Diff(jobfile.File{Entries: []jobfile.Entry{want}}, f); diff != "" {
		return text + diff
	}
	return ""
}

func TestRoundTrips(t *testing.T) {
	entries := func(p *gopter.GenParameters) *gopter.GenResult {
		return gopter.NewGenResult(randomEntry(p.Rng), gopter.NoShrinker)
	}
	for name, property := range map[string]func(jobfile.Entry) string{
		"JSON": func(e jobfile.Entry) string {
			var data bytes.Buffer
			return difference(&data, jobfile.WriteJSON(&data, e.Instance, e.Order), e)
		},
		"CSV": func(e jobfile.Entry) string {
			var data bytes.Buffer
			e.Order = nil
			return difference(&data, jobfile.WriteCSV(&data, e.Instance), e)
		},
		"order": func(e jobfile.Entry) string {
			order, err := jobfile.ParseOrder(e.Instance, jobfile.FormatOrder(e.Instance, e.Order))
			if err != nil {
				return err.Error()
			}
			return cmp.Diff(e.Order, order)
		},
	} {
		t.Run(name, func(t *testing.T) {
			parameters := gopter.DefaultTestParametersWithSeed(1)
			parameters.MinSuccessfulTests = 500
			properties := gopter.NewProperties(parameters)
			properties.Property("what is written reads back the same", prop.ForAll(property, entries))
			properties.TestingRun(t)
		})
	}
}

func TestWriteScheduleCSV(t *testing.T) {
	in := model.Instance{Scale: 2, Jobs: []model.Job{
		{ID: "=1+1", P: 3, D: -2, Level: 2},
		{ID: "@a,b", P: 2, D: 6, Level: 1, Count: 3},
	}}
	var out strings.Builder
	if err := jobfile.WriteScheduleCSV(&out, in, in.RowOrder()); err != nil {
		t.Fatal(err)
	}
	want := "id,p,d,level,start,finish,tardiness,count,tardy\n" +
		"'=1+1,1.5,-1,2,0,1.5,2.5,1,1\n" +
		"\"'@a,b\",1,3,1,1.5,4.5,1.5,3,2\n"
	if diff := cmp.Diff(want, out.String()); diff != "" {
		t.Error(diff)
	}
	f, err := jobfile.Read(strings.NewReader(want), "schedule.csv", options{})
	readCase{want: "=1+1 1.5 -1 2, @a,b 1 3 1 *3", warn: "start … not used"}.check(t, f, err)
}

func TestWritersRefuseWhatIsInvalid(t *testing.T) {
	good, bad := model.Instance{Jobs: []model.Job{{P: 1, Level: 1}}}, model.Instance{Jobs: []model.Job{{Level: 1}}}
	var out strings.Builder
	for reason, err := range map[string]error{
		"JSON of no length":     jobfile.WriteJSON(&out, bad, nil),
		"JSON of a wrong order": jobfile.WriteJSON(&out, good, model.Order(4)),
		"CSV of no length":      jobfile.WriteCSV(&out, bad),
		"a wrong schedule":      jobfile.WriteScheduleCSV(&out, good, model.Order(4)),
	} {
		if err == nil || out.Len() > 0 {
			t.Errorf("%s: error %v, output %q", reason, err, &out)
		}
	}
}
