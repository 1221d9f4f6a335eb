package fuzz

import (
	"bytes"
	"compress/flate"
	"encoding/base64"
	"io"
	"strconv"

	"example.com/hiersched/corpus"
)

// A baseline records which cases of one whole search failed in one way. Stored with
// an accepted entry, it lets the same search tell a second fault of that kind from
// the one that was accepted.
type baseline struct {
	search string // a digest of all the cases; "" if there is no baseline
	failed []int64
	length int64
}

func (s *Sweep) baseline(t Tally, kind corpus.Kind) baseline {
	if t.Done != s.length || s.length > mostTracked || len(t.failed[kind]) == 0 || kind == corpus.Timeout {
		return baseline{}
	}
	return baseline{strconv.FormatUint(t.digest, 16), t.failed[kind], s.length}
}

// encode returns the failing indexes as a deflated bit set, in base64.
func (b baseline) encode() string {
	if b.search == "" {
		return ""
	}
	set := make([]byte, b.length/8+1)
	for _, index := range b.failed {
		set[index/8] |= 1 << (index % 8)
	}
	// The level is valid and the destination is memory, so nothing here can fail.
	var packed bytes.Buffer
	w, _ := flate.NewWriter(&packed, flate.BestCompression)
	_, _ = w.Write(set)
	_ = w.Close()
	return base64.StdEncoding.EncodeToString(packed.Bytes())
}

// firstUnaccepted returns the first failing index that no accepted entry lists, or
// -1. It decides nothing if no accepted entry has a baseline of the same search.
// A list that cannot be read accepts no more than the part that can.
func (b baseline) firstUnaccepted(known []corpus.Entry) (index int64, decided bool) {
	accepted := make([]byte, b.length/8+1)
	for _, e := range known {
		if !e.Accepted || b.search == "" || e.Origin.Search != b.search {
			continue
		}
		decided = true
		packed, _ := base64.StdEncoding.DecodeString(e.Origin.Failed)
		set, _ := io.ReadAll(io.LimitReader(flate.NewReader(bytes.NewReader(packed)), int64(len(accepted))))
		for i, bits := range set {
			accepted[i] |= bits
		}
	}
	for _, index := range b.failed {
		if accepted[index/8]>>(index%8)&1 == 0 {
			return index, decided
		}
	}
	return -1, decided
}
