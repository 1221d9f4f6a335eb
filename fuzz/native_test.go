package fuzz_test

import (
	"os"
	"testing"

	"example.com/hiersched/fuzz"
)

func aim(f *testing.F, id string) {
	claim, err := fuzz.Lookup(id)
	if err != nil {
		f.Fatal(err)
	}
	fuzz.Fuzz(f, claim)
}

// FuzzClaim aims the native fuzzer at any built-in claim, true or false.
func FuzzClaim(f *testing.F) {
	id := os.Getenv("HIERSCHED_CLAIM")
	if id == "" {
		f.Skip("set HIERSCHED_CLAIM to the id of a claim")
	}
	aim(f, id)
}

func FuzzAlgorithm1(f *testing.F)     { aim(f, "algorithm-1-rejections") }
func FuzzAlgorithm2(f *testing.F)     { aim(f, "lemma-2.2") }
func FuzzAlgorithm3(f *testing.F)     { aim(f, "theorem-3.1") }
func FuzzAlgorithm4(f *testing.F)     { aim(f, "algorithm-4-two-levels") }
func FuzzAlgorithm5(f *testing.F)     { aim(f, "algorithm-5-two-levels") }
func FuzzReduction(f *testing.F)      { aim(f, "claim-4.3") }
func FuzzTwoLevels(f *testing.F)      { aim(f, "two-level-reduction") }
func FuzzCheckTardiness(f *testing.F) { aim(f, "reference-check-tardiness") }
func FuzzCheckTardyJobs(f *testing.F) { aim(f, "reference-check-tardy-jobs") }
func FuzzLexTardiness(f *testing.F)   { aim(f, "reference-lex-tardiness") }
func FuzzMaxTardiness(f *testing.F)   { aim(f, "reference-max-tardiness") }
func FuzzLexTardyJobs(f *testing.F)   { aim(f, "reference-lex-tardy-jobs") }
func FuzzTardyJobs(f *testing.F)      { aim(f, "reference-tardy-jobs") }
func FuzzLargeLex(f *testing.F)       { aim(f, "large-lex-tardy-jobs") }
func FuzzLargeTardyJobs(f *testing.F) { aim(f, "large-tardy-jobs") }
func FuzzWeighted(f *testing.F)       { aim(f, "reference-weighted") }
func FuzzLargeWeighted(f *testing.F)  { aim(f, "large-weighted") }
func FuzzSubsetSum(f *testing.F)      { aim(f, "reference-subset-sum") }
func FuzzCompactOptima(f *testing.F)  { aim(f, "compact-optima") }
func FuzzCompactChecks(f *testing.F)  { aim(f, "compact-checks") }
func FuzzFastOptima(f *testing.F)     { aim(f, "fast-oracle-optima") }
func FuzzFastChecks(f *testing.F)     { aim(f, "fast-oracle-checks") }
