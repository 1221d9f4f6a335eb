// Package campaign runs a search that is too long for one sitting or one machine.
//
// A campaign is a folder. [Create] records in it what is to be tested, and divides the cases among shards.
// [Campaign.Run] runs shards on this machine and [Campaign.Submit] sends them to Slurm; either can be killed at
// any moment and called again. [Campaign.Merge] combines the shards into one report, which does not depend on how
// many shards there were.
//
// Processes share nothing but the folder, whose files docs/reference/files.md describes.
// Only the executable that planned a campaign can run it, since another may number
// or judge the cases differently. Any later release can read it.
package campaign

import (
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"time"

	"example.com/hiersched/internal/atomicfile"
)

// A Campaign is an open campaign folder. It is safe for concurrent use, and holds
// nothing that needs closing.
type Campaign struct {
	dir   string
	plan  storedPlan
	build string // the hash of the running executable

	// Tests replace these fields, to save more often and to simulate a faulty file system.
	saveEvery time.Duration
	write     func(path string, data []byte) error
	tryLock   func(path string) (unlock func(), free bool)
}

const planFile = "plan.json"

// Open opens the campaign that [Create] made in dir.
func Open(dir string) (*Campaign, error) {
	path := filepath.Join(dir, planFile)
	data, err := os.ReadFile(path)
	if errors.Is(err, fs.ErrNotExist) {
		return nil, fmt.Errorf("%q is not a campaign, as it has no %s; make one with `campaign plan`", dir, planFile)
	} else if err != nil {
		return nil, err
	}
	var plan storedPlan
	err = unseal(data, &plan)
	if err == nil {
		err = plan.validate()
	}
	if err != nil {
		return nil, fmt.Errorf("cannot use %s: %w", path, err)
	}
	build, err := thisBuild()
	if err != nil {
		return nil, err
	}
	return &Campaign{dir: dir, plan: plan, build: build, saveEvery: time.Second, write: atomicfile.Write, tryLock: tryLock}, nil
}

// Plan returns what the campaign tests. Its claims are listed in full, and its paths
// are absolute.
func (c *Campaign) Plan() Plan { return c.plan.Search.plan(c.plan.Defaults) }
