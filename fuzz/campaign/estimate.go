package campaign

import (
	"context"
	"math/rand/v2"
	"slices"
	"time"

	"example.com/hiersched/corpus"
	"example.com/hiersched/fuzz"
)

// A sample is the time that one worker took over some cases.
type sample struct {
	Cases   int64   `json:"cases"`
	Seconds float64 `json:"seconds"`

	// A program's failures are kept, since one that fails at random may not fail in any shard.
	Failures []corpus.Entry        `json:"failures,omitempty"` // the first of each kind
	Failed   map[corpus.Kind]int64 `json:"failed,omitempty"`
}

// noteFailures adds all that went wrong in some cases.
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
	sampleTime     = time.Second     // for all the claims of a plan
	samplePatience = 5 * time.Second // for a solver that is slow to start, or hangs
	sampleCases    = 1 << 14
)

// takeSample times cases from all over a sweep.
func takeSample(ctx context.Context, sweep *fuzz.Sweep, budget time.Duration) (sample, error) {
	limited, cancel := context.WithTimeout(ctx, samplePatience)
	defer cancel()
	places := rand.New(rand.NewPCG(1, 1))
	var s sample
	width, next := int64(1), wholeEpisodes(sweep.Len()/2, sweep)
	for first := true; s.Seconds < budget.Seconds() && s.Cases < min(sweep.Len()/8+1, sampleCases); first = false {
		from, start := places.Int64N(sweep.Len()-width+1), time.Now()
		if sweep.Episode() > 1 { // a case out of its turn would pay for all those before it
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
			continue // it pays for starting up
		}
		s.add(sample{Cases: width, Seconds: took.Seconds()})
		if err != nil {
			break
		}
		// Cheap cases are timed in runs, or the cost of the call would outweigh them.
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

// predict returns the seconds that a number of like cases would take.
func (s sample) predict(cases int64) float64 {
	return s.Seconds / float64(max(s.Cases, 1)) * float64(cases)
}
