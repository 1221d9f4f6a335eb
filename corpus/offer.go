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

// An offer is a newer record for an accepted entry, kept in a hidden file beside it.
type offer struct {
	Version int    `json:"version"`
	Search  string `json:"search"`
	Failed  string `json:"failed"`
}

func offerPath(dir, hash string) string { return filepath.Join(dir, "."+hash+".offer") }

// Offer puts the Search and Failed of e's origin by, for the next [Accept] of the stored
// entry to take over. The entry stays as it is until then. With no Search, Offer
// withdraws what was put by.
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

// takeOffer gives an entry the record that was put by for it, if there is one.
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
