package main

import (
	"bufio"
	"encoding/json"
	"fmt"
	"log"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/rogpeppe/go-internal/testscript"

	"example.com/hiersched/algorithms"
	"example.com/hiersched/corpus"
	"example.com/hiersched/fuzz"
	"example.com/hiersched/internal/cli"
	"example.com/hiersched/model"
)

func TestMain(m *testing.M) {
	testscript.Main(m, map[string]func(){"hiersched": func() { os.Exit(cli.Main()) }, "edd": eddProgram})
}

// edd is the faulty solver that the stored findings are about. It ignores levels.
func edd(in model.Instance) model.Schedule {
	s, _ := algorithms.EDD(in)
	return s
}

func eddProgram() {
	for requests := json.NewDecoder(bufio.NewReader(os.Stdin)); requests.More(); {
		var in model.Instance
		if err := requests.Decode(&in); err != nil {
			log.Fatal(err)
		}
		var ids []string
		for _, r := range edd(in) {
			ids = append(ids, in.ID(r.Job))
		}
		fmt.Printf(`{"order":["%s"]}`+"\n", strings.Join(ids, `","`))
	}
}

// TestAcceptedFindingsStayAccepted reruns the regression checks whose findings 1540422
// saved and accepted, with 500 cases of seed 0. Another seed stands in for other generators.
func TestAcceptedFindingsStayAccepted(t *testing.T) {
	for name, passes := range map[string]func(t *testing.T, dir string, seed int64) bool{
		"function": func(t *testing.T, dir string, seed int64) bool {
			result, err := fuzz.Search(t.Context(), fuzz.Solver(model.LexTardyJobs, edd), fuzz.Options{Corpus: dir, Cases: 500, Seed: seed})
			if err != nil {
				t.Fatal(err)
			}
			return result.OK()
		},
		"program": func(t *testing.T, dir string, seed int64) bool {
			out, err := exec.Command("hiersched", "verify", "--objective", "lex-tardiness", "--cases", "500",
				"--seed", fmt.Sprint(seed), "--corpus", dir, "--", "edd").CombinedOutput()
			t.Logf("seed %d: %v\n%s", seed, err, out)
			return err == nil
		},
	} {
		t.Run(name, func(t *testing.T) {
			frozen, dir := os.DirFS(filepath.Join("testdata", "accepted", name)), t.TempDir()
			if err := os.CopyFS(dir, frozen); err != nil {
				t.Fatal(err)
			}
			want := fileNames(t, dir)
			for seed := range int64(2) {
				if !passes(t, dir, seed) {
					t.Errorf("the check fails with seed %d", seed)
				}
			}
			entries, err := corpus.Load(dir)
			if err != nil || len(entries) == 0 {
				t.Fatalf("%d entries open: %v", len(entries), err)
			}
			var got []string
			for _, e := range entries {
				got = append(got, e.Hash()+".json")
				if _, err := corpus.Reopen(dir, e.Hash()); err != nil || !e.Accepted {
					t.Errorf("%s: accepted is %v, and reopening gives %v", e.Hash(), e.Accepted, err)
				}
			}
			if slices.Sort(got); !slices.Equal(got, want) {
				t.Errorf("the hashes give %v, want %v", got, want)
			}
			if passes(t, dir, 0) {
				t.Error("the check passes with its findings reopened")
			}
		})
	}
}

func fileNames(t *testing.T, dir string) (names []string) {
	files, err := os.ReadDir(dir)
	if err != nil {
		t.Fatal(err)
	}
	for _, f := range files {
		names = append(names, f.Name())
	}
	return names
}
