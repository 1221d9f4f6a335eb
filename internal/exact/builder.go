package exact

import (
	"math/big"
	"sort"

	"example.com/hiersched/model"
)

// A Builder collects jobs whose times are Numbers, and finds their common tick.
type Builder struct {
	jobs []model.Job
	// times has the length and due date of each job. It stays nil while all are
	// integers, which jobs holds directly.
	times []ratio
	wide  []Number
}

// A ratio is a Number without pointers. A negative den marks a fraction, and a
// den of 0 makes num an index into Builder.wide.
type ratio struct{ num, den int64 }

// NewBuilder returns a Builder with room for n jobs.
func NewBuilder(n int) *Builder { return &Builder{jobs: make([]model.Job, 0, n)} }

// Add appends a job with length p and due date d, in place of job.P and job.D.
func (b *Builder) Add(job model.Job, p, d Number) {
	var wholeP, wholeD bool
	job.P, wholeP = p.Int64()
	job.D, wholeD = d.Int64()
	if b.times == nil && (!wholeP || !wholeD) {
		b.times = make([]ratio, 0, 2*cap(b.jobs))
		for _, j := range b.jobs {
			b.times = append(b.times, ratio{j.P, 1}, ratio{j.D, 1})
		}
	}
	if b.times != nil {
		b.times = append(b.times, b.pack(p), b.pack(d))
	}
	b.jobs = append(b.jobs, job)
}

func (b *Builder) pack(n Number) ratio {
	switch {
	case n.wide != nil:
		b.wide = append(b.wide, n)
		return ratio{num: int64(len(b.wide) - 1)}
	case n.fraction:
		return ratio{n.num, -n.den}
	}
	return ratio{n.num, n.den}
}

func (b *Builder) unpack(r ratio) Number {
	if r.den == 0 {
		return b.wide[r.num]
	}
	return Number{num: r.num, den: max(r.den, -r.den), fraction: r.den < 0}
}

// Instance returns the jobs as a valid instance with the smallest Scale that
// holds every time exactly. Any error is a [*model.JobError]. The instance shares
// memory with the Builder.
func (b *Builder) Instance() (model.Instance, error) {
	scale, err := b.scale(func(Number) bool { return true })
	if err != nil {
		return model.Instance{}, err
	}
	return b.at(scale)
}

// Rounded is a fallback for when [Builder.Instance] fails. It rounds decimals to as many places as fit, and also
// returns that number of places. Integers and fractions stay exact, and a positive length stays positive.
func (b *Builder) Rounded() (in model.Instance, places int, err error) {
	base, err := b.scale(func(n Number) bool { return n.fraction })
	if err != nil {
		return in, 0, err
	}
	try := func(places int) (model.Instance, error) {
		step := new(big.Int).Exp(big.NewInt(10), big.NewInt(int64(places)), nil).Int64()
		scale, ok := Number{num: 1, den: step}.widen(base)
		if !ok {
			return in, b.fault(0, tooFine)
		}
		return b.rounded(scale, step)
	}
	places = sort.Search(18, func(k int) bool { _, err := try(k + 1); return err != nil })
	if in, err = try(places); err != nil {
		return in, 0, err
	}
	common := in.Scale
	for i := 0; i < len(in.Jobs) && common > 1; i++ {
		common = GCD(GCD(common, in.Jobs[i].P), in.Jobs[i].D)
	}
	in.Scale /= common
	for i := 0; i < len(in.Jobs) && common > 1; i++ {
		in.Jobs[i].P /= common
		in.Jobs[i].D /= common
	}
	return in, places, nil
}

const (
	tooFine  = "the times have no common unit that fits 64-bit ticks; write them as decimals"
	tooLarge = "a time would overflow 64-bit ticks; use a coarser time unit"
)

func (b *Builder) fault(row int, reason string) error {
	return &model.JobError{Row: row, ID: model.Instance{Jobs: b.jobs}.ID(row), Reason: reason}
}

// scale returns the smallest scale in which the chosen times are whole.
func (b *Builder) scale(chosen func(Number) bool) (int64, error) {
	scale := int64(1)
	for i, r := range b.times {
		if n := b.unpack(r); chosen(n) {
			var ok bool
			if scale, ok = n.widen(scale); !ok {
				return 0, b.fault(i/2, tooFine)
			}
		}
	}
	return scale, nil
}

func (b *Builder) at(scale int64) (model.Instance, error) { return b.rounded(scale, scale) }

// rounded sets the times in ticks of 1/scale, with decimals rounded to multiples
// of 1/step. The step must divide the scale.
func (b *Builder) rounded(scale, step int64) (model.Instance, error) {
	for i, r := range b.times {
		n := b.unpack(r)
		if !n.fraction && step != scale {
			steps, ok := n.ticks(step)
			if !ok {
				return model.Instance{}, b.fault(i/2, tooLarge)
			}
			if steps == 0 && i%2 == 0 {
				steps = int64(n.Sign())
			}
			n = Number{num: steps, den: step}
		}
		ticks, ok := n.ticks(scale)
		switch job := &b.jobs[i/2]; {
		case !ok:
			return model.Instance{}, b.fault(i/2, tooLarge)
		case i%2 == 1:
			job.D = ticks
		case ticks == 0:
			job.P = int64(n.Sign())
		default:
			job.P = ticks
		}
	}
	in := model.Instance{Jobs: b.jobs, Scale: scale}
	if err := in.Validate(); err != nil {
		return model.Instance{}, err
	}
	return in, nil
}
