package campaign

import (
	"bytes"
	"crypto/sha256"
	"encoding/hex"
	"encoding/json"
	"errors"
	"fmt"
)

// formatVersion is the version of the stored files, and of the way that cases are divided among shards.
const formatVersion = 1

// An envelope wraps the content of every stored file with a version and a checksum.
type envelope struct {
	Version  int             `json:"version"`
	Checksum string          `json:"checksum"` // of Content without white space
	Content  json.RawMessage `json:"content"`
}

var errNewer = errors.New("it is from a newer release")

// digest returns 16 hex digits that identify data.
func digest(data []byte) string {
	sum := sha256.Sum256(data)
	return hex.EncodeToString(sum[:8])
}

func seal(content any) ([]byte, error) {
	data, err := json.Marshal(content)
	if err != nil {
		return nil, err
	}
	data, err = json.MarshalIndent(envelope{formatVersion, digest(data), data}, "", "  ")
	return append(data, '\n'), err
}

func unseal(data []byte, content any) error {
	var e envelope
	if err := json.Unmarshal(data, &e); err != nil {
		return fmt.Errorf("it is truncated or corrupt: %w", err)
	}
	if e.Version > formatVersion {
		return fmt.Errorf("%w, with format version %d where this one reads %d", errNewer, e.Version, formatVersion)
	}
	var compact bytes.Buffer
	if e.Version < 1 || json.Compact(&compact, e.Content) != nil {
		return errors.New("it is not a campaign's file")
	}
	if digest(compact.Bytes()) != e.Checksum {
		return errors.New("its checksum does not match its content")
	}
	return json.Unmarshal(e.Content, content)
}
