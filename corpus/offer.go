package corpus

import (
	"bytes"
	"encoding/json"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"

	"example.com/hiersched/internal/atomicfile"
)

// An offer is a newer baseline for an accepted entry: the search that was run, and which of
// its cases failed. It is kept in a hidden file beside the entry.
type offer struct {
	Version int    `json:"version"`
	Search  string `json:"search"`
	Failed  string `json:"failed"`
}

func offerPath(dir, hash string) string { return filepath.Join(dir, "."+hash+".offer") }

// Offer saves e.Origin.Search and e.Origin.Failed as a pending baseline. The stored entry
// does not change until the next [Accept] copies them into it. If Search is empty, Offer
// deletes the pending baseline.
func Offer(dir string, e Entry) error {
	path := offerPath(dir, e.Hash())
	old, err := os.ReadFile(path)
	if e.Origin.Search == "" {
		if errors.Is(err, fs.ErrNotExist) {
			return nil
		}
		return os.Remove(path)
	}
	data, err := json.Marshal(offer{1, e.Origin.Search, e.Origin.Failed})
	if err != nil || bytes.Equal(old, data) {
		return err
	}
	return atomicfile.Write(path, data)
}

// takeOffer copies the pending baseline into an entry, if there is one.
func takeOffer(dir string, e *Entry) error {
	path := offerPath(dir, e.Hash())
	data, err := os.ReadFile(path)
	if errors.Is(err, fs.ErrNotExist) {
		return nil
	} else if err != nil {
		return err
	}
	var o offer
	if json.Unmarshal(data, &o) != nil || o.Version != 1 {
		return fmt.Errorf("%s is damaged or from a later release; delete it, and run the search again", path)
	}
	e.Origin.Search, e.Origin.Failed = o.Search, o.Failed
	return nil
}
