package reduction

import (
	"encoding/json"
	"fmt"

	"example.com/hiersched/corpus"
	"example.com/hiersched/fuzz/internal/judge"
	"example.com/hiersched/fuzz/internal/problem"
	"example.com/hiersched/internal/jobjson"
	"example.com/hiersched/model"
)

// The directions in which a reduction can fail.
const (
	YesToNo = "yes-to-no" // a subset exists, and no feasible schedule reaches the threshold
	NoToYes = "no-to-yes" // no subset exists, and a feasible schedule reaches it
)

// A Failure is a finding against a reduction, with its evidence unpacked. If the reduction gave no instance, only
// Entry is set.
type Failure struct {
	corpus.Entry // its case has the instance too, and its Given is the best feasible schedule
	Direction    string
	Threshold    int64
	Subset       []int64 // items that sum to the target, if there are any
}

// Unpack reads the instance and the schedule that the judge wrote into a finding's detail.
func Unpack(j *judge.Judge, p problem.Problem, e corpus.Entry) (Failure, error) {
	f := Failure{Entry: e}
	if e.Finding.Kind != corpus.WrongVerdict {
		return f, nil
	}
	var detail struct {
		Jobs, Order json.RawMessage
		OnTime      int64 `json:"on_time"`
	}
	err := json.Unmarshal([]byte(e.Finding.Detail), &detail)
	if err == nil {
		f.Case.Instance, _, err = jobjson.ParseJobs(detail.Jobs)
	}
	if err == nil && len(f.Case.Instance.Jobs) > 0 {
		f.Finding.Given, err = jobjson.ParseOrder(f.Case.Instance, detail.Order)
	}
	if err != nil {
		return Failure{Entry: e}, fmt.Errorf("the detail of finding %s is not an instance with its schedule: %w", e.Hash(), err)
	}
	f.Finding.Criterion, f.Finding.Detail = model.ByTardyJobs, ""
	f.Finding.Input, f.Finding.Output = "", ""
	f.Direction, f.Threshold = NoToYes, detail.OnTime

	right, err := j.Settle(p, e.Case)
	for _, i := range right.Subset {
		f.Direction, f.Subset = YesToNo, append(f.Subset, e.Case.Items[i])
	}
	return f, err
}
