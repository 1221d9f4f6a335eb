// Package record tells a new failure from one that a corpus knows of already.
package record

import (
	"bytes"
	"compress/flate"
	"encoding/base64"
	"errors"
	"io"
	"io/fs"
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

// Matches reports whether an entry is accepted with a baseline of the same search.
func (b Baseline) Matches(e corpus.Entry) bool {
	return e.Accepted && b.Search != "" && e.Origin.Search == b.Search
}

// A Change says how the failures of a search differ from those that were accepted.
type Change struct {
	Compared    bool    // some accepted entry has a baseline of this search
	Listed      bool    // both sides say which cases failed, and not only how many
	Worse       bool    // a case fails that did not or, if they are not listed, more cases fail
	NewFailures []int64 // the indexes of those cases, if they are listed
}

// Compare compares b with the baselines that accepted entries have of the same search.
// A baseline that is damaged accepts only the part that can be read.
func (b Baseline) Compare(known []corpus.Entry) (change Change) {
	var mostAccepted int64
	newFailures := slices.Clone(b.Failed)
	for _, e := range known {
		if !b.Matches(e) {
			continue
		}
		number, text, hasList := strings.Cut(e.Origin.Failed, ":")
		count, _ := strconv.ParseInt(number, 10, 64)
		mostAccepted = max(mostAccepted, count)
		change.Compared = true
		change.Listed = change.Listed || hasList && b.Failed != nil
		packed, _ := base64.StdEncoding.DecodeString(text)
		set, _ := io.ReadAll(io.LimitReader(flate.NewReader(bytes.NewReader(packed)), MostTracked))
		newFailures = slices.DeleteFunc(newFailures, func(i int64) bool { return i/8 < int64(len(set)) && set[i/8]>>(i%8)&1 == 1 })
	}
	if change.Listed {
		change.NewFailures, change.Worse = newFailures, len(newFailures) > 0
	} else {
		change.Worse = change.Compared && b.Count > mostAccepted
	}
	return change
}

// Store brings the baselines of open entries up to date, so that accepting one later accepts
// what fails today. It never changes an accepted entry. If no accepted entry has a baseline of
// this search, they are all stale: Store leaves this baseline for the next corpus accept to
// take over, and returns them.
func (b Baseline) Store(dir string, known []corpus.Entry) (stale []corpus.Entry, err error) {
	if dir == "" || b.Search == "" {
		return nil, nil
	}
	compared := slices.ContainsFunc(known, b.Matches)
	failed := b.Encode()
	for _, e := range known {
		changed := e.Origin.Search != b.Search || e.Origin.Failed != failed
		e.Origin.Search, e.Origin.Failed = b.Search, failed
		if !e.Accepted && changed {
			// Another search may have replaced the entry by a smaller one in the meantime.
			if failed := corpus.Update(dir, e); !errors.Is(failed, fs.ErrNotExist) {
				err = errors.Join(err, failed)
			}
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

// Covers reports whether a known entry of the same kind stands for a finding. An open entry must
// have the same needs, while an accepted one may have fewer. Unless baselines have been
// compared, the entry must also have no more jobs than the finding.
func Covers(known, e corpus.Entry, compared bool) bool {
	if known.Accepted && known.Needs == nil {
		return true
	}
	has, wants := needsOf(known), needsOf(e)
	return (has == wants || known.Accepted && has&^wants == 0) && (compared || known.Case.Size() <= e.Case.Size())
}

func needsOf(e corpus.Entry) int {
	set := int(domain.TraitsNamed(e.Needs))
	if e.Origin.Unrepeated || slices.Contains(e.Needs, corpus.History) {
		set |= int(domain.AllTraits) + 1
	}
	return set
}

// ByNeeds orders findings by what they need, ordinary input first.
func ByNeeds(a, b corpus.Entry) int { return needsOf(a) - needsOf(b) }

// Distinct drops the findings of one kind that say nothing new. A failure that could not be
// repeated is dropped if another could. So is one that has all the needs of a smaller one, and more.
func Distinct(findings []corpus.Entry) []corpus.Entry {
	return slices.DeleteFunc(slices.Clone(findings), func(e corpus.Entry) bool {
		return slices.ContainsFunc(findings, func(other corpus.Entry) bool {
			has, wants := needsOf(other), needsOf(e)
			return !other.Origin.Unrepeated && (e.Origin.Unrepeated || has != 0 && has != wants && has&^wants == 0 && other.Case.Size() <= e.Case.Size())
		})
	})
}
