package main

import (
	"os"
	"testing"
	"time"

	"example.com/hiersched/fuzz"
)

func FuzzFault(f *testing.F) {
	name := os.Getenv(faultVariable)
	if name == "" {
		f.Skip("score -native runs this target, with a fault in " + faultVariable)
	}
	faults, err := pick(name)
	if err != nil {
		f.Fatal(err)
	}
	fuzz.Fuzz(f, faults[0].claim())
}

func TestPick(t *testing.T) {
	all, _ := pick("")
	if got, err := pick("2," + all[0].Name); err != nil || len(got) != 2 || got[0].Name != all[1].Name || got[1].number != "1" {
		t.Errorf("picked %d faults, or the wrong ones: %v", len(got), err)
	}
	if _, err := pick("1,41"); err == nil {
		t.Error("an unknown fault was accepted")
	}
}

func TestReadOutcome(t *testing.T) {
	const progress = "fuzz: elapsed: 0s, gathering baseline coverage: 0/9 completed\n" +
		"fuzz: elapsed: 3s, execs: 300 (100/sec), new interesting: 1 (total: 10)\n" +
		"fuzz: elapsed: 6s, execs: 300 (0/sec), new interesting: 1 (total: 10)\n" +
		"fuzz: elapsed: 7s, execs: 400 (100/sec), new interesting: 1 (total: 10)\n"
	for _, c := range []struct {
		end          string
		found, broke bool
	}{
		{"PASS", false, false},
		{"--- FAIL: FuzzFault (6.00s)\n    not optimal", true, false},
		{"--- FAIL: FuzzFault (6.00s)\n    fuzzing process hung or terminated unexpectedly", false, true},
		{"--- FAIL: FuzzFault (6.00s)\n    context deadline exceeded", false, true},
		{"signal: killed", false, true},
	} {
		if got, want := readOutcome([]byte(progress+c.end), c.end != "PASS"), (outcome{c.found, c.broke, 7 * time.Second, 3 * time.Second}); got != want {
			t.Errorf("%q: got %+v, want %+v", c.end, got, want)
		}
	}
}
