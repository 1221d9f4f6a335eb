// Mine writes the built-in suite. Run it from the root of the repository:
//
//	go run ./internal/tools/mine killers   # internal/suite/killers.txt
//	go run ./internal/tools/mine rules     # internal/suite/rules.txt
//	go run ./internal/tools/mine climbed   # internal/suite/climbed.txt
//
// Killers are shrunk cases that expose the catalogue's faults and automatic mutants of
// the designs, cut to a small cover. Rules are the same for rules of dominance that are rarely wrong.
// Climbed cases are the hardest that climbing finds,
// for each measure of effort and each size. Every budget is a count, so the result
// depends only on the code, the flags and the climbed cases that there are already.
package main

import (
	"errors"
	"flag"
	"log"
	"os"
	"path/filepath"
	"regexp"

	"example.com/hiersched/internal/atomicfile"
	"example.com/hiersched/internal/suite"
)

func main() {
	log.SetFlags(log.Ltime)
	if err := run(); err != nil {
		log.Print(err)
		os.Exit(1)
	}
}

func run() (err error) {
	seed := flag.Int64("seed", 1, "the seed of the search")
	only := regexp.MustCompile("")
	flag.TextVar(only, "only", only, "climb only on the measures whose names match, and keep the other cases")
	out := flag.String("out", filepath.Join("internal", "suite"), "the folder to write to")
	flag.Parse()
	var cases []suite.Case
	switch part := flag.Arg(0); {
	case part == "killers" && !mutated():
		return rerunMutated()
	case part == "killers":
		cases, err = killers(*seed)
	case part == "rules":
		cases, err = rules(*seed)
	case part == "climbed":
		cases, err = climbed(*seed, only, suite.Climbed())
	default:
		err = errors.New("usage: mine [flags] killers|rules|climbed")
	}
	if err != nil {
		return err
	}
	log.Printf("%d cases", len(cases))
	return atomicfile.Write(filepath.Join(*out, flag.Arg(0)+".txt"), []byte(suite.Format(cases)))
}
