package gofuzz

import (
	"flag"
	"reflect"
	"testing"

	"example.com/hiersched/corpus"
	"example.com/hiersched/fuzz/internal/domain"
	"example.com/hiersched/fuzz/internal/generate"
	"example.com/hiersched/model"
)

func TestAFailureIsHandedOverWhole(t *testing.T) {
	folder := t.TempDir()
	t.Setenv(folderVariable, folder)
	c := corpus.Case{Instance: model.Instance{Jobs: []model.Job{{ID: "1", P: 2, D: -3, Level: 4}}}, Order: model.Order(0)}
	e := corpus.Entry{Claim: "c", Case: c, Earlier: []corpus.Case{c}, Finding: corpus.Finding{Kind: corpus.Crash}, Origin: corpus.Origin{Index: 7}}
	if err := HandOver(e); err != nil {
		t.Fatal(err)
	}
	if got, err := collect(folder); err != nil || !reflect.DeepEqual(got, Leftovers{Failures: []corpus.Entry{e}}) {
		t.Errorf("got %+v, %v", got, err)
	}
}

func TestLargeSeedsRunOnlyUnderFuzz(t *testing.T) {
	b := domain.Domain{Criterion: model.ByTardiness}.Bounds()
	list, err := generate.NewList(b, 0, generate.Budget{Cases: 600})
	if err != nil {
		t.Fatal(err)
	}
	g := generate.New(b)
	for role, want := range map[Role]struct {
		jobs      int64
		stretches []Stretch
	}{Plain: {11, nil}, Coordinator: {300, []Stretch{{0, 514}, {512, 600}}}} {
		seeds, parts := Seeds(role, list, g, false)
		var jobs int64
		var stretches []Stretch
		for _, seed := range seeds {
			if part, ok := parts[string(seed)]; ok {
				stretches = append(stretches, part)
			} else {
				jobs = max(jobs, g.Decode(seed).Size())
			}
		}
		if jobs != want.jobs || !reflect.DeepEqual(stretches, want.stretches) {
			t.Errorf("role %d: up to %d jobs and %v, want %v", role, jobs, stretches, want)
		}
	}
}

func TestMinimizingIsOffUnlessTheUserSetsIt(t *testing.T) {
	defer func(own *flag.FlagSet) { flag.CommandLine = own }(flag.CommandLine)
	for given, want := range map[string]string{"-test.fuzz=Moore": "0s", "-test.fuzzminimizetime=10x": "10x"} {
		flag.CommandLine = flag.NewFlagSet("test", flag.ContinueOnError)
		flag.String("test.fuzz", "Moore", "")
		got := flag.String("test.fuzzminimizetime", "1m0s", "")
		if err := flag.CommandLine.Parse([]string{given}); err != nil {
			t.Fatal(err)
		}
		if Coordinate(t); *got != want {
			t.Errorf("with %s it is %s, want %s", given, *got, want)
		}
		if RoleOf("FuzzMoore") != Coordinator || RoleOf("FuzzEDD") != Plain {
			t.Error("the target that is fuzzed is not told from the others")
		}
	}
}
