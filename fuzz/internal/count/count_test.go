package count

import (
	"maps"
	"slices"
	"testing"

	"example.com/hiersched/corpus"
	"example.com/hiersched/model"
)

func TestTheSmallestFailureOfEachSortIsKept(t *testing.T) {
	var k Counter
	for i, shape := range [][2]int64{{9, 5}, {3, 5}, {3, 6}, {12, 0}, {20, 1 << 40}} {
		c := corpus.Case{Instance: model.Instance{Jobs: slices.Repeat([]model.Job{{P: 1, D: shape[1], Level: 1}}, int(shape[0]))}}
		origin := corpus.Origin{Source: "random", Index: int64(i), Jobs: c.Size()}
		k.Count(c, origin)
		k.Keep(corpus.Entry{Case: c, Finding: corpus.Finding{Kind: corpus.Crash}, Origin: origin})
		clear(c.Instance.Jobs) // as a generator does
	}
	var kept []int64
	for _, e := range slices.Concat(k.Failures, k.Smallest) {
		kept = append(kept, e.Origin.Index*e.Case.Instance.Jobs[0].P)
	}
	if byJobs := k.Total().ByJobs; !slices.Equal(kept, []int64{0, 1, 3, 4}) || !maps.Equal(byJobs, map[string]int64{"3": 2, "9-16": 2, "17-32": 1}) {
		t.Errorf("kept %v, and counted %v", kept, byJobs)
	}
}

func TestLabelsStopAtTheLimit(t *testing.T) {
	for _, test := range []struct {
		label string
		most  int
		want  string
	}{{"257-512", 300, "257-300"}, {"129-256", 300, "129-256"}, {"9-16", 9, "9"}, {"8", 8, "8"}, {"9-16", 0, "9-16"}, {"near-copy", -1, "near-copy"}} {
		if got := Capped(test.label, test.most); got != test.want {
			t.Errorf("%+v: got %s", test, got)
		}
	}
}
