// Package record decides whether a failure is new, or is already covered by the corpus.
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

// MostTracked is the length of the longest search for which a baseline lists the failing cases. For a longer one
// it has only their count.
const MostTracked = 1 << 20

// A Baseline records which cases of one complete search failed with one kind. It is stored with an accepted entry,
// so that a later run of the same search can tell a new bug of that kind from the accepted one.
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
	Worse       bool    // a case fails that used to pass; or, if Listed is false, more cases fail than before
	NewFailures []int64 // the indexes of those cases, if they are listed
}

// Compare compares b with the baselines of the same search that accepted entries have. If a baseline is damaged,
// only the cases in its readable part count as accepted.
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

// Store updates the baselines of the entries that are not accepted, so that accepting one later accepts what fails
// today. It never changes an accepted entry. If no accepted entry has a baseline of this search, the accepted
// entries are all stale. Store then returns them, and saves b as their pending baseline, which the next `corpus
// accept` applies.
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
			_ = corpus.Offer(dir, e) // ignore the error, so that a read-only corpus can still be used
		}
	}
	return stale, err
}

// Covers reports whether a finding counts as the same bug as a known entry of its kind. An entry that is not
// accepted must have the same needs as the finding, while an accepted one may have fewer. Unless baselines have
// been compared, the entry must also have no more jobs than the finding.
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

// Distinct removes redundant findings of one kind. It drops a failure that could not be repeated if another could
// be. It also drops one whose needs strictly include those of a smaller finding.
func Distinct(findings []corpus.Entry) []corpus.Entry {
	return slices.DeleteFunc(slices.Clone(findings), func(e corpus.Entry) bool {
		return slices.ContainsFunc(findings, func(other corpus.Entry) bool {
			has, wants := needsOf(other), needsOf(e)
			return !other.Origin.Unrepeated && (e.Origin.Unrepeated || has != 0 && has != wants && has&^wants == 0 && other.Case.Size() <= e.Case.Size())
		})
	})
}
