package corpus

import (
	"bytes"
	"encoding/json"
	"math"
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"example.com/hiersched/model"
)

// The files in testdata/v1 are frozen: every later version must read them.
const frozen = "testdata/v1"

func TestVersion1Opens(t *testing.T) { wantCorpus(t, frozen, reduction(), swap()) }

func TestFileLayout(t *testing.T) {
	for _, e := range []Entry{swap(), reduction()} {
		got := readFile(t, save(t, t.TempDir(), e))
		if diff := cmp.Diff(readFile(t, Path(frozen, e)), got); diff != "" {
			t.Errorf("%s (-want +got):\n%s", e.Claim, diff)
		}
	}
}

func roundTrip(t *testing.T, e Entry) Entry {
	t.Helper()
	data, err := json.Marshal(e)
	if err != nil {
		t.Fatal(err)
	}
	var back Entry
	if err := json.Unmarshal(data, &back); err != nil {
		t.Fatalf("%v in %s", err, data)
	}
	return back
}

func TestRoundTrip(t *testing.T) {
	noJobs := Entry{Claim: "c", Finding: Finding{Kind: Crash}, Case: Case{Instance: model.Instance{Jobs: []model.Job{}, Scale: 1}, Target: 1}}
	for _, e := range []Entry{swap(), reduction(), noJobs} {
		if diff := cmp.Diff(e, roundTrip(t, e)); diff != "" {
			t.Errorf("%s (-want +got):\n%s", e.Claim, diff)
		}
		if line, _ := e.MarshalJSON(); bytes.Contains(line, []byte("\n")) {
			t.Errorf("more than one line: %s", line)
		}
	}
}

func TestRoundTripKeepsHash(t *testing.T) {
	r := rand.New(rand.NewPCG(1, 2))
	scales := []int64{0, 1, 2, 6, 7, 1000, 1 << 62, math.MaxInt64}
	dues := []int64{0, -6, 12, 7, -1 << 62, math.MaxInt64}
	ids := []string{"", "é\"\\\x00", "\xff\xfe", " 1 "}
	for range 500 {
		in := model.Instance{Scale: scales[r.IntN(len(scales))]}
		for row := range 1 + r.IntN(len(ids)) {
			in.Jobs = append(in.Jobs, model.Job{ID: ids[row*r.IntN(2)], P: 2 + 2*r.Int64N(6), D: dues[r.IntN(len(dues))], Level: 1 + r.IntN(3), Count: r.Int64N(3)})
		}
		e := Entry{Claim: "c\xff", Case: Case{Instance: in, Order: in.RowOrder()}, Finding: Finding{Kind: Timeout}}
		if back := roundTrip(t, e); !back.key().equal(e.key()) {
			t.Fatalf("%+v came back as %+v", e, back)
		}
	}
}

func TestMarshalRefuses(t *testing.T) {
	for want, edit := range map[string]func(*Entry){
		"names no claim":         func(e *Entry) { e.Claim = "" },
		`unknown kind ""`:        func(e *Entry) { e.Finding.Kind = "" },
		"the length is 0":        func(e *Entry) { e.Case.Instance.Jobs[0].P = 0 },
		"the same id":            func(e *Entry) { e.Case.Instance.Jobs[0].ID = "2" },
		`"order": place 1`:       func(e *Entry) { e.Case.Order[0].Job = 9 },
		`"given": place 1`:       func(e *Entry) { e.Finding.Given[0].Job = -1 },
		`"better": the order`:    func(e *Entry) { e.Finding.Better = model.Schedule{} },
		`names job "3"`:          func(e *Entry) { e.Finding.Job = "3" },
		`unknown criterion "no"`: func(e *Entry) { e.Finding.Criterion = "no" },
		"the target is -1":       func(e *Entry) { e.Case.Target = -1 },
		"item 2 is 0":            func(e *Entry) { e.Case.Items, e.Case.Target = []int64{1, 0}, 1 },
	} {
		_, err := edited(swap(), edit).MarshalJSON()
		wantError(t, err, want)
	}
}

func TestUnmarshalRefuses(t *testing.T) {
	good := readFile(t, Path(frozen, swap()))
	with := func(old, replacement string) string { return strings.Replace(good, old, replacement, 1) }
	for _, test := range []struct{ data, want string }{
		{"", "line 1 is not valid JSON"},
		{with(`"claim":`, `"claim"`), "line 4 is not valid JSON"},
		{good + "{}", "not valid JSON"},
		{"[]", "it is a JSON array"},
		{"null", `needs a "version"`},
		{`{"jobs":[]}`, `needs a "version"`},
		{`{"version": 4,"jobs":7,"new":1}`, "version 4, and this program reads up to version 3"},
		{`{"version":1}`, `"jobs" is missing`},
		{with(`"accepted"`, `"approved"`), `unknown field "approved"`},
		{with(`"index": 30`, `"index": "30"`), `"found.index" cannot take this value (string)`},
		{with(`"p":1`, `"p":0`), `job "1": the length is 0`},
		{with(`"p":1`, `"p":2`), "the claim, kind and case hash to"},
		{with(swap().Hash(), ""), `"hash" is ""`},
		{with("wrong-verdict", "odd"), `unknown kind "odd"`},
		{with(`"order": ["1"`, `"order": ["9"`), `"order": place 1`},
		{with(`"given": ["1"`, `"given": ["2"`), `"given": place 2`},
		{with(`"better": ["2",`, `"better": [`), `"better": the order leaves out`},
	} {
		e := reduction()
		wantError(t, e.UnmarshalJSON([]byte(test.data)), test.want)
		if diff := cmp.Diff(reduction(), e); diff != "" {
			t.Errorf("a failed read changed the entry (-want +got):\n%s", diff)
		}
	}
}

// FuzzEntry checks that whatever is read as an entry is written and read back unchanged.
func FuzzEntry(f *testing.F) {
	f.Add([]byte(readFile(f, Path(frozen, swap()))))
	f.Add([]byte(readFile(f, Path(frozen, reduction()))))
	f.Fuzz(func(t *testing.T, data []byte) {
		e, err := decode(data)
		// A mutated case never matches its hash, so go on without that check too.
		var file storedEntry
		if err != nil && json.Unmarshal(data, &file) == nil {
			if e, err = file.entry(); err == nil {
				err = e.validate()
			}
		}
		if err != nil {
			return
		}
		if diff := cmp.Diff(e, roundTrip(t, e)); diff != "" {
			t.Errorf("round trip (-want +got):\n%s", diff)
		}
	})
}
