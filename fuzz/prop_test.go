package fuzz

import (
	"context"
	"errors"
	"strings"
	"sync/atomic"
	"testing"
	"time"

	"example.com/hiersched/model"
	"github.com/leanovate/gopter"
)

// failsFrom returns a Check that fails on every case with at least so many jobs, and returns
// an error, or nil, for the others.
func failsFrom(jobs int64, otherwise error) func(context.Context, Case) (*Finding, error) {
	return func(_ context.Context, c Case) (*Finding, error) {
		if c.Size() >= jobs {
			return &Finding{Message: "Too many."}, nil
		}
		return nil, otherwise
	}
}

func propParameters() *gopter.TestParameters {
	parameters := gopter.DefaultTestParametersWithSeed(1)
	parameters.MinSuccessfulTests, parameters.MinSize, parameters.MaxSize = 100, 10, 20
	return parameters
}

func TestPropGivesEachOutcomeItsStatus(t *testing.T) {
	builtIn := func(id string) Claim {
		claim, err := Lookup(id)
		if err != nil {
			t.Fatal(err)
		}
		return claim
	}
	panicsFromThree := func(_ context.Context, c Case) (*Finding, error) {
		if c.Size() >= 3 {
			panic("three jobs")
		}
		return nil, nil
	}
	hasFive := func(c Case) bool { return c.Size() >= 5 }
	never := func(Case) bool { return false }
	for name, test := range map[string]struct {
		claim  Claim
		status string
		jobs   int64 // of the shrunk case
		says   string
	}{
		"a true claim":            {builtIn("lemma-2.2"), "PASSED", 0, ""},
		"a claim about examples":  {builtIn("figure-5"), "PASSED", 0, ""},
		"a false claim":           {builtIn("lemma-2.1"), "FAILED", 2, "accepts an infeasible"},
		"a panic":                 {Claim{ID: "c", Check: panicsFromThree}, "FAILED", 3, "three jobs"},
		"undecided smaller cases": {Claim{ID: "c", Check: failsFrom(4, model.ErrUndecided)}, "FAILED", 4, "Too many."},
		"a precondition":          {Claim{ID: "c", Check: failsFrom(1, nil), Assume: hasFive}, "FAILED", 5, "Too many."},
		"a least number of jobs":  {Claim{ID: "c", Check: failsFrom(1, nil), Domain: Domain{MinJobs: 6}}, "FAILED", 6, "Too many."},
		"items":                   {Claim{ID: "c", Check: failsFrom(2, nil), Domain: Domain{Input: Items}}, "FAILED", 2, "Too many."},
		"only undecided cases":    {Claim{ID: "c", Check: failsFrom(1000, model.ErrUndecided)}, "EXHAUSTED", 0, ""},
		"a precondition not met":  {Claim{ID: "c", Check: failsFrom(1, nil), Assume: never, Domain: Domain{MaxJobs: 2}}, "EXHAUSTED", 0, ""},
		"an error":                {Claim{ID: "c", Check: failsFrom(1000, errors.New("no disk"))}, "ERROR", 0, "no disk"},
		"an invalid claim":        {Claim{ID: "c"}, "ERROR", 0, "no Check"},
	} {
		result := Prop(test.claim).Check(propParameters())
		said := strings.Join(result.Labels, " ")
		if result.Error != nil {
			said += result.Error.Error()
		}
		if result.Status.String() != test.status || !strings.Contains(said, test.says) {
			t.Errorf("%s: got %s with %q, want %s with %q", name, result.Status, said, test.status, test.says)
		} else if test.jobs > 0 && result.Args[0].Arg.(Case).Size() != test.jobs {
			t.Errorf("%s: shrunk to %v, want %d jobs", name, result.Args[0], test.jobs)
		}
	}
}

func TestPropStaysInItsClassAndCallsCheckOneAtATime(t *testing.T) {
	var running atomic.Int64
	claim := Claim{ID: "c", Domain: Domain{Class: CommonDue}, Check: func(_ context.Context, c Case) (*Finding, error) {
		defer running.Add(-1)
		if running.Add(1) > 1 {
			return nil, errors.New("two calls overlap")
		}
		time.Sleep(100 * time.Microsecond)
		for _, j := range c.Instance.Jobs {
			if j.D != c.Instance.Jobs[0].D {
				return nil, errors.New("the due dates differ")
			}
		}
		return nil, nil
	}}
	parameters := propParameters()
	parameters.Workers = 3
	if result := Prop(claim).Check(parameters); !result.Passed() {
		t.Errorf("%s: %v", result.Status, result.Error)
	}
}

func TestPropFailsOnAHang(t *testing.T) {
	hangs := Claim{ID: "c", Check: func(context.Context, Case) (*Finding, error) {
		<-t.Context().Done()
		return nil, nil
	}}
	parameters := propParameters()
	parameters.MaxShrinkCount = 0
	result := propWith(hangs, Options{CaseTimeout: 20 * time.Millisecond}).Check(parameters)
	if result.Status != gopter.TestFailed || !strings.HasPrefix(result.Labels[0], "timeout") || result.Args[0].Shrinks != 0 {
		t.Errorf("got %+v", result)
	}
}
