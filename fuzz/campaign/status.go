package campaign

import (
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"strings"

	"example.com/hiersched/corpus"
)

// A State says what a shard's file shows.
type State string

// The states. Only the cases of a started or finished shard are counted.
const (
	Missing    State = "missing"     // there is no file yet
	Started    State = "started"     // it is running, or was stopped
	Finished   State = "finished"    // all of its cases are done
	Damaged    State = "damaged"     // the file cannot be read, or fails its checksum
	Foreign    State = "foreign"     // the file belongs to another plan, or to another shard
	OtherBuild State = "other-build" // the file is not from the build that made the plan
)

// A Shard is the state of one shard.
type Shard struct {
	Number  int    `json:"shard"`
	State   State  `json:"state"`
	Done    int64  `json:"done"`
	Total   int64  `json:"total"`
	Problem string `json:"problem,omitempty"` // why the shard's file was rejected
}

// String describes the shard, as "shard 3 is damaged: …".
func (s Shard) String() string {
	return strings.TrimSuffix(fmt.Sprintf("shard %d is %s: %s", s.Number, s.State.phrase(), s.Problem), ": ")
}

func (s State) phrase() string {
	switch s {
	case Started:
		return "unfinished"
	case OtherBuild:
		return "from another build"
	}
	return string(s)
}

// A Status says how far a campaign has come.
type Status struct {
	Finished int   `json:"finished"` // shards
	Done     int64 `json:"done"`     // cases, over all claims
	Total    int64 `json:"total"`

	// Findings lists the kinds of finding so far, for each claim that has any.
	Findings map[string][]corpus.Kind `json:"findings"`

	// SecondsSpent and SecondsLeft are the time that a single worker would take. SecondsLeft is an estimate, and
	// may be more than a time.Duration can hold.
	SecondsSpent float64 `json:"seconds_spent"`
	SecondsLeft  float64 `json:"seconds_left"`

	// Problems lists everything other than findings that keeps the campaign from passing: shards that are not
	// finished, stray files among the shards, and a plan made by another build. It is empty when the campaign is
	// complete.
	Problems []string `json:"problems"`

	Shards []Shard `json:"shards"`
}

// Status reads the shards' files. It tests nothing and writes nothing.
func (c *Campaign) Status() (Status, error) {
	status, _, err := c.readShards()
	return status, err
}

// readShards returns the status, and the sum of the shards' progress for each claim.
func (c *Campaign) readShards() (Status, []claimProgress, error) {
	claims := c.plan.Search.Claims
	status := Status{Findings: map[string][]corpus.Kind{}}
	sums := make([]claimProgress, len(claims))
	for shard := range c.plan.Search.Shards {
		s := c.load(shard)
		status.Shards = append(status.Shards, s.Shard)
		status.Done += s.Done
		status.Total += s.Total
		if s.State == Finished {
			status.Finished++
		}
		for i, cp := range s.progress.Claims {
			sums[i].Tally.Add(cp.Tally)
			sums[i].Seconds += cp.Seconds
		}
	}
	for i, claim := range claims {
		timed := c.plan.Samples[i]
		timed.add(sample{Cases: sums[i].Tally.Done, Seconds: sums[i].Seconds})
		status.SecondsSpent += sums[i].Seconds
		status.SecondsLeft += timed.predict(claim.Length - sums[i].Tally.Done)
		for _, kind := range corpus.Kinds() {
			if hasKind(sums[i].Tally.Failures, kind) {
				status.Findings[claim.ID] = append(status.Findings[claim.ID], kind)
			}
		}
	}
	var err error
	status.Problems, err = c.problems(status.Shards)
	return status, sums, err
}

func (c *Campaign) problems(shards []Shard) ([]string, error) {
	problems := []string{}
	byState := map[State][]int{}
	for _, s := range shards {
		byState[s.State] = append(byState[s.State], s.Number)
	}
	for _, state := range []State{Missing, Started, Damaged, Foreign, OtherBuild} {
		switch list := byState[state]; {
		case len(list) == 1:
			problems = append(problems, shards[list[0]].String())
		case len(list) > 1:
			problems = append(problems, nameShards(list)+" are "+state.phrase())
		}
	}
	if c.build != c.plan.Build {
		what := "the plan is"
		if ran := slices.Concat(byState[Started], byState[Finished]); len(ran) > 0 {
			slices.Sort(ran)
			what = "the plan and " + nameShards(ran) + " are"
		}
		problems = append(problems, fmt.Sprintf("%s from another build than this one (%s, not %s)", what, c.plan.Build, c.build))
	}
	files, err := os.ReadDir(filepath.Join(c.dir, shardFolder))
	if err != nil && !errors.Is(err, fs.ErrNotExist) {
		return nil, err
	}
	for _, file := range files {
		stem, isJSON := strings.CutSuffix(file.Name(), ".json")
		n, _ := strconv.Atoi(stem)
		if isJSON && !strings.HasPrefix(stem, ".") && (n < 0 || n >= len(shards) || shardFile(n) != file.Name()) {
			problems = append(problems, fmt.Sprintf("%q is foreign: the plan has no such shard, so move it away", shardFolder+"/"+file.Name()))
		}
	}
	return problems, nil
}

func numbers(shards []Shard) (list []int) {
	for _, s := range shards {
		list = append(list, s.Number)
	}
	return list
}

func nameShards(ascending []int) string {
	if len(ascending) == 1 {
		return "shard " + ranges(ascending)
	}
	return "shards " + ranges(ascending)
}

// ranges writes numbers as "0-3,7,8", which is also how sbatch takes them.
func ranges(ascending []int) string {
	var parts []string
	for len(ascending) > 0 {
		n := 1
		for n < len(ascending) && ascending[n] == ascending[0]+n {
			n++
		}
		part := strconv.Itoa(ascending[0])
		if n > 2 {
			part += "-" + strconv.Itoa(ascending[n-1])
		} else {
			n = 1
		}
		parts = append(parts, part)
		ascending = ascending[n:]
	}
	return strings.Join(parts, ",")
}
