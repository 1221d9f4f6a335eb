package main

import (
	"fmt"
	"math"
	"math/rand/v2"

	"example.com/hiersched/model"
)

// A family is a kind of instance with large groups or short levels.
type family struct {
	name      string
	objective model.Objective
	instance  func(number int) model.Instance
}

// A ladder describes instances whose lengths fall from each level to the next.
type ladder struct {
	rows, levels int
	longest      float64
	fall         float64    // from the first level's lengths to the last's; 0 gives each level an equal band
	copies       int64      // the most in a row
	due          [2]float64 // as parts of the total length
	nested       bool       // the due dates of the first k levels lie in the first k parts of that range
}

var tightDue, spreadDue = [2]float64{0, 0.4}, [2]float64{0.2, 0.6}

func (l ladder) instance(number int) (in model.Instance) {
	r := rand.New(rand.NewPCG(uint64(number), uint64(l.rows)))
	levels := float64(l.levels)
	for i := range l.rows {
		above := float64(i % l.levels)
		share := (levels - above - r.Float64()) / levels
		if l.fall > 0 {
			share = math.Pow(l.fall, -above/(levels-1)) * (1 + r.Float64()) / 2
		}
		in.Jobs = append(in.Jobs, model.Job{P: max(int64(share*l.longest), 1), Level: 1 + i%l.levels, Count: 1 + r.Int64N(l.copies)})
	}
	total := float64(in.Length())
	for i := range in.Jobs {
		share := r.Float64()
		if l.nested {
			share *= float64(in.Jobs[i].Level) / levels
		}
		in.Jobs[i].D = int64(total * (l.due[0] + share*(l.due[1]-l.due[0])))
	}
	return in
}

func (l ladder) family(o model.Objective) family {
	name := fmt.Sprintf("%d rows on %d levels", l.rows, l.levels)
	if l.fall > 0 {
		name += fmt.Sprintf(", lengths falling %s-fold", count(int64(l.fall)))
	} else {
		name += ", lengths in bands"
	}
	if l.copies > 1 {
		name += fmt.Sprintf(", up to %s copies", count(l.copies))
	}
	if l.nested {
		name += ", nested due dates"
	}
	return family{name, o, l.instance}
}

// shapesInGroups takes the shapes in turn, and gives their rows up to so many copies.
func shapesInGroups(rows int, copies int64, o model.Objective) family {
	name := fmt.Sprintf("%d rows of the ten shapes, up to %s copies", rows, count(copies))
	return family{name, o, func(number int) model.Instance {
		return shapes[number%len(shapes)].groups(number, rows, copies)
	}}
}

// The searches were tuned on instances like these.
var tunedGroups = []family{
	ladder{rows: 8, levels: 3, longest: 1e6, fall: 1000, copies: 1e6, due: tightDue}.family(model.TardyJobs),
	ladder{rows: 12, levels: 2, longest: 1e4, fall: 1000, copies: 1e4, due: tightDue}.family(model.TardyJobs),
	ladder{rows: 18, levels: 3, longest: 1e6, fall: 1000, copies: 1e6, due: spreadDue}.family(model.TardyJobs),
	ladder{rows: 24, levels: 2, longest: 1e4, fall: 1000, copies: 1e4, due: tightDue}.family(model.TardyJobs),
	ladder{rows: 48, levels: 2, longest: 1e4, fall: 1000, copies: 1e4, due: tightDue}.family(model.TardyJobs),
	ladder{rows: 48, levels: 3, longest: 100, copies: 1e6, due: tightDue}.family(model.TardyJobs),
	shapesInGroups(15, 1e9, model.TardyJobs),
	ladder{rows: 50, levels: 2, longest: 1e6, fall: 1000, copies: 1e6, due: tightDue}.family(model.LexTardyJobs),
	ladder{rows: 100, levels: 2, longest: 1e6, fall: 1000, copies: 1e6, due: tightDue}.family(model.LexTardyJobs),
}

var tunedLevels = []family{
	ladder{rows: 60, levels: 5, longest: 1e9, fall: 1000, copies: 1, due: tightDue}.family(model.TardyJobs),
	ladder{rows: 80, levels: 4, longest: 1000, fall: 1000, copies: 1, due: spreadDue}.family(model.TardyJobs),
}

// These were fixed before they were first run, and nothing was tuned on them. Whoever tunes on
// one should replace it.
var asideGroups = []family{
	shapesInGroups(22, 1e8, model.TardyJobs),
	shapesInGroups(30, 1e4, model.TardyJobs),
	ladder{rows: 20, levels: 5, longest: 1e5, fall: 100, copies: 1000, due: spreadDue, nested: true}.family(model.TardyJobs),
	shapesInGroups(60, 1e6, model.LexTardyJobs),
	ladder{rows: 60, levels: 4, longest: 1e7, fall: 1e5, copies: 1e5, due: spreadDue, nested: true}.family(model.LexTardyJobs),
}

var asideLevels = []family{
	ladder{rows: 63, levels: 7, longest: 1e6, fall: 4096, copies: 1, due: spreadDue}.family(model.TardyJobs),
	ladder{rows: 72, levels: 4, longest: 1e5, fall: 100, copies: 1, due: spreadDue, nested: true}.family(model.TardyJobs),
	ladder{rows: 36, levels: 4, longest: 1e4, fall: 500, copies: 4, due: tightDue}.family(model.TardyJobs),
}
