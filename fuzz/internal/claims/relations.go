package claims

import (
	"math/rand/v2"
	"slices"

	"example.com/hiersched/corpus"
	"example.com/hiersched/fuzz/internal/domain"
	"example.com/hiersched/fuzz/internal/generate"
	"example.com/hiersched/model"
)

// A relation is a metamorphic property: it says how the optimum changes when the instance is changed. Relations
// test the reference solvers on instances too large for any oracle. Each relation is itself checked with the
// oracle, on small instances.
type relation struct {
	id, statement string
	change        func(model.Instance) model.Instance
	holds         func(o model.Objective, before, after model.Score) bool
}

const rescaling = 3

var relations = []relation{
	{
		id: "shuffle", statement: "the order of the rows does not change an optimum",
		change: func(in model.Instance) model.Instance {
			r := rand.New(rand.NewPCG(domain.Fingerprint(corpus.Case{Instance: in}), 0))
			r.Shuffle(len(in.Jobs), func(a, b int) { in.Jobs[a], in.Jobs[b] = in.Jobs[b], in.Jobs[a] })
			return in
		},
		holds: func(o model.Objective, before, after model.Score) bool { return o.Compare(before, after) == 0 },
	},
	{
		id: "rescale", statement: "scaling all times scales tardiness and keeps tardy counts",
		change: func(in model.Instance) model.Instance {
			for i := range in.Jobs {
				in.Jobs[i].P, in.Jobs[i].D = in.Jobs[i].P*rescaling, in.Jobs[i].D*rescaling
			}
			return in
		},
		holds: func(o model.Objective, before, after model.Score) bool {
			if o.Criterion() == model.ByTardiness {
				before = model.Score{ByLevel: slices.Clone(before.ByLevel), Value: before.Value * rescaling}
				for i := range before.ByLevel {
					before.ByLevel[i] *= rescaling
				}
			}
			return o.Compare(before, after) == 0
		},
	},
	{
		id: "drop-level", statement: "dropping the lowest level keeps the others' lexicographic optimum, and raises no optimum",
		change: func(in model.Instance) model.Instance {
			lowest := slices.Max(in.Levels())
			in.Jobs = slices.DeleteFunc(in.Jobs, func(j model.Job) bool { return j.Level == lowest })
			return in
		},
		holds: func(o model.Objective, before, after model.Score) bool {
			if o.Lexicographic() {
				return slices.Equal(before.ByLevel[:len(before.ByLevel)-1], after.ByLevel)
			}
			return after.Value <= before.Value
		},
	},
}

func relationClaims() (claims []Claim) {
	for _, r := range relations {
		claims = append(claims,
			claim("oracle-"+r.id, "By the oracle, "+r.statement+".",
				domain.Domain{MaxJobs: 8, MaxTime: domain.MostTime / rescaling}, forCostly, r.check((*Workspace).Optimum)),
			claim("reference-"+r.id, "By the reference solvers, "+r.statement+".",
				domain.Domain{MaxJobs: domain.DefaultMaxJobs, MaxTime: domain.MostTime / rescaling}, effort{generate.DefaultBox, 2500},
				r.check(func(w *Workspace, in model.Instance, o model.Objective) (model.Solution, error) {
					return w.subject.Solve(w.Context, in, o)
				})),
		)
	}
	return claims
}

func (r relation) check(solve func(*Workspace, model.Instance, model.Objective) (model.Solution, error)) func(*Workspace, corpus.Case) (*corpus.Finding, error) {
	return func(w *Workspace, c corpus.Case) (*corpus.Finding, error) {
		changed := r.change(c.Instance.Clone())
		for _, o := range affordable(c.Instance) {
			s, err := solve(w, c.Instance, o)
			if err != nil {
				return nil, err
			}
			if f, err := w.Infeasible(c.Instance, s.Order, o.Criterion()); f != nil || err != nil {
				return f, err
			}
			before := c.Instance.Measure(s.Order, o.Criterion())
			after, err := solve(w, changed, o)
			if err != nil {
				return nil, err
			}
			if !r.holds(o, before, after.Score) {
				return falsehood("The optimum of %s is %v, and %v after the change (%s).", o, before, after.Score, r.id), nil
			}
		}
		return nil, nil
	}
}
