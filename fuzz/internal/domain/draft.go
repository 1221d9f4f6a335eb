package domain

import (
	"cmp"
	"slices"
	"strconv"

	"example.com/hiersched/corpus"
	"example.com/hiersched/model"
)

// A draft is a common representation of the cases of every space, so that one set of mutations works for them all.
// Its numbers may be out of bounds.
type draft struct {
	rows   []row
	target int64 // for items
}

// A row is a job or an item. The fields that its space does not have are ignored.
type row struct {
	length int64 // a job's length, or the value of an item
	due    int64
	level  int64
	weight int64
	place  int64 // rows with a lower place run earlier in the schedule
}

func draftOf(s *Space, c corpus.Case) draft {
	d := draft{target: c.Target}
	if s.Rows == ItemRows {
		for _, item := range c.Items {
			d.rows = append(d.rows, row{length: item})
		}
		return d
	}
	if c.Size() > int64(len(c.Instance.Jobs)) {
		c.Instance, c.Order = c.Instance.Listed(c.Order)
	}
	d.rows = make([]row, len(c.Instance.Jobs), len(c.Instance.Jobs)+1)
	for i, j := range c.Instance.Jobs {
		d.rows[i] = row{length: j.P, due: j.D, level: int64(j.Level)}
		if s.Weighted {
			d.rows[i].weight = c.Weights[i]
		}
	}
	for place, run := range c.Order {
		d.rows[run.Job].place = int64(place)
	}
	return d
}

// caseOf moves a draft into the domain. It repeats rows if there are too few.
func (b *Bounds) caseOf(d draft) corpus.Case {
	rows := d.rows[:min(len(d.rows), b.MaxJobs)]
	if len(rows) == 0 {
		rows = []row{{}}
	}
	for i := 0; len(rows) < b.MinJobs; i++ {
		rows = append(rows, rows[i])
	}
	if b.Space.Rows == ItemRows {
		items := make([]int64, len(rows))
		for i, r := range rows {
			items[i] = r.length
		}
		return b.DrawnCase(items, d.target)
	}
	var c corpus.Case
	jobs := make([]model.Job, len(rows))
	for i, r := range rows {
		jobs[i] = model.Job{ID: strconv.Itoa(i + 1), P: r.length, D: r.due, Level: int(min(r.level, int64(b.MaxLevels)))}
		if b.Space.Weighted {
			c.Weights = append(c.Weights, r.weight)
		}
	}
	b.Fit(jobs)
	b.IntoClass(jobs)
	b.Fit(jobs)
	b.FitWeights(c.Weights)
	c.Instance.Jobs = jobs
	if b.Space.Ordered {
		c.Order = c.Instance.RowOrder()
		slices.SortStableFunc(c.Order, func(x, y model.Run) int { return cmp.Compare(rows[x.Job].place, rows[y.Job].place) })
	}
	return c
}
