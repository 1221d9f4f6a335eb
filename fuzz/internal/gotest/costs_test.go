package gotest

import (
	"math/rand/v2"
	"strings"
	"testing"
	"time"
)

func TestAdviceNamesTheBoundThatMatters(t *testing.T) {
	slowIf := func(slow bool) time.Duration {
		if slow {
			return time.Second
		}
		return time.Millisecond
	}
	for want, cost := range map[string]func(size) time.Duration{
		"claim's Domain.MaxJobs to 12.":     func(s size) time.Duration { return slowIf(s.jobs > 12) },
		"claim's Domain.MaxLength to 1024.": func(s size) time.Duration { return slowIf(s.length > 1024) },
		"claim's Domain.MaxJobs to 5.":      func(s size) time.Duration { return []time.Duration{time.Millisecond, time.Second, time.Hour}[s.jobs/6] },
		"Options.Cases":                     func(size) time.Duration { return time.Second },
	} {
		random := rand.New(rand.NewPCG(1, 2))
		c := newCosts()
		for range 1000 {
			s := size{jobs: 1 + random.Int64N(16), length: 1 << random.IntN(20)}
			c.add(s, cost(s))
		}
		if got := c.advice(); !strings.Contains(got, want) {
			t.Errorf("got %q, want %q in it", got, want)
		}
	}
}
