package campaign

import (
	"crypto/sha256"
	"encoding/hex"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"sync"
)

// thisBuild returns a hash of the running executable. We hash the file because Go builds are reproducible, whereas
// a version stamp is often absent and does not change with local edits.
var thisBuild = sync.OnceValues(func() (string, error) {
	hash := sha256.New()
	if err := copyExecutable(hash); err != nil {
		return "", fmt.Errorf("cannot identify this build: %w", err)
	}
	return hex.EncodeToString(hash.Sum(nil)[:8]), nil
})

func copyExecutable(w io.Writer) error {
	// On Linux this is the running file even after it is deleted or rebuilt.
	file, err := os.Open("/proc/self/exe")
	if err != nil {
		var path string
		if path, err = os.Executable(); err != nil {
			return err
		}
		if file, err = os.Open(path); err != nil {
			return err
		}
	}
	defer file.Close()
	_, err = io.Copy(w, file)
	return err
}

// keptExecutable is the path, relative to the campaign's folder, to which Submit copies the running executable.
var keptExecutable = filepath.Join("slurm", "hiersched")

// checkBuild returns an error if the campaign was planned by a different build of the executable.
func (c *Campaign) checkBuild() error {
	if c.build == c.plan.Build {
		return nil
	}
	remedy := "use the executable that planned it"
	if kept := filepath.Join(c.dir, keptExecutable); exists(kept) {
		remedy = "use its copy, " + kept
	}
	return fmt.Errorf("%q was planned by another build (%s; this is %s): %s, or plan again in a new folder", c.dir, c.plan.Build, c.build, remedy)
}

func exists(path string) bool {
	_, err := os.Stat(path)
	return err == nil
}
