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

// A progress is the content of a shard's file. A tally's Done is also the shard's
// position in that claim's stripe, so the two cannot disagree.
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

// A stored is what a shard's file turned out to hold.
type stored struct {
	Shard
	progress progress // with no cases done unless the file counts, but perhaps with failures
	data     []byte
	err      error // from reading the file, which may then be sound
}

// load reads a shard's file.
func (c *Campaign) load(shard int) stored {
	stripes := c.plan.Search.stripes(shard)
	s := stored{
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
		// Its counts vouch for other code, but a finding carries its own evidence.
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

// join combines two runs of one shard. Each has done a prefix of the same work, so
// the longer stands for both. Failures and incidents are kept from either, for the sake of
// a solver that fails only sometimes.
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

// save stores a shard's progress, keeping whatever another run has stored since. A
// file that does not count is first copied aside, with a notice.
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
