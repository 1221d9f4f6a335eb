package printed_test

import (
	"errors"
	"math/rand/v2"
	"strings"
	"testing"

	"example.com/hiersched/algorithms/printed"
	"example.com/hiersched/model"
)

func TestAlgorithms3And4OnTwoLevels(t *testing.T) {
	for _, test := range []struct {
		reason string
		in     model.Instance
		want   model.Schedule
	}{
		{"one level is EDD, ties in row order", jobs(row{3, 2, 4}, row{1, 2, 4}, row{2, 1, 4}), model.Order(2, 0, 1)},
		{"a job that ends at its due date stays", jobs(row{1, 2, 1}, row{1, 1, 2}), model.Order(1, 0)},
		{"a late job passes the first job", jobs(row{2, 2, 1}, row{1, 1, 2}), model.Order(0, 1)},
		{"it passes only the last, if that is enough", jobs(row{1, 0, 2}, row{1, 1, 2}, row{1, 2, 1}), model.Order(0, 2, 1)},
		{"the jobs between are shifted too", jobs(row{1, 0, 2}, row{1, 2, 1}, row{1, 2, 1}), model.Order(1, 2, 0)},
		{"a group is split", jobs(row{1, 0, 2, 5}, row{1, 3, 1}), model.Schedule{{Job: 0, Count: 2}, {Job: 1, Count: 1}, {Job: 0, Count: 3}}},
	} {
		t.Run(test.reason, func(t *testing.T) {
			wantOrder(t, printed.Algorithm3, test.in, test.want)
			wantOrder(t, printed.Algorithm4, test.in, test.want)
		})
	}
}

func TestAlgorithm3RefusesThreeLevels(t *testing.T) {
	_, err := printed.Algorithm3(jobs(row{1, 1, 1}, row{1, 1, 2}, row{1, 1, 3}))
	if err == nil || !strings.Contains(err.Error(), "3 levels") || errors.Is(err, model.ErrUndecided) {
		t.Errorf("got %v, want an error about 3 levels", err)
	}
}

func TestAlgorithm3IsOptimal(t *testing.T) {
	r := rand.New(rand.NewPCG(3, 1))
	for range 500 {
		in, _ := draw(r, 5, 2)
		s, err := printed.Algorithm3(in)
		if err != nil {
			t.Fatal(err)
		}
		wantOptimal(t, in, s, model.LexTardiness)
		wantOrder(t, printed.Algorithm4, in, s)
	}
}
