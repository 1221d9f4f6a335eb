package sequence

import (
	"errors"
	"testing"

	"github.com/google/go-cmp/cmp"

	"example.com/hiersched/model"
)

var instance = model.Instance{Jobs: []model.Job{{P: 2, D: 5, Level: 1, Count: 2}, {P: 1, D: 5, Level: 2}, {P: 3, D: 0, Level: 3}}}

// placed builds jobs of the instance from pairs of a row and a completion time.
func placed(pairs ...[2]int) (jobs Jobs) {
	for _, pair := range pairs {
		j := instance.Jobs[pair[0]]
		jobs = append(jobs, Job{P: j.P, D: j.D, Level: j.Level, Row: pair[0], End: int64(pair[1])})
	}
	return jobs
}

func equal[T any](t *testing.T, what string, want, got T) {
	t.Helper()
	if diff := cmp.Diff(want, got); diff != "" {
		t.Errorf("%s (-want +got):\n%s", what, diff)
	}
}

func TestListSortAndMove(t *testing.T) {
	jobs, err := List(instance, model.Order(0, 1, 0, 2), 4)
	if err != nil {
		t.Fatal(err)
	}
	equal(t, "first by due date", placed([2]int{2, 8}), jobs.ByDueDate()[:1])
	equal(t, "listed", placed([2]int{0, 2}, [2]int{1, 3}, [2]int{0, 5}, [2]int{2, 8}), jobs)
	equal(t, "tardy at and after the due date", []bool{false, true}, []bool{jobs[2].Tardy(), jobs[3].Tardy()})
	equal(t, "start", 5, jobs[3].Start())

	jobs.MoveAfter(1, 3)
	equal(t, "moved", placed([2]int{0, 2}, [2]int{0, 4}, [2]int{2, 7}, [2]int{1, 8}), jobs)
	equal(t, "schedule", model.Schedule{{Job: 0, Count: 2}, {Job: 2, Count: 1}, {Job: 1, Count: 1}}, jobs.Schedule())
}

func TestEDDKeepsTiesInRowOrder(t *testing.T) {
	jobs, err := EDD(instance, 4)
	if err != nil {
		t.Fatal(err)
	}
	equal(t, "EDD", placed([2]int{2, 3}, [2]int{0, 5}, [2]int{0, 7}, [2]int{1, 8}), jobs)
}

func TestLimit(t *testing.T) {
	_, listErr := List(instance, instance.RowOrder(), 3)
	_, eddErr := EDD(instance, 3)
	if !errors.Is(listErr, model.ErrUndecided) || !errors.Is(eddErr, model.ErrUndecided) {
		t.Errorf("got %v and %v, want both undecided", listErr, eddErr)
	}
}
