package versus

import "testing"

func TestTheTimeOfTheCallAloneCountsOnlyIfBothVersionsHaveOne(t *testing.T) {
	old := Side{Time: 110, Took: 10}
	if got := timesOf(old, Side{Time: 200, Took: 100}); got.Old != 10 || got.New != 100 {
		t.Errorf("where both have one: %+v", got)
	}
	if got := timesOf(old, Side{Time: 200}); got.Old != 110 || got.New != 200 {
		t.Errorf("where one has none: %+v", got)
	}
}
