package fuzz

import (
	"fmt"
	"os"
	"slices"

	"example.com/hiersched/corpus"
)

// keep saves a finding, if there is a corpus to save it in.
func (s *Sweep) keep(e corpus.Entry) (Counterexample, error) {
	e.Origin.Protocol, e.Origin.Solver = s.claim.protocol, s.claim.described
	c := Counterexample{Entry: e, Status: New}
	if s.opts.Corpus == "" {
		return c, nil
	}
	path, isNew, err := corpus.Save(s.opts.Corpus, e)
	if err != nil {
		return c, fmt.Errorf("saving a finding of claim %q: %w", e.Claim, err)
	}
	c.Path = path
	if !isNew {
		c.Status = StillFails
	}
	return c, nil
}

// saveEarly saves the first failure of a kind while the search goes on, so that a run that is
// killed does not lose it. The entry replaces any that was saved early for that kind.
//
// If the corpus already has that kind of failure, we cannot tell whether this one is new until the search ends.
// saveEarly then saves nothing, and returns the known entry.
func (s *Sweep) saveEarly(r *replayed, e corpus.Entry) Counterexample {
	kind := e.Finding.Kind
	for _, known := range slices.Concat(r.failing, r.flaky, r.fixed) {
		if known.Finding.Kind == kind && (known.Status != Fixed || known.Accepted) {
			return known
		}
	}
	saved, err := s.keepInPlaceOfEarly(r, e)
	if err != nil { // the end of the search saves the finding again, and reports the error
		return saved
	}
	r.dropEarly(s.opts.Corpus, kind)
	if saved.Path != "" && saved.Status == New {
		if r.early == nil {
			r.early = map[corpus.Kind]Counterexample{}
		}
		r.early[kind] = saved
	}
	return saved
}

// keepInPlaceOfEarly saves a finding, as keep does. If saveEarly has already saved the same entry, it updates that
// file and marks it as final, so that dropEarly will not remove it.
func (s *Sweep) keepInPlaceOfEarly(r *replayed, e corpus.Entry) (Counterexample, error) {
	c, err := s.keep(e)
	early, isSaved := r.early[e.Finding.Kind]
	if err != nil || !isSaved || early.Path != c.Path {
		return c, err
	}
	delete(r.early, e.Finding.Kind)
	c.Status = New
	return c, corpus.Update(s.opts.Corpus, c.Entry)
}

// dropEarly removes the entry that was saved early for a kind, unless someone has accepted it since.
func (r *replayed) dropEarly(dir string, kind corpus.Kind) {
	early, isSaved := r.early[kind]
	if !isSaved {
		return
	}
	delete(r.early, kind)
	entries, _ := corpus.Load(dir) // damage to other entries does not matter here
	if stored, err := corpus.Find(entries, early.Hash()); err == nil && !stored.Accepted {
		_ = os.Remove(early.Path) // if it stays, it is still a true counterexample
	}
}
