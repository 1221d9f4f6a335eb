package main

import (
	"errors"
	"flag"
	"strconv"

	"pgregory.net/rapid"
)

func withRapid(pr profile) func(*probe, int64, int64) error {
	return func(p *probe, seed, budget int64) error {
		// rapid counts up from its seed, so seeds are kept far apart.
		if err := errors.Join(
			flag.Set("rapid.seed", strconv.FormatInt(seed<<32, 10)),
			flag.Set("rapid.checks", strconv.FormatInt(budget, 10)),
			flag.Set("rapid.shrinktime", shrinkTime.String()),
			flag.Set("rapid.nofailfile", "true"),
		); err != nil {
			return err
		}
		rapid.Check(new(silent), func(t *rapid.T) {
			levels, length := rapid.SampledFrom(pr.levels).Draw(t, "levels"), rapid.SampledFrom(pr.lengths).Draw(t, "length")
			job := rapid.Custom(func(t *rapid.T) draft {
				return draft{
					P:     rapid.Int64Range(1, length).Draw(t, "p"),
					Share: rapid.IntRange(leastShare, mostShare).Draw(t, "share"),
					Level: rapid.IntRange(1, levels).Draw(t, "level"),
					Place: rapid.IntRange(0, mostPlace).Draw(t, "place"),
				}
			})
			// Left to itself SliceOfN makes short lists, so its least length is drawn.
			most := rapid.SampledFrom(pr.jobs).Draw(t, "most")
			drafts := rapid.SliceOfN(job, rapid.IntRange(1, most).Draw(t, "least"), most).Draw(t, "jobs")
			if p.fails(build(p.claim.Domain, drafts, rapid.IntRange(optimalOrder, randomOrder).Draw(t, "ordering"))) {
				t.Fatal("refuted")
			}
		})
		return nil
	}
}

// A silent test prints nothing; the probe has the result.
type silent struct{ rapid.TB }

func (*silent) Helper()               {}
func (*silent) Name() string          { return "compare" }
func (*silent) Logf(string, ...any)   {}
func (*silent) Log(...any)            {}
func (*silent) Errorf(string, ...any) {}
func (*silent) Failed() bool          { return false }
