package corpus

import (
	"encoding/json"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"
)

func TestASlowdownOrItemsWithNoTargetNeedVersion3(t *testing.T) {
	slow := swap()
	slow.Finding.Kind = Slowdown
	noTarget := Entry{Claim: "solver-partition", Case: Case{Items: []int64{1, 2}}, Finding: Finding{Kind: WrongVerdict, Message: "No."}}
	for _, want := range []Entry{slow, noTarget} {
		data, err := want.MarshalJSON()
		if err != nil || !strings.Contains(string(data), `"version":3`) {
			t.Fatalf("got %s, %v", data, err)
		}
		var got Entry
		if err := json.Unmarshal(data, &got); err != nil {
			t.Fatal(err)
		}
		if diff := cmp.Diff(want.Case.Items, got.Case.Items); diff != "" || got.Hash() != want.Hash() {
			t.Errorf("%s became %s\n%s", want.Hash(), got.Hash(), diff)
		}
	}
}
