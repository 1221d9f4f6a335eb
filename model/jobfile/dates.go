package jobfile

import (
	"strconv"
	"time"

	"example.com/hiersched/model"
)

// noteCompactDates warns if every due date reads as YYYYMMDD and lies far beyond the
// end of the schedule. They are numbers all the same, so the file is not refused.
func (rd *reader) noteCompactDates(in model.Instance) {
	const first, last = 1990_01_01, 2099_12_31
	scale := max(in.Scale, 1)
	for _, j := range in.Jobs {
		day := j.D / scale
		if j.D%scale != 0 || day < first || day > last {
			return
		}
		if _, err := time.Parse("20060102", strconv.FormatInt(day, 10)); err != nil {
			return
		}
	}
	if len(in.Jobs) > 0 && in.Length()/scale < first/10 {
		rd.warn("the due dates look like calendar dates (YYYYMMDD), but were read as plain numbers; give each as a time from the start")
	}
}
