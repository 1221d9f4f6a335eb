package campaign

import (
	"bytes"
	"errors"
	"fmt"
	"io/fs"
	"maps"
	"os"
	"path/filepath"
	"slices"

	"github.com/rogpeppe/go-internal/robustio"

	"example.com/hiersched/fuzz"
)

// A progress is the content of a shard's file. For each claim, Tally.Done is both the number of cases done and the
// position in the claim's stripe from which the shard resumes.
type progress struct {
	Plan   string          `json:"plan"`
	Build  string          `json:"build"`
	Shard  int             `json:"shard"`
	Claims []claimProgress `json:"claims"` // in the plan's order
}

type claimProgress struct {
	Tally   fuzz.Tally `json:"tally"`
	Seconds float64    `json:"seconds"` // summed over the workers
}

const shardFolder = "shards"

func shardFile(shard int) string { return fmt.Sprintf("%04d.json", shard) }

func (c *Campaign) shardPath(shard int) string {
	return filepath.Join(c.dir, shardFolder, shardFile(shard))
}

// A loadedShard is the result of reading a shard's file.
type loadedShard struct {
	Shard
	progress progress // if the file is rejected, this has no cases done, but may still have failures
	data     []byte
	err      error // an I/O error; the file itself may be fine
}

// load reads a shard's file.
func (c *Campaign) load(shard int) loadedShard {
	stripes := c.plan.Search.stripes(shard)
	s := loadedShard{
		Shard:    Shard{Number: shard, State: Missing},
		progress: progress{c.plan.ID, c.plan.Build, shard, make([]claimProgress, len(stripes))},
	}
	for _, st := range stripes {
		s.Total += st.size()
	}
	data, err := robustio.ReadFile(c.shardPath(shard)) // Windows may refuse while a run replaces it
	if errors.Is(err, fs.ErrNotExist) {
		return s
	}
	var p progress
	s.data, s.err = data, err
	if err == nil {
		err = unseal(data, &p)
	}
	switch {
	case errors.Is(err, errNewer):
		s.State, s.Problem = OtherBuild, err.Error()
	case err != nil:
		s.State, s.Problem = Damaged, err.Error()
	case p.Plan != c.plan.ID:
		s.State, s.Problem = Foreign, "it belongs to another plan"
	case p.Shard != shard:
		s.State, s.Problem = Foreign, fmt.Sprintf("it holds shard %d", p.Shard)
	case !slices.EqualFunc(p.Claims, stripes, func(cp claimProgress, st stripe) bool { return cp.Tally.Done >= 0 && cp.Tally.Done <= st.size() }):
		s.State, s.Problem = Damaged, "its counts do not fit the plan"
	case p.Build != c.plan.Build:
		// Its counts were made by other code, so drop them. Keep its findings, whose evidence can be checked.
		s.State, s.Problem = OtherBuild, fmt.Sprintf("build %q ran it, and build %q made the plan", p.Build, c.plan.Build)
		for i, cp := range p.Claims {
			s.progress.Claims[i].Tally.Failures = cp.Tally.Failures
		}
	default:
		s.State, s.progress, s.Done = Started, p, p.done()
		if s.Done == s.Total {
			s.State = Finished
		}
	}
	return s
}

func (p progress) done() (places int64) {
	for _, cp := range p.Claims {
		places += cp.Tally.Done
	}
	return places
}

// join combines two runs of one shard. Both ran the same cases in the same order, so the counts come from the run
// that got further. Failures and incidents are kept from both, because a solver may fail only sometimes.
func (p progress) join(other progress) progress {
	p.Claims = slices.Clone(p.Claims)
	for i, theirs := range other.Claims {
		cp := &p.Claims[i]
		var both fuzz.Tally
		both.Add(cp.Tally)
		both.Add(theirs.Tally)
		incidents := maps.Clone(both.Incidents)
		for kind := range incidents {
			incidents[kind] = max(cp.Tally.Incidents[kind], theirs.Tally.Incidents[kind])
		}
		var failures fuzz.Tally
		failures.Add(fuzz.Tally{Failures: slices.Concat(theirs.Tally.Failures, cp.Tally.Failures)})
		if theirs.Tally.Done >= cp.Tally.Done {
			*cp = theirs
		}
		cp.Tally.Failures, cp.Tally.SideFailures = failures.Failures, both.SideFailures
		cp.Tally.Incidents, cp.Tally.FirstIncidents = incidents, both.FirstIncidents
	}
	return p
}

// save stores a shard's progress, joined with whatever another run has stored in the meantime. If the existing
// file is rejected, save first copies it to the folder "rejected" and calls notice.
func (c *Campaign) save(p progress, notice func(string)) error {
	old := c.load(p.Shard)
	if old.err != nil {
		return old.err
	}
	data, err := seal(p.join(old.progress))
	if err != nil || bytes.Equal(data, old.data) {
		return err
	}
	if old.Problem != "" {
		aside := filepath.Join(c.dir, "rejected", digest(old.data)+"-"+shardFile(p.Shard))
		if err := c.put(aside, old.data); err != nil {
			return err
		}
		notice(fmt.Sprintf("%v; running it again, and keeping the old file as %s", old.Shard, aside))
	}
	return c.put(c.shardPath(p.Shard), data)
}

// put writes a file atomically, in a folder that may not exist yet.
func (c *Campaign) put(path string, data []byte) error {
	if err := os.MkdirAll(filepath.Dir(path), 0o777); err != nil {
		return err
	}
	return c.write(path, data)
}
