package versus

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"time"

	"example.com/hiersched/corpus"
	"example.com/hiersched/fuzz/internal/domain"
	"example.com/hiersched/fuzz/internal/generate"
	"example.com/hiersched/fuzz/internal/subject"
	"example.com/hiersched/internal/climb"
	"example.com/hiersched/internal/explain"
)

// A busy machine can only make a call slower. So each version is timed several times, in turn
// with the other, and its shortest time counts.

// Times are the shortest times of the two versions on one case.
type Times struct {
	Old, New  time.Duration
	callAlone bool // they leave out the sending of the case and the reading of the answer
}

var neverTimed = Times{Old: math.MaxInt64, New: math.MaxInt64}

// timesOf returns the times of the calls alone if both are known. For a quick function the rest
// of a request takes longer than the call, and would hide most of a slowdown.
func timesOf(old, now Side) Times {
	if old.Took > 0 && now.Took > 0 {
		return Times{Old: old.Took, New: now.Took, callAlone: true}
	}
	return Times{Old: old.Time, New: now.Time}
}

func (t Times) min(other Times) Times {
	return Times{Old: min(t.Old, other.Old), New: min(t.New, other.New), callAlone: other.callAlone}
}

// Times below these are mostly noise.
const (
	shortestCall    = 10 * time.Microsecond  // of a function
	shortestRequest = 100 * time.Microsecond // to a program
)

// ratio returns the new time over the old. An old time that is too short to trust is rounded up.
func (p *Pair) ratio(t Times) float64 {
	shortest := shortestCall
	if p.Old.Convention().External && !t.callAlone {
		shortest = shortestRequest
	}
	return float64(t.New) / float64(max(t.Old, shortest))
}

// reported returns the ratio of times above which a slowdown is reported.
func (p *Pair) reported() float64 { return min(cmp.Or(p.MaxSlowdown, 2), 2) }

// suspicious returns the ratio of times below which a case is not timed again.
func (p *Pair) suspicious() float64 { return min(1.3, p.reported()) }

// A slowdown must show in each of several trials, which use new processes. A trial has up to
// mostRounds of both versions, or fewer if they are slow.
const (
	trials       = 3
	fewestRounds = 3
	mostRounds   = 15
	trialTime    = 500 * time.Millisecond
)

// Confirm measures how much slower the new version is on a case. The finding is a slowdown
// past the limit, or else a failure of the new version to answer.
func (p *Pair) Confirm(b Bench, c corpus.Case) (o Outcome, f *corpus.Finding, err error) {
	o.Slowdown = math.Inf(1)
	for range trials {
		p.New.Begin(b.New, nil)
		p.Old.Begin(b.Old, nil)
		times, f, err := p.trial(b, c)
		if f != nil || err != nil || p.ratio(times) <= p.reported() {
			return Outcome{}, f, err
		}
		if p.ratio(times) < o.Slowdown {
			o.Slowdown, o.Old.Time, o.New.Time = p.ratio(times), times.Old, times.New
		}
	}
	if p.MaxSlowdown > 0 && o.Slowdown > p.MaxSlowdown {
		f = &corpus.Finding{Kind: corpus.Slowdown, Message: fmt.Sprintf("%s The limit is %g.", DescribeSlowdown(c, o), p.MaxSlowdown)}
	}
	return o, f, nil
}

// trial times both versions in turn. The result is zero if the baseline fails.
func (p *Pair) trial(b Bench, c corpus.Case) (best Times, _ *corpus.Finding, _ error) {
	best = neverTimed
	type version struct {
		subject subject.Subject
		guard   *subject.Guard
		side    *Side
	}
	var old, now Side
	versions := []version{{p.Old, b.Old, &old}, {p.New, b.New, &now}}
	var spent time.Duration
	for round := 0; round < fewestRounds || round < mostRounds && spent < trialTime; round++ {
		for _, v := range versions {
			start := p.Now()
			_, f, err := v.subject.Ask(b.Judge.Context, v.guard, c)
			elapsed := p.Now().Sub(start)
			if f != nil && v.guard == b.Old {
				return Times{}, nil, nil
			} else if f != nil || err != nil {
				return Times{}, f, err
			}
			v.side.Time, v.side.Took = elapsed, v.guard.Took
			if round > 0 { // the first round includes starting the processes
				spent += elapsed
			}
		}
		best = best.min(timesOf(old, now))
		slices.Reverse(versions)
	}
	return best, nil, nil
}

// DescribeSlowdown gives the times of a confirmed slowdown, and the shape of its case.
func DescribeSlowdown(c corpus.Case, o Outcome) string {
	lengths, dues := map[int64]bool{}, map[int64]bool{}
	for _, j := range c.Instance.Jobs {
		lengths[j.P], dues[j.D] = true, true
	}
	return fmt.Sprintf("The new version takes %.1f times as long, %s against %s, on a case of %s with %s, %s and %s.",
		o.Slowdown, rounded(o.New.Time), rounded(o.Old.Time), explain.Size(c),
		explain.Count(int64(len(lengths)), "distinct length"), explain.Count(int64(len(dues)), "distinct due date"),
		explain.Count(int64(len(c.Instance.Levels())), "level"))
}

// rounded keeps three digits of a time.
func rounded(d time.Duration) time.Duration {
	unit := time.Duration(1)
	for d/unit >= 1000 {
		unit *= 10
	}
	return d.Round(unit)
}

// A Probe compares the two versions on one more case. It reports false if that did not work.
type Probe func(corpus.Case) (Outcome, bool)

// The effort of the search for a slowdown.
const (
	slowStarts   = 4
	slowSteps    = 300
	slowTime     = 2 * time.Second // for timing the suspects again, and as much for climbing
	roundsToRank = 3

	// Confirming a case starts new processes, so it must come this close to being reported.
	nearlyReported = 0.8
)

// Slowest returns the cases on which the new version seems to have slowed down the most, the
// slowest first. It times the summary's suspects again, and climbs from the worst of them.
func (s *Summary) Slowest(probe Probe, seed uint64) (cases []corpus.Case) {
	p := s.pair
	// timed gives up on a case as soon as its ratio is below a given one.
	timed := func(c corpus.Case, least float64) climb.Point {
		best := neverTimed
		for range roundsToRank {
			o, ok := probe(c)
			if !ok || !o.timed() {
				return climb.Point{Case: c}
			}
			best = best.min(timesOf(o.Old, o.New))
			if p.ratio(best) < least {
				break
			}
		}
		return climb.Point{Case: c, Score: p.ratio(best)}
	}

	var climbers []*climb.Climber
	// On a busy machine most suspects only seemed slow. So the deadline ends this loop only once enough of them
	// are slow enough to report, and are past any limit.
	guilty := 0
	end := p.Now().Add(slowTime)
	for _, suspect := range s.suspects {
		point := timed(suspect.Case, p.suspicious())
		if point.Score >= p.suspicious() {
			climbers = append(climbers, climb.Start(point))
		}
		if point.Score > max(p.reported(), p.MaxSlowdown) {
			guilty++
		}
		if guilty >= slowStarts && p.Now().After(end) {
			break
		}
	}
	slowestFirst := func(a, b *climb.Climber) int { return cmp.Compare(b.Best.Score, a.Best.Score) }
	slices.SortStableFunc(climbers, slowestFirst)
	climbers = climbers[:min(len(climbers), slowStarts)]
	var points []climb.Point
	for _, climber := range climbers {
		points = append(points, climber.Best)
	}

	dice := generate.NewDice()
	dice.Seed(seed, 0)
	end = p.Now().Add(slowTime)
	climb.Race(climbers, slowSteps, func(climbers []*climb.Climber, steps int64) bool {
		for ; steps > 0 && p.Now().Before(end); steps-- {
			for _, climber := range climbers {
				climber.Offer(timed(s.bounds.Mutate(dice.Rand, climber.At.Case), climber.Best.Score))
			}
		}
		return steps == 0
	})
	// Noise can mislead a climb, so the cases that it started from stay in the list.
	slices.SortStableFunc(climbers, slowestFirst)
	if len(climbers) > 0 {
		points = slices.Insert(points, 0, climbers[0].Best)
	}
	for _, point := range points {
		if point.Score >= nearlyReported*p.reported() {
			cases = append(cases, point.Case)
		}
	}
	return slices.CompactFunc(cases, func(a, b corpus.Case) bool { return domain.Fingerprint(a) == domain.Fingerprint(b) })
}

// timed reports whether both versions answered, so that their times can be compared.
func (o Outcome) timed() bool { return o.Relation != NewFailed && o.Relation != Repaired }
