package fuzz

import (
	"strings"
	"testing"

	"example.com/hiersched/algorithms"
	"example.com/hiersched/model"
	"github.com/leanovate/gopter"
	"github.com/leanovate/gopter/prop"
)

func TestBoxSizes(t *testing.T) {
	for text, want := range map[string]string{
		"jobs=4,length=3,due=7,levels=3":  "782474",
		"levels=9, due=0,length=1,jobs=3": "7",
		"jobs=2,length=2,due=0,levels=1":  "5",
	} {
		if b, err := ParseBox(text); err != nil || b.Size().String() != want {
			t.Errorf("%s: got %v, %v; want %s", text, b.Size(), err, want)
		}
	}
	for text, says := range map[string]string{
		"jobs=4": "all four", "jobs=4,jobs=4": "repeated", "size=1": "unknown", "jobs=x": "whole number", "jobs=0,length=1,due=1,levels=1": "must be in",
	} {
		if _, err := ParseBox(text); err == nil || !strings.Contains(err.Error(), says) {
			t.Errorf("%s: got %v, want an error that says %q", text, err, says)
		}
	}
}

func TestGopterShrinksWithOurShrinker(t *testing.T) {
	eddIsFeasible := prop.ForAll(func(c Case) bool {
		s, _ := algorithms.EDD(c.Instance)
		v, _ := algorithms.Check(c.Instance, s, model.ByTardiness)
		return v == nil
	}, Gen(Domain{MaxJobs: 30}))
	for seed := range int64(5) {
		parameters := gopter.DefaultTestParametersWithSeed(seed)
		parameters.MinSize = 20
		result := eddIsFeasible.Check(parameters)
		if result.Passed() {
			t.Fatal("EDD passes")
		}
		if in := result.Args[0].Arg.(Case).Instance; len(in.Jobs) != 2 || in.Length() != 2 {
			t.Errorf("seed %d: shrunk to %v", seed, in.Jobs)
		}
	}
}

func TestAnUnknownFamilyIsRefused(t *testing.T) {
	if _, err := Generate(Domain{}, "round", 0, 0); err == nil || !strings.Contains(err.Error(), "uniform") {
		t.Errorf("got %v", err)
	}
}
