// This program is an example solver for lex-tardiness under the json protocol:
//
//	hiersched verify --objective lex-tardiness -- go run ./docs/examples/go
package main

import (
	"cmp"
	"encoding/json"
	"errors"
	"io"
	"log"
	"os"
	"slices"
)

type job struct {
	ID    string `json:"id"`
	P     int64  `json:"p"`
	D     int64  `json:"d"`
	Level int    `json:"level"`
}

// solve fills the schedule from the end. The last place goes to a job that is on
// time there, or else to the one due latest in the most subordinate level.
func solve(jobs []job) []string {
	left := slices.SortedFunc(slices.Values(jobs), func(a, b job) int {
		return cmp.Or(cmp.Compare(b.Level, a.Level), cmp.Compare(b.D, a.D))
	})
	var end int64
	for _, j := range left {
		end += j.P
	}
	order := make([]string, len(left))
	for place := len(order) - 1; place >= 0; place-- {
		i := slices.IndexFunc(left, func(j job) bool { return j.D >= end })
		if i < 0 {
			i = 0
		}
		order[place] = left[i].ID
		end -= left[i].P
		left = slices.Delete(left, i, i+1)
	}
	return order
}

func main() {
	// os.Stdout has no buffer. With a bufio.Writer, flush after every answer.
	requests, answers := json.NewDecoder(os.Stdin), json.NewEncoder(os.Stdout)
	for {
		var request struct {
			Jobs []job `json:"jobs"`
		}
		if err := requests.Decode(&request); errors.Is(err, io.EOF) {
			return
		} else if err != nil {
			log.Fatal(err)
		}
		if err := answers.Encode(map[string]any{"order": solve(request.Jobs)}); err != nil {
			log.Fatal(err)
		}
	}
}
