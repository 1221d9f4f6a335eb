package model_test

import (
	"errors"
	"math"
	"math/big"
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"example.com/hiersched/model"
)

// row is {p, d, level} or {p, d, level, count}.
type row = [4]int64

func jobs(rows ...row) model.Instance {
	var in model.Instance
	for _, r := range rows {
		in.Jobs = append(in.Jobs, model.Job{P: r[0], D: r[1], Level: int(r[2]), Count: r[3]})
	}
	return in
}

func equal[T any](t *testing.T, what string, want, got T) {
	t.Helper()
	if diff := cmp.Diff(want, got); diff != "" {
		t.Errorf("%s (-want +got):\n%s", what, diff)
	}
}

// wantError checks that err has the text, or is nil if the text is empty.
func wantError(t *testing.T, what string, err error, text string) {
	t.Helper()
	if (err == nil) != (text == "") || err != nil && !strings.Contains(err.Error(), text) {
		t.Errorf("%s: got error %v, want %q", what, err, text)
	}
}

func TestValidate(t *testing.T) {
	const most = math.MaxInt64 - 1
	for _, test := range []struct {
		reason string
		in     model.Instance
		want   string // a fault, which is in the last row
	}{
		{"no jobs", jobs(), ""},
		{"due dates of any sign", jobs(row{1, 0, 1}, row{1, -5, 9}, row{1, math.MaxInt64, 1}), ""},
		{"no length", jobs(row{1, 1, 1}, row{0, 1, 1}), `job "2": the length is 0`},
		{"a length in the user's units", model.Instance{Scale: 2, Jobs: []model.Job{{ID: "x", P: -1, Level: 1}}}, `job "x": the length is -0.5`},
		{"level 0", jobs(row{1, 1, 0}), "the level is 0"},
		{"a negative count", jobs(row{1, 1, 1, -1}), "the count is -1"},
		{"the longest job", jobs(row{most, 0, 1}), ""},
		{"a tick longer", jobs(row{most + 1, 0, 1}), "overflow"},
		{"the longest pair", jobs(row{most - 1, 0, 1}, row{1, 0, 1}), ""},
		{"a pair a tick longer", jobs(row{most - 1, 0, 1}, row{2, 0, 1}), "overflow"},
		{"the largest group", jobs(row{2, 0, 1, most / 2}), ""},
		{"a copy more", jobs(row{2, 0, 1, most/2 + 1}), "overflow"},
		{"a product that wraps to 0", jobs(row{1 << 32, 0, 1, 1 << 32}), "overflow"},
		{"the earliest due date", jobs(row{1, 1 - most, 1}), ""},
		{"a tick earlier", jobs(row{1, -most, 1}), "overflow"},
		{"the least int64", jobs(row{most, 0, 1}, row{1, math.MinInt64, 1}), "overflow"},
		{"an early due date counts against later rows", jobs(row{1, -9, 1}, row{most - 9, 5, 1}), "overflow"},
		{"and against earlier rows", jobs(row{most - 9, 5, 1}, row{1, -9, 1}), "overflow"},
	} {
		err := test.in.Validate()
		wantError(t, test.reason, err, test.want)
		if fault, ok := errors.AsType[*model.JobError](err); err != nil && (!ok || fault.Row != len(test.in.Jobs)-1) {
			t.Errorf("%s: got %#v, want a JobError for the last row", test.reason, err)
		}
	}
	wantError(t, "a negative scale", model.Instance{Scale: -1}.Validate(), "the scale is -1")
}

func TestValidateMatchesExactArithmetic(t *testing.T) {
	r := rand.New(rand.NewPCG(1, 1))
	near := func() int64 {
		return []int64{3, 3, 3, 1 << 31, math.MaxInt64 / 3, 1 << 62, math.MaxInt64 - 2}[r.IntN(7)] - 2 + r.Int64N(5)
	}
	for range 20_000 {
		var in model.Instance
		var span big.Int
		var earliest int64
		for range 1 + r.IntN(3) {
			j := model.Job{P: near(), D: near() * (r.Int64N(3) - 1), Level: 1, Count: near() * r.Int64N(2)}
			in.Jobs = append(in.Jobs, j)
			span.Add(&span, new(big.Int).Mul(big.NewInt(j.P), big.NewInt(j.Copies())))
			earliest = min(earliest, j.D)
		}
		fits := span.Sub(&span, big.NewInt(earliest)).Cmp(big.NewInt(math.MaxInt64)) < 0
		if err := in.Validate(); (err == nil) != fits {
			t.Fatalf("%v spans %v ticks: got %v", in, &span, err)
		}
	}
}

func TestIndex(t *testing.T) {
	in := model.Instance{Jobs: []model.Job{{ID: "a"}, {}}}
	rows, err := in.Index()
	wantError(t, "distinct ids", err, "")
	equal(t, "rows", map[string]int{"a": 0, "2": 1}, rows)

	in.Jobs = append(in.Jobs, model.Job{ID: "2"})
	_, err = in.Index()
	wantError(t, "an id that is another row's number", err, `job "2": jobs 2 and 3 have the same id`)
}

func TestSizeAndLength(t *testing.T) {
	in := jobs(row{2, 0, 1}, row{3, 0, 1, 1}, row{5, 0, 1, 4})
	equal(t, "size", 6, in.Size())
	equal(t, "length", 25, in.Length())
}

func TestClone(t *testing.T) {
	in := model.Instance{Scale: 3, Jobs: []model.Job{{P: 1}}}
	clone := in.Clone()
	equal(t, "clone", in, clone)
	clone.Jobs[0].P = 2
	equal(t, "the original's length", 1, in.Jobs[0].P)
}

func TestListed(t *testing.T) {
	in := model.Instance{Scale: 2, Jobs: []model.Job{{ID: "c", P: 1, D: 2, Level: 3, Count: 3}, {P: 4, D: 5, Level: 6, Count: 1}}}
	listed, s := in.Listed(model.Schedule{{Job: 0, Count: 2}, {Job: 1}, {Job: 0}})
	equal(t, "jobs", model.Instance{Scale: 2, Jobs: []model.Job{
		{ID: "c#1", P: 1, D: 2, Level: 3}, {ID: "c#2", P: 1, D: 2, Level: 3}, {ID: "c#3", P: 1, D: 2, Level: 3},
		{ID: "2", P: 4, D: 5, Level: 6},
	}}, listed)
	equal(t, "order", model.Order(0, 1, 3, 2), s)
	_, s = in.Listed(nil)
	equal(t, "no order", nil, s)
}
