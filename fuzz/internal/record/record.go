// Package record tells a new failure from one that a corpus knows of already.
package record

import (
	"bytes"
	"compress/flate"
	"encoding/base64"
	"errors"
	"io"
	"slices"
	"strconv"
	"strings"

	"example.com/hiersched/corpus"
	"example.com/hiersched/fuzz/internal/domain"
)

// MostTracked bounds the length of a search whose failures are listed one by one.
const MostTracked = 1 << 20

// A Baseline records the cases of one whole search that failed in one way. Stored
// with an accepted entry, it lets the same search tell a second fault of that kind
// from the one that was accepted.
type Baseline struct {
	Search string // a digest of all the cases; "" if there is no baseline
	Count  int64
	Failed []int64 // their indexes; nil for a search that was sharded or very long
	Length int64
}

// Encode returns the count and then, after a colon, any indexes as a deflated bit
// set in base64.
func (b Baseline) Encode() string {
	if b.Search == "" {
		return ""
	}
	count := strconv.FormatInt(b.Count, 10)
	if b.Failed == nil {
		return count
	}
	set := make([]byte, b.Length/8+1)
	for _, index := range b.Failed {
		set[index/8] |= 1 << (index % 8)
	}
	// The level is valid and the destination is memory, so nothing here can fail.
	var packed bytes.Buffer
	w, _ := flate.NewWriter(&packed, flate.BestCompression)
	_, _ = w.Write(set)
	_ = w.Close()
	return count + ":" + base64.StdEncoding.EncodeToString(packed.Bytes())
}

// Beyond compares with the baselines that accepted entries have of the same search,
// if there are any. It reports whether more fails now, and which cases where both
// sides list them. A baseline that cannot be read accepts only the part that can.
func (b Baseline) Beyond(known []corpus.Entry) (indexes []int64, more, compared bool) {
	var most int64
	listed := false
	indexes = slices.Clone(b.Failed)
	for _, e := range known {
		if !e.Accepted || b.Search == "" || e.Origin.Search != b.Search {
			continue
		}
		number, text, hasList := strings.Cut(e.Origin.Failed, ":")
		count, _ := strconv.ParseInt(number, 10, 64)
		most, compared, listed = max(most, count), true, listed || hasList
		packed, _ := base64.StdEncoding.DecodeString(text)
		set, _ := io.ReadAll(io.LimitReader(flate.NewReader(bytes.NewReader(packed)), MostTracked))
		indexes = slices.DeleteFunc(indexes, func(i int64) bool { return i/8 < int64(len(set)) && set[i/8]>>(i%8)&1 == 1 })
	}
	if listed && b.Failed != nil {
		return indexes, len(indexes) > 0, compared
	}
	return nil, b.Count > most, compared
}

// Store brings the baselines of open entries up to date, so that accepting one later
// accepts what fails today. An accepted entry is never changed. If its baseline is of
// another search, and no entry's is of this one, it is offered this one and returned.
func (b Baseline) Store(dir string, known []corpus.Entry) (stale []corpus.Entry, err error) {
	if dir == "" || b.Search == "" {
		return nil, nil
	}
	_, _, compared := b.Beyond(known)
	failed := b.Encode()
	for _, e := range known {
		changed := e.Origin.Search != b.Search || e.Origin.Failed != failed
		e.Origin.Search, e.Origin.Failed = b.Search, failed
		if !e.Accepted && changed {
			err = errors.Join(err, corpus.Update(dir, e))
		} else if e.Accepted {
			if compared {
				e.Origin.Search = ""
			} else {
				stale = append(stale, e)
			}
			_ = corpus.Offer(dir, e) // a corpus that cannot be written is still checked against
		}
	}
	return stale, err
}

// Covers reports whether a known entry of the same kind stands for a finding. It must
// have the same needs or, if it is accepted, some of them; and unless baselines have
// been compared, be no larger.
func Covers(known, e corpus.Entry, compared bool) bool {
	if known.Accepted && known.Needs == nil {
		return true
	}
	has, wants := needsOf(known), needsOf(e)
	return (has == wants || known.Accepted && has&^wants == 0) && (compared || known.Case.Size() <= e.Case.Size())
}

func needsOf(e corpus.Entry) int {
	set := int(domain.TraitsNamed(e.Needs))
	if slices.Contains(e.Needs, corpus.History) {
		set |= int(domain.AllTraits) + 1
	}
	return set
}

// ByNeeds orders findings by what they need, ordinary input first.
func ByNeeds(a, b corpus.Entry) int { return needsOf(a) - needsOf(b) }

// Distinct drops those of some findings of one kind that add nothing: one that did not
// repeat, beside one that did, and one that only adds needs to another that has some.
func Distinct(findings []corpus.Entry) []corpus.Entry {
	return slices.DeleteFunc(slices.Clone(findings), func(e corpus.Entry) bool {
		return slices.ContainsFunc(findings, func(other corpus.Entry) bool {
			has, wants := needsOf(other), needsOf(e)
			return !other.Origin.Unrepeated && (e.Origin.Unrepeated || has != 0 && has != wants && has&^wants == 0 && other.Case.Size() <= e.Case.Size())
		})
	})
}
