package fuzz

import (
	"bytes"
	"compress/flate"
	"context"
	"encoding/base64"
	"errors"
	"io"
	"slices"
	"strconv"
	"strings"

	"example.com/hiersched/corpus"
)

// A baseline records the cases of one whole search that failed in one way. Stored
// with an accepted entry, it lets the same search tell a second fault of that kind
// from the one that was accepted.
type baseline struct {
	search string // a digest of all the cases; "" if there is no baseline
	count  int64
	failed []int64 // their indexes; nil for a search that was sharded or very long
	length int64
}

func (s *Sweep) baseline(t Tally, kind corpus.Kind) baseline {
	if t.Done != s.Len() || t.Failed[kind] == 0 || kind == corpus.Timeout {
		return baseline{}
	}
	b := baseline{search: strconv.FormatUint(t.Digest, 16), count: t.Failed[kind], length: s.Len()}
	if s.Len() <= mostTracked {
		b.failed = t.failed[kind]
	}
	return b
}

// encode returns the count and then, after a colon, any indexes as a deflated bit
// set in base64.
func (b baseline) encode() string {
	if b.search == "" {
		return ""
	}
	count := strconv.FormatInt(b.count, 10)
	if b.failed == nil {
		return count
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
	return count + ":" + base64.StdEncoding.EncodeToString(packed.Bytes())
}

// beyond compares with the baselines that accepted entries have of the same search,
// if there are any. It reports whether more fails now, and which cases where both
// sides list them. A baseline that cannot be read accepts only the part that can.
func (b baseline) beyond(known []corpus.Entry) (indexes []int64, more, compared bool) {
	var most int64
	listed := false
	indexes = slices.Clone(b.failed)
	for _, e := range known {
		if !e.Accepted || b.search == "" || e.Origin.Search != b.search {
			continue
		}
		number, text, hasList := strings.Cut(e.Origin.Failed, ":")
		count, _ := strconv.ParseInt(number, 10, 64)
		most, compared, listed = max(most, count), true, listed || hasList
		packed, _ := base64.StdEncoding.DecodeString(text)
		set, _ := io.ReadAll(io.LimitReader(flate.NewReader(bytes.NewReader(packed)), mostTracked))
		indexes = slices.DeleteFunc(indexes, func(i int64) bool { return i/8 < int64(len(set)) && set[i/8]>>(i%8)&1 == 1 })
	}
	if listed && b.failed != nil {
		return indexes, len(indexes) > 0, compared
	}
	return nil, b.count > most, compared
}

// refresh brings the baselines of open entries up to date, so that accepting one
// later accepts what fails today.
func (s *Sweep) refresh(known []corpus.Entry, now baseline) (err error) {
	for _, e := range known {
		if e.Accepted || s.opts.Corpus == "" || now.search == "" {
			continue
		}
		if failed := now.encode(); e.Origin.Search != now.search || e.Origin.Failed != failed {
			e.Origin.Search, e.Origin.Failed = now.search, failed
			err = errors.Join(err, corpus.Update(s.opts.Corpus, e))
		}
	}
	return err
}

// A novelty relates a search's failures of one kind to the known entries of that kind.
type novelty int

const (
	isKnown novelty = iota
	isNew
	unexplained // more fails than was accepted, but there is no case to show for it
)

// mostReruns bounds the unaccepted failures that are run again to get one to show.
const mostReruns = 100

// novel decides whether there is a new finding. best is the smallest failure.
func (s *Sweep) novel(ctx context.Context, best corpus.Entry, known []corpus.Entry, now baseline) (corpus.Entry, novelty) {
	indexes, more, compared := now.beyond(known)
	if !compared && !slices.ContainsFunc(known, func(e corpus.Entry) bool { return e.Case.Instance.Size() <= best.Case.Instance.Size() }) {
		return best, isNew
	} else if !compared || !more {
		return best, isKnown
	}
	unknown := func(e corpus.Entry) bool {
		return !slices.ContainsFunc(known, func(k corpus.Entry) bool { return k.Hash() == e.Hash() })
	}
	if indexes == nil && unknown(best) {
		return best, isNew
	}
	w := s.worker(ctx)
	for _, index := range indexes[:min(len(indexes), mostReruns)] {
		again, _ := w.run(index, index+1, false)
		for _, raw := range again.Failures {
			// Shrinking may slide into an accepted fault, and the case is then kept whole.
			for _, e := range []corpus.Entry{s.smallest(ctx, raw), raw} {
				if unknown(e) {
					return e, isNew
				}
			}
		}
	}
	return best, unexplained
}
