package generate

import (
	"fmt"
	"slices"
	"testing"

	"example.com/hiersched/corpus"
	"example.com/hiersched/fuzz/internal/domain"
	"example.com/hiersched/model"
)

func TestEveryCaseDecodesAsItWasEncoded(t *testing.T) {
	for _, d := range []domain.Domain{
		{MaxJobs: 40}, {MaxJobs: 40, Input: domain.Schedules}, {MaxJobs: 20, Input: domain.Weighted}, {Input: domain.Items}, {Input: domain.SubsetSums},
		{MaxJobs: 20, MaxTime: domain.MostTime, Groups: true, Input: domain.Schedules},
	} {
		g := New(d.Bounds())
		for index := range uint64(150) {
			g.Seed(2, index)
			c, _ := g.Family(index)
			if c = c.Clone(); domain.Fingerprint(g.Decode(Encode(c))) != domain.Fingerprint(c) {
				t.Fatalf("%v comes back as %v", c, g.Decode(Encode(c)))
			}
		}
	}
}

// Users have saved inputs in this encoding, so these must never change.
func TestTheSecondEncodingIsFrozen(t *testing.T) {
	g := New(domain.Domain{Input: domain.Schedules}.Bounds())
	for body, want := range map[string]string{
		"":                             "[{1 1 0 1 0}] [{0 1}]",
		"\x01\x02\x23\x62\x81\x05\x41": "[{1 34 3 2 0} {2 5 -1 2 0}] [{0 1} {1 1}]",
		"\x02\x24\x83\x03\x26\x82\xb4": "[{1 2 4 1 0} {2 3 6 1 0} {3 4 8 1 0} {4 5 10 1 0}] [{3 1} {2 1} {1 1} {0 1}]",
		"\x02\x24\xa0\xc1\xe1":         "[{1 2 4 1 0} {2 3 3 1 0}] [{0 1} {1 1}]",
		"\x02\x24\xfb":                 "[{1 8589934592 17179869184 1 0}] [{0 1}]",
	} {
		if c := g.Decode([]byte(secondMark + body)); fmt.Sprint(c.Instance.Jobs, c.Order) != want {
			t.Errorf("%q is %v %v, want %s", body, c.Instance.Jobs, c.Order, want)
		}
	}
}

func TestOneByteMoreOrLessChangesFewJobs(t *testing.T) {
	g := New(domain.Domain{}.Bounds())
	var c corpus.Case
	for i := range int64(20) {
		c.Instance.Jobs = append(c.Instance.Jobs, model.Job{P: 40 + i, D: 1000 * i, Level: int(1 + i%3)})
	}
	data := Encode(c)
	for at := len(secondMark); at < len(data); at++ {
		for _, changed := range [][]byte{slices.Delete(slices.Clone(data), at, at+1), slices.Insert(slices.Clone(data), at, byte(at*37%0xf0))} {
			jobs, lost := g.Decode(changed).Instance.Jobs, 0
			for _, j := range c.Instance.Jobs {
				if !slices.ContainsFunc(jobs, func(k model.Job) bool { return domain.CompareJobs(j, k) == 0 }) {
					lost++
				}
			}
			if lost > 2 {
				t.Errorf("a change at byte %d loses %d jobs", at, lost)
			}
		}
	}
}
