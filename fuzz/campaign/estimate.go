package campaign

import (
	"context"
	"math/rand/v2"
	"slices"
	"time"

	"example.com/hiersched/corpus"
	"example.com/hiersched/fuzz"
)

// A sample records how long one worker took to run some cases.
type sample struct {
	Cases   int64   `json:"cases"`
	Seconds float64 `json:"seconds"`

	// Failures that a user's program shows during sampling are kept, because a program that fails at random may
	// not fail again in any shard.
	Failures []corpus.Entry        `json:"failures,omitempty"` // the first of each kind
	Failed   map[corpus.Kind]int64 `json:"failed,omitempty"`
}

// noteFailures adds the failures and incidents of a tally to the sample.
func (s *sample) noteFailures(t fuzz.Tally) {
	for _, e := range slices.Concat(t.Failures, t.FirstIncidents, t.SideFailures) {
		if !hasKind(s.Failures, e.Finding.Kind) {
			s.Failures = append(s.Failures, e)
		}
	}
	sum := fuzz.Tally{Failed: s.Failed}
	for _, counts := range []map[corpus.Kind]int64{t.Failed, t.Incidents, t.SideFailed} {
		sum.Add(fuzz.Tally{Failed: counts})
	}
	s.Failed = sum.Failed
}

const (
	sampleTime    = time.Second     // the time spent on sampling, shared among all the claims of a plan
	sampleTimeout = 5 * time.Second // ends the sampling of a solver that is slow to start, or hangs
	sampleCases   = 1 << 14
)

// takeSample measures the time of some cases, taken from all over a sweep.
func takeSample(ctx context.Context, sweep *fuzz.Sweep, budget time.Duration) (sample, error) {
	limited, cancel := context.WithTimeout(ctx, sampleTimeout)
	defer cancel()
	places := rand.New(rand.NewPCG(1, 1))
	var s sample
	width, next := int64(1), wholeEpisodes(sweep.Len()/2, sweep)
	for first := true; s.Seconds < budget.Seconds() && s.Cases < min(sweep.Len()/8+1, sampleCases); first = false {
		from, start := places.Int64N(sweep.Len()-width+1), time.Now()
		if sweep.Episode() > 1 { // go in order, since jumping into an episode would first replay its earlier cases
			from = next
			if from+width > sweep.Len() {
				from = 0
			}
			next = from + width
		}
		tally, err := sweep.Run(limited, from, from+width)
		took := time.Since(start)
		s.noteFailures(tally)
		switch {
		case err != nil && (limited.Err() == nil || ctx.Err() != nil):
			return sample{}, err
		case first && err == nil:
			continue // the first case is not timed, as it includes the start-up
		}
		s.add(sample{Cases: width, Seconds: took.Seconds()})
		if err != nil {
			break
		}
		// Time cheap cases several at once, or the overhead of the call would dominate.
		if took < 100*time.Microsecond {
			width = min(2*width, 32, sweep.Len())
		}
	}
	return s, nil
}

func (s *sample) add(other sample) {
	s.Cases += other.Cases
	s.Seconds += other.Seconds
}

// predict estimates the seconds that the given number of similar cases would take.
func (s sample) predict(cases int64) float64 {
	return s.Seconds / float64(max(s.Cases, 1)) * float64(cases)
}
